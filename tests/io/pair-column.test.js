import { readClients, readFacilities } from 'facility-location/io';
import { expect, test } from 'vitest';
import { codes, lines, refusal } from './support.js';

const LONDON = { id: 'London', lat: 51.5, lon: -0.25 };
const table = (header, cell) => lines(`name\t${header}`, `London\t${cell}`);

test.each([
  ['lat, lon', '51.5, -0.25', []],
  ['LatLng', '51.5,-0.25', []],
  ['Latitude/Longitude', '51,5; -0,25', []],
  ['lat long', '51,5 -0,25', []],
  ['Position (lon, lat)', '[-0.25, 51.5]', []],
  ['WKT', 'POINT (-0.25 51.5)', []],
  ['the_geom', 'SRID=4326;POINT Z(-0.25 51.5 11)', []],
  ['GPS', "51° 30' N 0° 15' W", []],
  ['Coordinates', '51.5, -0.25', ['GUESSED_COLUMN']],
  ['Location', '(51.5, -0.25)', ['GUESSED_COLUMN']],
])('%s holding %s is a position', async (header, cell, warnings) => {
  for (const read of [readClients, readFacilities]) {
    const result = await read(table(header, cell));
    expect([result.data, codes(result)]).toEqual([[LONDON], warnings]);
  }
});

test('an array in JSON is in the order of GeoJSON, with a warning', async () => {
  const result = await readClients('[{"id":"London","coordinates":[-0.25,51.5]}]');
  expect([result.data, codes(result)]).toEqual([[LONDON], ['GUESSED_COLUMN']]);
});

test('a header may say that the pair lies on a plane', async () => {
  expect((await readClients(table('x, y', '300, 400'))).data).toEqual([
    { id: 'London', x: 300, y: 400 },
  ]);
});

test('the columns option can exchange the two parts, or keep the column whole', async () => {
  const text = table('Location', '-0.25, 51.5');
  const columns = { lat: 'Location (2nd)', lon: 'Location (1st)' };
  expect(await readClients(text, { columns })).toMatchObject({ data: [LONDON], warnings: [] });
  const whole = await readClients(text, { columns: { id: 'Location' } });
  expect(whole.data).toEqual([{ id: '-0.25, 51.5', name: 'London' }]);
});

test.each([
  ['Location', '12, 5'],
  ['Location', '12,5'],
  ['Size', '12.5, 5.5'],
])('%s holding %s is no position', async (header, cell) => {
  expect((await readClients(table(header, cell))).data).toEqual([{ id: 'London' }]);
});

test('separate columns come first', async () => {
  const result = await readClients(table('WKT\tlat\tlon', 'POINT (7 8)\t51.5\t-0.25'));
  expect([result.data, result.warnings]).toEqual([[LONDON], []]);
});

test.each([
  ['unknown', /row 4, column "lat, lon \(1st\)", lat is "unknown"/],
  ['', /row 4.*lat is empty/],
])('a cell holding %j among pairs is refused', async (cell, message) => {
  const text = table('lat, lon', '51.5, -0.25') + lines('Leeds\t53.8, -1.5', `Hull\t${cell}`);
  expect((await refusal(readClients(text))).message).toMatch(message);
});
