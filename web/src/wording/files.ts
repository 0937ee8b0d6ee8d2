/**
 * What is wrong with a file as a whole. A fault in problem JSON or a benchmark file has no entry:
 * the package's message already speaks of it in that file's own terms.
 */
import { counted, formatExact } from '../model/format.ts';
import { ENCODING_NAMES, lookUp, option, OPTION_NAMES, PLACE_NOUNS } from './names.ts';
import {
  mismatch,
  nameExpected,
  nameGiven,
  nameRow,
  quote,
  quoteFew,
  type Wording,
} from './phrases.ts';

const MEASURES = {
  bytes: 'byte',
  unpackedBytes: 'unpacked byte',
  mapBytes: 'unpacked byte',
  mapNodes: 'node',
  rows: 'row',
  cells: 'cell',
};
const FORMATS = {
  workbook: 'a workbook',
  delimited: 'a text file',
  json: 'JSON',
  shapefile: 'a shapefile',
  kml: 'KML',
  table: 'this table',
};
const AS_PLACES = 'Export the layer as GeoJSON, CSV or a zipped shapefile';

const OTHER_FILES = {
  xls: 'an old .xls or a password-protected workbook. Save it as plain .xlsx or CSV',
  workbook: 'a workbook or a zip archive, but text is needed here',
  zip: 'a zip archive, but not an .xlsx workbook, a shapefile or KMZ. Unpack it, or save it as .xlsx or CSV',
  gzip: 'compressed with gzip. Unpack it first',
  archive: 'a 7z or RAR archive. Unpack it first',
  kml: 'KML. Import it under “Customers” or “Sites”',
  shapefile: 'a shapefile. Import it under “Customers” or “Sites”',
  'shapefile-part': 'one part of a shapefile. Choose the .shp, .dbf and .prj files together',
  geopackage: `a GeoPackage, which is not read. ${AS_PLACES}`,
  flatgeobuf: `FlatGeobuf, which is not read. ${AS_PLACES}`,
  topojson: `TopoJSON, which is not read. ${AS_PLACES}`,
  sqlite: 'an SQLite database or a GeoPackage, which is not read. Export the table as CSV',
  parquet: 'Parquet, which is not read. Export the table as CSV',
  pdf: 'a PDF document. Save the table as CSV or .xlsx',
  'utf-32': 'in UTF-32. Save it as UTF-8',
  markup: 'HTML or XML. Save the table as CSV or .xlsx',
};

export const FILES: Wording = {
  fileTooLarge: ({ measure, size, limit }) =>
    `The file has ${counted(size, MEASURES[measure])}, but the limit is ${formatExact(limit)}.`,
  unsupportedFile: ({ kind }) => `The file is ${OTHER_FILES[kind]}.`,
  noTextDecoder: () => 'This browser cannot decode the file. Paste its rows instead.',
  badEncoding: ({ encoding }) =>
    `The file is not valid ${encoding} text. It may be damaged, or need another choice for the ${option('encoding')}.`,
  mixedEncoding: ({ line, text }) =>
    `The file is partly UTF-8, but line ${line} has ${quote(text)}. Mend it there, or set the ${option('encoding')}.`,
  nulCharacter: ({ line }) =>
    `Line ${line} has a NUL character: the file is not text, or needs the ${option('encoding')}.`,
  unclosedQuote: ({ row }) =>
    `A quote in row ${row} is not closed properly. Close it, and double any quote inside the cell.`,
  badJson: ({ line, cause }) =>
    `The JSON cannot be read${line ? ` at line ${line}` : ''}: ${cause}.`,
  unevenColumns: ({ column, length, firstColumn, needed }) =>
    `The column ${quote(column)} has ${counted(length, 'value')}, but ${quote(firstColumn)} has ${formatExact(needed)}.`,
  notAPoint: (details) =>
    `The geometry of ${nameRow(details)} is ${nameGiven(details.given)}, but must be a point or a polygon. If it is not a place, leave it out with the ${option('skipRows')}.`,
  noRecords: () => 'The JSON holds no list of records.',
  severalLists: ({ keys, wanted }) =>
    `The JSON holds the lists ${quoteFew(keys)}. Name the one to read ${quote(wanted)}.`,
  badRecord: (details) =>
    `In the file, ${nameRow(details)} is ${nameGiven(details.given)}, but must be an object with named values.`,
  badFeatures: () => 'The GeoJSON has no list of "features".',
  notInDegrees: ({ list, id }) =>
    `GeoJSON is in degrees, but the ${PLACE_NOUNS[list]} ${quote(id)} has no latitude and longitude. Export CSV instead.`,

  badValue(details) {
    const { path, field, expected } = details;
    if (path === `options.columns.${field}`)
      return `The table has no column ${nameGiven(details.given)}. Choose another below.`;
    const name = path === `options.${field}` && lookUp(OPTION_NAMES, field);
    if (!name) return undefined;
    if (field === 'skipRows')
      return `The ${option(field)} must be row numbers from 1, with commas between them.`;
    if (field === 'headerRow')
      return `The ${option(field)} must be a row that is not empty, or 0 for none.`;
    if (field === 'sheet') return `The ${option(field)} must be ${nameExpected(expected)}.`;
    return `The reading option “${name}” ${mismatch(details)}.`;
  },
  conflictingFields: ({ list }) =>
    list &&
    'Some places have latitude and longitude, and others x and y. Customers and sites must all have the same kind.',

  noAttributes: () =>
    'A .shp file holds only positions. For names, demands and costs, choose it together with its .dbf and .prj files.',
  assumedEncoding: ({ encoding, line, text }) =>
    `The file is not UTF-8, so it was read as ${lookUp(ENCODING_NAMES, encoding.replace('gbk', 'gb18030')) ?? encoding}: line ${line} has ${quote(text)}. If that is wrong, set the ${option('encoding')}.`,
  lostCharacters: ({ line, text }) =>
    `Some characters were lost before the text came here: line ${line} has ${quote(text)}. Import the original file.`,
  unusedCapacities: () =>
    'The capacities in the file are not used: this is its uncapacitated problem. Tick “Use the file’s capacities” for the other.',
  capacityLeftOpen: ({ count }) => `The file gives no capacity for ${counted(count, 'site')}.`,
  unusedSection: ({ section }) => `The file's ${section} is not used.`,
  unusedOption: (details) =>
    `The reading option “${lookUp(OPTION_NAMES, details.option) ?? details.option}” does not apply to ${FORMATS[details.format]}.`,
  guessedSheet: ({ sheet, others }) =>
    `The sheet ${quote(sheet)} was read, and not ${quoteFew(others)}. The ${option('sheet')} chooses one.`,
};
