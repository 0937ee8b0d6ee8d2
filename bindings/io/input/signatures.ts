// Files that are told by their first bytes.
import type { OtherFile } from '../../details/files.ts';
import { unsupported } from '../faults.ts';
import { startsWith } from './source.ts';

const AS_PLACES = 'Export the layer as GeoJSON, CSV or a zipped shapefile';

const DESCRIPTIONS: Record<OtherFile, string> = {
  xls: 'an old .xls or a password-protected workbook. Save it as plain .xlsx or CSV',
  workbook: 'a workbook or a zip archive, but text is needed here',
  zip: 'a zip archive, but not an .xlsx workbook, a shapefile or KMZ. Unpack it, or save it as .xlsx or CSV',
  gzip: 'compressed with gzip. Unpack it first',
  archive: 'a 7z or RAR archive. Unpack it first',
  pdf: 'a PDF document. Save the table as CSV or .xlsx',
  'utf-32': 'in UTF-32. Save it as UTF-8',
  markup: 'HTML or XML. Save the table as CSV or .xlsx',
  kml: 'KML, which holds places. Use readClients or readFacilities',
  shapefile: 'a shapefile, which holds places. Use readClients or readFacilities',
  'shapefile-part':
    'the .dbf or .shx of a shapefile. Put it in a zip archive with the .shp and .prj',
  geopackage: `a GeoPackage, which is not read. ${AS_PLACES}`,
  flatgeobuf: `FlatGeobuf, which is not read. ${AS_PLACES}`,
  topojson: `TopoJSON, which is not read. ${AS_PLACES}`,
  sqlite: 'an SQLite database or a GeoPackage, which is not read. Export the table as CSV',
  parquet: 'Parquet, which is not read. Export the table as CSV',
};

const SIGNATURES: [signature: string, kind: OtherFile][] = [
  ['\xd0\xcf\x11\xe0', 'xls'],
  ['PK\x03\x04', 'workbook'],
  ['\x1f\x8b', 'gzip'],
  ['7z\xbc\xaf', 'archive'],
  ['Rar!\x1a', 'archive'],
  ['%PDF', 'pdf'],
  ['\xff\xfe\0\0', 'utf-32'],
  ['\0\0\xfe\xff', 'utf-32'],
  ['\0\0\x27\x0a', 'shapefile'],
  ['SQLite format 3\0', 'sqlite'],
  ['fgb\x03', 'flatgeobuf'],
  ['PAR1\x15', 'parquet'],
];

/** A version, then the year, month and day of the last change. */
const isDbf = ([version, , month, day]: Uint8Array): boolean =>
  version === 3 && month <= 12 && day <= 31;

export function kindOfFile(bytes: Uint8Array): OtherFile | undefined {
  const kind = SIGNATURES.find(([signature]) => startsWith(bytes, signature))?.[1];
  // SQLite keeps the id of the application at byte 68.
  if (kind === 'sqlite' && startsWith(bytes.subarray(68), 'GP')) return 'geopackage';
  // An index has the heading of a .shp, and then the offset of the first shape, in words.
  if (kind === 'shapefile' && startsWith(bytes.subarray(100), '\0\0\0\x32'))
    return 'shapefile-part';
  return isDbf(bytes) ? 'shapefile-part' : kind;
}

export const otherFile = (kind: OtherFile): Error =>
  unsupported(`The file is ${DESCRIPTIONS[kind]}.`, { reason: 'unsupportedFile', kind });

export const isKml = (text: string): boolean =>
  /^\s*</.test(text) && /<(\w+:)?kml[\s>]/.test(text.slice(0, 2000));
