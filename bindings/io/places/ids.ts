import { show } from '../../wording.ts';
import { badFile } from '../faults.ts';
import type { Columns } from '../tables/columns.ts';
import { firstRepeat, labelAt } from '../tables/labels.ts';
import { nameRows } from '../tables/naming.ts';
import type { Table } from '../tables/table.ts';
import { LOOSE } from '../tables/vocabulary.ts';

/** Undefined if there are none. Names that repeat are no ids, and become the names instead. */
export function readIds(table: Table, columns: Columns): string[] | undefined {
  const column = columns.get('id');
  if (column === undefined) return undefined;
  const ids = table.rows.map((_, row) => labelAt(table, 'id', row, column));
  const repeat = firstRepeat(ids);
  if (!repeat) return ids;
  const found = { column: table.headers[column], id: ids[repeat[0]], ...table.rowsAt(repeat) };
  const twice = `The column ${show(found.column)} has ${show(found.id)} twice, in ${nameRows(found)}`;
  const isName = columns.rank('name', column) < LOOSE;
  if (columns.isSettled('id') || (columns.rank('id', column) < LOOSE && !isName)) {
    throw badFile(
      `${twice}, but ids must be unique. To number the rows instead, set id to null in the columns option.`,
      { reason: 'repeatedId', path: `${table.reading.subject}[${repeat[1]}].id`, ...found },
    );
  }
  table.warn('REPEATED_NAME', `${twice}, so it gives no ids: the rows are numbered from 0.`, {
    reason: 'repeatedName',
    ...found,
  });
  columns.take('id', undefined);
  if (isName && columns.get('name') === undefined && !columns.isSettled('name'))
    columns.take('name', column);
  return undefined;
}
