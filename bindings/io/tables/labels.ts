import type { Table } from './table.ts';

/** `toCsv` puts an apostrophe before such text, so that a spreadsheet does not run it. */
export const FORMULA_START = /^'*[=+\-@\t\r]|^'*\s+[=+\-@]/;

/** An id or a name, always as text. Empty if the cell is. */
export function labelAt(table: Table, field: string, row: number, column: number): string {
  const cell = table.rows[row][column];
  if (typeof cell === 'object' && cell !== null)
    throw table.mustBe(field, row, column, 'text or a number');
  if (typeof cell === 'number' && Math.abs(cell) > Number.MAX_SAFE_INTEGER) {
    throw table.mustBe(field, row, column, 'saved as text, since so long a number loses digits');
  }
  return tidyLabel(table, table.text(row, column));
}

/** A Mac may write "é" as two characters, and an id must match however its file spells it. */
export function tidyLabel(table: Table, text: string): string {
  const isEscaped = table.grid.delimiter && text.startsWith("'") && FORMULA_START.test(text);
  return (isEscaped ? text.slice(1) : text).normalize();
}
