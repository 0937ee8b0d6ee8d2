// For each reason of the readers and writers, a call that raises it and the details that it has.
import {
  readClients,
  readFacilities,
  readLinks,
  readProblem,
  toGeoJson,
  writeProblem,
} from 'facility-location/io';
import { zipSync } from 'fflate';
import { expect, vi } from 'vitest';
import { shp, xlsx } from './builders.js';
import { workbook } from './support.js';

const [clients, facilities, links, problem] = [
  readClients,
  readFacilities,
  readLinks,
  readProblem,
].map(
  (read) => (source, options) =>
    Object.assign(() => read(source, options), { read, source, options }),
);
const bytes = (text) => Buffer.from(text, 'latin1');
const row = (number) => ({ row: number, rowNoun: 'row' });
const rows = (...numbers) => ({ count: numbers.length, rows: numbers, rowNoun: 'row' });
const cell = (number, column, text) => ({ ...row(number), column, text });
const text = (value) => ({ type: 'text', value });
const features = (list, more) =>
  JSON.stringify({ type: 'FeatureCollection', features: list, ...more });
const POINT = { type: 'Feature', geometry: { type: 'Point', coordinates: [1, 2] } };
const tsplib = (heading, body = '1 0 0') => problem(`${heading}\nNODE_COORD_SECTION\n${body}\n`);
const LONG = 'client,facility,distance\n';
const SHEET = [
  ['x', 'y'],
  [1, 2],
];
const ZERO = { formula: '1+1', saved: 0 };
const PLAN = { open: [], assignment: [null], distance: [null] };
const known = (...ids) => ids.map((id) => ({ id }));
const A_CAUSE = expect.stringMatching(/\w/);

function writeTooMuch() {
  const stringify = vi.spyOn(JSON, 'stringify').mockImplementationOnce(() => {
    throw new RangeError('Invalid string length');
  });
  try {
    writeProblem({ clients: [{ x: 0, y: 0 }] });
  } finally {
    stringify.mockRestore();
  }
}

function readWithoutDecoder() {
  vi.stubGlobal('TextDecoder', undefined);
  return readClients(bytes('x,y\n1,2')).finally(vi.unstubAllGlobals);
}

// prettier-ignore
export const CASES = {
  fileTooLarge: [clients(Object.defineProperty(new Blob([]), 'size', { value: 3e8 })), { measure: 'bytes', size: 3e8, limit: 2e8 }],
  fileNameGiven: [clients('shops.csv'), { name: 'shops.csv' }],
  unreadableFile: [clients(Object.assign(new Blob([]), { arrayBuffer: () => Promise.reject(new Error('Gone')) })), { cause: 'Gone' }],
  unsupportedFile: [clients(zipSync({ 'a.txt': bytes('a') })), { kind: 'zip' }],
  emptyFile: [clients(' '), {}],
  badEncoding: [clients(bytes('\xff'), { encoding: 'utf-8' }), { encoding: 'utf-8' }],
  mixedEncoding: [clients(bytes('id\n\xc3\xa9\xc3\xa9\nb\xe9')), { line: 3, text: 'b\ufffd' }],
  nulCharacter: [clients('id\na\0'), { line: 2 }],
  noTextDecoder: [readWithoutDecoder, {}],
  damagedFile: [clients(bytes('PK\x03\x04 and no more')), { formatName: 'workbook or zip archive', cause: A_CAUSE }],
  unclosedQuote: [clients('id,x,y\n"a,1,2'), { row: 2 }],
  badJson: [clients('[{"x": }]'), { cause: A_CAUSE }],
  noRecords: [clients('{"a": {"b": 1}}'), {}],
  severalLists: [clients('{"a": [{}], "b": [{}]}'), { keys: ['a', 'b'], wanted: 'clients' }],
  unevenColumns: [clients('{"x": [1, 2], "y": [1]}'), { column: 'y', length: 1, firstColumn: 'x', needed: 2 }],
  badRecord: [clients('[{"x": 1}, "a"]'), { row: 2, rowNoun: 'record', given: text('a') }],
  badFeatures: [clients(features(null)), { given: { type: 'null' } }],
  notAPoint: [clients(features([POINT, { geometry: { type: 'Polygon' } }])), { row: 2, rowNoun: 'feature', given: text('Polygon') }],
  failedRequest: [links('{"code": "NoTable", "message": "None"}'), { status: 'NoTable: None' }],
  badRoutingAnswer: [links('{"durations": [[1, 2], [3]]}'), { key: 'durations' }],
  missingMeasure: [links('{"durations": [[1]]}', { measure: 'distance' }), { path: 'options.measure', measure: 'distance', key: 'durations' }],
  notAProblem: [problem('id,x,y\na,1,2'), { path: 'options.format', firstLine: 'id,x,y' }],
  unsupportedVersion: [problem('{"version": 9}'), { version: 9, supported: 2 }],
  endsEarly: [problem('1 1\n0 10\n'), { formatName: 'OR-Library', item: 'the demand of client 1' }],
  shorterThanPromised: [problem('30 20\n0 10\n'), { formatName: 'OR-Library', promised: 600 }],
  badToken: [problem('2 1 1\n1 3 5\n'), { formatName: 'pmed', line: 2, text: '3', item: 'the second node of edge 1', expected: { type: 'number', min: 1, max: 2, whole: true } }],
  extraToken: [problem('2 1 1\n1 2 5\n7'), { formatName: 'pmed', line: 3, text: '7' }],
  repeatedNode: [tsplib('DIMENSION: 2', '1 0 0\n1 2 2'), { formatName: 'TSPLIB', line: 4, text: '1' }],
  badDimension: [tsplib('DIMENSION: few'), { given: text('few') }],
  noCoordinateSection: [problem('DIMENSION: 2'), {}],
  threeDimensions: [tsplib('EDGE_WEIGHT_TYPE: EUC_3D'), { metric: 'EUC_3D' }],
  tooLargeForJson: [writeTooMuch, {}],
  notInDegrees: [() => toGeoJson({ clients: known('a') }, PLAN), { list: 'clients', id: 'a' }],

  assumedEncoding: [clients(bytes('id,x,y\n\xe9,1,2')), { encoding: 'windows-1252', line: 2, text: 'é,1,2' }],
  lostCharacters: [clients('id,x,y\n\ufffd,1,2'), { line: 2, text: '\ufffd,1,2' }],
  unusedOption: [clients('x,y\n1,2', { sheet: 1 }), { option: 'sheet', format: 'delimited' }],
  guessedSheet: [async () => readClients(await workbook({ A: SHEET, B: SHEET })), { sheet: 'A', others: ['B'] }],
  unusedKeys: [clients('{"data": [{"x": 1, "y": 2}], "page": 1}'), { key: 'data', others: ['page'] }],
  projectedCoordinates: [clients(features([POINT], { crs: { properties: { name: 'EPSG:27700' } } })), { crs: 'EPSG:27700' }],
  doubtfulFormulas: [clients(xlsx({ A: [['x', 'y'], [ZERO, ZERO]] })), { count: 2, cells: ['A2', 'B2'] }],
  mergedNumbers: [clients(xlsx({ A: { rows: [...SHEET, [3, null]], merges: ['B2:B3'] } })), { count: 1, cells: ['B2:B3'] }],
  zonesAsPoints: [clients('id,shape\na,"POLYGON((8 50,9 50,9 51,8 50))"'), rows(2)],
  noAttributes: [clients(shp([[8, 50]])), {}],
  guessedMeasure: [links('{"durations": [[0]], "distances": [[0]]}'), { key: 'distances', other: 'durations' }],
  estimatedDistances: [links('{"durations": [[1]], "fallback_speed_cells": [[0, 0]]}'), { count: 1 }],
  failedPairs: [links('{"rows": [{"elements": [{"status": "NOT_FOUND"}, {"distance": {"value": 1}}]}]}'), { count: 1, status: 'NOT_FOUND' }],
  unusedCapacities: [problem('1 1\n5 10\n1 1\n'), {}],
  capacityLeftOpen: [problem('1 1\ncapacity 10\n1 1\n', { capacities: true }), { count: 1 }],
  unusedMetric: [tsplib('DIMENSION: 1\nEDGE_WEIGHT_TYPE: GEO'), { metric: 'GEO' }],
  unusedSection: [tsplib('DIMENSION: 1', '1 0 0\nDEPOT_SECTION\n1'), { section: 'DEPOT_SECTION' }],

  noRows: [clients('id,x,y'), { rowNoun: 'row' }],
  noHeaderRow: [clients('1,2\n3,4'), { path: 'options.headerRow', firstRow: ['1', '2'] }],
  rowTooLong: [clients('id,x,y\na,1,2\nb,1,2,3'), { ...row(3), length: 4, width: 3, delimiter: ',' }],
  badCell: [facilities('id,status\na,shut'), { path: 'facilities[0].status', field: 'status', ...row(2), column: 'status', given: text('shut'), expected: { type: 'choice', choices: ['candidate', 'required', 'forbidden'] } }],
  ambiguousDecimal: [clients('id;demand\na;1.234'), { path: 'options.decimal', ...cell(2, 'demand', '1.234'), readings: [1.234, 1234] }],
  unknownHeaders: [clients('foo,bar\na,b'), { path: 'options.columns', list: 'clients', headers: ['foo', 'bar'] }],
  missingAxis: [clients('id,Lat\na,1'), { path: 'options.columns.lon', field: 'lon', otherField: 'lat', column: 'Lat', headers: ['id', 'Lat'] }],
  mixedAxes: [clients('a,b\n1,2', { columns: { x: 'a', lat: 'b' } }), { path: 'options.columns' }],
  repeatedId: [clients('id,x,y\na,1,2\na,3,4'), { path: 'clients[1].id', column: 'id', id: 'a', ...rows(2, 3) }],
  unknownLayout: [links('from,to,7\n1,2,3\n2,3,4'), { path: 'options.layout', headers: ['from', 'to', '7'] }],
  conflictingLayout: [links(`${LONG}a,b,1`, { layout: 'long', rows: 'clients' }), { path: 'options.layout' }],
  missingLinkColumn: [links('client,facility\na,b', { layout: 'long' }), { path: 'options.columns.distance', field: 'distance', headers: ['client', 'facility'] }],
  sameColumnTwice: [links(`${LONG}a,b,1`, { columns: { client: 'client', facility: 'client' } }), { path: 'options.columns' }],
  twoDistances: [links(`${LONG}a,b,1\na,b,2`), { ids: ['a', 'b'], cells: [cell(2, 'distance', '1'), cell(3, 'distance', '2')] }],
  unlabelledMatrix: [links('0,5,6,7\n5,0,7,8\n6,7,0,9'), { path: 'options.layout', corner: '0' }],
  wrongMatrixSize: [links('{"durations": [[1, 2]]}', { clients: known('a', 'b', 'c') }), { rows: 1, columns: 2, clients: 3 }],
  missingMatrixId: [links('client,N,S\na,1,2\n,3,4'), { at: { ...row(3), column: 'client' } }],
  repeatedMatrixId: [links('client,N,N\na,1,2'), { id: 'N', at: [{ columnNumber: 2 }, { columnNumber: 3 }] }],
  noDistanceColumn: [links('client\na'), {}],
  allUnreachable: [links(`${LONG}a,b,Inf`), {}],
  unknownIds: [links(`${LONG}7,b,1`, { clients: known('007') }), { path: 'links', list: 'clients', count: 1, ids: ['7'], at: [{ ...row(2), column: 'client' }], similarId: '007' }],

  skippedRows: [clients('Shops\nid,x,y\na,1,2'), { headerRow: 2, ...rows(1), texts: ['Shops'] }],
  unevenRows: [clients('x,y,note\n1,2,a\n3,4'), { ...rows(3), width: 3 }],
  missingCorner: [clients('x;y\na;1;2\nb;3;4'), {}],
  tablesSideBySide: [clients('x,y,,x,y\n1,2,,3,4'), { columns: ['x', 'y'], others: ['x (column 4)', 'y (column 5)'] }],
  totalRows: [clients('id,demand\na,1\nb,2\nTotal,3'), rows(4)],
  possibleTotalRows: [clients('id,x,y\na,1,2\nTotal,3,4'), rows(3)],
  totalColumn: [links('client,N,S,Total\na,1,2,3'), { column: 'Total' }],
  missingValues: [facilities('id,Opening cost\na,1\nb,'), { field: 'openingCost', column: 'Opening cost', ...rows(3) }],
  guessedDecimal: [clients('id\tdemand\na\t1,234'), { ...cell(2, 'demand', '1,234'), readings: [1234, 1.234], decimal: '.' }],
  mixedCurrencies: [clients('id,penalty\na,$1\nb,€2'), { cells: [cell(2, 'penalty', '$1'), cell(3, 'penalty', '€2')] }],
  unitNotApplied: [clients('id,demand (thousands)\na,1'), { field: 'demand', column: 'demand (thousands)', unit: '(thousands)' }],
  ambiguousColumn: [clients('id,demand,weight\na,1,2'), { field: 'demand', column: 'demand', others: ['weight'] }],
  ambiguousPosition: [clients('lat,lon,x,y\n47,8,1,2'), { columns: ['lat', 'lon'], others: ['x', 'y'] }],
  guessedColumn: [clients('id,demand variance\na,1'), { field: 'demand', column: 'demand variance' }],
  guessedAxisOrder: [clients('id,position\na,"51.5, -0.1"'), { fields: ['lat', 'lon'], column: 'position' }],
  repeatedName: [clients('name,x,y\na,1,2\na,3,4'), { column: 'name', id: 'a', ...rows(2, 3) }],
  swappedCoordinates: [clients('lat,lon\n-74,40.7\n-87.6,41.9'), { columns: ['lat', 'lon'], ...row(2), lat: -74, lon: 40.7 }],
  zeroPosition: [clients('lat,lon\n47,8\n48,9\n0,0'), { columns: ['lat', 'lon'], ...rows(4) }],
  looksLikeDegrees: [clients('x,y\n8.54,47.37'), { columns: ['x', 'y'], ...row(2), x: 8.54, y: 47.37 }],
  capacityColumns: [facilities('x,y,capacity\n1,2,3'), { columns: ['capacity'] }],
  limitColumns: [facilities('x,y,cost,beds\n1,2,3,4'), { columns: ['beds'] }],
  statusColumn: [facilities('x,y,existing\n1,2,Y'), { column: 'existing', yes: 'required', no: 'candidate' }],
  facilityColumns: [clients('x,y,opening cost\n1,2,3'), { columns: ['opening cost'] }],
  unknownColumns: [clients('id,foo\na,1'), { columns: ['foo'], lacking: ['position', 'demand'] }],
  guessedIdColumns: [links('client,foo,distance\na,b,1'), { columns: ['foo'] }],
  numbersAsIds: [links('foo,A,B,C\n1,5,6,7\n2,8,9,1'), { column: 'foo' }],
  numbersAsHeader: [links('a,4,9,2\nb,8,3,1'), { corner: 'a' }],
  textColumn: [links('client,N,S,Remark\na,1,2,far'), { column: 'Remark' }],
  matrixMargins: [links('client,N,S,Demand\na,1,2,3'), { labels: ['Demand'], fields: ['demand'] }],
  matchedByPosition: [links('1,2', { clients: known('a'), facilities: known('N', 'S') }), {}],
  sentinelDistance: [links('client,N,S\na,1,9999'), { value: 9999, count: 1 }],
  guessedOrientation: [links(',N,S\na,1,2\nb,3,4\nc,5,6'), { clientsIn: 'rows', count: 3, ids: ['a', 'b', 'c'] }],
  skippedIds: [links(`${LONG}a,s,1\nb,s,2`, { clients: [{ id: 'a', name: 'b' }], skipUnknown: true }), { list: 'clients', count: 1, ids: ['b'], at: [{ ...row(3), column: 'client' }], isName: true }],
  placesWithoutDistances: [links(`${LONG}a,s,1`, { facilities: known('s', 't') }), { list: 'facilities', count: 1, ids: ['t'] }],
  halfTable: [links('client,a,b\na,0,1\nb,,0'), { lacks: 'wayBack' }],
};

/** The error that the case throws, or else its first warning. */
export async function provoke(reason) {
  try {
    return (await CASES[reason][0]()).warnings[0];
  } catch (error) {
    return error;
  }
}
