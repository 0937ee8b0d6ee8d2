// Why a file is refused or doubted before any table is made of it. docs/files.md lists these reasons.
import type { Id } from '../types.ts';
import type { Expected, Given, NoData } from './common.ts';
import type { RowAt, Rows } from './tables.ts';

/** The text around a spot of the file. */
export type Excerpt = { line: number; text: string };

/** The name of a format, such as `'OR-Library'`. */
type InFormat = { formatName: string };

export type OtherFile =
  | 'xls'
  | 'workbook'
  | 'zip'
  | 'gzip'
  | 'archive'
  | 'pdf'
  | 'utf-32'
  | 'markup'
  | 'kml'
  | 'shapefile'
  | 'shapefile-part'
  | 'geopackage'
  | 'flatgeobuf'
  | 'topojson'
  | 'sqlite'
  | 'parquet';

export type FileFormat = 'workbook' | 'delimited' | 'json' | 'shapefile' | 'kml' | 'table';

/** Addresses in a sheet, such as `'C2'` or `'B2:C2'`. */
type SheetCells = { count: number; cells: string[] };

export interface FileErrors {
  fileTooLarge: {
    measure: 'bytes' | 'unpackedBytes' | 'rows' | 'cells' | 'mapBytes' | 'mapNodes';
    size: number;
    limit: number;
  };
  fileNameGiven: { name: string };
  unreadableFile: { cause: string };
  unsupportedFile: { kind: OtherFile };
  emptyFile: NoData;
  badEncoding: { encoding: string };
  mixedEncoding: Excerpt;
  nulCharacter: { line: number };
  noTextDecoder: NoData;
  damagedFile: InFormat & { cause: string };
  unclosedQuote: { row: number };

  badJson: { line?: number; cause: string };
  noRecords: NoData;
  severalLists: { keys: string[]; wanted: string };
  unevenColumns: { column: string; length: number; firstColumn: string; needed: number };
  badRecord: RowAt & { given: Given };
  badFeatures: { given: Given };
  notAPoint: RowAt & { given: Given };
  failedRequest: { status: string };
  badRoutingAnswer: { key: string };
  missingMeasure: { path: string; measure: 'distance' | 'time'; key: string };

  notAProblem: { path: string; firstLine?: string };
  unsupportedVersion: { version: number | null; supported: number };
  endsEarly: InFormat & { item: string };
  shorterThanPromised: InFormat & { promised: number | null };
  badToken: InFormat & Excerpt & { item: string; expected: Expected };
  extraToken: InFormat & Excerpt;
  repeatedNode: InFormat & Excerpt;
  badDimension: { given: Given };
  noCoordinateSection: NoData;
  threeDimensions: { metric: string };

  tooLargeForJson: NoData;
  notInDegrees: { list: 'clients' | 'facilities'; id: Id };
}

export interface FileWarnings {
  assumedEncoding: Excerpt & { encoding: string };
  lostCharacters: Excerpt;
  unusedOption: { option: string; format: FileFormat };
  guessedSheet: { sheet: string; others: string[] };
  unusedKeys: { key: string; others: string[] };
  doubtfulFormulas: SheetCells;
  mergedNumbers: SheetCells;
  projectedCoordinates: { crs: string };
  zonesAsPoints: Rows;
  noAttributes: NoData;
  guessedMeasure: { key: string; other: string };
  estimatedDistances: { count: number };
  failedPairs: { count: number; status: string };
  unusedCapacities: NoData;
  capacityLeftOpen: { count: number };
  unusedMetric: { metric: string };
  unusedSection: { section: string };
}
