import { badFile } from '../faults.ts';
import { firstRepeat } from '../places/ids.ts';
import type { Columns } from '../tables/columns.ts';
import type { Table } from '../tables/table.ts';
import { LOOSE } from '../tables/vocabulary.ts';
import { matrixColumns } from './matrix.ts';

type Layout = 'long' | 'matrix';

function recognise(table: Table, columns: Columns): Layout {
  const [labels, ...rest] = matrixColumns(table);
  // A matrix's corner may say anything, such as "km" or "from". Its other headers are ids.
  const names = (meaning: 'distance' | 'client' | 'facility' | 'from' | 'to'): boolean =>
    rest.some((at) => columns.rank(meaning, at) < LOOSE);
  const namesEnd = (['client', 'facility', 'from', 'to'] as const).some(names);
  if (rest.length < 2) return names('distance') ? 'long' : 'matrix';
  if (names('distance') || (namesEnd && columns.resembling('distance').length > 0)) return 'long';
  if (names('from') || names('to') || table.kindOf(rest[0]) === 'text') return 'long';
  if (rest.length > 2) return 'matrix';
  return namesEnd || firstRepeat(table.rows.map((_, row) => table.text(row, labels)))
    ? 'long'
    : 'matrix';
}

export function layoutOf(table: Table, columns: Columns): Layout {
  const { layout, rows, columns: chosen = {} } = table.reading.options;
  const namesColumns = Object.values(chosen).some((header) => typeof header === 'string');
  const isLong = layout === 'long' || namesColumns;
  const isMatrix = layout === 'matrix' || rows !== undefined;
  if (isLong && isMatrix) {
    throw badFile('The options disagree: columns is for a long table, and rows is for a matrix.', {
      path: 'options.layout',
    });
  }
  if (isLong || isMatrix) return isLong ? 'long' : 'matrix';
  return recognise(table, columns);
}
