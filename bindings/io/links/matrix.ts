// A table with ids down its first column and along its header.
import type { IdAt } from '../../details/tables.ts';
import { DISTANCE } from '../../input/numbers.ts';
import { show } from '../../wording.ts';
import { badFile } from '../faults.ts';
import { cellText } from '../input/grid.ts';
import { nameCell } from '../tables/naming.ts';
import { looksNumeric } from '../tables/number-text.ts';
import { labelAt, tidyLabel } from '../tables/labels.ts';
import { numberReader } from '../tables/numbers.ts';
import type { Table } from '../tables/table.ts';
import { dropTotals, isTotalLabel } from '../tables/totals.ts';
import { ranksOf } from '../tables/vocabulary.ts';
import { addPair, emptyPairs, type Orientation, type Pairs, Side } from './pairs.ts';

const IF_LONG = "If the table has a row for each pair, set layout to 'long'";

const namesLabels = (title: string): boolean =>
  /^(id|from|origin)?$/i.test(title) || cornerOrientation(title) !== undefined;

/** The column of row labels, then the others. An index before the labels is passed over. */
export function matrixColumns(table: Table): number[] {
  const used = table.usedColumns();
  const [first, second] = used;
  const isText = (at: number): boolean => table.kindOf(at) === 'text';
  const isId = (at: number): boolean => /^(id)?$/i.test(table.titles[at]);
  if (used.length > 2 && table.isIndex(first)) {
    const namesClients = cornerOrientation(table.titles[second]) === 0;
    if (isText(second) || isId(second) || namesClients) return used.slice(1);
  }
  if (isText(first) || isId(first)) return used;
  const labels = used.find((at) => namesLabels(table.titles[at]) && isText(at)) ?? first;
  return [labels, ...used.filter((at) => at !== labels)];
}

/** Names or remarks beside the distances. A column of `#REF!` is not such, and is refused later. */
function withoutRemarks(table: Table, columns: number[]): number[] {
  return columns.filter((column) => {
    if (table.kindOf(column) !== 'text') return true;
    if (
      table.rows.some((row) => looksNumeric(row[column]) || /^(#|\d)/.test(cellText(row[column])))
    )
      return true;
    table.warn(
      'UNUSED_COLUMN',
      `The column ${show(table.headers[column])} holds only text, and was left out.`,
      { reason: 'textColumn', column: table.headers[column] },
    );
    return false;
  });
}

/** A corner such as "customer" or "site \ customer" names the rows first. */
export function cornerOrientation(corner: string): Orientation | undefined {
  const ranks = ranksOf(corner.split(/[\\/]/)[0].replace(/ies\s*$/i, 'y'), 'links');
  if (ranks.has('client')) return 0;
  return ranks.has('facility') ? 1 : undefined;
}

function withoutTotals(table: Table, columns: number[]): number[] {
  if (table.reading.options.keepTotals) return columns;
  return columns.filter((column) => {
    if (!isTotalLabel(table.titles[column])) return true;
    table.warn(
      'TOTALS_ROW',
      `Left out as totals: the column ${show(table.headers[column])}. The keepTotals option keeps it.`,
      { reason: 'totalColumn', column: table.headers[column] },
    );
    return false;
  });
}

function sideOf(ids: string[], locate: (index: number) => IdAt): Side {
  const side = new Side(locate);
  ids.forEach((id, at) => {
    if (id === '')
      throw badFile(`The matrix has no id in ${nameCell(locate(at))}.`, {
        reason: 'missingMatrixId',
        at: locate(at),
      });
    const index = side.add(id);
    if (index === at) return;
    const both = [locate(index), locate(at)];
    throw badFile(
      `The matrix has the id ${show(id)} twice: in ${nameCell(both[0])} and in ${nameCell(both[1])}. ${IF_LONG}.`,
      { reason: 'repeatedMatrixId', id, at: both },
    );
  });
  return side;
}

/** In a matrix with no labels, the first row and column of distances would pass for ids. */
function checkLabelled(table: Table, labels: number): void {
  const corner = table.titles[labels];
  const { layout, rows } = table.reading.options;
  if (layout || rows || namesLabels(corner) || table.kindOf(labels) !== 'numbers') return;
  const advice = "If they are ids, set layout to 'matrix'";
  if (looksNumeric(corner)) {
    throw badFile(
      `The matrix seems to have no ids along its first row and column: it starts with ${show(corner)}. ${advice}.`,
      { reason: 'unlabelledMatrix', path: 'options.layout', corner },
    );
  }
  table.warn(
    'GUESSED_COLUMN',
    `The numbers in the column ${show(corner)} were taken for ids, not distances. ${advice}.`,
    { reason: 'numbersAsIds', column: corner },
  );
}

export function readMatrix(table: Table): Pairs {
  const [labels, ...rest] = matrixColumns(table);
  checkLabelled(table, labels);
  const columns = withoutTotals(table, withoutRemarks(table, rest));
  if (columns.length === 0) {
    throw badFile(
      'The table has no column of distances. It needs three columns (from, to, distance) or a labelled matrix. If it has them, set the delimiter option.',
      { reason: 'noDistanceColumn' },
    );
  }
  dropTotals(
    table,
    [...table.rows.keys()].filter((row) => isTotalLabel(table.text(row, labels))),
  );
  const pairs = emptyPairs(
    sideOf(
      table.rows.map((_, row) => labelAt(table, 'id', row, labels)),
      (row) => table.cellAt(row, labels),
    ),
    sideOf(
      columns.map((column) => tidyLabel(table, table.titles[column])),
      (at) => ({ columnNumber: columns[at] + 1 }),
    ),
  );
  const read = numberReader(table, 'distance', DISTANCE, columns, []);
  for (let row = 0; row < table.rows.length; row++) {
    for (let at = 0; at < columns.length; at++) addPair(pairs, row, at, read(row, columns[at]));
  }
  return pairs;
}
