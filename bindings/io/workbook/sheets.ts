// The cells of an .xlsx workbook, by SheetJS.
import { type CellObject, type Range, read, utils, type WorkSheet } from '@e965/xlsx';
import { strFromU8, strToU8, type Unzipped, zipSync } from 'fflate';
import { type Cell, type Row, UNSAVED_FORMULA } from '../input/grid.ts';
import { checkFileSize } from '../limits.ts';

export interface Sheet {
  name: string;
  isHidden: boolean;
  /** All of one length, up to the last row and column that hold a value. */
  rows: Row[];
  merges: Range[];
  /** The addresses of formulas whose saved 0 may never have been calculated. */
  doubtfulZeros: string[];
}

type Cells = (CellObject | undefined)[][];

const LAST_COLUMN = 16_384;
const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** Some programs write no list of the parts, and only these three are needed. */
function contentTypes(paths: string[]): Uint8Array {
  const parts = [
    ['sheet.main', /^xl\/workbook\.xml$/],
    ['sharedStrings', /^xl\/sharedStrings\d*\.xml$/i],
    ['styles', /^xl\/styles\d*\.xml$/i],
  ] as const;
  const entries = parts.flatMap(([type, pattern]) => {
    const path = paths.find((each) => pattern.test(each));
    return path ? `<Override PartName="/${path}" ContentType="${MEDIA_TYPE}.${type}+xml"/>` : [];
  });
  const namespace = 'http://schemas.openxmlformats.org/package/2006/content-types';
  return strToU8(`<Types xmlns="${namespace}">${entries.join('')}</Types>`);
}

/** The parser makes a cell for each one that a link covers, and takes half a sheet for a whole one. */
function checkSheetXml(xml: string): void {
  if (!/<(\w+:)?sheetData\b/.test(xml)) return;
  if (!/worksheet\s*>\s*$/.test(xml.trimEnd().slice(-100))) throw new Error('a sheet has no end');
  let linked = 0;
  for (const [, address] of xml.matchAll(/[<:]hyperlink\s[^<>]{0,2000}?\bref=["']([^"'<>]*)/g)) {
    const { s: first, e: last } = utils.decode_range(address);
    linked += Math.abs((last.r - first.r + 1) * (last.c - first.c + 1));
  }
  // Such a cell is an object, and takes the memory of many values.
  checkFileSize(10 * linked, 'cells', 'cell');
}

/** An error, or a formula with no result, must not pass for empty: that would mean unreachable. */
function valueOf(cell: CellObject | undefined, zeroIsUnsaved: boolean): Cell {
  if (!cell) return null;
  if (cell.t === 'e') return cell.w ?? '#ERROR';
  if (cell.f !== undefined && (cell.t === 'z' || (zeroIsUnsaved && cell.v === 0)))
    return UNSAVED_FORMULA;
  return cell.t === 'z' || cell.v === '' ? null : cell.v;
}

/** Rows and cells that have only a format are left out, wherever they lie. */
function survey(cells: Cells): {
  height: number;
  width: number;
  zeros: string[];
  hasResult: boolean;
} {
  const found = { height: 0, width: 0, zeros: [] as string[], hasResult: false };
  checkFileSize(cells.length, 'rows', 'row');
  cells.forEach((row, r) => {
    if (row.length > LAST_COLUMN) throw new Error('a cell lies beyond the last column');
    row.forEach((cell, c) => {
      if (!cell || valueOf(cell, false) === null) return;
      [found.height, found.width] = [r + 1, Math.max(found.width, c + 1)];
      if (cell.f === undefined || cell.t === 'z') return;
      if (cell.v === 0) found.zeros.push(utils.encode_cell({ r, c }));
      else found.hasResult = true;
    });
  });
  return found;
}

export function readSheets(files: Unzipped): Sheet[] {
  const paths = Object.keys(files).filter((path) => path.startsWith('xl/'));
  for (const path of paths) checkSheetXml(strFromU8(files[path]));
  const parts = Object.fromEntries(paths.map((path) => [path, files[path]]));
  const stored = zipSync({ ...parts, '[Content_Types].xml': contentTypes(paths) }, { level: 0 });
  const book = read(stored, { dense: true, cellDates: true, cellHTML: false, sheetStubs: true });
  // Programs that write formulas but cannot work them out save 0, and ask Excel to calculate.
  const { CalcPr } = book.Workbook as { CalcPr?: { fullCalcOnLoad?: unknown } };
  const awaitsCalculation = /^(1|true)$/.test(String(CalcPr?.fullCalcOnLoad));
  let cellCount = 0;
  return book.SheetNames.map((name, at) => {
    const sheet: WorkSheet | undefined = book.Sheets[name];
    if (!sheet) throw new Error(`the sheet "${name}" cannot be read`);
    // A chart sheet holds copies of the values that it plots.
    const cells: Cells = (sheet['!type'] ? undefined : sheet['!data']) ?? [];
    const { height, width, zeros, hasResult } = survey(cells);
    checkFileSize((cellCount += height * width), 'cells', 'cell');
    const zeroIsUnsaved = awaitsCalculation && !hasResult;
    const isDoubtful = awaitsCalculation ? hasResult : !hasResult && zeros.length > 1;
    return {
      name,
      isHidden: Boolean(book.Workbook?.Sheets?.[at]?.Hidden),
      rows: Array.from({ length: height }, (_, r) =>
        Array.from({ length: width }, (_, c) => valueOf(cells[r]?.[c], zeroIsUnsaved)),
      ),
      merges: sheet['!merges'] ?? [],
      doubtfulZeros: isDoubtful ? zeros : [],
    };
  });
}
