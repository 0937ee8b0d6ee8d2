import type { FacilityLocationError } from '../errors.ts';
import type { Client, Facility, Problem, Warning } from '../types.ts';

/** A file's content, never its path. A `Buffer` is a `Uint8Array`, and a `File` is a `Blob`. */
export type Source = string | Uint8Array | ArrayBuffer | Blob;

/** A field that a column of clients or of facilities can fill. */
export type PlaceField = 'id' | 'name' | 'x' | 'y' | 'lat' | 'lon' | 'node';
/** A field that `readClients` fills. */
export type ClientField = PlaceField | 'demand' | 'penalty' | 'connections';
/** A field that `readFacilities` fills. */
export type FacilityField = PlaceField | 'openingCost' | 'unitCost' | 'moduleSize' | 'status';
/** A field that `readFacilities` fills under the `capacities` option. */
export type LimitField = 'capacity' | 'minLoad';
/** A field that `readLinks` fills from a long table. */
export type LinkField = 'client' | 'facility' | 'distance';
/** Any field that a column can fill. */
export type ColumnField = ClientField | FacilityField | LinkField;

/** What `readProblem` reads. */
export type ProblemFormat = 'json' | 'or-library' | 'ufllib' | 'pmed' | 'tsplib';

/** Settles what a reader would otherwise guess, warn of or refuse. Rows count from 1. */
export interface ReadOptions {
  /** The header for each field, such as `{ demand: 'POP2000' }`. `null` leaves a field unread. */
  columns?: Partial<Record<ColumnField | LimitField, string | null>>;
  /**
   * `readClients`, `readFacilities`: the header for each property of your own, such as
   * `{ town: 'City' }`. Its cells are kept as text, and the column may fill a field too.
   */
  properties?: Record<string, string>;
  /** Read capacities and minimum loads, and the capacities and demands of benchmark files. */
  capacities?: boolean;
  /** The decimal mark. The other mark then separates thousands. */
  decimal?: '.' | ',';
  /** The character between the cells of delimited text. */
  delimiter?: string;
  /** The encoding of bytes with no byte-order mark, as `TextDecoder` names it. */
  encoding?: string;
  /** The sheet of a workbook, or the layer in a zip archive, by name or by number from 1. */
  sheet?: string | number;
  /** The row that holds the headers. With 0 there is none: columns are `'Column 1'` and so on. */
  headerRow?: number;
  /** Rows to leave out, numbered as in messages. */
  skipRows?: number[];
  /** Read rows that look like totals as ordinary rows. */
  keepTotals?: boolean;
  /** More cell texts that mean "no value", such as `['-', '9999']`. */
  missing?: string[];
  /** `readClients`: make one client of the rows that share an id, with the sum of their demands. */
  sumRepeats?: boolean;
  /** `readLinks`: what to take from a routing service's answer that has both. Default `'distance'`. */
  measure?: 'distance' | 'time';
  /** `readLinks`: whether the table has a row for each pair, or is a matrix. */
  layout?: 'long' | 'matrix';
  /** `readLinks`: what the rows of a matrix stand for. */
  rows?: 'clients' | 'facilities';
  /** `readLinks`: each distance holds both ways, and a place is at 0 from itself. */
  symmetric?: boolean;
  /** `readLinks`: the clients, whose ids settle the orientation and show up unknown ids. */
  clients?: Problem['clients'];
  /** `readLinks`: the facilities, likewise. */
  facilities?: Problem['facilities'];
  /** `readLinks`: leave out ids that are not among `clients` or `facilities`, with a warning. */
  skipUnknown?: boolean;
  /** `readProblem`: the format, in place of recognising it from the content. */
  format?: ProblemFormat;
}

/** What a reader resolves to. */
export interface ReadResult<T> {
  /** What the file holds. */
  data: T;
  /** What was guessed, left out or looks wrong. Show these to the person whose file it is. */
  warnings: Warning[];
}

/** What a reader of tables resolves to. */
export interface TableResult<T> extends ReadResult<T> {
  /** The header from which each field was taken. For a matrix, at most a routing answer's key. */
  columns: Partial<Record<ColumnField | LimitField, string>>;
  /** All the headers. An empty or repeated one is named by its position, as in `'Column 1'`. */
  headers: string[];
  /** The names of all the sheets, if the file is a workbook, or of the layers in an archive. */
  sheets?: string[];
}

/** A `FacilityLocationError` from a reader of tables, with what had been found out by then. */
export interface TableError extends FacilityLocationError {
  /** The header that each field would have been taken from. */
  columns?: Partial<Record<ColumnField | LimitField, string>>;
  /** The names of all the sheets, if the file is a workbook, or of the layers in an archive. */
  sheets?: string[];
}

/** What `readLinks` resolves to. */
export interface LinksResult<T> extends TableResult<T> {
  /** How the table was read. */
  layout: 'long' | 'matrix';
  /** What the rows of a matrix were taken for. */
  rows?: 'clients' | 'facilities';
  /** The demands and costs along the edges of a matrix, as a record for each of its places. */
  margins?: { clients?: Client[]; facilities?: Facility[] };
}

/** What `readProblem` resolves to. */
export interface ProblemResult extends ReadResult<Problem> {
  /** The format that was read. */
  format: ProblemFormat;
}

/** A client from a table. */
export interface NamedClient extends Client {
  /** A label for people. The solver does not read it. */
  name?: string;
}

/** A facility from a table. */
export interface NamedFacility extends Facility {
  /** A label for people. The solver does not read it. */
  name?: string;
}

/** How `toCsv` writes. */
export interface CsvOptions {
  /** `','` also puts semicolons between cells, as Excel expects in such locales. Default `'.'`. */
  decimal?: '.' | ',';
  /** Write an id such as 007 as `="007"`, which a spreadsheet keeps but other programs do not know. */
  pinText?: boolean;
}

/** A plan as CSV files. */
export interface CsvFiles {
  /** A row for each open facility. */
  facilities: string;
  /** A row for each client, with the facility that serves it. */
  clients: string;
  /** If the plan has `flows`: a row for each part of a client's demand, with its facility. */
  flows?: string;
}
