// Whether "1.234" is about one or over a thousand.
import { finiteOrNull } from '../../details/build.ts';
import type { TwoReadings } from '../../details/tables.ts';
import { badFile } from '../faults.ts';
import type { DecimalMark } from '../input/grid.ts';
import { quoteCell } from './naming.ts';
import { parseNumber } from './number-text.ts';
import type { Table } from './table.ts';
import { wordsOf } from './words.ts';

type Place = [row: number, column: number];

export interface Notation {
  mark: DecimalMark;
  /** A cell that can only be read with this mark. */
  proof?: Place;
  /** Thousands have lost their last zeros, as in "31.57" for 31570. */
  lostZeros?: boolean;
}

const THOUSANDS = /^[1-9]\d{0,2}(\.\d{3})+$/;
export const CUT_THOUSANDS = /^[1-9]\d{0,2}\.\d?[1-9]$/;
const SCALED = /thousand|million|(?<!2)000|share|density|%|[([]k|[([]m/i;
const COUNTED =
  /\b(pop\w*|poblacion|inhabitants|residents|einwohner\w*|habitant\w*|abitanti|inwoners|nufus|people|households)\b/;

/**
 * A program that takes "31.570" for a fraction saves it as "31.57". This gives a cell such as "6.248"
 * if every dot in the columns could be of these two kinds, and how many cells are of each.
 */
function cutThousands(
  table: Table,
  columns: number[],
): { doubt: Place; whole: number; cut: number } | undefined {
  let [whole, cut] = [0, 0];
  let doubt: Place | undefined;
  for (let row = 0; row < table.rows.length; row++) {
    for (const column of columns) {
      const cell = table.rows[row][column];
      if (typeof cell !== 'string' || !/[.,]/.test(cell) || table.isMissing(cell)) continue;
      const text = cell.trim();
      if (THOUSANDS.test(text)) [doubt, whole] = [doubt ?? [row, column], whole + 1];
      else if (CUT_THOUSANDS.test(text) || /^[1-9]\d{0,2}\.0$/.test(text)) cut++;
      else return undefined;
    }
  }
  return doubt && { doubt, whole, cut };
}

const countsPeople = (table: Table, field: string, [column]: number[]): boolean =>
  field === 'demand' &&
  COUNTED.test(wordsOf(table.titles[column])) &&
  !SCALED.test(table.titles[column]);

/** Fractions of up to three digits are ordinary, except among people, or where commas are decimal. */
function doubtDespiteProof(table: Table, field: string, columns: number[]): Place | undefined {
  const usual = table.grid.usualDecimal;
  const isCounted = countsPeople(table, field, columns);
  if (!isCounted && usual !== ',' && (usual === '.' || field === 'distance')) return undefined;
  const found = cutThousands(table, columns);
  return found && (isCounted || (usual === ',' && field !== 'distance') || found.whole >= found.cut)
    ? found.doubt
    : undefined;
}

/** The first cell that proves a mark; failing that, one that reads both ways, with a comma if any has. */
function survey(table: Table, columns: number[]): Notation | { doubt?: Place } {
  let doubt: Place | undefined;
  let doubtHasComma = false;
  for (let row = 0; row < table.rows.length; row++) {
    for (const column of columns) {
      const cell = table.rows[row][column];
      if (typeof cell !== 'string' || !/[.,]/.test(cell) || table.isMissing(cell)) continue;
      const [dot, comma] = [parseNumber(cell.trim(), '.'), parseNumber(cell.trim(), ',')];
      if (Number.isNaN(dot) !== Number.isNaN(comma)) {
        return { mark: Number.isNaN(dot) ? ',' : '.', proof: [row, column] };
      }
      if (Number.isNaN(dot) || dot === comma || doubtHasComma) continue;
      doubtHasComma = cell.includes(',');
      if (doubtHasComma || !doubt) doubt = [row, column];
    }
  }
  return { doubt };
}

function twoReadings(table: Table, place: Place): [words: string, details: TwoReadings] {
  const cell = table.textAt(...place);
  const values = (['.', ','] as const).map((mark) => parseNumber(table.text(...place), mark));
  return [
    `The number ${quoteCell(cell)} could be ${values.join(' or ')}`,
    { ...cell, readings: values.map(finiteOrNull) },
  ];
}

function warnOfGuess(table: Table, place: Place, mark: DecimalMark): void {
  const [words, details] = twoReadings(table, place);
  table.warn(
    'AMBIGUOUS_NUMBER',
    `${words}, and was read as ${parseNumber(table.text(...place), mark)}. The decimal option settles it.`,
    { reason: 'guessedDecimal', ...details, decimal: mark },
  );
}

/** For the field's numbers in `columns`. `others` are the table's other columns of numbers. */
export function notationOf(
  table: Table,
  field: string,
  columns: number[],
  others: number[],
): Notation {
  const isAmount = !/^(x|y|lat|lon)$/.test(field);
  const chosen = table.reading.options.decimal;
  if (chosen)
    return {
      mark: chosen,
      lostZeros: chosen === ',' && isAmount && cutThousands(table, columns) !== undefined,
    };
  const own = survey(table, columns);
  if ('mark' in own) {
    const doubt = own.mark === '.' && isAmount && doubtDespiteProof(table, field, columns);
    if (doubt && !Number.isNaN(parseNumber(table.text(...doubt), '.')))
      warnOfGuess(table, doubt, '.');
    return own;
  }
  if (!own.doubt) return { mark: '.' };

  const usual = table.grid.usualDecimal;
  const text = table.text(...own.doubt);
  const shown = new Set(
    others.flatMap((column) => (survey(table, [column]) as Partial<Notation>).mark ?? []),
  );
  const [elsewhere] = shown.size === 1 ? shown : [];
  if (!elsewhere && usual === ',') {
    const [words, details] = twoReadings(table, own.doubt);
    throw badFile(
      `${words}. Set the decimal option to '.' or ',' to say which mark is the decimal one.`,
      { reason: 'ambiguousDecimal', path: 'options.decimal', ...details },
    );
  }
  const mark = elsewhere ?? '.';
  // Coordinates are pasted with dots into sheets of any locale, so a dot elsewhere proves less.
  const isSafe = elsewhere
    ? elsewhere === usual || (!usual && (elsewhere === ',' || text.includes(',')))
    : usual === '.' && shown.size === 0 && !text.includes(',');
  const splitsPeople = mark === '.' && !text.includes(',') && countsPeople(table, field, columns);
  if (!isSafe || splitsPeople) warnOfGuess(table, own.doubt, mark);
  return { mark };
}
