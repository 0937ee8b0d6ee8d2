// Rows and columns at the edge of a matrix that hold demands or costs, and not distances.
import type { Fields } from '../../input/checks.ts';
import { quoted } from '../faults.ts';
import { AMOUNTS, amountsOf, LOAD_LIMITS, type PlaceSubject } from '../places/fields.ts';
import { numberReader } from '../tables/numbers.ts';
import type { Table } from '../tables/table.ts';
import { LOOSE, type Meaning, ranksOf } from '../tables/vocabulary.ts';
import { bareWordsOf } from '../tables/words.ts';
import type { Known } from './known-ids.ts';
import type { Orientation } from './pairs.ts';

export interface Margin {
  label: string;
  field: Meaning;
  /** The side whose places it describes: 0 for the rows, so a margin on side 0 is a column. */
  side: Orientation;
  /** By id. Empty for a field that is not read. */
  values: Map<string, number>;
}

const FIELDS: Meaning[] = [
  ...[...AMOUNTS.clients, ...AMOUNTS.facilities, ...LOAD_LIMITS].map(({ field }) => field),
  'lat',
  'lon',
  'x',
  'y',
];
const OTHER_AXIS: Partial<Record<Meaning, Meaning>> = { lat: 'lon', lon: 'lat', x: 'y', y: 'x' };
/** The words of the textbook transportation table, and summaries of the distances. */
const OTHER_MARGINS: [RegExp, Meaning][] = [
  [/^(requirements?|required|needs?)$/, 'demand'],
  [/^(availability|available|stock)$/, 'capacity'],
  [/^(min|max|minimum|maximum|mean|avg|median)$/, 'distance'],
];
const YEAR = /\b(19|20)\d\d\b/;
/** As in "Demand point 3" or "Supply A". */
const NAMES_A_PLACE =
  /\d| [a-z]$|\b(point|zone|node|area|cent(er|re)|region|store|city|north|south|east|west)\b/;
const isCode = (label: string): boolean => /^[A-Z]{1,3}$/.test(label);

export function fieldOf(label: string): Meaning | undefined {
  const other = OTHER_MARGINS.find(([words]) => words.test(bareWordsOf(label)));
  if (other) return other[1];
  const ranks = [...ranksOf(label, 'facilities'), ...ranksOf(label, 'clients')].sort(
    (a, b) => a[1] - b[1],
  );
  const [field, rank] = ranks.find(([meaning]) => FIELDS.includes(meaning)) ?? [];
  if (rank === undefined || rank < LOOSE) return field;
  return rank === LOOSE && !NAMES_A_PLACE.test(bareWordsOf(label).replace(YEAR, ''))
    ? field
    : undefined;
}

/** The field of each label, for those at either end of `labels` that are no places. */
export function marginFields(
  labels: string[],
  opposite: string[],
  known: Known,
): Map<number, Meaning> {
  const across = new Set(opposite);
  const amongCodes = 2 * labels.filter(isCode).length > labels.length;
  const isPlace = (label: string): boolean =>
    across.has(label) || known.some((list) => list?.has(label)) || (amongCodes && isCode(label));
  const found = new Map<number, Meaning>();
  for (const [start, step] of [
    [0, 1],
    [labels.length - 1, -1],
  ]) {
    for (let at = start; labels[at] !== undefined && !isPlace(labels[at]); at += step) {
      const field = fieldOf(labels[at]);
      if (!field) break;
      found.set(at, field);
    }
  }
  const fields = [...found.values()];
  const own = new Set(labels);
  const isSquare = opposite.every((label) => own.has(label) || fieldOf(label));
  // "Lon" may be London, and "X" and "Y" are what examples call their sites.
  const isDoubtful = (field: Meaning): boolean =>
    field in OTHER_AXIS &&
    (!fields.includes(OTHER_AXIS[field] as Meaning) || (field.length === 1 && !isSquare));
  const margins = [...found].filter(([, field]) => !isDoubtful(field));
  return new Map(margins.length < labels.length ? margins : []);
}

const listOf = (field: Meaning): PlaceSubject | undefined => {
  if (field in OTHER_AXIS || field === 'id' || field === 'distance') return undefined;
  return AMOUNTS.clients.some((amount) => amount.field === field) ? 'clients' : 'facilities';
};

/** `cells` has the row and column of `part` at which each id has its value. */
export function readMargin(
  part: Table,
  margin: Omit<Margin, 'values'>,
  cells: [id: string, row: number, column: number][],
): Margin {
  const list = listOf(margin.field);
  const amount =
    list && amountsOf(list, part.reading.options).find(({ field }) => field === margin.field);
  if (!amount) return { ...margin, values: new Map() };
  const columns = [...new Set(cells.map(([, , column]) => column))];
  const read = numberReader(part, amount.field, amount.rule, columns, []);
  const values = cells.map(([id, row, column]) => [id, read(row, column)] as const);
  return { ...margin, values: new Map(values.filter(([, value]) => !Number.isNaN(value))) };
}

/** Demands lie along the clients, and costs along the facilities. Both on one side say nothing. */
export function orientationOf(margins: Margin[]): Orientation | undefined {
  const turns = new Set(
    margins.flatMap(({ field, side }) =>
      listOf(field) ? side ^ Number(listOf(field) === 'facilities') : [],
    ),
  );
  return turns.size === 1 ? ([...turns][0] as Orientation) : undefined;
}

/** A record for each of `ids`, which pairs the table's spelling with the caller's. */
export function placesFrom(
  margins: Margin[],
  list: PlaceSubject,
  ids: [string, string][],
): Fields[] | undefined {
  const own = margins.filter(
    ({ field, values }) => listOf(field) === list && ids.some(([id]) => values.has(id)),
  );
  if (own.length === 0) return undefined;
  return ids.map(([key, id]) => {
    const place: Fields = { id };
    for (const { field, values } of own) if (values.has(key)) place[field] ??= values.get(key);
    return place;
  });
}

export function warnOfMargins(table: Table, margins: Margin[]): void {
  if (margins.length === 0) return;
  const labels = margins.map(({ label }) => label);
  const fields = margins.map(({ field }) => field);
  const hasUnreadLimit =
    !table.reading.options.capacities && LOAD_LIMITS.some(({ field }) => fields.includes(field));
  const kept = margins.some(({ values }) => values.size > 0)
    ? " The result's margins hold the demands and costs."
    : '';
  table.warn(
    'MATRIX_MARGINS',
    `Left out of the matrix as not being places: ${quoted(labels)}.${kept}` +
      (hasUnreadLimit
        ? ' To have load limits in the margins, set the option capacities: true.'
        : '') +
      ' An id among the clients or facilities options always counts as a place.',
    { reason: 'matrixMargins', labels, fields },
  );
}
