import type { Network } from '../../types.ts';
import type { ReadOptions, ReadResult } from '../types.ts';

/** Who travels: it decides which roads are open, in which direction, and how fast. */
export type Profile = 'drive' | 'cycle' | 'walk';

/** What the length of an edge is. */
export type Measure = 'minutes' | 'km';

/** What `readNetwork` reads. */
export type NetworkFormat = 'osm-pbf' | 'osm-xml' | 'osm-json' | 'geojson' | 'table';

/** A field that a column of a table of edges can fill. */
export type EdgeField =
  'from' | 'to' | 'length' | 'reverseLength' | 'oneway' | 'fromLat' | 'fromLon' | 'toLat' | 'toLon';

/** How `readNetwork` reads. The options that it shares with other readers are for tables. */
export interface NetworkOptions extends Pick<
  ReadOptions,
  'decimal' | 'delimiter' | 'encoding' | 'sheet' | 'headerRow' | 'skipRows' | 'missing'
> {
  /** For a map. Default `'drive'`. */
  profile?: Profile;
  /** Default: `'minutes'` for a map, and a table's numbers as they stand. */
  measure?: Measure;
  /** Hears what share of an OpenStreetMap PBF or XML file has been read, from 0 to 1. */
  onProgress?: (share: number) => void;
  /** For a table: whether a row is one-way unless it says otherwise. Default false. */
  directed?: boolean;
  /** For a table: the header for each field. `null` leaves a field unread. */
  columns?: Partial<Record<EdgeField, string | null>>;
}

/** What `readNetwork` resolves to. */
export interface NetworkResult extends ReadResult<Network> {
  /** The format that was read. */
  format: NetworkFormat;
  /** For OpenStreetMap's data: the credit to show with whatever is made from it. */
  attribution?: string;
  /** For a table: the header from which each field was taken. */
  columns?: Partial<Record<EdgeField, string>>;
  /** For a table: all the headers. */
  headers?: string[];
  /** The names of all the sheets, if the file is a workbook. */
  sheets?: string[];
}
