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
import type { Known } from './known-ids.ts';
import { isCodeColumn, matrixColumns } from './label-column.ts';
import { fieldOf, type Margin, marginFields, readMargin, warnOfMargins } from './margins.ts';
import { checkHeaded, checkLabelled } from './missing-labels.ts';
import { addPair, emptyPairs, type Pairs, Side } from './pairs.ts';

/** Further labels stand among this many columns at the left. */
const CODE_COLUMNS = 3;

export interface Matrix {
  pairs: Pairs;
  margins: Margin[];
  /** The header of the column of labels. */
  corner: string;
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

function sideOf(ids: string[], locate: (index: number) => IdAt, advice = ''): Side {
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
      `The matrix has the id ${show(id)} twice: in ${nameCell(both[0])} and in ${nameCell(both[1])}.${advice}`,
      { reason: 'repeatedMatrixId', id, at: both },
    );
  });
  return side;
}

/** Takes the margins out of the table. Returns them, and the columns that are left. */
function splitMargins(
  table: Table,
  labels: number,
  all: number[],
  known: Known,
): [Margin[], number[]] {
  const down = table.rows.map((_, row) => tidyLabel(table, table.text(row, labels)));
  const titleOf = (column: number): string => tidyLabel(table, table.titles[column]);
  const isCode = (column: number, at: number): boolean =>
    at < CODE_COLUMNS &&
    all.length > 1 &&
    !known.some((list) => list?.has(titleOf(column))) &&
    !down.includes(titleOf(column)) &&
    (isCodeColumn(table, column) ||
      (column < labels && labels < all[all.length - 1] && !fieldOf(titleOf(column))));
  const codes = all.filter(isCode);
  const rest = all.filter((column) => !codes.includes(column));
  const across = rest.map(titleOf);
  const [columnFields, rowFields] = [
    marginFields(across, down, known),
    marginFields(down, across, known),
  ];
  const columns = rest.filter((_, at) => !columnFields.has(at));
  const rows = [...down.keys()].filter((row) => !rowFields.has(row));

  const body = columnFields.size > 0 ? table.part(rows) : table;
  const margins = [
    ...codes.map((column): Margin => ({
      label: table.headers[column],
      field: 'id',
      side: 0,
      values: new Map(),
    })),
    ...[...columnFields].map(([at, field]) =>
      readMargin(
        body,
        { label: across[at], field, side: 0 },
        rows.map((row, nth) => [down[row], nth, rest[at]]),
      ),
    ),
    ...[...rowFields].map(([row, field]) =>
      readMargin(
        table.part([row]),
        { label: down[row], field, side: 1 },
        columns.map((column) => [titleOf(column), 0, column]),
      ),
    ),
  ];
  table.drop([...rowFields.keys()]);
  warnOfMargins(table, margins);
  return [margins, columns];
}

/** Leaves only the rows of distances in the table. Returns the margins, and the columns of distances. */
function trim(table: Table, labels: number, rest: number[], known: Known): [Margin[], number[]] {
  checkLabelled(table, labels, known);
  checkHeaded(table, labels, rest, known);
  const columns = withoutTotals(table, withoutRemarks(table, rest));
  if (columns.length === 0) {
    throw badFile(
      `The table has no column of distances. It needs three columns (from, to, distance) or a labelled matrix.${table.delimiterAdvice()}`,
      { reason: 'noDistanceColumn' },
    );
  }
  dropTotals(
    table,
    [...table.rows.keys()].filter((row) => isTotalLabel(table.text(row, labels))),
  );
  return splitMargins(table, labels, columns, known);
}

export function readMatrix(table: Table, known: Known): Matrix {
  const [labels, ...rest] = matrixColumns(table, known);
  const [margins, columns] = table.grid.byPosition ? [[], rest] : trim(table, labels, rest, known);
  const couldBeLong =
    rest.length > 1 && table.rows.every((_, row) => /^[^.,]+$/.test(table.text(row, rest[0])));
  const pairs = emptyPairs(
    sideOf(
      table.rows.map((_, row) => labelAt(table, 'id', row, labels)),
      (row) => table.cellAt(row, labels),
      couldBeLong
        ? " If the table has a row for each pair, set layout to 'long', and name its columns in the columns option."
        : '',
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
  return { pairs, margins, corner: table.titles[labels] };
}
