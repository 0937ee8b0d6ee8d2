import * as rules from '../../input/numbers.ts';
import { bareWordsOf } from '../tables/words.ts';
import type { ColumnField, LimitField, ReadOptions } from '../types.ts';

export type PlaceSubject = 'clients' | 'facilities';

export interface Amount {
  field: ColumnField | LimitField;
  rule: rules.Rule;
  /** What a missing value comes to, in words. */
  fallback: string;
}

/** The first of each list is the one that nearly every table has. */
export const AMOUNTS: Record<PlaceSubject, Amount[]> = {
  clients: [
    { field: 'demand', rule: rules.DEMAND, fallback: '1' },
    { field: 'penalty', rule: rules.PENALTY, fallback: 'unlimited: the client must be served' },
    { field: 'connections', rule: rules.CONNECTIONS, fallback: '1' },
  ],
  facilities: [
    { field: 'openingCost', rule: rules.COST, fallback: "the problem's openingCost" },
    { field: 'unitCost', rule: rules.COST, fallback: '0' },
    { field: 'moduleSize', rule: rules.MODULE_SIZE, fallback: 'unlimited' },
  ],
};

export const LOAD_LIMITS: Amount[] = [
  { field: 'capacity', rule: rules.CEILING, fallback: "the problem's capacity, if it has one" },
  { field: 'minLoad', rule: rules.COST, fallback: "the problem's minLoad, if it has one" },
];

/** The amounts to read. Naming the column of a load limit asks for it too. */
export function amountsOf(subject: PlaceSubject, { capacities, columns }: ReadOptions): Amount[] {
  if (subject === 'clients') return AMOUNTS.clients;
  const limits = LOAD_LIMITS.filter(({ field }) => capacities || columns?.[field]);
  return [...AMOUNTS.facilities, ...limits];
}

const BOUND =
  /\b(max|maximum|maximal|minimum|minimal|limits?|upper|lower|ub|lb|quota|radius)\b|^min\b/;
const ROOM = /\b(cap|beds|seats|slots|places|spaces|size|supply|throughput|storage)\b/;

/** For a header that names no field. */
export function couldBeLimit(header: string, subject: PlaceSubject): boolean {
  const words = bareWordsOf(header);
  return BOUND.test(words) || (subject === 'facilities' && ROOM.test(words));
}

export const COORDINATES = ['x', 'y', 'lat', 'lon'] as const;

export function fieldsOf(subject: PlaceSubject): Amount['field'][] {
  const own = AMOUNTS[subject].map(({ field }) => field);
  if (subject === 'facilities') own.push(...LOAD_LIMITS.map(({ field }) => field), 'status');
  return ['id', 'name', ...COORDINATES, 'node', ...own];
}
