// A table with a row for each pair.
import { DISTANCE } from '../../input/numbers.ts';
import { show } from '../../wording.ts';
import { badFile, quoted } from '../faults.ts';
import { cellText, isFilled } from '../input/grid.ts';
import type { Columns } from '../tables/columns.ts';
import { firstRepeat, labelAt } from '../tables/labels.ts';
import { quoteCell } from '../tables/naming.ts';
import { numberReader } from '../tables/numbers.ts';
import type { Table } from '../tables/table.ts';
import { dropTotals, isTotalLabel } from '../tables/totals.ts';
import { isForeign, LOOSE } from '../tables/vocabulary.ts';
import { bareWordsOf, isRemark } from '../tables/words.ts';
import { addPair, emptyPairs, type Pairs, Side } from './pairs.ts';

export interface LongColumns {
  /** The clients' column comes first, if the headers tell which that is. */
  ends: [number, number];
  distance: number;
  isOriented: boolean;
}

export const ENDS = ['client', 'facility', 'from', 'to'] as const;

const spareColumns = (table: Table, columns: Columns): number[] =>
  table.usedColumns().filter((at) => columns.isFree(at) && !table.isIndex(at));

/** Offers only what the table's shape allows. */
function lacks(table: Table, field: string): Error {
  const used = table.usedColumns();
  const remedies = [
    used.length > 2 && 'Name client, facility and distance in the columns option.',
    used.length > 1 &&
      used.slice(1).every((at) => table.kindOf(at) === 'numbers') &&
      !firstRepeat(table.texts(used[0])) &&
      "If the table is a matrix, set layout to 'matrix'.",
  ].filter(Boolean);
  const advice =
    remedies.join(' ') ||
    `It needs three columns: client, facility and distance.${table.delimiterAdvice()}`;
  return badFile(`None of the headers ${quoted(table.headers)} was taken for ${field}. ${advice}`, {
    reason: 'missingLinkColumn',
    path: `options.columns.${field}`,
    field,
    headers: table.headers,
  });
}

/** As in QGIS's "entry_cost", or the "Shape_Length" of the straight line that ArcGIS draws. */
const PART_OF_TRIP =
  /\b(entry|exit|access|egress|snap\w*|wait\w*|transfer|shape|straight|euclidean)\b/;

/** Among loose matches, a total comes before its parts. */
function distanceCandidates(table: Table, columns: Columns): number[] {
  const candidates = columns.candidates('distance');
  const words = (at: number): string[] => bareWordsOf(table.titles[at]).split(' ');
  const totals = candidates.filter((at) => words(at).includes('total')).flatMap(words);
  const isPart = (at: number): boolean =>
    columns.rank('distance', at) >= LOOSE &&
    (PART_OF_TRIP.test(words(at).join(' ')) ||
      (!words(at).includes('total') && words(at).some((word) => totals.includes(word))));
  return [...candidates.filter((at) => !isPart(at)), ...candidates.filter(isPart)];
}

/** The `count` columns of ids among those with unknown headers, or some other number if it is not clear. */
function unknownEnds(table: Table, spare: number[], distance: number, count: number): number[] {
  if (spare.length === count) return spare;
  const isText = (at: number): boolean => table.kindOf(at) === 'text';
  const isWhole = (at: number): boolean =>
    table.sample(at).every((cell) => /^\d+$/.test(cellText(cell)));
  const isFull = (at: number): boolean => table.rows.every((row) => isFilled(row[at]));
  const usable = spare.filter(
    (at) => !isRemark(table.titles[at]) && (isText(at) || (isWhole(at) && isFull(at))),
  );
  // Ids stand before the distance, and notes after it.
  const before = usable.filter((at) => at < distance);
  const choices = [before.filter(isText), before, usable.filter(isText), usable];
  return choices.find(({ length }) => length === count) ?? [];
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

/** The columns whose headers name an end, in the order of `ENDS`. English headers are tried first. */
function matchEnds(table: Table, columns: Columns): number[] {
  const found = (): number[] => ENDS.flatMap((meaning) => columns.get(meaning) ?? []);
  for (const inEnglish of [true, false]) {
    for (const meaning of ENDS.filter((each) => columns.get(each) === undefined)) {
      if (columns.isSettled(meaning)) throw lacks(table, meaning);
      const fits = (at: number): boolean => isForeign(columns.rank(meaning, at)) !== inEnglish;
      if (found().length < 2) columns.guess(meaning, columns.candidates(meaning).filter(fits));
    }
  }
  return found();
}

export function matchLong(table: Table, columns: Columns): LongColumns {
  const namesEnds = ENDS.filter((end) => columns.resembling(end).length > 0).length > 1;
  if (!namesEnds && columns.resembling('distance').length === 0 && !columns.isSettled('distance'))
    table.requireHeaders();
  const found = matchEnds(table, columns);
  columns.guessAmount('distance', distanceCandidates(table, columns));
  const distance = matchDistance(table, columns, found.length);
  const [client, facility] = [columns.get('client'), columns.get('facility')];

  if (found.length < 2) {
    const rest = unknownEnds(table, spareColumns(table, columns), distance, 2 - found.length);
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
