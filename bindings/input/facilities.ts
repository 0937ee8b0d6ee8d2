import { fieldAt } from '../details/build.ts';
import type { EngineProblem } from '../engine-types.ts';
import { errorWith } from '../errors.ts';
import { choiceOf, invalid, mustBe, oneOf } from './checks.ts';
import { COST, MODULE_SIZE } from './numbers.ts';
import type { Table } from './table.ts';

export const STATUSES = ['candidate', 'required', 'forbidden'];
export const REQUIRED = STATUSES.indexOf('required');
export const FORBIDDEN = STATUSES.indexOf('forbidden');

// Beyond this a count of modules is no longer a whole number that a double holds exactly.
const MOST_MODULES = 1e15;

type FacilityColumns = Pick<EngineProblem, 'openingCost' | 'unitCost' | 'moduleSize' | 'status'>;

function refuseCapacity(table: Table): void {
  const index = table.firstWith('capacity');
  if (index < 0) return;
  const path = table.path('capacity', index);
  const message =
    `${path} is given, but hard capacities are not supported. Use moduleSize for a soft ` +
    'capacity, where the opening cost is paid once for each module that the load needs.';
  throw errorWith('UNSUPPORTED', message, {
    reason: 'unsupportedField',
    ...fieldAt(path),
    instead: 'moduleSize',
  });
}

function readStatus(table: Table): Uint8Array {
  const status = new Uint8Array(table.count);
  if (!table.has('status')) return status;
  for (let index = 0; index < table.count; index++) {
    const value = table.at('status', index);
    if (value === undefined) continue;
    const code = STATUSES.indexOf(value as string);
    if (code < 0)
      throw mustBe(table.path('status', index), value, oneOf(STATUSES), choiceOf(STATUSES));
    status[index] = code;
  }
  return status;
}

function readModuleSizes(table: Table, demand: Float64Array): Float64Array {
  const sizes = table.numbers('moduleSize', MODULE_SIZE, Infinity);
  if (!table.has('moduleSize')) return sizes;
  const total = demand.reduce((sum, each) => sum + each, 0);
  const index = sizes.findIndex((size) => total / size > MOST_MODULES);
  if (index < 0) return sizes;
  const complaint = `is ${sizes[index]}, so the total demand of ${total} would need over 1e15 modules`;
  throw invalid(table.path('moduleSize', index), complaint, {
    reason: 'tooManyModules',
    moduleSize: sizes[index],
    totalDemand: total,
    limit: MOST_MODULES,
  });
}

export function readFacilities(
  table: Table,
  openingCost: number,
  demand: Float64Array,
): FacilityColumns {
  refuseCapacity(table);
  return {
    openingCost: table.numbers('openingCost', COST, openingCost),
    unitCost: table.numbers('unitCost', COST, 0),
    moduleSize: readModuleSizes(table, demand),
    status: readStatus(table),
  };
}

export function plainFacilities(count: number, openingCost: number): FacilityColumns {
  return {
    openingCost: new Float64Array(count).fill(openingCost),
    unitCost: new Float64Array(count),
    moduleSize: new Float64Array(count).fill(Infinity),
    status: new Uint8Array(count),
  };
}
