// One table, saved in every way that people save it, must give the same clients.
import { solve } from 'facility-location';
import { readClients } from 'facility-location/io';
import { describe, expect, test } from 'vitest';
import { codes, lines, workbook } from './support.js';

const CLIENTS = [
  { id: '007', name: 'Zürich €', lat: 47.375, lon: 8.5, demand: 1200 },
  { id: '060750479.01', name: 'São Paulo', lat: -23.5, lon: -46.625, demand: 35.5 },
  { id: 'NA', name: 'Windhoek', lat: -22.5, lon: 17.125, demand: 1234567 },
];
const HEADERS = Object.keys(CLIENTS[0]);
const ROWS = CLIENTS.map(Object.values);
const join = (rows, delimiter = ',') => lines(...rows.map((row) => row.join(delimiter)));
const CLEAN = join([HEADERS, ...ROWS]);
const BODY = join(ROWS);
const eachLine = (edit) => lines(...CLEAN.trimEnd().split('\n').map(edit));
const utf16 = (text) => Buffer.from(text, 'utf16le');

function withColumns(delimiter, columns) {
  const cellOf = (row, field) => columns[field]?.[row] ?? CLIENTS[row][field];
  return join(
    [HEADERS, ...ROWS.map((_, row) => HEADERS.map((field) => cellOf(row, field)))],
    delimiter,
  );
}

const GERMAN = {
  lat: ['47,375', '-23,5', '-22,5'],
  lon: ['8,5', '-46,625', '17,125'],
  demand: ['1.200', '35,5', '1.234.567'],
};
const FEATURES = CLIENTS.map(({ id, lat, lon, ...properties }) => ({
  type: 'Feature',
  id,
  properties,
  geometry: { type: 'Point', coordinates: [lon, lat, 400] },
}));

const PLAIN_FORMS = {
  'a string': CLEAN,
  'a Buffer': Buffer.from(CLEAN),
  'part of a larger buffer': Buffer.from(`xx${CLEAN}yy`).subarray(2, -2),
  'an ArrayBuffer': new TextEncoder().encode(CLEAN).buffer,
  'a File': new File([CLEAN], 'clients.csv'),
  'UTF-8 with a byte-order mark': Buffer.from(`\ufeff${CLEAN}`),
  'a string with a byte-order mark': `\ufeff${CLEAN}`,
  'UTF-16LE': utf16(`\ufeff${CLEAN}`),
  'UTF-16BE': utf16(`\ufeff${CLEAN}`).swap16(),
  'UTF-16LE with no mark': utf16(CLEAN),
  'UTF-16BE with no mark': utf16(CLEAN).swap16(),
  'decomposed accents': CLEAN.normalize('NFD'),
  CRLF: CLEAN.replaceAll('\n', '\r\n'),
  CR: CLEAN.replaceAll('\n', '\r'),
  'mixed line ends': CLEAN.replace('\n', '\r\n').replace('1200\n', '1200\r'),
  'no last line end': CLEAN.trimEnd(),
  tabs: CLEAN.replaceAll(',', '\t'),
  semicolons: CLEAN.replaceAll(',', ';'),
  'a sep= line': `sep=~\n${CLEAN.replaceAll(',', '~')}`,
  'a Markdown fence': `\`\`\`csv\n${CLEAN}\`\`\`\n`,
  'quotes and padding': eachLine((line) => `"${line.replaceAll(',', '" , "')}" `),
  'decimal commas': withColumns(';', GERMAN),
  'pasted decimal commas': withColumns('\t', GERMAN),
  'quoted thousands': withColumns(',', { demand: ['"1,200"', '35.5', '"1,234,567"'] }),
  'thousands in spaces': withColumns(';', { demand: ['1\u202f200', '35,5', '1 234 567'] }),
  'Swiss thousands': withColumns(';', { demand: ["CHF 1'200", '35.50', '1’234’567.00'] }),
  lakhs: withColumns('\t', { demand: ['₹1,200', '₹35.5', '₹12,34,567'] }),
  'currency signs': withColumns(';', { demand: ['1.200,00 €', '35,50 €', '€1.234.567'] }),
  exponents: withColumns(',', { demand: ['1.2E+03', '+3.55e1', '１２３４５６７'] }),
  'degree signs and letters': withColumns(',', {
    lat: ['47.375° N', '23.5S', 'S 22.5'],
    lon: ['8.5°', '46.625°W', '17.125 e'],
  }),
  'minutes and seconds': withColumns('\t', {
    lat: [`47°22'30"N`, '−23° 30′', '22 30 00 S'],
    lon: ['8:30', `W46°37.5'`, `17°07'30''`],
  }),
  'ids pinned as formulas': withColumns(',', { id: ['="007"', '"=""060750479.01"""'] }),
  'empty rows': `\n,,,,\n${CLEAN.replace('1200\n', '1200\n\n , ,,,\n')}\n\n`,
  'empty columns': eachLine((line) => `,${line},,`),
  'a trailing delimiter below the header': `${HEADERS}\n${BODY.replaceAll('\n', ',\n')}`,
  'an index from pandas': eachLine((line, at) => `${at ? at - 1 : ''},${line}`),
  'an index saved twice': eachLine((line, at) => `${at ? at - 1 : 'Unnamed: 0'},${line}`),
  'columns in another order': join([HEADERS, ...ROWS].map((row) => row.toReversed())),
  'synonyms, case and units': ` Customer_ID ,NAME,Latitude (°),LNG [deg],Weight (kg)\n${BODY}`,
  'longer headers': `customerId,Customer name,customer_lat,Customer Long,POP2000\n${BODY}`,
  'JSON records': JSON.stringify(CLIENTS),
  'JSON with numbers as strings': JSON.stringify(CLIENTS, (_, value) =>
    typeof value === 'number' ? String(value) : value,
  ),
  'JSON under a key': JSON.stringify({ data: CLIENTS }),
  'JSON with nested positions': JSON.stringify(
    CLIENTS.map(({ lat, lon, ...rest }) => ({ ...rest, location: { lat, lng: lon } })),
  ),
  'JSON rows': JSON.stringify([HEADERS, ...ROWS]),
  'JSON columns': JSON.stringify(
    Object.fromEntries(HEADERS.map((field, at) => [field, ROWS.map((row) => row[at])])),
  ),
  'JSON Lines': lines(...CLIENTS.map((client) => JSON.stringify(client))),
  GeoJSON: JSON.stringify({ type: 'FeatureCollection', features: FEATURES }),
  xlsx: await workbook({ Sheet1: [HEADERS, ...ROWS] }),
  'xlsx with numbers as text': await workbook({
    Sheet1: [HEADERS, ...ROWS.map((row) => row.map(String))],
  }),
};

const NOTED_FORMS = {
  'Windows-1252': [Buffer.from(CLEAN.replace('€', '\x80'), 'latin1'), 'ENCODING'],
  'title rows': [`Customer demand, by city\nYear,2024\n\n${CLEAN}`, 'SKIPPED_ROWS'],
  'a title with commas over semicolons': [
    `North, South, East, West\n${withColumns(';', GERMAN)}`,
    'SKIPPED_ROWS',
  ],
  'a comment that lists the columns': [
    `# id, name, lat, lon, demand\n${CLEAN}# end\n`,
    'SKIPPED_ROWS',
  ],
  'wide rows of metadata': [`Made,2024,by,Kim\nZone,5,of,6\nPage,1,of,2\n${CLEAN}`, 'SKIPPED_ROWS'],
  'a row of units': [`${HEADERS}\n,,deg,deg,(kg)\n${BODY}`, 'SKIPPED_ROWS'],
  'a repeated header': [CLEAN.replace('1200\n', `1200\n${HEADERS}\n`), 'SKIPPED_ROWS'],
  'a Markdown table': [
    eachLine((line) => `| ${line.replaceAll(',', ' | ')} |`).replace(
      '\n',
      '\n|---|---|---|---|---|\n',
    ),
    'SKIPPED_ROWS',
  ],
  'row names from R': [
    eachLine((line, at) => `${at ? `${at},` : ''}${line}`).replaceAll(',', '\t'),
    'UNEVEN_ROWS',
  ],
  'a totals row': [`${CLEAN}Total,,,,1235802.5\n`, 'TOTALS_ROW'],
  'a totals row with no label': [`${CLEAN},,,,1235802.5\n`, 'TOTALS_ROW'],
  'xlsx with a title': [
    await workbook({ Sheet1: [['Demand'], [], HEADERS, ...ROWS] }),
    'SKIPPED_ROWS',
  ],
};

describe('the same clients come from', () => {
  test.each(Object.entries(PLAIN_FORMS))('%s', async (_, source) => {
    const { data, warnings } = await readClients(source);
    expect({ data, warnings }).toEqual({ data: CLIENTS, warnings: [] });
  });

  test.each(Object.entries(NOTED_FORMS))('%s, with a warning', async (_, [source, code]) => {
    const result = await readClients(source);
    expect(result.data).toEqual(CLIENTS);
    expect(codes(result)).toEqual([code]);
  });
});

test('the solver takes what was read as it is', async () => {
  const { data: clients } = await readClients(withColumns(';', GERMAN));
  const plan = await solve({ clients, openingCost: 1e6 });
  expect(plan.open.map(({ id }) => id)).toEqual(['007', 'NA']);
  expect(plan.warnings).toEqual([]);
});
