// Whether "1.234" is about one or over a thousand.
import { finiteOrNull } from '../../details/build.ts';
import { badFile } from '../faults.ts';
import type { DecimalMark } from '../input/grid.ts';
import { quoteCell } from './naming.ts';
import { parseNumber } from './number-text.ts';
import type { Table } from './table.ts';

type Place = [row: number, column: number];

export interface Notation {
  mark: DecimalMark;
  /** A cell that can only be read with this mark. */
  proof?: Place;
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

/** For the numbers in `columns`. `others` are the table's other columns of numbers. */
export function notationOf(table: Table, columns: number[], others: number[]): Notation {
  const chosen = table.reading.options.decimal;
  if (chosen) return { mark: chosen };
  const own = survey(table, columns);
  if ('mark' in own) return own;
  if (!own.doubt) return { mark: '.' };

  const usual = table.grid.usualDecimal;
  const text = table.text(...own.doubt);
  const shown = new Set(
    others.flatMap((column) => (survey(table, [column]) as Partial<Notation>).mark ?? []),
  );
  const [elsewhere] = shown.size === 1 ? shown : [];
  const [cell, values] = [
    table.textAt(...own.doubt),
    [parseNumber(text, '.'), parseNumber(text, ',')],
  ];
  const doubt = { ...cell, readings: values.map(finiteOrNull) };
  const readings = `${quoteCell(cell)} could be ${values.join(' or ')}`;
  if (!elsewhere && usual === ',') {
    throw badFile(
      `The number ${readings}. Set the decimal option to '.' or ',' to say which mark is the decimal one.`,
      { reason: 'ambiguousDecimal', path: 'options.decimal', ...doubt },
    );
  }
  const mark = elsewhere ?? '.';
  // Coordinates are pasted with dots into sheets of any locale, so a dot elsewhere proves less.
  const isSafe = elsewhere
    ? elsewhere === usual || (!usual && (elsewhere === ',' || text.includes(',')))
    : usual === '.' && shown.size === 0 && !text.includes(',');
  if (!isSafe) {
    table.warn(
      'AMBIGUOUS_NUMBER',
      `The number ${readings}, and was read as ${parseNumber(text, mark)}. The decimal option settles it.`,
      { reason: 'guessedDecimal', ...doubt, decimal: mark },
    );
  }
  return { mark };
}
