import { solve } from 'facility-location';
import { readLinks } from 'facility-location/io';
import { describe, expect, test } from 'vitest';
import { codes, lines, refusal, warningOf, workbook } from './support.js';

const places = (...ids) => ids.map((id) => ({ id }));
const known = { clients: places('007', 'b', 'c'), facilities: places('Depot', 'Hub 2') };
const brief = ({ data }) =>
  data.map(({ client, facility, distance }) => `${client}>${facility}=${distance}`).sort();

const EXPECTED = ['007>Depot=1.5', '007>Hub 2=2000', 'b>Hub 2=0', 'c>Depot=4'];
const PAIRS = ['007,Depot,1.5', '007,Hub 2,2000', 'b,Depot,', 'b,Hub 2,0', 'c,Depot,4'];
const TURNED = PAIRS.map((row) => row.replace(/(.*),(.*),/, '$2,$1,'));
const CELLS = ['007,1.5,2000', 'b,,0', 'c,4,NA'];
const TRANSPOSED = ['Depot,1.5,null,4', 'Hub 2,2000,0,Inf'];

const FORMS = {
  'a long table': lines('customer_id,Warehouse,Distance (km)', ...PAIRS),
  'from and to': lines('from,to,distance', ...PAIRS),
  'to and from': lines('Origin,Destination,Total_Miles', ...TURNED),
  'unknown headers': lines('i,j,d', ...TURNED),
  'a long table with an index': lines(
    ',site,client,km',
    ...TURNED.map((row, at) => `${at},${row}`),
  ),
  'a long table with a repeat and a total': lines(
    'from,to,km',
    ...PAIRS,
    PAIRS[0],
    'Total,,2007',
    'Sum,Sum,2007',
  ),
  'JSON records': JSON.stringify(
    PAIRS.map((row) => row.split(',')).map(([from, to, km]) => ({ from, to, km })),
  ),
  'a matrix': lines(',Depot,Hub 2', ...CELLS),
  'a transposed matrix': lines('km,007,b,c', ...TRANSPOSED),
  'a matrix with a title': lines('Road distances', 'Year,2024', '', ',007,b,c', ...TRANSPOSED),
  'a matrix with no corner': lines('Depot,Hub 2', ...CELLS).replaceAll(',', '\t'),
  'a matrix with decimal commas': lines(';Depot;Hub 2', '007;1,5;2.000', 'b;;0', 'c;4;∞'),
  'a matrix with an index': lines(',client,Depot,Hub 2', ...CELLS.map((row, at) => `${at},${row}`)),
  'a matrix with remarks': lines(
    'id,name,Depot,Hub 2,notes',
    '007,Al,1.5,2000,ok',
    'b,Bo,,0,',
    'c,Cy,4,,',
  ),
  'a matrix with its labels last': lines('Hub 2,Depot,customer', '2000,1.5,007', '0,,b', ',4,c'),
  'a matrix with totals': lines(
    ',Depot,Hub 2,Total',
    ...CELLS.map((row) => `${row},9`),
    'Total,5.5,2000,9',
  ),
  'a matrix in a workbook': await workbook({
    Sheet1: [
      [null, 'Depot', 'Hub 2'],
      ['007', 1.5, 2000],
      ['b', null, 0],
      ['c', 4, null],
    ],
  }),
};

test.each(Object.entries(FORMS))(
  '%s gives the same links, with or without the ids',
  async (_, source) => {
    expect(brief(await readLinks(source))).toEqual(EXPECTED);
    const matched = await readLinks(source, known);
    expect(brief(matched)).toEqual(EXPECTED);
    expect(codes(matched)).not.toContain('AMBIGUOUS_ORIENTATION');
  },
);

test('an empty cell is out of reach to the solver, not free', async () => {
  const { data: links } = await readLinks(FORMS['a matrix'], known);
  const plan = await solve({ ...known, links, openingCost: 10_000 });
  expect(plan.cost).toBe(20_005.5);
});

describe('the orientation', () => {
  const ONE_WAY = lines(',a,b', 'a,0,1', 'b,2,0');

  test('is reported', async () => {
    expect(await readLinks(FORMS['a transposed matrix'], known)).toMatchObject({
      layout: 'matrix',
      rows: 'facilities',
    });
    const { columns } = await readLinks(FORMS['to and from'], known);
    expect(columns).toEqual({ client: 'Destination', facility: 'Origin', distance: 'Total_Miles' });
  });

  test('is warned of when the ids cannot tell, until settled', async () => {
    expect(codes(await readLinks(ONE_WAY, { clients: places('a', 'b') }))).toEqual([
      'AMBIGUOUS_ORIENTATION',
    ]);
    const settled = await readLinks(ONE_WAY, { rows: 'facilities' });
    expect([brief(settled), codes(settled)]).toEqual([['a>a=0', 'a>b=2', 'b>a=1', 'b>b=0'], []]);
  });

  test('is taken from the corner', async () => {
    const result = await readLinks(`site \\ customer${ONE_WAY}`);
    expect([result.rows, codes(result)]).toEqual(['facilities', []]);
  });

  test('does not matter to a symmetric matrix', async () => {
    expect(codes(await readLinks(lines(',b,a', 'a,1,0', 'b,0,1')))).toEqual([]);
  });

  test('follows the ids when the clients are fewer, and ids may be numbers', async () => {
    const options = { clients: { id: [1, 2] }, facilities: places(1, 2, 3) };
    expect((await readLinks(lines(',1,2,3', '1,4,5,6', '2,7,8,9'), options)).rows).toBe('clients');
  });
});

describe('ids', () => {
  test('that are unknown are named with their place', async () => {
    const text = lines(',Depot,Hub 2', '7,1,2', 'b,3,4', 'c,5,6');
    expect((await refusal(readLinks(text, known))).message).toBe(
      'The table has 1 id not among the clients: "7" (row 2, column "Column 1"). There is "007", but ids are compared as text.',
    );
    const lenient = await readLinks(text, { ...known, skipUnknown: true });
    expect([lenient.data.length, codes(lenient)]).toEqual([4, ['UNKNOWN_IDS', 'NO_DISTANCES']]);
  });

  test('that the table lacks are named', async () => {
    expect(
      warningOf(await readLinks(lines(',Depot', '007,1', 'b,2', 'c,3'), known), 'NO_DISTANCES'),
    ).toContain('"Hub 2"');
  });

  test("keep the caller's spelling of an accent", async () => {
    const id = 'é'.normalize('NFD');
    expect(
      (await readLinks(lines('client,site,km', 'é,A,1'), { clients: places(id) })).data[0].client,
    ).toBe(id);
  });
});

test.each([
  ['half a matrix', lines(',a,b,c', 'a,,,', 'b,1,,', 'c,2,3,')],
  ['half a long table', lines('from,to,km', 'a,b,1', 'a,c,2', 'b,c,3')],
  ['a matrix with an empty diagonal', lines(',a,b,c', 'a,,1,2', 'b,1,,3', 'c,2,3,')],
])('%s is warned of, and filled on request', async (_, text) => {
  expect(codes(await readLinks(text))).toContain('HALF_TABLE');
  expect(codes(await readLinks(text, { symmetric: false }))).not.toContain('HALF_TABLE');
  const filled = await readLinks(text, { symmetric: true });
  expect(brief(filled).join(' ')).toBe('a>a=0 a>b=1 a>c=2 b>a=1 b>b=0 b>c=3 c>a=2 c>b=3 c>c=0');
  expect(filled.warnings).toEqual([]);
});

test('a table that fits both layouts is refused until settled', async () => {
  const text = lines('customer,Depot,Other', '1,5,7', '2,6,8');
  expect((await refusal(readLinks(text))).path).toBe('options.layout');
  expect(brief(await readLinks(text, { layout: 'long' }))).toEqual(['1>5=7', '2>6=8']);
  expect((await readLinks(text, { layout: 'matrix' })).data).toHaveLength(4);
});

test('a matrix that may lack its row labels is warned of', async () => {
  const text = lines('A,B,C', '5,0,2', '3,2,0');
  expect(warningOf(await readLinks(text), 'GUESSED_COLUMN')).toContain('"A"');
  expect(codes(await readLinks(text, { rows: 'clients' }))).toEqual([]);
});

test('of distance and time, the one taken is named', async () => {
  const text = lines('client,site,minutes,distance', 'a,B,1,2');
  expect(warningOf(await readLinks(text), 'AMBIGUOUS_COLUMN')).toMatch(/"distance".*"minutes"/);
  expect(brief(await readLinks(text, { columns: { distance: 'minutes' } }))).toEqual(['a>B=1']);
});

test('the missing option makes a stand-in value unreachable', async () => {
  const text = lines('client,A,B,C', 'c,-,9999,1');
  expect((await refusal(readLinks(text))).message).toMatch(/row 2, column "A".*missing option/);
  expect(brief(await readLinks(text, { missing: ['-', '9999'] }))).toEqual(['c>C=1']);
});

test.each([
  [lines('from,to,km', 'a,B,1', 'a,B,2'), /two distances.*row 2.*row 3/],
  [lines('from,to,km', 'a,,1'), /row 2, column "to"/],
  [lines('from,to,km', 'a,B,-1'), /row 2, column "km", distance is "-1"/],
  [lines('from,km', 'a,1'), /taken for facility/],
  [lines('a,B,1', 'a,C,2'), /no header row/],
  [lines('0,5,3', '5,0,2', '3,2,0'), /no ids along its first row/],
  [lines('client,A,B', 'c,#REF!,2'), /column "A", distance is "#REF!"/],
  [lines(',A,A', 'c,1,2'), /"A" twice/],
  [lines(',A,B', 'c,1.5,2', 'c,3,4'), /"c" twice: in row 2.*row 3/],
  [lines(',A,B', 'c,,'), /no distances/],
  [lines(';A;B', 'c;1.234;2.345'), /decimal option/],
])('%j is refused', async (text, message) => {
  expect((await refusal(readLinks(text))).message).toMatch(message);
});
