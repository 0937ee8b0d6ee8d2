// From a file's cells to a table: which row is the header, and which rows are data.
import { listed } from '../../details/build.ts';
import { warningWith } from '../../errors.ts';
import { mustBe } from '../../input/checks.ts';
import { counted, firstFew, shortened, show } from '../../wording.ts';
import { badFile } from '../faults.ts';
import {
  cellText,
  type Grid,
  hasContent,
  isFilled,
  type Reading,
  type Row,
} from '../input/grid.ts';
import { findHeaderRow, isUnitsRow, spanOf } from './header-row.ts';
import { nameRows } from './naming.ts';
import { looksNumeric } from './number-text.ts';
import { keepOneTable } from './side-by-side.ts';
import { Table } from './table.ts';

/** -1 if there is none among the rows. */
function headerIndex(grid: Grid, reading: Reading): number {
  if (grid.headers) return -1;
  const { headerRow } = reading.options;
  if (headerRow === undefined) return findHeaderRow(grid.rows, reading);
  if (headerRow === 0 || hasContent(grid.rows[headerRow - 1] ?? [])) return headerRow - 1;
  throw mustBe('options.headerRow', headerRow, 'a row that is not empty', {
    type: 'number',
    min: 0,
    max: grid.rows.length,
    whole: true,
  });
}

function isComment(row: Row, titles: string[]): boolean {
  if (typeof row[0] !== 'string' || !row[0].startsWith('#')) return false;
  return titles.length > 1 && /^#+(\s|$)/.test(row[0]) && !row.some(looksNumeric);
}

const repeats = (row: Row, titles: string[]): boolean =>
  titles.every((title, at) => cellText(row[at]) === title);

function warnOfSkipped(grid: Grid, reading: Reading, header: number, leftOut: number[]): void {
  const [count, headerRow] = [leftOut.length, header + 1];
  const rows = listed(count, (at) => leftOut[at] + 1);
  const texts = rows.map((row) => shortened(cellText(grid.rows[row - 1].find(isFilled))));
  const named = firstFew(count, (at) => `row ${rows[at]} (${show(texts[at])})`);
  reading.warnings.push(
    warningWith(
      'SKIPPED_ROWS',
      `Row ${headerRow} was taken for the header. Left out as titles, units or notes: ${named}.`,
      { reason: 'skippedRows', headerRow, count, rows, rowNoun: 'row', texts },
    ),
  );
}

function splitRows(
  grid: Grid,
  reading: Reading,
  header: number,
  titles: string[],
): [Row[], number[]] {
  const skipped = new Set(reading.options.skipRows);
  const [rows, numbers, leftOut]: [Row[], number[], number[]] = [[], [], []];
  const mayRepeat = header >= 0 && !titles.some(looksNumeric);
  const isNote = (row: Row, at: number): boolean =>
    isComment(row, titles) ||
    (mayRepeat && repeats(row, titles)) ||
    (at === header + 1 && isUnitsRow(row));
  grid.rows.forEach((row, at) => {
    if (at === header || skipped.has(at + 1) || !hasContent(row)) return;
    if (at < header) {
      if (reading.options.headerRow === undefined) leftOut.push(at);
    } else if (header >= 0 && isNote(row, at)) {
      leftOut.push(at);
    } else {
      rows.push(row);
      numbers.push(at + 1);
    }
  });
  if (leftOut.length > 0) warnOfSkipped(grid, reading, header, leftOut);
  return [rows, numbers];
}

/** A stray or lost delimiter moves every later value of its row into the wrong column. */
function checkWidths(table: Table, width: number): void {
  const { rows, grid } = table;
  const long = rows.findIndex((row) => row.length > width && spanOf(row) > width);
  if (long >= 0) {
    const [length, at] = [spanOf(rows[long]), table.rowAt(long)];
    const sizes = `${counted(length, 'cell')} in ${at.rowNoun} ${at.row}, but the header has ${width}`;
    const hint = grid.delimiter
      ? ` Put quotes around any value that contains ${show(grid.delimiter)}, and give each column a header.`
      : '';
    throw badFile(`There are ${sizes}.${hint}`, {
      reason: 'rowTooLong',
      ...at,
      length,
      width,
      delimiter: grid.delimiter,
    });
  }
  const allPadded = rows.every(
    ({ length }) => length === rows[0].length && length >= spanOf(table.titles),
  );
  if (allPadded) return;
  const uneven = table.rowsAt([...rows.keys()].filter((at) => rows[at].length !== width));
  table.warn(
    'UNEVEN_ROWS',
    `The header has ${counted(width, 'cell')}, unlike ${nameRows(uneven)}. Check that no value there is in the wrong column.`,
    { reason: 'unevenRows', ...uneven, width },
  );
}

/** R writes row names with no header cell above them. With commas, "1,5" would look the same. */
function lacksCorner(grid: Grid, titles: string[], rows: Row[]): boolean {
  if (!grid.delimiter || grid.delimiter === ',' || titles.includes('')) return false;
  const width = titles.length + 1;
  return rows.every((row) => row.length === width) && rows.some((row) => spanOf(row) === width);
}

export function shapeTable(grid: Grid, reading: Reading): Table {
  const header = headerIndex(grid, reading);
  let titles = (grid.headers ?? grid.rows[header] ?? []).map(cellText);
  const [rows, numbers] = splitRows(grid, reading, header, titles);
  if (header < 0 && !grid.headers) {
    titles = Array.from((rows[0] ?? []).keys(), () => '');
  } else if (lacksCorner(grid, titles, rows)) {
    titles.unshift('');
    const message =
      'Every row has one cell more than the header, so the first column was taken to have no header.';
    reading.warnings.push(warningWith('UNEVEN_ROWS', message, { reason: 'missingCorner' }));
  }
  const table = new Table(grid, reading, titles, rows, numbers);
  reading.found.headers = table.headers;
  const { rowNoun, sheet } = grid;
  const name = sheet === undefined ? 'The table' : `The sheet ${show(sheet)}`;
  if (rows.length === 0)
    throw badFile(`${name} has no ${rowNoun}s of data.`, { reason: 'noRows', rowNoun, sheet });
  if (grid.headers) return table;
  checkWidths(table, titles.length);
  keepOneTable(table);
  return table;
}
