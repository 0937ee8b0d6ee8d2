import { numberUnder, type Rule } from '../../input/numbers.ts';
import { type Notation, notationOf } from './decimal-mark.ts';
import { currencyOf, parseNumber } from './number-text.ts';
import type { Table } from './table.ts';

const INFINITE = /^(\+?(inf|infinity|infinite|∞)|unreachable)$/i;

/** NaN for a cell with no value. Any other cell that breaks the rule is an error. */
export type NumberReader = (row: number, column: number) => number;

/** Why a cell is no number, where there is more to say than that. */
function hintFor(table: Table, text: string, { mark, proof }: Notation): string {
  if (!Number.isNaN(parseNumber(text, mark === '.' ? ',' : '.'))) {
    return ` with "${mark}" as its decimal mark, ${proof ? `like ${table.quote(...proof)}` : 'as the decimal option says'}`;
  }
  if (/^[^\d#]{1,12}$/.test(text)) return '. If it means "no value", list it in the missing option';
  return /\d\s*[\p{L}%]+$/u.test(text) ? ', with no unit' : '';
}

/** Reads the cells of `columns`, which share a notation, as the field's numbers. */
export function numberReader(
  table: Table,
  field: string,
  rule: Rule,
  columns: number[],
  others: number[],
): NumberReader {
  const notation = notationOf(table, columns, others);
  const hasOwnMissing = table.reading.options.missing !== undefined;
  let currency: { sign: string; quote: string } | 'mixed' | undefined;

  function noteCurrency(sign: string | undefined, row: number, column: number): void {
    if (sign === undefined || currency === 'mixed') return;
    currency ??= { sign, quote: table.quote(row, column) };
    if (sign === currency.sign) return;
    table.warn(
      'MIXED_CURRENCIES',
      `Currencies were not converted: there is ${currency.quote}, and ${table.quote(row, column)}.`,
    );
    currency = 'mixed';
  }

  return (row, column) => {
    const cell = table.rows[row][column];
    if (hasOwnMissing && table.isMissing(cell)) return NaN;
    const text = typeof cell === 'string' ? cell.trim() : '';
    let value = typeof cell === 'number' ? cell : parseNumber(text, notation.mark);
    if (Number.isNaN(value)) {
      if (table.isMissing(cell)) return NaN;
      if (!INFINITE.test(text))
        throw table.mustBe(field, row, column, `a number${hintFor(table, text, notation)}`);
      value = Infinity;
    } else if (text !== '') {
      noteCurrency(currencyOf(text), row, column);
    }
    if (Number.isNaN(numberUnder(rule, value))) throw table.mustBe(field, row, column, rule.text);
    return value;
  };
}
