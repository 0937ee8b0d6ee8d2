// A totals row read as a client would double the demand.
import { cellText, type Row } from '../input/grid.ts';
import { nameRows } from './naming.ts';
import { looksNumeric, parseNumber } from './number-text.ts';
import type { Table } from './table.ts';

const TOTAL =
  /^((grand|sub)[ -]?)?(totals?|totale|totaal|sum|summe|somme|suma|gesamt|gesamtsumme|gesamtergebnis|average):?$/i;
const MENTIONS_TOTAL = /\b(sub)?totals?\b/i;
/** Among fewer rows, one is too often the sum of the others by chance. */
const FEWEST_SUMMED = 3;

export const isTotalLabel = (text: string): boolean => TOTAL.test(text);

/** The first text in the row, which is where a total's label stands. */
function labelOf(row: Row): string {
  return cellText(row.find((cell) => typeof cell === 'string' && /^\s*\p{L}/u.test(cell)));
}

/** Tries both marks, since this is asked before the notation is known. */
function sumsTheRest(table: Table, row: number, column: number): boolean {
  if (!looksNumeric(table.rows[row][column])) return false;
  return (['.', ','] as const).some((mark) => {
    const valueAt = (at: number): number => {
      const cell = table.rows[at][column];
      return typeof cell === 'number' ? cell : parseNumber(cellText(cell), mark);
    };
    const total = valueAt(row);
    let rest = 0;
    for (let at = 0; at < table.rows.length && rest <= 2 * total; at++) {
      if (at !== row) rest += valueAt(at) || 0;
    }
    return total > 0 && Math.abs(total - rest) <= 1e-6 * total;
  });
}

export function dropTotals(table: Table, rows: number[]): void {
  if (rows.length === 0 || rows.length === table.rows.length || table.reading.options.keepTotals)
    return;
  const totals = table.rowsAt(rows);
  table.warn(
    'TOTALS_ROW',
    `Left out as totals: ${nameRows(totals)}. The keepTotals option keeps such rows.`,
    { reason: 'totalRows', ...totals },
  );
  table.drop(rows);
}

/** Leaves out the rows that are surely totals, and warns of those that may be. */
export function checkTotals(
  table: Table,
  id: number | undefined,
  position: number[],
  amounts: number[],
): void {
  if (table.reading.options.keepTotals) return;
  const count = table.rows.length;
  const sure: number[] = [];
  const doubtful: number[] = [];
  table.rows.forEach((cells, row) => {
    const label = labelOf(cells);
    const isAtEdge = row === count - 1 || row === 0;
    const isNamed = TOTAL.test(label);
    if (!isAtEdge && !isNamed && !MENTIONS_TOTAL.test(label)) return;
    const isSum =
      isAtEdge && count > 2 && amounts.some((column) => sumsTheRest(table, row, column));
    const isUnplaced =
      position.length > 0 && position.every((column) => table.isMissing(cells[column]));
    const isNameless = label === '' && (id === undefined ? isUnplaced : table.text(row, id) === '');
    // "Total" is also a chain of filling stations, so a name alone does not decide.
    if (isNamed && (isSum || isUnplaced || position.length === 0)) sure.push(row);
    else if (isSum && (isNameless || MENTIONS_TOTAL.test(label))) sure.push(row);
    else if (isUnplaced && /^(sub)?total\b|\btotal$/i.test(label)) sure.push(row);
    else if (isNamed || (isSum && row > 0 && count > FEWEST_SUMMED)) doubtful.push(row);
    else if (position.length === 0 && MENTIONS_TOTAL.test(label)) doubtful.push(row);
  });
  if (doubtful.length > 0) {
    const kept = table.rowsAt(doubtful);
    table.warn(
      'TOTALS_ROW',
      `Kept, though it may be a total: ${nameRows(kept)}. The skipRows option leaves a row out, and keepTotals confirms it.`,
      { reason: 'possibleTotalRows', ...kept },
    );
  }
  dropTotals(table, sure);
}
