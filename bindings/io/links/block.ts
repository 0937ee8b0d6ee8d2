// Where in a grid the numbers of a matrix with no header lie.
import {
  cellText,
  type Grid,
  hasContent,
  isFilled,
  type Reading,
  type Row,
} from '../input/grid.ts';
import { spanOf } from '../tables/header-row.ts';
import type { Known } from './known-ids.ts';

/** The rows that hold the matrix, and where each stands in the grid. */
export interface Block {
  rows: Row[];
  indices: number[];
}
/** The ids of the rows and of the columns. */
export type Labels = [string[], string[]];

const MOST_TITLES = 10;

export const sizeOf = ({ rows }: Block): [number, number] => [rows.length, rows[0].length];
export const edgesOf = ({ rows }: Block): Labels => [
  rows.map((row) => cellText(row[0])),
  Array.from(rows[0], cellText),
];

/** The index of the first row below any titles: comments, lone texts, or a few short rows above an empty one. */
export function firstRowOf({ rows }: Grid, known: Known, { options }: Reading): number {
  const width = spanOf(rows.findLast(hasContent) ?? []);
  const isHeading = (row: Row): boolean => {
    const texts = row.map(cellText).filter(Boolean);
    const isId = known.some((list) => texts.some((text) => list?.has(text)));
    return (
      texts.length < width && !isId && /^\p{L}{4}|^\p{L}+ /u.test(texts[0]) && isFilled(row[0])
    );
  };
  const top = rows.slice(0, MOST_TITLES);
  const gap = top.findLastIndex((row, at) => !hasContent(row) && hasContent(rows[at + 1] ?? []));
  return rows.findIndex((row, at) => {
    if (!hasContent(row) || options.skipRows?.includes(at + 1)) return false;
    if (/^#+(\s|$)/.test(cellText(row[0])) && row.filter(isFilled).length === 1) return false;
    return !(at < MOST_TITLES && isHeading(row) && (row.filter(isFilled).length === 1 || at < gap));
  });
}

/** In JSON, a row or a column of nulls is a place that nothing reaches, and not padding. */
export function blockOf(grid: Grid, known: Known, reading: Reading): Block {
  const skipped = new Set(reading.options.skipRows);
  const top = firstRowOf(grid, known, reading);
  const isPadded = grid.delimiter !== undefined || grid.sheet !== undefined;
  const indices = [...grid.rows.keys()].filter(
    (at) => !skipped.has(at + 1) && (!isPadded || (at >= top && hasContent(grid.rows[at]))),
  );
  const rows = indices.map((at) => grid.rows[at]);
  if (!isPadded) return { rows, indices };
  const start = rows.reduce((least, row) => Math.min(least, row.findIndex(isFilled)), Infinity);
  const span = rows.reduce((most, row) => Math.max(most, spanOf(row)), 0);
  // An empty last column is a place that nothing reaches, if the matrix is short of one without it.
  const isCount = (count: number): boolean => known.some((list) => list?.count === count);
  const padded = rows[0]?.length ?? 0;
  const end = !isCount(span - start) && isCount(padded - start) ? Math.max(span, padded) : span;
  return { rows: rows.map((row) => row.slice(start, end)), indices };
}
