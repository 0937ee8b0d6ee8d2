import type { CellHint, CellText } from '../../details/tables.ts';
import { numberUnder, rangeOf, type Rule } from '../../input/numbers.ts';
import { RECALCULATE, UNSAVED_FORMULA } from '../input/grid.ts';
import { CUT_THOUSANDS, type Notation, notationOf } from './decimal-mark.ts';
import { quoteCell } from './naming.ts';
import { currencyOf, INFINITE, parseNumber } from './number-text.ts';
import type { Table } from './table.ts';
import { stripUnits } from './units.ts';

/** NaN for a cell with no value. Any other cell that breaks the rule is an error. */
export type NumberReader = (row: number, column: number) => number;

export const NOT_A_PLACE = 'If the row is not a place, leave it out with the skipRows option';
const IF_NO_VALUE = 'If it means "no value", list it in the missing option';

/** Why a cell is no number, where there is more to say than that. */
function hintFor(
  table: Table,
  field: string,
  text: string,
  notation: Notation,
): [words: string, hint: CellHint] {
  if (text === UNSAVED_FORMULA) return [`. ${RECALCULATE}`, { hint: 'uncalculated' }];
  const decimal = notation.mark;
  if (!Number.isNaN(parseNumber(text, decimal === '.' ? ',' : '.'))) {
    const proof = notation.proof && table.textAt(...notation.proof);
    const why = proof ? `like ${quoteCell(proof)}` : 'as the decimal option says';
    return [
      ` with "${decimal}" as its decimal mark, ${why}`,
      { hint: 'otherDecimalMark', decimal, proof },
    ];
  }
  if (/^[^\d#]{1,20}$/.test(text)) {
    const isPosition = /^(x|y|lat|lon)$/.test(field);
    return isPosition
      ? [`. ${NOT_A_PLACE}`, { hint: 'notAPlace' }]
      : [`. ${IF_NO_VALUE}`, { hint: 'meansNoValue' }];
  }
  return /\d\s*[\p{L}%]+$/u.test(text) ? [', with no unit', { hint: 'hasUnit' }] : ['', {}];
}

/** So that "9999" also stands for "9999.0", "9,999" and "9.999E3". */
function numbersAmong(texts: string[], { mark }: Notation): Set<number> {
  const values = texts.map(
    (text) => parseNumber(text.trim(), mark) || parseNumber(text.trim(), '.'),
  );
  return new Set(values.filter((value) => !Number.isNaN(value)));
}

/** Reads the cells of `columns`, which share a notation, as the field's numbers. */
export function numberReader(
  table: Table,
  field: string,
  rule: Rule,
  columns: number[],
  others: number[],
): NumberReader {
  stripUnits(table, field, columns);
  const notation = notationOf(table, field, columns, others);
  const hasOwnMissing = table.reading.options.missing !== undefined;
  const missingNumbers = numbersAmong(table.reading.options.missing ?? [], notation);
  let currency: { sign: string; cell: CellText } | 'mixed' | undefined;

  function noteCurrency(sign: string | undefined, row: number, column: number): void {
    if (sign === undefined || currency === 'mixed') return;
    currency ??= { sign, cell: table.textAt(row, column) };
    if (sign === currency.sign) return;
    const cells = [currency.cell, table.textAt(row, column)];
    table.warn(
      'MIXED_CURRENCIES',
      `Currencies were not converted: there is ${quoteCell(cells[0])}, and ${quoteCell(cells[1])}.`,
      { reason: 'mixedCurrencies', cells },
    );
    currency = 'mixed';
  }

  return (row, column) => {
    const cell = table.rows[row][column];
    if (hasOwnMissing && table.isMissing(cell)) return NaN;
    const text = typeof cell === 'string' ? cell.trim() : '';
    let value = typeof cell === 'number' ? cell : parseNumber(text, notation.mark);
    if (notation.lostZeros && CUT_THOUSANDS.test(text)) value = Math.round(1000 * Number(text));
    if (hasOwnMissing && missingNumbers.has(value)) return NaN;
    if (Number.isNaN(value)) {
      if (table.isMissing(cell)) return NaN;
      if (!INFINITE.test(text)) {
        const [words, hint] = hintFor(table, field, text, notation);
        throw table.mustBe(field, row, column, `a number${words}`, 'number', hint);
      }
      value = Infinity;
    } else if (text !== '') {
      noteCurrency(currencyOf(text), row, column);
    }
    if (!Number.isNaN(numberUnder(rule, value))) return value;
    const isMark = rule.min >= 0 && (/^-(1|9+)$/.test(String(value)) || value > 1e300);
    const words = isMark ? `${rule.text}. ${IF_NO_VALUE}` : rule.text;
    throw table.mustBe(
      field,
      row,
      column,
      words,
      rangeOf(rule),
      isMark ? { hint: 'meansNoValue' } : {},
    );
  };
}
