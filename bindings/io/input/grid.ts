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
  /** The name of the workbook's sheet. */
  sheet?: string;
  /** Set when the rows are a matrix of distances with no labels, as a routing service answers. */
  answer?: RoutingAnswer;
  /** Set once a matrix with no labels has been given some. `turn` is 1 if its rows are facilities. */
  byPosition?: { turn?: 0 | 1 };
}

/** What a routing service says of its origins, and of its destinations. */
export interface RoutingAnswer {
  /** The key under which the numbers stood. */
  key: string;
  names: [string[] | undefined, string[] | undefined];
  positions: [LonLat[] | undefined, LonLat[] | undefined];
}

export type LonLat = [lon: number, lat: number];

/** The cell of a formula that has no result. */
export const UNSAVED_FORMULA = '#formula with no saved result';
export const RECALCULATE = 'Open the workbook in a spreadsheet program, recalculate it and save it';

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
