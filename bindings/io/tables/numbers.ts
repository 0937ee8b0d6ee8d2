import type { CellHint, CellText } from '../../details/tables.ts';
import { numberUnder, rangeOf, type Rule } from '../../input/numbers.ts';
import { type Notation, notationOf } from './decimal-mark.ts';
import { quoteCell } from './naming.ts';
import { currencyOf, parseNumber } from './number-text.ts';
import type { Table } from './table.ts';

const INFINITE = /^(\+?(inf|infinity|infinite|∞)|unreachable)$/i;

/** NaN for a cell with no value. Any other cell that breaks the rule is an error. */
export type NumberReader = (row: number, column: number) => number;

/** Why a cell is no number, where there is more to say than that. */
function hintFor(table: Table, text: string, notation: Notation): [words: string, hint: CellHint] {
  const decimal = notation.mark;
  if (!Number.isNaN(parseNumber(text, decimal === '.' ? ',' : '.'))) {
    const proof = notation.proof && table.textAt(...notation.proof);
    const why = proof ? `like ${quoteCell(proof)}` : 'as the decimal option says';
    return [
      ` with "${decimal}" as its decimal mark, ${why}`,
      { hint: 'otherDecimalMark', decimal, proof },
    ];
  }
  if (/^[^\d#]{1,12}$/.test(text))
    return ['. If it means "no value", list it in the missing option', { hint: 'meansNoValue' }];
  return /\d\s*[\p{L}%]+$/u.test(text) ? [', with no unit', { hint: 'hasUnit' }] : ['', {}];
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
    if (Number.isNaN(value)) {
      if (table.isMissing(cell)) return NaN;
      if (!INFINITE.test(text)) {
        const [words, hint] = hintFor(table, text, notation);
        throw table.mustBe(field, row, column, `a number${words}`, 'number', hint);
      }
      value = Infinity;
    } else if (text !== '') {
      noteCurrency(currencyOf(text), row, column);
    }
    if (Number.isNaN(numberUnder(rule, value)))
      throw table.mustBe(field, row, column, rule.text, rangeOf(rule));
    return value;
  };
}
