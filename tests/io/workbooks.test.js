// Workbooks as other programs write them.
import { readClients, readFacilities, readLinks } from 'facility-location/io';
import { describe, expect, test } from 'vitest';
import { xlsx } from './builders.js';
import { codes, fixture, linksOf, refusal, valuesOf } from './support.js';

const table = (id) => [
  ['id', 'x', 'y'],
  [id, 1, 2],
];
const edited = (edit) => xlsx({ A: { rows: table('a'), edit } });

test.each(['hidden-sheet', 'chart-sheet', 'no-cell-references', 'formatted-last-row'])(
  '%s.xlsx gives its clients',
  async (name) => {
    expect(valuesOf(await readClients(fixture(`${name}.xlsx`)), 'id')).toEqual(['a', 'b']);
  },
);

test.each([
  [
    'formatted cells far off',
    (xml) => xml.replace('</sheetData>', '<row r="1048576"><c r="XFD1048576" s="0"/></row>$&'),
  ],
  ['a wrong dimension', (xml) => xml.replace('<sheetData>', '<dimension ref="A1"/>$&')],
  ['prefixed tags', (xml) => xml.replace(/<(\/?)/g, '<$1x:').replace('xmlns=', 'xmlns:x=')],
  ['indented tags', (xml) => xml.replaceAll('><', '>\n  <')],
  ['rich text', (xml) => xml.replace('<t>a</t>', '<r><rPr><b/></rPr><t>a</t></r>')],
  ['some references left out', (xml) => xml.replace(/ r="(2|[BC]\d)"/g, '')],
])('a sheet may have %s', async (_, edit) => {
  expect((await readClients(edited(edit))).data).toEqual([{ id: 'a', x: 1, y: 2 }]);
});

test.each([
  ['has no end', (xml) => xml.slice(0, xml.indexOf('<row r="2"')), 'damagedFile'],
  [
    'links every cell',
    (xml) =>
      xml.replace('</sheetData>', '$&<hyperlinks><hyperlink ref="A1:XFD1048576"/></hyperlinks>'),
    'fileTooLarge',
  ],
])('a sheet that %s is refused', async (_, edit, reason) => {
  expect((await refusal(readClients(edited(edit)))).details.reason).toBe(reason);
});

describe('the sheet', () => {
  const hidden = (id, state = 'hidden') => ({ rows: table(id), state });

  test.each([
    [readClients, { Customers: hidden('no', 'veryHidden'), Data: table('yes') }],
    [readClients, { Customers: hidden('no'), 'Customers 2026': table('yes') }],
    [readClients, { Cover: [['Plan'], ['Draft']], Customers: hidden('yes') }],
    [readClients, { Sites: table('no'), Sheet2: table('yes') }],
    [readClients, { Standorte: table('no'), Kunden: table('yes') }],
    [readFacilities, { Customers: table('no'), Sites: hidden('yes') }],
    [readFacilities, { Orders: table('no'), DCs: table('yes') }],
    [
      readFacilities,
      {
        Customers: table('yes'),
        Products: [
          ['id', 'cost'],
          ['no', 1],
        ],
      },
    ],
    [readFacilities, { Sites: [['id', 'x', 'y']], Data: table('yes') }],
  ])('is the right one in workbook %#', async (read, sheets) => {
    expect(valuesOf(await read(xlsx(sheets)), 'id')).toEqual(['yes']);
  });

  test('of sites is not that of the customers, nor an empty one', async () => {
    expect(
      valuesOf(await readFacilities(fixture('customers-sheet-as-sites.xlsx')), 'name'),
    ).toEqual(['North']);
    const file = fixture('empty-sheet-chosen.xlsx');
    expect(valuesOf(await readFacilities(file), 'id')).toEqual(['North', 'South']);
    expect((await refusal(readFacilities(file, { sheet: 2 }))).message).toContain('"Site States"');
  });

  test('may be a hidden one on request', async () => {
    const result = await readClients(fixture('hidden-sheet.xlsx'), { sheet: 'Customers' });
    expect(valuesOf(result, 'id')).toEqual(['old']);
  });
});

describe('merged cells', () => {
  test('hold a distance for each pair', async () => {
    expect(linksOf(await readLinks(fixture('merged-cells.xlsx')))).toContain('a>N=4 a>S=4');
  });

  test('hold an id for each row, under a merged title', async () => {
    const rows = [[2026], ['client', 'site', 'km'], ['a', 'N', 1], [null, 'S', 2]];
    const file = xlsx({ A: { rows, merges: ['A1:C1', 'A3:A4'] } });
    expect(linksOf(await readLinks(file))).toBe('a>N=1 a>S=2');
  });

  test('hold the headers of a header in two rows', async () => {
    const rows = [
      ['id', 'Position', null, 'demand'],
      [null, 'x', 'y', null],
      ['a', 1, 2, 3],
    ];
    const file = xlsx({ A: { rows, merges: ['A1:A2', 'B1:C1', 'D1:D2'] } });
    expect((await readClients(file)).data).toEqual([{ id: 'a', x: 1, y: 2, demand: 3 }]);
  });

  test('that are only layout add no row and no column', async () => {
    const rows = [['client', 'N', null, 'S'], ['a', 1, null, 2], [], ['b', 3, null, 4]];
    const file = xlsx({ A: { rows, merges: ['B1:C1', 'A2:A3', 'B2:C3', 'D2:D3', 'B4:C4'] } });
    expect(linksOf(await readLinks(file))).toBe('a>N=1 a>S=2 b>N=3 b>S=4');
  });
});

describe('formulas', () => {
  const matrix = (...saved) => ({
    A: [
      ['client', 'N', 'S'],
      ['a', ...saved.map((value) => ({ formula: '1+1', saved: value }))],
    ],
  });
  const awaitsCalculation = true;

  test('that were never calculated are refused', async () => {
    const error = await refusal(readLinks(fixture('uncalculated-formulas.xlsx')));
    expect(error.details).toMatchObject({ hint: 'uncalculated', row: 2 });
    const ids = xlsx({ A: table({ formula: '"a"', saved: 0 }) }, { awaitsCalculation });
    expect((await refusal(readClients(ids))).details.field).toBe('id');
  });

  test.each([
    [[0, 5], false, []],
    [[4, 5], true, []],
    [[0, 5], true, ['UNCALCULATED']],
    [[0, 0], false, ['UNCALCULATED']],
  ])('saved as %j, with a calculation awaited: %s', async (saved, awaited, warned) => {
    const result = await readLinks(xlsx(matrix(...saved), { awaitsCalculation: awaited }));
    expect([valuesOf(result, 'distance'), codes(result)]).toEqual([saved, warned]);
  });
});
