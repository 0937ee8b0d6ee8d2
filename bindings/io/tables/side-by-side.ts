// Several tables under one header row, with an empty column between them.
import { quoted } from '../faults.ts';
import { isFilled } from '../input/grid.ts';
import { headerScore } from './header-row.ts';
import type { Table } from './table.ts';
import { ranksOf } from './vocabulary.ts';

/** Runs of neighbouring columns that are in use. */
function blocksOf(table: Table): number[][] {
  const blocks: number[][] = [];
  for (const column of table.usedColumns()) {
    const last = blocks.at(-1);
    if (last?.at(-1) === column - 1) last.push(column);
    else blocks.push([column]);
  }
  return blocks;
}

const namesPlaces = (title: string): boolean =>
  ranksOf(title, 'clients').has('id') || ranksOf(title, 'facilities').has('id');

/** An empty column may also be a mere spacer within one table. */
function startsNewTable(table: Table, left: number[], right: number[]): boolean {
  if (left.length < 2 || right.length < 2) return false;
  const titles = new Set(left.map((at) => table.titles[at]));
  const shared = right.filter((at) => table.titles[at] && titles.has(table.titles[at])).length;
  if (shared >= 2) return true;
  const [leftEnd, rightEnd] = [left, right].map((block) =>
    table.rows.findLastIndex((row) => block.some((at) => isFilled(row[at]))),
  );
  const hasOwnIds = namesPlaces(table.titles[right[0]]);
  if (rightEnd > leftEnd) return shared > 0 || hasOwnIds || table.kindOf(right[0]) === 'text';
  return rightEnd < leftEnd && hasOwnIds && table.kindOf(right[1]) === 'numbers';
}

/** Empties all but the tables that the columns option names, or else the one whose headers fit best. */
export function keepOneTable(table: Table): void {
  if (!table.titles.slice(1, -1).includes('') || !table.titles.some(Boolean)) return;
  const tables: number[][] = [];
  for (const block of blocksOf(table)) {
    const last = tables.at(-1);
    if (!last || startsNewTable(table, last, block)) tables.push(block);
    else for (const column of block) last.push(column);
  }
  if (tables.length < 2) return;
  const chosen = Object.values(table.reading.options.columns ?? {});
  const named = tables.filter((columns) =>
    columns.some((at) => chosen.includes(table.headers[at])),
  );
  const scores = tables.map((columns) =>
    headerScore(
      columns.map((at) => table.titles[at]),
      table.reading,
    ),
  );
  const best = tables[scores.indexOf(scores.reduce((most, score) => Math.max(most, score)))];
  const kept = named.length > 0 ? named : [best];
  const others = tables.filter((each) => !kept.includes(each)).flat();
  for (const column of others) {
    table.titles[column] = '';
    for (const row of table.rows) row[column] = '';
  }
  const empty = [...table.rows.keys()].filter((row) => !table.rows[row].some(isFilled));
  if (empty.length < table.rows.length) table.drop(empty);
  if (named.length > 0) return;
  const details = { columns: table.headersOf(best), others: table.headersOf(others) };
  table.warn(
    'SEVERAL_TABLES',
    `Tables stand side by side. The one with ${quoted(details.columns)} was read, and not ${quoted(details.others)}. To read another, name its headers in the columns option.`,
    { reason: 'tablesSideBySide', ...details },
  );
}
