// Tables of distances from a set of places to the same places.
import { checkFileSize, FILE_LIMITS } from '../limits.ts';
import type { Table } from '../tables/table.ts';
import { addPair, emptyPairs, type Pairs, Side } from './pairs.ts';

/** All the places on either side, and the distances between them. NaN where none is given. */
function squared(pairs: Pairs): [Side, Float64Array] {
  const places: Side = new Side((index) => {
    const id = places.ids[index];
    const side = pairs.sides[pairs.sides[0].indexOf(id) === undefined ? 1 : 0];
    return side.locate(side.indexOf(id) as number);
  });
  const [first, second] = pairs.sides.map(({ ids }) => ids.map((id) => places.add(id)));
  const size = places.ids.length;
  checkFileSize(size * size, 'cells', 'pair');
  const cells = new Float64Array(size * size).fill(NaN);
  pairs.distance.forEach((distance, at) => {
    cells[first[pairs.first[at]] * size + second[pairs.second[at]]] = distance;
  });
  return [places, cells];
}

/** Fills each gap from the opposite direction, and the diagonal with 0. */
export function mirrored(pairs: Pairs): Pairs {
  const [places, cells] = squared(pairs);
  const size = places.ids.length;
  const whole = emptyPairs(places, places);
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < size; to++) {
      const given = cells[from * size + to];
      const opposite = from === to ? 0 : cells[to * size + from];
      addPair(whole, from, to, Number.isNaN(given) ? opposite : given);
    }
  }
  return whole;
}

/** Whether the orientation makes no difference. Warns of gaps that were likely meant to be filled. */
export function checkSymmetry(table: Table, pairs: Pairs): boolean {
  const [first, second] = pairs.sides;
  const size = first.ids.length;
  if (size !== second.ids.length || size * size > FILE_LIMITS.cells) return false;
  // Half a long table lacks one place on each side.
  const unshared = first.ids.filter((id) => second.indexOf(id) === undefined).length;
  if (unshared > (size > 1 ? 1 : 0) || (size + unshared) ** 2 > FILE_LIMITS.cells) return false;
  const [{ ids }, cells] = squared(pairs);
  let [isSymmetric, hasDiagonal, hasBothWays, hasOneWay] = [true, false, false, false];
  for (let from = 0; from < ids.length; from++) {
    hasDiagonal ||= !Number.isNaN(cells[from * ids.length + from]);
    for (let to = 0; to < from; to++) {
      const [there, back] = [cells[from * ids.length + to], cells[to * ids.length + from]];
      isSymmetric &&= Object.is(there, back);
      hasBothWays ||= !Number.isNaN(there + back);
      hasOneWay ||= Number.isNaN(there) !== Number.isNaN(back);
    }
  }
  const isHalf = hasOneWay && !hasBothWays;
  if (table.reading.options.symmetric === undefined && (isHalf || !hasDiagonal)) {
    const gap = isHalf
      ? 'Distances are given in one direction only, so the other is unreachable'
      : 'No place has a distance to itself, so none can serve itself';
    table.warn(
      'HALF_TABLE',
      `${gap}. Set the symmetric option to true to fill such gaps, or to false if they are meant.`,
      { reason: 'halfTable', lacks: isHalf ? 'wayBack' : 'diagonal' },
    );
  }
  return isSymmetric;
}
