// What messages call the rows and cells of a table.
import type { CellText, IdAt, Rows } from '../../details/tables.ts';
import { firstFew, show } from '../../wording.ts';

/** Such as "row 7" or "rows 7, 9". */
export function nameRows({ count, rows, rowNoun }: Rows): string {
  return `${rowNoun}${count > 1 ? 's' : ''} ${firstFew(count, (at) => String(rows[at]))}`;
}

export function nameCell(at: IdAt): string {
  if ('columnNumber' in at) return `the header of column ${at.columnNumber}`;
  return `${at.rowNoun} ${at.row}, column ${show(at.column)}`;
}

/** Such as `"1.234" in row 2, column "demand"`. */
export const quoteCell = (cell: CellText): string => `${show(cell.text)} in ${nameCell(cell)}`;
