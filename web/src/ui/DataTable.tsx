import { ArrowDown, ArrowUp } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { formatNumber } from '../model/format.ts';

/** A row is the index of a site or a client. */
export interface Column {
  title: string;
  numeric?: boolean;
  sortBy: (row: number) => number | string;
  cell: (row: number) => ComponentChildren;
}

interface Props {
  label: string;
  rows: number[];
  columns: Column[];
  /** The title of a numeric column; largest first. */
  sortedBy: string;
  whenEmpty: string;
}

const PAGE_ROWS = 100;
const byName = new Intl.Collator(undefined, { numeric: true }).compare;

function sortRows(rows: number[], { sortBy }: Column, sign: number): number[] {
  return rows
    .map((row) => ({ row, key: sortBy(row) }))
    .sort(({ key: a }, { key: b }) =>
      typeof a === 'number' && typeof b === 'number'
        ? sign * (a - b)
        : sign * byName(String(a), String(b)),
    )
    .map(({ row }) => row);
}

export function DataTable({ label, rows, columns, sortedBy, whenEmpty }: Props): JSX.Element {
  const [order, setOrder] = useState({ title: sortedBy, sign: -1 });
  const [limit, setLimit] = useState(PAGE_ROWS);
  const sorted = useMemo(() => {
    const column = columns.find(({ title }) => title === order.title);
    return column ? sortRows(rows, column, order.sign) : rows;
  }, [rows, columns, order]);

  if (rows.length === 0) return <p class="empty">{whenEmpty}</p>;
  const Arrow = order.sign > 0 ? ArrowUp : ArrowDown;
  const direction = order.sign > 0 ? 'ascending' : 'descending';
  return (
    <>
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ title, numeric }) => {
              const active = title === order.title;
              const sign = active ? -order.sign : numeric ? -1 : 1;
              return (
                <th
                  key={title}
                  scope="col"
                  class={numeric ? 'number' : ''}
                  aria-sort={active ? direction : undefined}
                >
                  <button onClick={() => setOrder({ title, sign })}>
                    {title}
                    {active && <Arrow />}
                  </button>
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {sorted.slice(0, limit).map((row) => (
            <tr key={row}>
              {columns.map(({ title, numeric, cell }) => (
                <td key={title} class={numeric ? 'number' : ''}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > limit && (
        <p class="more">
          {formatNumber(limit)} of {formatNumber(rows.length)}
          <button onClick={() => setLimit(limit + 4 * PAGE_ROWS)}>Show more</button>
        </p>
      )}
    </>
  );
}
