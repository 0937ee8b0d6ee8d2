import { badFile, quoted } from '../faults.ts';

import type { Columns } from '../tables/columns.ts';
import { firstRepeat } from '../tables/labels.ts';
import type { Table } from '../tables/table.ts';
import { LOOSE, type Meaning } from '../tables/vocabulary.ts';
import { matrixColumns } from './matrix.ts';

type Layout = 'long' | 'matrix';

const ENDS = ['client', 'facility', 'from', 'to'] as const;

function recognise(table: Table, columns: Columns): Layout {
  const [labels, ...rest] = matrixColumns(table);
  // A matrix's corner may say anything, such as "km" or "from". Its other headers are ids.
  const names = (meaning: Meaning): boolean => rest.some((at) => columns.rank(meaning, at) < LOOSE);
  const namesEnd = ENDS.some(names);
  if (names('distance') || (namesEnd && columns.resembling('distance').length > 0)) return 'long';
  if (rest.length < 2 || (table.titles[labels] === '' && table.titles.some(Boolean)))
    return 'matrix';
  const repeats = firstRepeat(table.rows.map((_, row) => table.text(row, labels))) !== undefined;
  if (table.kindOf(rest[0]) === 'text') return repeats || rest.length === 2 ? 'long' : 'matrix';
  const couldBeIds = table.rows.every((_, row) => /^\d+$/.test(table.text(row, rest[0])));
  if (repeats && (namesEnd || (rest.length === 2 && couldBeIds))) return 'long';
  if (rest.length > 2 || !namesEnd || !couldBeIds) return 'matrix';
  throw badFile(
    `The table with the headers ${quoted(table.headers)} could have a row for each pair, or be a matrix. ` +
      "Set the layout option to 'long' or 'matrix'.",
    { reason: 'unknownLayout', path: 'options.layout', headers: table.headers },
  );
}

export function layoutOf(table: Table, columns: Columns): Layout {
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
  return recognise(table, columns);
}
