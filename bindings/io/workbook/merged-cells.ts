// A workbook keeps the value of merged cells in the first of them only.
import { hasContent, isFilled, type Row } from '../input/grid.ts';
import { checkFileSize } from '../limits.ts';
import { isUnitsRow } from '../tables/header-row.ts';
import { looksNumeric } from '../tables/number-text.ts';
import type { Sheet } from './sheets.ts';

/**
 * Gives the value to the other cells, and returns the ranges over which a number was spread. Merges
 * that are only layout are left: titles, labels across several columns, and rows or columns that
 * hold nothing of their own.
 */
export function fillMerged({ rows, merges }: Sheet): Sheet['merges'] {
  if (merges.length === 0) return [];
  const width = rows[0]?.length ?? 0;
  const isDataRow = rows.map((row) => hasContent(row) && !isUnitsRow(row));
  const isDataColumn = Array.from({ length: width }, (_, c) =>
    rows.some((row) => isFilled(row[c])),
  );
  const isTitle = (row: Row): boolean => row.findIndex(isFilled) === row.findLastIndex(isFilled);
  let visited = 0;
  return merges.filter(({ s: first, e: last }) => {
    const value = rows[first.r]?.[first.c];
    if (!isFilled(value)) return false;
    const isNumber = looksNumeric(value) && !isTitle(rows[first.r]);
    const [bottom, right] = [
      Math.min(last.r, rows.length - 1),
      isNumber ? Math.min(last.c, width - 1) : first.c,
    ];
    checkFileSize(
      (visited += Math.abs((bottom - first.r + 1) * (right - first.c + 1))),
      'cells',
      'cell',
    );
    let isSpread = false;
    for (let r = first.r; r <= bottom; r++) {
      for (let c = first.c; c <= right && isDataRow[r]; c++) {
        if (!isDataColumn[c] || isFilled(rows[r][c])) continue;
        rows[r][c] = value;
        isSpread = true;
      }
    }
    return isSpread && isNumber;
  });
}
