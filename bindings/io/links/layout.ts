import { badFile, quoted } from '../faults.ts';
import type { Columns } from '../tables/columns.ts';
import { firstRepeat } from '../tables/labels.ts';
import type { Table } from '../tables/table.ts';
import { FOREIGN, LOOSE, type Meaning } from '../tables/vocabulary.ts';
import type { ReadOptions } from '../types.ts';
import type { Known } from './known-ids.ts';
import { matrixColumns } from './label-column.ts';
import { ENDS } from './long.ts';

type Layout = 'long' | 'matrix';

/** Whether the options say how to read the file as a table with a header. */
export const isHeadedByOptions = ({ layout, headerRow, columns = {} }: ReadOptions): boolean =>
  layout === 'long' || Boolean(headerRow) || Object.values(columns).some(Boolean);

function recognise(table: Table, columns: Columns, known: Known): Layout {
  const [labels, ...rest] = matrixColumns(table, known);
  // A matrix's corner may say anything, such as "km" or "from". Its other headers are ids.
  // A place may be called what another language calls a column, so one such header shows nothing.
  const ends = [labels, ...rest].filter((at) => ENDS.some((end) => columns.rank(end, at) < LOOSE));
  const hasDistance = columns.resembling('distance').length > 0;
  const surest =
    ends.length > 1 && columns.resembling('distance').some((at) => at !== labels) ? LOOSE : FOREIGN;
  const names = (meaning: Meaning): boolean =>
    rest.some((at) => columns.rank(meaning, at) < surest);
  const namesEnd = ENDS.some(names);
  const hasRepeats = (): boolean => firstRepeat(table.texts(labels)) !== undefined;
  const hasCostMargin = (): boolean =>
    !namesEnd &&
    rest.length > 2 &&
    rest.every((at) => table.kindOf(at) !== 'text') &&
    columns.resembling('distance').every((at) => /cost/i.test(table.titles[at])) &&
    table.kindOf(labels) === 'text' &&
    !hasRepeats();
  if (names('distance') ? !hasCostMargin() : namesEnd && hasDistance) return 'long';
  if (rest.length < 2 || (table.titles[labels] === '' && table.titles.some(Boolean)))
    return 'matrix';
  const repeats = hasRepeats();
  const isFromTo = columns.rank('from', labels) < LOOSE && columns.rank('to', rest[0]) < LOOSE;
  if (table.kindOf(rest[0]) === 'text')
    return repeats || rest.length === 2 || isFromTo ? 'long' : 'matrix';
  const couldBeIds = table.rows.every((_, row) => /^\d+$/.test(table.text(row, rest[0])));
  if (repeats && (namesEnd || (rest.length === 2 && couldBeIds))) return 'long';
  if (rest.length > 2 || !namesEnd || !couldBeIds) return 'matrix';
  throw badFile(
    `The table with the headers ${quoted(table.headers)} could have a row for each pair, or be a matrix. ` +
      "Set the layout option to 'long' or 'matrix'.",
    { reason: 'unknownLayout', path: 'options.layout', headers: table.headers },
  );
}

export function layoutOf(table: Table, columns: Columns, known: Known): Layout {
  if (table.grid.byPosition) return 'matrix';
  const { layout, rows, columns: chosen = {} } = table.reading.options;
  const namesColumns = Object.values(chosen).some((header) => typeof header === 'string');
  const isLong = layout === 'long' || namesColumns;
  const isMatrix = layout === 'matrix' || rows !== undefined;
  if (isLong && isMatrix) {
    throw badFile('The options disagree: columns is for a long table, and rows is for a matrix.', {
      reason: 'conflictingLayout',
      path: 'options.layout',
    });
  }
  if (isLong || isMatrix) return isLong ? 'long' : 'matrix';
  return recognise(table, columns, known);
}
