// Which column of a matrix holds the ids of its rows.
import type { Table } from '../tables/table.ts';
import { firstRepeat } from '../tables/labels.ts';
import { looksNumeric } from '../tables/number-text.ts';
import { ranksOf } from '../tables/vocabulary.ts';
import { bareWordsOf } from '../tables/words.ts';
import type { Known } from './known-ids.ts';
import type { Orientation } from './pairs.ts';

/** Labels stand among the first few columns, if there are several. */
const LABEL_COLUMNS = 4;
const ROWS_COMPARED = 1000;

/** A corner such as "customer" or "site \ customer" names the rows first. */
export function cornerOrientation(corner: string): Orientation | undefined {
  const ranks = ranksOf(corner.split(/[\\/]/)[0].replace(/ies\s*$/i, 'y'), 'links');
  if (ranks.has('client')) return 0;
  return ranks.has('facility') ? 1 : undefined;
}

export const namesLabels = (title: string): boolean =>
  /^(id|from|origin)?$/i.test(title) || cornerOrientation(title) !== undefined;

const textsOf = (table: Table, column: number): string[] =>
  table.rows.slice(0, ROWS_COMPARED).map((_, row) => table.text(row, column).normalize());

/** By the headers and the kinds of values. An index before the labels is passed over. */
function byKind(table: Table): number[] {
  const used = table.usedColumns();
  const [first, second] = used;
  const isText = (at: number): boolean => table.kindOf(at) === 'text';
  const isId = (at: number): boolean => /^(id)?$/i.test(table.titles[at]);
  if (used.length > 2 && table.isIndex(first)) {
    const namesClients = cornerOrientation(table.titles[second]) === 0;
    if (isText(second) || isId(second) || namesClients) return used.slice(1);
  }
  if (isText(first) || isId(first)) return used;
  const isAmount = ['demand', 'openingCost', 'capacity'] as const;
  const followsAmount =
    used.length > 3 &&
    isText(second) &&
    isAmount.some((field) => ranksOf(table.titles[first], 'clients').has(field));
  const labels =
    used.find((at) => namesLabels(table.titles[at]) && isText(at)) ??
    (followsAmount ? second : first);
  return [labels, ...used.filter((at) => at !== labels)];
}

/** The column of row labels, then the others. Of several, the one that has the ids of the header or of the caller. */
export function matrixColumns(table: Table, known: Known): number[] {
  if (table.grid.byPosition) return [...table.titles.keys()];
  const columns = byKind(table);
  const titles = new Set(table.titles.map((title) => title.normalize()));
  const isKnown = (id: string): boolean => known.some((list) => list?.has(id));
  const matches = (at: number): number => {
    const texts = textsOf(table, at).filter(Boolean);
    if (firstRepeat(texts)) return 0;
    const count = Math.max(
      texts.filter(isKnown).length,
      known.every(Boolean) ? 0 : texts.filter((text) => titles.has(text)).length,
    );
    return 2 * count > texts.length ? count : 0;
  };
  const couldLabel = (at: number): boolean =>
    !isKnown(table.titles[at]) &&
    !looksNumeric(table.titles[at]) &&
    (table.kindOf(at) === 'text' ||
      isCodeColumn(table, at) ||
      table.titles.slice(at + 1).every(looksNumeric));
  if (columns.length < 3 || matches(columns[0]) > 0) return columns;
  // Repeats are the mark of a long table, unless the header has ids too.
  const hasIdsAcross = (at: number): boolean =>
    table.titles.some(isKnown) || textsOf(table, at).some((text) => text && titles.has(text));
  const repeats = firstRepeat(textsOf(table, columns[0])) !== undefined;
  const labels = columns
    .slice(1, LABEL_COLUMNS)
    .find((at) => couldLabel(at) && matches(at) > 0 && (!repeats || hasIdsAcross(at)));
  return labels === undefined ? columns : [labels, ...columns.filter((at) => at !== labels)];
}

/** Numbers that name the rows a second time, as under "Code" beside "Town". */
export function isCodeColumn(table: Table, column: number): boolean {
  const isHeaded =
    /^(no|nr|number|index|zip|postcode|plz|fips|[fg]id|geoid|(\w+ )?(id|code))$/.test(
      bareWordsOf(table.titles[column]),
    );
  // Among countries or states, "NO" and "ID" are places.
  const amongCodes = table.titles.filter((title) => /^[A-Z]{2}$/.test(title)).length > 2;
  const texts = textsOf(table, column).filter(Boolean);
  return (
    isHeaded && !amongCodes && texts.every((text) => /^\d+$/.test(text)) && !firstRepeat(texts)
  );
}
