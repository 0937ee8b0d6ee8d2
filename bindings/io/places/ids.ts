import type { Fields } from '../../input/checks.ts';
import { show } from '../../wording.ts';
import { badFile } from '../faults.ts';
import type { Columns } from '../tables/columns.ts';
import { firstRepeat, labelAt } from '../tables/labels.ts';
import { nameRows } from '../tables/naming.ts';
import type { Table } from '../tables/table.ts';
import { LOOSE } from '../tables/vocabulary.ts';
import { COORDINATES } from './fields.ts';

/** The first two rows that have one id but are not one client, since they differ in place or needs. */
function firstClash(table: Table, columns: Columns, ids: string[]): [number, number] | undefined {
  const fixed = [...COORDINATES, 'node', 'connections'] as const;
  const compared = fixed.flatMap((field) => columns.get(field) ?? []);
  const differ = (a: string, b: string): boolean => a !== b && Number(a) !== Number(b);
  const firstRows = new Map<string, number>();
  for (let row = 0; row < ids.length; row++) {
    const first = firstRows.get(ids[row]) ?? row;
    if (ids[row] !== '') firstRows.set(ids[row], first);
    if (compared.some((at) => differ(table.text(first, at), table.text(row, at))))
      return [first, row];
  }
  return undefined;
}

/** Undefined if there are none. Names that repeat are no ids, and become the names instead. */
export function readIds(table: Table, columns: Columns): string[] | undefined {
  const column = columns.get('id');
  if (column === undefined) return undefined;
  const ids = table.rows.map((_, row) => labelAt(table, 'id', row, column));
  let repeat = firstRepeat(ids);
  if (!repeat) return ids;
  const { subject, options } = table.reading;
  const clash = firstClash(table, columns, ids);
  const canSum = subject === 'clients' && !clash;
  if (options.sumRepeats && !clash) return ids;
  if (options.sumRepeats && clash) repeat = clash;

  const found = {
    column: table.headers[column],
    id: ids[repeat[0]],
    ...table.rowsAt(repeat),
    ...(canSum && { canSum }),
  };
  const twice = `The column ${show(found.column)} has ${show(found.id)} twice, in ${nameRows(found)}`;
  const toSum = canSum
    ? ' To add up the demand of such rows, set the option sumRepeats: true.'
    : '';
  const isName = columns.rank('name', column) < LOOSE;
  if (
    options.sumRepeats ||
    columns.isSettled('id') ||
    (columns.rank('id', column) < LOOSE && !isName)
  ) {
    const fault = options.sumRepeats
      ? 'which differ in position or connections'
      : 'but ids must be unique';
    throw badFile(
      `${twice}, ${fault}.${toSum} To number the rows instead, set id to null in the columns option.`,
      { reason: 'repeatedId', path: `${subject}[${repeat[1]}].id`, ...found },
    );
  }
  table.warn(
    'REPEATED_NAME',
    `${twice}, so it gives no ids: the rows are numbered from 0.${toSum}`,
    {
      reason: 'repeatedName',
      ...found,
    },
  );
  columns.take('id', undefined);
  if (isName && columns.get('name') === undefined && !columns.isSettled('name'))
    columns.take('name', column);
  return undefined;
}

/** One client for each id. A row with no demand counts 1, and one with no penalty must be served. */
export function sumRepeats(clients: Fields[]): Fields[] {
  const firstById = new Map<unknown, Fields>();
  return clients.filter((client) => {
    const first = firstById.get(client.id);
    if (!first) return client.id === undefined || firstById.set(client.id, client);
    first.demand = Number(first.demand ?? 1) + Number(client.demand ?? 1);
    if (first.penalty !== undefined)
      first.penalty = Number(first.penalty) + Number(client.penalty ?? Infinity);
    return false;
  });
}
