import type { DetailedWarning } from '../../errors.ts';
import type { ColumnField, ReadOptions } from '../types.ts';

/** Text from a delimited file; any JSON value or a date from the other formats. */
export type Cell = unknown;
export type Row = Cell[];
export type DecimalMark = '.' | ',';

/** The cells of a file of any format, before anything is known of what they mean. */
export interface Grid {
  rows: Row[];
  /** What messages call a row. */
  rowNoun: 'row' | 'record' | 'feature';
  /** Given when the format keeps them apart from the rows. */
  headers?: string[];
  /** Columns whose meaning the format fixes. */
  fixed?: Partial<Record<ColumnField, string>>;
  /** The mark that such files nearly always have, if there is one. */
  usualDecimal?: DecimalMark;
  delimiter?: string;
}

/** One call of a table reader. */
export interface Reading {
  subject: 'clients' | 'facilities' | 'links' | 'edges';
  options: ReadOptions;
  warnings: DetailedWarning[];
  /** What has been found out so far. It goes into the result, or onto the error. */
  found: { headers?: string[]; columns?: Partial<Record<ColumnField, string>>; sheets?: string[] };
}

export function cellText(cell: Cell): string {
  if (typeof cell === 'string') return cell.trim();
  if (cell instanceof Date) return cell.toJSON() ?? 'a date';
  return typeof cell === 'object' && cell !== null ? '(nested data)' : String(cell ?? '');
}

export const isFilled = (cell: Cell): boolean => cellText(cell) !== '';
export const hasContent = (row: Row): boolean => row.some(isFilled);
