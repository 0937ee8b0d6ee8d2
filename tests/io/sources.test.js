// What is peculiar to a kind of file: encodings, workbooks, JSON, options and limits.
import {
  FILE_LIMITS,
  readClients,
  readFacilities,
  readLinks,
  readProblem,
} from 'facility-location/io';
import { strToU8, zipSync } from 'fflate';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { codes, editSheet, lines, refusal, warningOf, workbook } from './support.js';

const TABLE = lines('x,y', '1,2');
const MATRIX = await workbook({
  Sheet1: [
    ['client', 'A', 'B'],
    ['c', 1, 2],
  ],
});
const withB2 = (cell) => editSheet(MATRIX, (xml) => xml.replace(/<c r="B2".*?<\/c>/, cell));

test.each([
  ['nothing', undefined, 'INVALID_INPUT', /source is missing/],
  ['white space', ' \n', 'INVALID_INPUT', /empty/],
  ['a header alone', 'x,y\n', 'INVALID_INPUT', /no rows/],
  ['a path', 'data/clients.csv', 'INVALID_INPUT', /file's content/],
  ['gzip', gzipSync(TABLE), 'UNSUPPORTED', /gzip/],
  ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'UNSUPPORTED', /\.xls/],
  ['another zip archive', zipSync({ 'a.csv': strToU8(TABLE) }), 'UNSUPPORTED', /not an \.xlsx/],
  ['half a workbook', MATRIX.subarray(0, 900), 'INVALID_INPUT', /cut short/],
  ['a web page', '<!DOCTYPE html><p>Sign in', 'UNSUPPORTED', /HTML/],
  ['a NUL', 'x,y\n1,2\0', 'INVALID_INPUT', /Line 2 has a NUL/],
  ['half a JSON file', '[{"x":1,', 'INVALID_INPUT', /not valid JSON/],
  ['JSON with a comment', '// mine\n[{"x":1,"y":2}]', 'INVALID_INPUT', /not valid JSON/],
  ['JSON with a stray value', '[{"x":1,"y":2},7]', 'INVALID_INPUT', /Record 2 is 7/],
  ['JSON with a flag for a number', '[{"x":true,"y":2}]', 'INVALID_INPUT', /x is true/],
])('%s is refused by name', async (_, source, code, message) => {
  expect(await refusal(readClients(source))).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test.each([
  [{ colums: {} }, /options.colums.*nearest is columns/],
  [{ columns: { weight: 'x' } }, /options.columns.weight.*nearest is demand/],
  [{ columns: { demand: 'POP' } }, /"POP".*headers: "x", "y"/],
  [{ columns: { x: 'x', lat: 'y' } }, /only one pair/],
  [{ decimal: ';' }, /options.decimal/],
  [{ encoding: 'klingon' }, /options.encoding/],
  [{ headerRow: 9 }, /options.headerRow/],
  [{ layout: 'long' }, /options.layout/],
])('the options %j are refused', async (options, message) => {
  expect((await refusal(readClients(Buffer.from(TABLE), options))).message).toMatch(message);
});

test('an option for another format is warned of', async () => {
  expect(codes(await readClients(TABLE, { sheet: 2 }))).toEqual(['UNUSED_OPTION']);
});

test('cells may be set apart by runs of spaces', async () => {
  const { data } = await readClients(lines(' name   x  y', ' "a  b" 1  2'), { delimiter: ' ' });
  expect(data).toEqual([{ id: 'a  b', x: 1, y: 2 }]);
});

describe('encodings', () => {
  test('another code page is warned of, and read when named', async () => {
    const bytes = Buffer.from('name,x,y\n\xa3\xf3d\x9f,1,2\n', 'latin1');
    expect(warningOf(await readClients(bytes), 'ENCODING')).toContain('line 2');
    const { data, warnings } = await readClients(bytes, { encoding: 'windows-1250' });
    expect([data[0].id, warnings]).toEqual(['Łódź', []]);
  });

  test('one stray byte does not turn a UTF-8 file into Windows-1252', async () => {
    const bytes = Buffer.concat([
      Buffer.from('name,x,y\nKöln,1,2\n'),
      Buffer.from('\xe9,3,4', 'latin1'),
    ]);
    expect((await refusal(readClients(bytes))).message).toMatch(/partly UTF-8, but line 3/);
  });

  test('a string that has already lost characters is warned of', async () => {
    expect(codes(await readClients('name,x,y\nK\ufffdln,1,2'))).toEqual(['ENCODING']);
  });
});

describe('workbooks', () => {
  const sheet = (x) => [
    ['x', 'y'],
    [x, 0],
  ];

  test('each reader takes the sheet that is named for it', async () => {
    const bytes = await workbook({ Notes: [['Hello']], Sites: sheet(1), Customers: sheet(2) });
    expect(await readClients(bytes)).toMatchObject({
      data: [{ x: 2 }],
      warnings: [],
      sheets: ['Notes', 'Sites', 'Customers'],
    });
    expect((await readFacilities(bytes)).data[0].x).toBe(1);
  });

  test('a guess among sheets is warned of until settled', async () => {
    const bytes = await workbook({ Notes: [['Hello']], May: sheet(1), June: sheet(2) });
    expect(warningOf(await readClients(bytes), 'AMBIGUOUS_SHEET')).toMatch(
      /"May" was read.*"June"/,
    );
    for (const choice of ['June', 3]) {
      expect(await readClients(bytes, { sheet: choice })).toMatchObject({
        data: [{ x: 2 }],
        warnings: [],
      });
    }
    expect((await refusal(readClients(bytes, { sheet: 'July' }))).sheets).toHaveLength(3);
  });

  test('a number that the spreadsheet made a date of is refused', async () => {
    const bytes = await workbook({ Sheet1: sheet({ value: new Date(0), format: 'dd/mm/yyyy' }) });
    expect((await refusal(readClients(bytes))).message).toContain('row 2, column "x", x is a date');
  });

  test.each([
    ['<c r="B2" t="e"><f>1/0</f><v>#DIV/0!</v></c>', '#DIV/0!'],
    ['<c r="B2"><f>1+1</f><v></v></c>', 'no saved result'],
    ['<c r="B2"><f>1+1</f></c>', 'no saved result'],
  ])('the cell %s does not pass for unreachable', async (cell, message) => {
    expect((await refusal(readLinks(withB2(cell)))).message).toContain(message);
  });

  test('a formula gives its saved result', async () => {
    expect((await readLinks(withB2('<c r="B2"><f>3+4</f><v>7</v></c>'))).data[0].distance).toBe(7);
  });
});

describe('JSON', () => {
  const collection = (geometry, more) =>
    JSON.stringify({
      type: 'FeatureCollection',
      features: [{ type: 'Feature', properties: { lat: 0, lon: 0 }, geometry }],
      ...more,
    });
  const point = (...coordinates) => ({ type: 'Point', coordinates });

  test('each reader takes the list that is named for it', async () => {
    const text = JSON.stringify({ facilities: [{ x: 1, y: 0 }], clients: { x: [2], y: [0] } });
    expect((await readClients(text)).data).toEqual([{ x: 2, y: 0 }]);
    expect((await readFacilities(text)).data).toEqual([{ x: 1, y: 0 }]);
  });

  test("a feature's geometry outranks its properties", async () => {
    expect((await readClients(collection(point(8, 47)))).data).toEqual([{ lat: 47, lon: 8 }]);
  });

  test('projected GeoJSON gives x and y', async () => {
    const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::27700' } };
    const result = await readClients(collection(point(530000, 180000), { crs }));
    expect([result.data, codes(result)]).toEqual([[{ x: 530000, y: 180000 }], ['PROJECTED']]);
  });

  test.each([null, { type: 'Polygon', coordinates: [] }])(
    'the geometry %j is refused',
    async (geometry) => {
      expect((await refusal(readClients(collection(geometry)))).message).toContain('feature 1');
    },
  );
});

describe('TOO_LARGE is the answer to', () => {
  const tooLarge = async (reading, message) =>
    expect(await refusal(reading)).toMatchObject({
      code: 'TOO_LARGE',
      message: expect.stringMatching(message),
    });

  test('too many bytes, which are not even fetched', async () => {
    const blob = Object.defineProperties(new Blob([]), {
      size: { value: FILE_LIMITS.bytes + 1 },
      arrayBuffer: { value: () => expect.unreachable() },
    });
    await tooLarge(readClients(blob), /200,000,001 bytes, but the limit is 200,000,000/);
    await tooLarge(readProblem(new Uint8Array(FILE_LIMITS.bytes + 1)), /bytes/);
  });

  test('too many rows or cells', async () => {
    await tooLarge(readClients(TABLE + '\n'.repeat(FILE_LIMITS.rows)), /lines/);
    await tooLarge(readClients(TABLE + ','.repeat(FILE_LIMITS.cells)), /cells/);
    await tooLarge(readClients(`[${'{},'.repeat(FILE_LIMITS.cells)}{}]`), /values/);
  });

  test('records that each have a key of their own', async () => {
    const records = Array.from({ length: 10_000 }, (_, at) => ({ [`key ${at}`]: 1 }));
    await tooLarge(readClients(JSON.stringify(records)), /cells/);
  });

  test('a workbook with one far-off cell', async () => {
    const far = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>';
    await tooLarge(
      readLinks(editSheet(MATRIX, (xml) => xml.replace('</sheetData>', far))),
      /cells/,
    );
  });

  test('a workbook that unpacks hugely', async () => {
    const bytes = editSheet(MATRIX, (xml) => xml + ' '.repeat(FILE_LIMITS.unpackedBytes));
    await tooLarge(readLinks(bytes), /unpacked bytes/);
  });
});

test('a workbook whose directory understates a size is refused', async () => {
  const bytes = Buffer.from(editSheet(MATRIX, (xml) => xml + ' '.repeat(1e6)));
  const [NAME_OFFSET, SIZE_OFFSET] = [46, 24];
  bytes.writeUInt32LE(
    2000,
    bytes.lastIndexOf('xl/worksheets/sheet1.xml') - NAME_OFFSET + SIZE_OFFSET,
  );
  expect((await refusal(readLinks(bytes))).message).toContain('more than its directory says');
});
