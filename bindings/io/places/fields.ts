import * as rules from '../../input/numbers.ts';
import type { ColumnField } from '../types.ts';

export type PlaceSubject = 'clients' | 'facilities';

export interface Amount {
  field: ColumnField;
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

export const COORDINATES = ['x', 'y', 'lat', 'lon'] as const;

export function fieldsOf(subject: PlaceSubject): ColumnField[] {
  const own = AMOUNTS[subject].map(({ field }) => field);
  if (subject === 'facilities') own.push('status');
  return ['id', 'name', ...COORDINATES, 'node', ...own];
}
