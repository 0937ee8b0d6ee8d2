// A table with ids down its first column and along its header.
import { DISTANCE } from '../../input/numbers.ts';
import { show } from '../../wording.ts';
import { badFile } from '../faults.ts';
import { labelAt, tidyLabel } from '../tables/labels.ts';
import { numberReader } from '../tables/numbers.ts';
import type { Table } from '../tables/table.ts';
import { dropTotals, isTotalLabel } from '../tables/totals.ts';
import { ranksOf } from '../tables/vocabulary.ts';
import { addPair, emptyPairs, type Orientation, type Pairs, Side } from './pairs.ts';

const IF_LONG = "If the table has a row for each pair, set layout to 'long'";

/** The column of row labels, then those of distances. An index before the labels is passed over. */
export function matrixColumns(table: Table): number[] {
  const used = table.usedColumns();
  if (used.length < 3 || table.titles[used[0]] !== '' || !table.countsRows(used[0])) return used;
  const title = table.titles[used[1]];
  const namesLabels =
    title === '' || /^(id|name)$/i.test(title) || cornerOrientation(title) !== undefined;
  return namesLabels || table.kindOf(used[1]) === 'text' ? used.slice(1) : used;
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
    );
    return false;
  });
}

function sideOf(ids: string[], locate: (index: number) => string): Side {
  const side = new Side(locate);
  ids.forEach((id, at) => {
    if (id === '') throw badFile(`The matrix has no id in ${locate(at)}.`);
    const index = side.add(id);
    if (index === at) return;
    throw badFile(
      `The matrix has the id ${show(id)} twice: in ${locate(index)} and in ${locate(at)}. ${IF_LONG}.`,
    );
  });
  return side;
}

export function readMatrix(table: Table): Pairs {
  const [labels, ...rest] = matrixColumns(table);
  const columns = withoutTotals(table, rest);
  if (columns.length === 0) {
    throw badFile(
      'The table has one column, but distances need three (from, to, distance) or a labelled matrix. Check the delimiter option.',
    );
  }
  dropTotals(
    table,
    [...table.rows.keys()].filter((row) => isTotalLabel(table.text(row, labels))),
  );
  const pairs = emptyPairs(
    sideOf(
      table.rows.map((_, row) => labelAt(table, 'id', row, labels)),
      (row) => table.nameCell(row, labels),
    ),
    sideOf(
      columns.map((column) => tidyLabel(table, table.titles[column])),
      (at) => `the header of column ${columns[at] + 1}`,
    ),
  );
  const read = numberReader(table, 'distance', DISTANCE, columns, []);
  for (let row = 0; row < table.rows.length; row++) {
    for (let at = 0; at < columns.length; at++) addPair(pairs, row, at, read(row, columns[at]));
  }
  return pairs;
}
