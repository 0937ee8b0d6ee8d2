// The distances and times that a routing service's answer offers, whatever shape its cells have.
import { type Fields, isRecord } from '../../input/checks.ts';
import { show } from '../../wording.ts';
import { badFile } from '../faults.ts';
import type { Row } from '../input/grid.ts';

export type Measure = 'distance' | 'time';
/** For each measure that the answer has: its key there, and how to get the rows. */
export type Offer = Partial<Record<Measure, [key: string, rows: () => Row[]]>>;

export const isRows = (value: unknown): value is Row[] =>
  Array.isArray(value) && value.length > 0 && value.every(Array.isArray);
export const fieldsOf = (value: unknown): Fields => (isRecord(value) ? value : {});

export function malformed(key: string): Error {
  return badFile(`The ${show(key)} of the routing service's answer do not form a whole matrix.`, {
    reason: 'badRoutingAnswer',
    key,
  });
}

/** For matrices with an object in each cell. `keys` are tried in turn. */
export function cells(
  rows: Row[],
  keys: Record<Measure, string[]>,
  valueOf: (cell: Fields, key: string) => unknown,
): Offer {
  const offer: Offer = {};
  for (const measure of ['distance', 'time'] as const) {
    const key = keys[measure].find((each) =>
      rows.some((row) => row.some((cell) => each in fieldsOf(cell))),
    );
    if (key)
      offer[measure] = [
        key,
        () => rows.map((row) => row.map((cell) => valueOf(fieldsOf(cell), key))),
      ];
  }
  // With no route at all there is no key either.
  return offer.distance || offer.time
    ? offer
    : { distance: [keys.distance[0], () => rows.map((row) => row.map(() => null))] };
}

/** From cells in any order, each with its two indices. Protocol buffers leave out an index of 0. */
export function arranged(list: unknown[], from: string, to: string): Row[] {
  const [origins, destinations] = [from, to].map(
    (key) => list.map((cell) => fieldsOf(cell)[key] ?? 0) as number[],
  );
  if (![...origins, ...destinations].every((index) => Number.isInteger(index) && index >= 0))
    throw malformed(from);
  const [height, width] = [origins, destinations].map(
    (all) => 1 + all.reduce((most, index) => Math.max(most, index), 0),
  );
  // A pair that is left out was lost, as when a stream breaks off: it is not known to have no route.
  if (height * width !== list.length) throw malformed(from);
  const rows = Array.from({ length: height }, (): Row => []);
  list.forEach((cell, at) => {
    if (destinations[at] in rows[origins[at]]) throw malformed(from);
    rows[origins[at]][destinations[at]] = cell;
  });
  return rows;
}
