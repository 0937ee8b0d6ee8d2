// The column of ids, where no header plainly says "id" or "name".
import { cellText } from '../input/grid.ts';
import type { Columns } from '../tables/columns.ts';
import { firstRepeat } from '../tables/labels.ts';
import { looksNumeric } from '../tables/number-text.ts';
import type { Table } from '../tables/table.ts';
import { type Meaning, ranksOf } from '../tables/vocabulary.ts';
import { isRemark } from '../tables/words.ts';
import { COORDINATES, couldBeLimit } from './fields.ts';
import { couldBeStatus } from './status.ts';

const LONGEST_ID = 60;
/** Row numbers that a filter has thinned out stay below this many times the rows that are left. */
const SPARSEST_INDEX = 10;
const FEWEST_UNIQUE = 10;
const DATE = /^(\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4})/;
const LABELS: Meaning[] = ['id', 'name', 'label', 'area'];

const isUnique = (table: Table, column: number): boolean => !firstRepeat(table.texts(column));
const isWhole = (text: string): boolean => /^\d+$/.test(text);

/** Judged by the first rows: distinct short texts or whole numbers, under a header that means nothing else. */
export function couldBeIds(table: Table, column: number): boolean {
  const title = table.titles[column];
  const meanings = [...ranksOf(title, 'clients').keys(), ...ranksOf(title, 'facilities').keys()];
  if (meanings.some((meaning) => !LABELS.includes(meaning))) return false;
  if (isRemark(title) || looksNumeric(title) || couldBeLimit(title, 'facilities')) return false;
  const cells = table.sample(column);
  const texts = cells.map(cellText);
  if (texts.length < 2 || table.rows.some((row) => table.isMissing(row[column]))) return false;
  if (firstRepeat(texts) || couldBeStatus(table, column)) return false;
  if (cells.some((cell) => typeof cell === 'object')) return false;
  if (table.kindOf(column) === 'numbers') return texts.every(isWhole);
  return texts.every((text) => text.length <= LONGEST_ID && !DATE.test(text));
}

/** Unique text, or the row names that R and pandas write under no header. */
function leadingLabels(table: Table, columns: Columns): number | undefined {
  if (table.reading.options.headerRow === 0 || table.grid.headers) return undefined;
  const isCounter = (at: number): boolean =>
    table.isIndex(at) ||
    (/^(index|level_0|#)$/i.test(table.titles[at]) && table.kindOf(at) === 'numbers');
  const used = table.usedColumns();
  const [first, second] = used.slice(used.findIndex((at) => !isCounter(at)));
  const isLabels = (at: number | undefined): at is number =>
    at !== undefined &&
    columns.isFree(at) &&
    table.kindOf(at) === 'text' &&
    (table.reading.options.sumRepeats || isUnique(table, at));
  if (table.titles[first] !== '')
    return isLabels(first) && (first === used[0] || !isRemark(table.titles[first]))
      ? first
      : undefined;
  if (!columns.isFree(first) || table.isIndex(first) || !isUnique(table, first)) return undefined;
  const numbers = table.texts(first);
  if (!numbers.every(isWhole) || !isLabels(second) || !couldBeIds(table, second)) return first;
  const isIndex = numbers.every((text) => Number(text) < SPARSEST_INDEX * numbers.length);
  columns.guess('id', isIndex ? [second, first] : [first, second]);
  return columns.get('id');
}

function byHeader(table: Table, columns: Columns): number | undefined {
  const holdsIds = (at: number): boolean =>
    table.rows.every((row) => typeof row[at] !== 'object' && !table.isMissing(row[at])) &&
    (table.reading.options.sumRepeats || isUnique(table, at));
  const labels = columns.candidates('label');
  const areas = columns.candidates('area').filter((at) => !isOtherwiseMeant(table, columns, at));
  return [...labels, ...areas].find(holdsIds) ?? labels[0];
}

/** "Area" also heads square kilometres, and in a short table a trailing "region" may differ by chance. */
function isOtherwiseMeant(table: Table, columns: Columns, column: number): boolean {
  if (table.kindOf(column) === 'numbers') return /^(area|num(ber)?)\b/i.test(table.titles[column]);
  const isTrailing = COORDINATES.some((axis) => (columns.get(axis) ?? Infinity) < column);
  return isTrailing && table.rows.length < FEWEST_UNIQUE;
}

/** Whole numbers in the first column are ids if they cannot be the demand or the cost. */
function leadingNumbers(table: Table, columns: Columns, main: Meaning): number | undefined {
  const first = table.usedColumns().find((at) => !table.isIndex(at));
  if (first === undefined || table.grid.rowNoun === 'feature') return undefined;
  if (table.reading.options.headerRow === 0 || !columns.isFree(first)) return undefined;
  if (table.kindOf(first) !== 'numbers' || !couldBeIds(table, first) || !isUnique(table, first))
    return undefined;
  const countsRows = table.texts(first).every((text) => Number(text) <= table.rows.length);
  // Such as "store" among clients.
  const namesPlaces = (['clients', 'facilities'] as const).some(
    (subject) => ranksOf(table.titles[first], subject).size > 0,
  );
  if (!countsRows && !namesPlaces && columns.get(main) === undefined) return undefined;
  columns.warnOfGuess('id', first);
  return first;
}

/** `main` is the amount that nearly every such table has. */
export function findIdColumn(table: Table, columns: Columns, main: Meaning): void {
  if (columns.get('id') !== undefined || columns.isSettled('id')) return;
  // In a table in another language, its word for "id" counts as ours does.
  const ways = columns.isForeign() ? [byHeader, leadingLabels] : [leadingLabels, byHeader];
  columns.take(
    'id',
    ways[0](table, columns) ?? ways[1](table, columns) ?? leadingNumbers(table, columns, main),
  );
}
