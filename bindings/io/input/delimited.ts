import Papa from 'papaparse';
import { badFile } from '../faults.ts';
import { checkFileSize, occurrences } from '../limits.ts';
import { bestHeaderScore } from '../tables/header-row.ts';
import type { DecimalMark, Grid, Reading } from './grid.ts';

/** In order of preference: a comma is the likeliest to be part of a cell. */
const DELIMITERS = ['\t', ';', '|', ','];
const USUAL_DECIMALS: Record<string, DecimalMark> = { ',': '.', ';': ',' };
const SEP_LINE = /^"?sep=(.)"?[,;\t ]*$/i;
/** As NumPy and MATLAB save a matrix. */
const NUMBERS_AND_SPACES = /^(?=\s*\S+ +\S)([-+.\de\s]|inf|nan)+$/i;
const SAMPLE_CHARACTERS = 500_000;
const SAMPLE_ROWS = 200;

/** Papa Parse takes a quote for text unless it starts the cell, but people type `a, "b, c"`. */
function withoutPadding(text: string, delimiter: string): string {
  if (delimiter === ' ') {
    const squeezed = text.replace(/("[^"]*")|[ \t]+/g, (_, cell?: string) => cell ?? ' ');
    return squeezed.replace(/^ | $/gm, '');
  }
  if (!text.includes(' "')) return text;
  return text.replace(/("[^"]*")| +/g, (match, cell: string | undefined, at: number) => {
    const startsCell = at === 0 || text[at - 1] === delimiter || text[at - 1] === '\n';
    return !cell && startsCell && text[at + match.length] === '"' ? '' : match;
  });
}

function parse(text: string, delimiter: string, preview = 0): Papa.ParseResult<string[]> {
  return Papa.parse<string[]>(withoutPadding(text, delimiter), {
    delimiter,
    newline: '\n',
    preview,
  });
}

/** How many rows share the commonest width above 1. */
function evenRows(rows: string[][]): number {
  const countByWidth = new Map<number, number>();
  for (const { length } of rows) {
    if (length > 1) countByWidth.set(length, (countByWidth.get(length) ?? 0) + 1);
  }
  return Math.max(0, ...countByWidth.values());
}

/** A comma would find two headers in `name;lat, lon`, so a cell that is still several earns nothing. */
function withoutUnsplit(row: string[]): string[] {
  return row.map((cell) => (/[\t;]/.test(cell.trim()) ? '-' : cell));
}

// Papa Parse's own guess looks at ten rows, and title rows or decimal commas mislead it.
function guessDelimiter(text: string, reading: Reading): string {
  // The semicolon in "SRID=4326;POINT(8 50)" parts no cells.
  const sample = text.slice(0, SAMPLE_CHARACTERS).replace(/(?<=SRID=\d{1,6});/gi, '');
  const trials = DELIMITERS.filter((delimiter) => sample.includes(delimiter)).map((delimiter) => {
    const rows = parse(sample, delimiter, SAMPLE_ROWS).data;
    const even = evenRows(rows);
    const score = even > 1 ? bestHeaderScore(rows.map(withoutUnsplit), reading) : 0;
    return { delimiter, even, score: score > 1 ? score : 0 };
  });
  trials.sort((a, b) => b.score - a.score || b.even - a.even);
  return (
    trials[0]?.delimiter ??
    (NUMBERS_AND_SPACES.test(sample.slice(0, 1000).replace(/\S{0,30}$/, '')) ? ' ' : ',')
  );
}

export function delimitedGrid(whole: string, reading: Reading): Grid {
  const [firstLine] = whole.slice(0, 1000).split('\n', 1);
  const declared = SEP_LINE.exec(firstLine)?.[1].replace('"', ',');
  // The sep= line stays as an empty row, so that rows keep their numbers.
  const text = declared ? whole.slice(firstLine.length) : whole;
  const lines = occurrences(text, '\n') + (text.endsWith('\n') ? 0 : 1);
  checkFileSize(lines, 'rows', 'line');
  const delimiter = reading.options.delimiter ?? declared ?? guessDelimiter(text, reading);
  checkFileSize(lines + occurrences(text, delimiter), 'cells', 'cell');

  // Papa Parse allows spaces after a closing quote, except at the very end.
  const { data, errors } = parse(text.endsWith('\n') ? text : `${text}\n`, delimiter);
  if (errors.length > 0) {
    const row = (errors[0].row ?? 0) + 1;
    throw badFile(
      `Row ${row} has a quoted cell that does not end properly. ` +
        'Close the quote, and double any quote inside the cell.',
      { reason: 'unclosedQuote', row },
    );
  }
  return { rows: data, rowNoun: 'row', delimiter, usualDecimal: USUAL_DECIMALS[delimiter] };
}
