import { givenOf, listed } from '../../details/build.ts';
import type { WarningReason } from '../../details/index.ts';
import type { CellAt, CellHint, CellText, RowAt, Rows } from '../../details/tables.ts';
import { type FacilityLocationError, warningWith } from '../../errors.ts';
import { type Expectation, expectedOf } from '../../input/checks.ts';
import { counted, shortened, show } from '../../wording.ts';
import { badFile, quoted } from '../faults.ts';
import { type Cell, cellText, type Grid, isFilled, type Reading, type Row } from '../input/grid.ts';
import { nameCell, nameRows } from './naming.ts';
import { looksNumeric } from './number-text.ts';

const NO_VALUE = /^(|na|n\/a|#n\/a|n\.a\.|<na>|nan|null|none|nil|\\n)$/i;
/** What pandas, R and spreadsheet programs call a column that had no header. */
const PLACEHOLDER = /^(Unnamed: \d+|\.\.\.\d+|__EMPTY(_\d+)?)$/;
/** Infinities, dashes and errors such as "#REF!" say nothing of what a column holds. */
const NO_KIND = /^(inf(inity|inite)?$|unreachable$|#[a-z]|[^\p{L}\d]+$)/iu;
const ROWS_SAMPLED = 100;

function uniqueHeader(title: string, at: number, seen: Set<string>): string {
  let header = title || `Column ${at + 1}`;
  while (seen.has(header)) header += ` (column ${at + 1})`;
  seen.add(header);
  return header;
}

/** Rows of data under headers, and the words with which to point at a cell. */
export class Table {
  readonly grid: Grid;
  readonly reading: Reading;
  /** As the file has them: some may be empty or repeated. */
  readonly titles: string[];
  /** A unique name for each column. */
  readonly headers: string[];
  rows: Row[];
  /** Each row's number in the file. */
  numbers: number[];
  private readonly missing: Set<string>;

  constructor(grid: Grid, reading: Reading, titles: string[], rows: Row[], numbers: number[]) {
    this.grid = grid;
    this.reading = reading;
    this.rows = rows;
    this.numbers = numbers;
    this.missing = new Set(reading.options.missing?.map((text) => text.trim()));
    this.titles = titles.map((title) => (PLACEHOLDER.test(title) ? '' : title));
    const seen = new Set<string>();
    this.headers = this.titles.map((title, at) => uniqueHeader(title, at, seen));
  }

  text(row: number, column: number): string {
    return cellText(this.rows[row][column]);
  }

  isMissing(cell: Cell): boolean {
    const text = cellText(cell);
    return NO_VALUE.test(text) || (this.missing.size > 0 && this.missing.has(text));
  }

  /** The columns that have a header or any content. */
  usedColumns(): number[] {
    const isUsed = (at: number): boolean =>
      this.titles[at] !== '' || this.rows.some((row) => isFilled(row[at]));
    return [...this.titles.keys()].filter(isUsed);
  }

  /** A column's first values. */
  sample(column: number): Cell[] {
    const cells = this.rows.slice(0, ROWS_SAMPLED).map((row) => row[column]);
    return cells.filter((cell) => !this.isMissing(cell));
  }

  /** What most of a column's first values are. */
  kindOf(column: number): 'numbers' | 'text' | 'empty' {
    const given = this.sample(column).filter((cell) => !NO_KIND.test(cellText(cell)));
    if (given.length === 0) return 'empty';
    return 2 * given.filter(looksNumeric).length >= given.length ? 'numbers' : 'text';
  }

  /** Whether a column has no header and only counts the rows, as pandas and R write it. */
  isIndex(column: number): boolean {
    if (this.titles[column] !== '' || !this.titles.some(Boolean)) return false;
    const first = this.text(0, column) === '0' ? 0 : 1;
    return this.rows.every((_, row) => this.text(row, column) === String(first + row));
  }

  /** For a table whose headers mean nothing: with numbers among them, they are its first row. */
  requireHeaders(): void {
    if (this.reading.options.headerRow !== undefined || this.grid.headers) return;
    if (!this.titles.some(looksNumeric)) return;
    throw badFile(
      `The table seems to have no header row: it starts with ${quoted(this.titles)}. ` +
        'Give its number as the headerRow option, or give 0 and name the columns in the columns option.',
      { reason: 'noHeaderRow', path: 'options.headerRow', firstRow: this.titles },
    );
  }

  /** Makes two columns of one, and returns their headers. The second goes last, so no other moves. */
  split(column: number, partsOf: (cell: Cell) => Cell[]): string[] {
    const [header, last, seen] = [this.headers[column], this.headers.length, new Set(this.headers)];
    for (const row of this.rows) [row[column], row[last]] = partsOf(row[column]);
    return [column, last].map((at, part) => {
      this.titles[at] = `${header} (${part === 0 ? '1st' : '2nd'})`;
      return (this.headers[at] = uniqueHeader(this.titles[at], at, seen));
    });
  }

  drop(rows: number[]): void {
    if (rows.length === 0) return;
    const dropped = new Set(rows);
    this.rows = this.rows.filter((_, at) => !dropped.has(at));
    this.numbers = this.numbers.filter((_, at) => !dropped.has(at));
  }

  headersOf(columns: number[]): string[] {
    return columns.map((at) => this.headers[at]);
  }

  rowAt(row: number): RowAt {
    return { row: this.numbers[row], rowNoun: this.grid.rowNoun };
  }

  rowsAt(rows: number[]): Rows {
    const count = rows.length;
    return {
      count,
      rows: listed(count, (at) => this.numbers[rows[at]]),
      rowNoun: this.grid.rowNoun,
    };
  }

  cellAt(row: number, column: number): CellAt {
    return { ...this.rowAt(row), column: this.headers[column] };
  }

  textAt(row: number, column: number): CellText {
    return { ...this.cellAt(row, column), text: shortened(this.text(row, column)) };
  }

  /** `rule` says in words what `expected` and `hint` say as data. */
  mustBe(
    field: string,
    row: number,
    column: number,
    rule: string,
    expected: Expectation,
    hint: CellHint = {},
  ): FacilityLocationError {
    const cell = this.rows[row][column];
    const at = this.cellAt(row, column);
    const value = cell instanceof Date ? 'a date' : isFilled(cell) ? show(cell) : 'empty';
    return badFile(`In ${nameCell(at)}, ${field} is ${value}, but must be ${rule}.`, {
      reason: 'badCell',
      path: `${this.reading.subject}[${row}].${field}`,
      field,
      ...at,
      given: givenOf(isFilled(cell) ? cell : undefined),
      expected: expectedOf(expected),
      ...hint,
    });
  }

  warn(code: string, message: string, details: WarningReason): void {
    this.reading.warnings.push(warningWith(code, message, details));
  }

  warnOfGaps(field: string, column: number, rows: number[], outcome: string): void {
    if (rows.length === 0) return;
    const [gaps, header] = [this.rowsAt(rows), this.headers[column]];
    const where = `${counted(rows.length, 'value')} (${nameRows(gaps)})`;
    this.warn(
      'MISSING_VALUE',
      `The column ${show(header)} lacks ${where}, so ${field} there is ${outcome}.`,
      { reason: 'missingValues', field, column: header, ...gaps },
    );
  }
}
