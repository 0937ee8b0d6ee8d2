import { givenOf, listed } from '../../details/build.ts';
import type { WarningReason } from '../../details/index.ts';
import type { CellAt, CellHint, CellText, RowAt, Rows } from '../../details/tables.ts';
import { type FacilityLocationError, warningWith } from '../../errors.ts';
import { type Expectation, expectedOf } from '../../input/checks.ts';
import { counted, shortened, show } from '../../wording.ts';
import { badFile, quoted } from '../faults.ts';
import { type Cell, cellText, type Grid, isFilled, type Reading, type Row } from '../input/grid.ts';
import { nameCell, nameRows } from './naming.ts';
import { looksNumeric, NO_VALUE } from './number-text.ts';
import { isQuantity } from './units.ts';

/** What pandas, R and spreadsheet programs call a column that had no header. */
const PLACEHOLDER = /^(Unnamed: \d+|\.\.\.\d+|__EMPTY(_\d+)?)$/;
/** Infinities, dashes and errors such as "#REF!" say nothing of what a column holds. */
const NO_KIND =
  /^(inf(inity|inite)?$|unreachable$|not reachable$|no (route|path)$|#[a-z]|[^\p{L}\d]+$)/iu;
const ROWS_SAMPLED = 100;
/** Three zeros may be thousands. */
const ZERO_FRACTION = /(?<=^-?\d+)[.,](0{0,2}|0{4,})$/;
const isYear = (cell: Cell): boolean => /^(19|20)\d\d$/.test(cellText(cell));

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

  texts(column: number): string[] {
    return this.rows.map((_, row) => this.text(row, column));
  }

  isMissing(cell: Cell): boolean {
    const text = cellText(cell);
    return (
      NO_VALUE.test(text) ||
      (this.missing.size > 0 &&
        (this.missing.has(text) || this.missing.has(text.replace(ZERO_FRACTION, ''))))
    );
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
    return 2 * given.filter((cell) => looksNumeric(cell) || isQuantity(cell)).length >= given.length
      ? 'numbers'
      : 'text';
  }

  /** Whether a column has no header and only counts the rows, as pandas and R write it. */
  isIndex(column: number): boolean {
    if (this.titles[column] !== '' || !this.titles.some(Boolean)) return false;
    const first = this.text(0, column) === '0' ? 0 : 1;
    return this.rows.every((_, row) => this.text(row, column) === String(first + row));
  }

  /** Years or periods head columns too. Then the other headers, or the values below, are unlike them. */
  private hasNumberedHeaders(): boolean {
    const used = this.usedColumns();
    const numbered = used.filter((at) => looksNumeric(this.titles[at]));
    const named = used.filter((at) => !numbered.includes(at) && !this.isMissing(this.titles[at]));
    if (named.length === 0 || !numbered.every((at) => /^\d+$/.test(this.titles[at]))) return false;
    const headsYears = (at: number): boolean =>
      isYear(this.titles[at]) && !this.sample(at).every(isYear);
    const counts =
      numbered.length > 2 &&
      numbered.every(
        (at, nth) => Number(this.titles[at]) === Number(this.titles[numbered[0]]) + nth,
      );
    const namesIds = named.some((at) => /^(id|name|code)$/i.test(this.titles[at]));
    return numbered.every(headsYears) || counts || namesIds;
  }

  /** For a table whose headers mean nothing: with numbers among them, they are its first row. */
  requireHeaders(): void {
    if (this.reading.options.headerRow !== undefined || this.grid.headers) return;
    if (!this.titles.some(looksNumeric)) return;
    const holdsPlaces = ['clients', 'facilities'].includes(this.reading.subject);
    if (holdsPlaces && this.hasNumberedHeaders()) return;
    throw badFile(
      `The table seems to have no header row: it starts with ${quoted(this.titles)}. ` +
        'Give its number as the headerRow option, or give 0 and name the columns in the columns option.',
      { reason: 'noHeaderRow', path: 'options.headerRow', firstRow: this.titles },
    );
  }

  /** Makes two columns of one, and returns their headers. The second goes last, so no other moves. */
  split(column: number, partsOf: (cell: Cell, row: number) => Cell[]): string[] {
    const [header, last, seen] = [this.headers[column], this.headers.length, new Set(this.headers)];
    this.rows.forEach((row, at) => ([row[column], row[last]] = partsOf(row[column], at)));
    return [column, last].map((at, part) => {
      this.titles[at] = `${header} (${part === 0 ? '1st' : '2nd'})`;
      return (this.headers[at] = uniqueHeader(this.titles[at], at, seen));
    });
  }

  /** Some of the rows, as a table of their own. */
  part(rows: number[]): Table {
    const [cells, numbers] = [rows.map((at) => this.rows[at]), rows.map((at) => this.numbers[at])];
    return new Table(this.grid, this.reading, this.titles, cells, numbers);
  }

  /** The advice to split a lone column, if there is a character at which it would split. */
  delimiterAdvice(): string {
    const text = this.headers.length === 1 && this.grid.delimiter ? this.titles[0] : '';
    const mark = /[,;|\t]/.exec(text) ?? /[:~^]/.exec(text) ?? / /.exec(text);
    return mark
      ? ` If the one column is several, set the delimiter option to ${show(mark[0])}.`
      : '';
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

  warnOfUnit(field: string, column: number, unit: string): void {
    const header = this.headers[column];
    this.warn(
      'UNIT_NOT_APPLIED',
      `The numbers in the column ${show(header)} were read as they stand: ${show(unit)} was not applied.`,
      { reason: 'unitNotApplied', field, column: header, unit },
    );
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
