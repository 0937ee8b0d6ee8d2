// A unit in every cell, as in "4,5 km". Units are never converted, so all must be the same.
import { type Cell, cellText } from '../input/grid.ts';
import { quoteCell } from './naming.ts';
import { looksNumeric } from './number-text.ts';
import type { Table } from './table.ts';
import { wordsOf } from './words.ts';

/** The spellings of each. A multiplier such as "k" or "M" is no unit. */
const TRAVEL_UNITS = [
  /^(kms?|kilomet(er|re|ro)s?|км|公里|千米)$/i,
  /^(m|[Mm]et(er|re|ro)s?|м|米)$/,
  /^(mi|miles?)$/i,
  /^(ft|feet)$/i,
  /^(mins?|minut(es?|en|os?)|мин|分钟?|분)$/i,
  /^(h|[Hh](rs?|ours?)|Std|ч)$/,
  /^(s|[Ss]ec(ond)?s?|Sek)$/,
];
const LOAD_UNITS = [
  /^(kgs?|кг)$/i,
  /^(t|[Tt]on(ne)?s?|т|吨)$/,
  /^lbs?$/i,
  /^(l|L|lit(er|re)s?)$/,
  /^m[3³]$/,
  /^(units?|pcs|pieces?|Stk|Stück|шт)$/i,
  /^pallets?$/i,
  /^(people|persons?|人|명)$/i,
];
const UNITS_OF: Record<string, RegExp[]> = {
  distance: TRAVEL_UNITS,
  demand: LOAD_UNITS,
  capacity: LOAD_UNITS,
  minLoad: LOAD_UNITS,
  moduleSize: LOAD_UNITS,
};
const QUANTITY = /^([^\p{L}]{0,40}\d)\s*(\p{L}{1,12}[3³]?)\.?$/u;

interface Quantity {
  number: string;
  word: string;
  unit: RegExp;
}

function quantityOf(cell: Cell, units: RegExp[]): Quantity | undefined {
  // Nearly every cell is a plain number, and is done with here.
  if (typeof cell !== 'string' || !/[^\d.,]/.test(cell)) return undefined;
  const [, number, word] = QUANTITY.exec(cell.trim()) ?? [];
  const unit = word && units.find((spellings) => spellings.test(word));
  return unit && looksNumeric(number) ? { number, word, unit } : undefined;
}

const ALL_UNITS = [...TRAVEL_UNITS, ...LOAD_UNITS];
export const isQuantity = (cell: Cell): boolean => quantityOf(cell, ALL_UNITS) !== undefined;

function firstQuantity(
  table: Table,
  columns: number[],
  units: RegExp[],
): [number, number] | undefined {
  for (let row = 0; row < table.rows.length; row++) {
    for (const column of columns) {
      const cell = table.rows[row][column];
      if (quantityOf(cell, units) && !table.isMissing(cell)) return [row, column];
    }
  }
  return undefined;
}

/** Leaves only the numbers in `columns`. A bare number may stand among them if the header has the unit. */
export function stripUnits(table: Table, field: string, columns: number[]): void {
  const units = UNITS_OF[field];
  const first = units && firstQuantity(table, columns, units);
  if (!first) return;
  const proof = table.textAt(...first);
  const { unit, word } = quantityOf(table.rows[first[0]][first[1]], units) as Quantity;
  const words = columns.length === 1 ? wordsOf(proof.column).split(' ') : [];
  const headed = units.filter((spellings) => words.some((each) => spellings.test(each)));
  const isHeaded = headed.includes(unit);
  // One load with a unit shows no convention of the table, and is refused as any other text is.
  if (units === LOAD_UNITS && !isHeaded && table.rows.length * columns.length === 1) return;
  table.rows.forEach((cells, row) => {
    for (const column of columns) {
      const cell = cells[column];
      if (table.isMissing(cell)) continue;
      const quantity = quantityOf(cell, units);
      if (quantity?.unit === unit) cells[column] = quantity.number;
      else if (quantity || (looksNumeric(cell) && !isHeaded && /[1-9]/.test(cellText(cell)))) {
        const rule = `in the same unit as ${quoteCell(proof)}, since units are not converted`;
        throw table.mustBe(field, row, column, rule, 'number', { hint: 'otherUnit', proof });
      }
    }
  });
  if (headed.length > 0 && !isHeaded) table.warnOfUnit(field, first[1], word);
}
