// A table with a row for each pair.
import { DISTANCE } from '../../input/numbers.ts';
import { show } from '../../wording.ts';
import { badFile, quoted } from '../faults.ts';
import type { Columns } from '../tables/columns.ts';
import { labelAt } from '../tables/labels.ts';

import { quoteCell } from '../tables/naming.ts';
import { numberReader } from '../tables/numbers.ts';
import type { Table } from '../tables/table.ts';
import { dropTotals, isTotalLabel } from '../tables/totals.ts';
import { addPair, emptyPairs, type Pairs, Side } from './pairs.ts';

export interface LongColumns {
  /** The clients' column comes first, if the headers tell which that is. */
  ends: [number, number];
  distance: number;
  isOriented: boolean;
}

const spareColumns = (table: Table, columns: Columns): number[] =>
  table.usedColumns().filter((at) => columns.isFree(at) && !table.isIndex(at));

function lacks(table: Table, field: string): Error {
  return badFile(
    `None of the headers ${quoted(table.headers)} was taken for ${field}. Name client, facility and distance in the columns option, or set layout to 'matrix'.`,
    {
      reason: 'missingLinkColumn',
      path: `options.columns.${field}`,
      field,
      headers: table.headers,
    },
  );
}

function matchDistance(table: Table, columns: Columns, endsFound: number): number {
  const spare = spareColumns(table, columns);
  if (
    columns.get('distance') === undefined &&
    !columns.isSettled('distance') &&
    spare.length + endsFound === 3
  ) {
    columns.take('distance', spare[spare.length - 1]);
    columns.warnOfGuess('distance', spare[spare.length - 1]);
  }
  const distance = columns.get('distance');
  if (distance === undefined) throw lacks(table, 'distance');
  return distance;
}

export function matchLong(table: Table, columns: Columns): LongColumns {
  if (columns.resembling('distance').length === 0 && !columns.isSettled('distance'))
    table.requireHeaders();
  const found: number[] = [];
  for (const meaning of ['client', 'facility', 'from', 'to'] as const) {
    if (columns.isSettled(meaning) && columns.get(meaning) === undefined)
      throw lacks(table, meaning);
    if (found.length < 2) columns.guess(meaning);
    const column = columns.get(meaning);
    if (column !== undefined) found.push(column);
  }
  columns.guessAmount('distance');
  const distance = matchDistance(table, columns, found.length);
  const [client, facility] = [columns.get('client'), columns.get('facility')];

  // An end with an unknown header is the only column left, or the only one left with text.
  const spare = spareColumns(table, columns);
  const rest =
    spare.length + found.length === 2 ? spare : spare.filter((at) => table.kindOf(at) === 'text');
  if (found.length < 2) {
    if (found.length + rest.length !== 2)
      throw lacks(table, facility === undefined && found.length > 0 ? 'facility' : 'client');
    table.warn(
      'GUESSED_COLUMN',
      `Ids were taken from ${quoted(table.headersOf(rest))}. If that is wrong, set the columns option.`,
      { reason: 'guessedIdColumns', columns: table.headersOf(rest) },
    );
    found.push(...rest);
  }
  if (found[0] === found[1] || found.includes(distance)) {
    throw badFile('The columns option must name three different columns.', {
      reason: 'sameColumnTwice',
      path: 'options.columns',
    });
  }
  const ends: [number, number] =
    client === undefined && facility !== undefined ? [found[1], found[0]] : [found[0], found[1]];
  return { ends, distance, isOriented: (client ?? facility) !== undefined };
}

function readSide(table: Table, column: number): [Side, number[]] {
  const side: Side = new Side((index) => table.cellAt(indices.indexOf(index), column));
  const indices = table.rows.map((_, row) => {
    const id = labelAt(table, 'id', row, column);
    if (id === '') throw table.mustBe('id', row, column, 'given', 'id');
    return side.add(id);
  });
  return [side, indices];
}

export function readLong(table: Table, { ends, distance: column }: LongColumns): Pairs {
  const isTotal = (row: number): boolean => {
    const labels = ends.map((end) => table.text(row, end));
    const totals = labels.filter(isTotalLabel).length;
    return totals === 2 || (totals === 1 && labels.includes(''));
  };
  dropTotals(table, [...table.rows.keys()].filter(isTotal));
  const [[firstSide, first], [secondSide, second]] = ends.map((end) => readSide(table, end));
  const read = numberReader(table, 'distance', DISTANCE, [column], []);
  const distanceAt = (row: number): number => {
    const distance = read(row, column);
    return Number.isNaN(distance) ? Infinity : distance;
  };
  const pairs = emptyPairs(firstSide, secondSide);
  const rowByPair = new Map<number, number>();
  for (let row = 0; row < table.rows.length; row++) {
    const key = first[row] * secondSide.ids.length + second[row];
    const earlier = rowByPair.get(key);
    if (earlier === undefined) {
      rowByPair.set(key, row);
      addPair(pairs, first[row], second[row], distanceAt(row));
    } else if (distanceAt(earlier) !== distanceAt(row)) {
      const ids = [firstSide.ids[first[row]], secondSide.ids[second[row]]];
      const cells = [table.textAt(earlier, column), table.textAt(row, column)];
      throw badFile(
        `There are two distances for ${ids.map(show).join(' and ')}: ${cells.map(quoteCell).join(', and ')}.`,
        { reason: 'twoDistances', ids, cells },
      );
    }
  }
  return pairs;
}
