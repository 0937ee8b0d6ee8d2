import type { EngineProblem } from '../engine-types.ts';
import { choiceOf, type Fields, invalid, mustBe, oneOf } from './checks.ts';
import { CEILING, COST, MODULE_SIZE, readNumber, type Rule } from './numbers.ts';
import type { Field, Table } from './table.ts';

export const STATUSES = ['candidate', 'required', 'forbidden'];
export const REQUIRED = STATUSES.indexOf('required');
export const CANDIDATE = STATUSES.indexOf('candidate');
export const FORBIDDEN = STATUSES.indexOf('forbidden');

// Beyond this a count of modules is no longer a whole number that a double holds exactly.
const MOST_MODULES = 1e15;

/** The fields that the problem may give for facilities that have none of their own. */
type SharedField = 'openingCost' | 'moduleSize' | 'capacity' | 'minLoad';
type FacilityColumns = Pick<EngineProblem, SharedField | 'unitCost' | 'status'>;

/** Where a place's value comes from: its own record, or else the problem. */
export function sourceOf(table: Table | undefined, field: Field, index: number): string {
  return table?.at(field, index) === undefined ? field : table.path(field, index);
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

function checkModuleSizes(
  table: Table | undefined,
  sizes: Float64Array,
  demand: Float64Array,
): void {
  const total = demand.reduce((sum, each) => sum + each, 0);
  const index = sizes.findIndex((size) => total / size > MOST_MODULES);
  if (index < 0) return;
  const complaint = `is ${sizes[index]}, so the total demand of ${total} would need over 1e15 modules`;
  throw invalid(sourceOf(table, 'moduleSize', index), complaint, {
    reason: 'tooManyModules',
    moduleSize: sizes[index],
    totalDemand: total,
    limit: MOST_MODULES,
  });
}

function checkMinLoads(table: Table | undefined, columns: FacilityColumns): void {
  const index = columns.minLoad.findIndex((least, site) => least > columns.capacity[site]);
  if (index < 0) return;
  const [minLoad, capacity] = [columns.minLoad[index], columns.capacity[index]];
  const otherPath = sourceOf(table, 'capacity', index);
  const complaint = `is ${minLoad}, but must be at most ${otherPath}, which is ${capacity}`;
  throw invalid(sourceOf(table, 'minLoad', index), complaint, {
    reason: 'minLoadAboveCapacity',
    minLoad,
    capacity,
    otherPath,
  });
}

/** With no table, there are `count` facilities that take everything from the problem. */
export function readFacilities(
  problem: Fields,
  table: Table | undefined,
  count: number,
  demand: Float64Array,
): FacilityColumns {
  const column = (field: SharedField | 'unitCost', rule: Rule, unset: number): Float64Array => {
    const shared = readNumber(field, problem[field], rule, unset);
    return table?.numbers(field, rule, shared) ?? new Float64Array(count).fill(shared);
  };
  const isGiven = (field: SharedField): boolean =>
    problem[field] !== undefined || table?.has(field) === true;
  const columns = {
    openingCost: column('openingCost', COST, 0),
    unitCost: column('unitCost', COST, 0),
    moduleSize: column('moduleSize', MODULE_SIZE, Infinity),
    capacity: column('capacity', CEILING, Infinity),
    minLoad: column('minLoad', COST, 0),
    status: table ? readStatus(table) : new Uint8Array(count),
  };
  if (isGiven('moduleSize')) checkModuleSizes(table, columns.moduleSize, demand);
  if (isGiven('minLoad')) checkMinLoads(table, columns);
  return columns;
}
