// Finds the header row below any titles and notes.
import { cellText, hasContent, isFilled, type Reading, type Row } from '../input/grid.ts';
import { looksNumeric } from './number-text.ts';
import { isForeign, LOOSE, ranksOf } from './vocabulary.ts';

const ROWS_SEARCHED = 50;
const CELLS_SCORED = 100;

const filledIn = (row: Row): number => row.filter(isFilled).length;
export const spanOf = (row: Row): number => row.findLastIndex(isFilled) + 1;

const UNIT =
  /^(-|°|\p{Sc}|[([].*[)\]]|k?m|mi|miles|min|h|kg|t|units?|pcs|deg(rees)?|usd|eur|gbp|:?---+:?)$/iu;

/** A row of units, or a rule, right under the header. A lone unit may be a place's id. */
export function isUnitsRow(row: Row): boolean {
  const texts = row.map(cellText).filter(Boolean);
  return row.slice(1).some(isFilled) && texts.every((text) => UNIT.test(text) && !/\d/.test(text));
}

/** How many different fields the row names. A loose match counts for less. */
export function headerScore(row: Row, { subject, options }: Reading, couldBeData = false): number {
  const chosen = Object.values(options.columns ?? {});
  const cells = row.slice(0, CELLS_SCORED);
  // In a row of data, "Van" or "Lager" is more likely a place than a header.
  const isData = couldBeData || cells.some(looksNumeric);
  const weights = new Map<string, number>();
  for (const cell of cells) {
    const text = cellText(cell);
    if (text === '' || looksNumeric(cell)) continue;
    const [[meaning, rank] = []] = ranksOf(text, subject);
    if (chosen.includes(text)) weights.set(`chosen ${text}`, 1);
    else if (meaning && !(isData && isForeign(Number(rank))))
      weights.set(meaning, Math.max(weights.get(meaning) ?? 0, Number(rank) >= LOOSE ? 0.6 : 1));
  }
  return [...weights.values()].reduce((sum, weight) => sum + weight, 0);
}

function firstRows(rows: Row[], { options }: Reading): number[] {
  const skipped = new Set(options.skipRows);
  const indices: number[] = [];
  for (let at = 0; at < rows.length && indices.length < ROWS_SEARCHED; at++) {
    if (hasContent(rows[at]) && !skipped.has(at + 1)) indices.push(at);
  }
  return indices;
}

export function bestHeaderScore(rows: Row[], reading: Reading): number {
  return Math.max(0, ...firstRows(rows, reading).map((at) => headerScore(rows[at], reading)));
}

/** The first row about as wide as the table. A matrix's header may lack its corner cell. */
function firstFullRow(sample: Row[]): number {
  const width = Math.max(...sample.map(filledIn));
  return sample.findIndex((row, at) => {
    if (filledIn(row) < width - 1 || spanOf(row) < Math.min(width, 2)) return false;
    const next = sample[at + 1] ?? [];
    const nextIsHeader = !isFilled(next[0]) || !next.some(looksNumeric);
    return spanOf(row) >= spanOf(next) || !nextIsHeader;
  });
}

/** The index of the header row, or -1 if every row is empty. */
export function findHeaderRow(rows: Row[], reading: Reading): number {
  const indices = firstRows(rows, reading);
  const sample = indices.map((at) => rows[at]);
  const full = firstFullRow(sample);
  const hasNumbers = sample.map((row) => row.some(looksNumeric));
  const dataStart = hasNumbers.findIndex((has, at) => at > full && has && hasNumbers[at + 1]);
  const scores = sample.map((row, at) => {
    // Rows of data can hold words such as "Store" too.
    if (hasNumbers[at] && dataStart >= 0 && at > dataStart) return 0;
    const score = headerScore(
      row,
      reading,
      at > full && filledIn(row) < filledIn(sample[full] ?? []),
    );
    const leadsData = !hasNumbers[at] && hasNumbers[at + 1];
    return score > 1 ? score + (leadsData ? 1 : 0) : 0;
  });
  const best = Math.max(0, ...scores);
  return indices[best > 0 ? scores.indexOf(best) : Math.max(full, 0)] ?? -1;
}
