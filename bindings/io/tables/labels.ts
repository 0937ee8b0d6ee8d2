import { unescapeFormulas } from '../formulas.ts';
import { RECALCULATE, UNSAVED_FORMULA } from '../input/grid.ts';
import type { Table } from './table.ts';

/** An id or a name, always as text. Empty if the cell is. */
export function labelAt(table: Table, field: string, row: number, column: number): string {
  const cell = table.rows[row][column];
  if (typeof cell === 'object' && cell !== null)
    throw table.mustBe(field, row, column, 'text or a number', 'id');
  if (cell === UNSAVED_FORMULA)
    throw table.mustBe(field, row, column, `text or a number. ${RECALCULATE}`, 'id', {
      hint: 'uncalculated',
    });
  if (typeof cell === 'number' && Math.abs(cell) > Number.MAX_SAFE_INTEGER) {
    throw table.mustBe(
      field,
      row,
      column,
      'saved as text, since so long a number loses digits',
      'text',
      { hint: 'losesDigits' },
    );
  }
  return tidyLabel(table, table.text(row, column));
}

/** A Mac may write "é" as two characters, and an id must match however its file spells it. */
export function tidyLabel(table: Table, text: string): string {
  return (table.grid.delimiter ? unescapeFormulas(text) : text).normalize();
}

/** The positions of the first label that comes twice. */
export function firstRepeat(labels: string[]): [number, number] | undefined {
  const seen = new Set<string>();
  for (let at = 0; at < labels.length; at++) {
    if (labels[at] === '') continue;
    if (seen.has(labels[at])) return [labels.indexOf(labels[at]), at];
    seen.add(labels[at]);
  }
  return undefined;
}
