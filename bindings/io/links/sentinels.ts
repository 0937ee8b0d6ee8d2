// Programs that cannot write Infinity write a huge number for "no route".
import { counted } from '../../wording.ts';
import type { Table } from '../tables/table.ts';

/** The largest integers of 15, 16, 31, 32, 53, 63 and 64 bits, and the largest float. */
const TYPE_LIMITS = [15, 16, 31, 32, 53, 63, 64, 128].map((bits) => 2 ** bits - 1);

/** How many times the next largest distance it must be, for its digits to be no coincidence. */
function telltaleRatio(value: number, count: number): number {
  // The larger limits are often met in other units, as in tenths of a second or in minutes.
  const isLimit = TYPE_LIMITS.some((limit) =>
    (limit > 1e6 ? [1, 10, 60, 1000] : [1]).some(
      (unit) => Math.abs((value * unit) / limit - 1) < 1e-6,
    ),
  );
  if (isLimit || /^9{3,}(\.9+)?$/.test(String(value))) return 1.5;
  if (value >= 1e4 && Number(value.toPrecision(1)) === value) return count > 1 ? 10 : 100;
  return count > 1 ? 1000 : 1e6;
}

export function warnOfSentinel(table: Table, distances: number[]): void {
  let [value, count, next] = [0, 0, 0];
  for (const distance of distances) {
    if (distance > value) [next, value, count] = [value, distance, 1];
    else if (distance === value) count++;
    else if (distance > next) next = distance;
  }
  const ratio = telltaleRatio(value, count);
  if (next > 0 ? value < ratio * next : ratio > 2) return;
  table.warn(
    'SUSPECT_DISTANCE',
    `The distance ${value}, given for ${counted(count, 'pair')}, looks like a mark for "no route". If it is, set the missing option to ['${value}'].`,
    { reason: 'sentinelDistance', value, count },
  );
}
