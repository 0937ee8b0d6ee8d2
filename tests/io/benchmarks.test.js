import { solve } from 'facility-location';
import { readProblem } from 'facility-location/io';
import { expect, test } from 'vitest';
import { codes, lines, refusal } from './support.js';

const COSTS = {
  clients: [{}, {}, {}],
  facilities: [{ openingCost: 10 }, { openingCost: 20.5 }],
  distances: new Float64Array([1, 2, 3, 4, 5, 6]),
};
const OR_LIBRARY = lines(' 2 3', ' capacity 10.', ' 0 20.5', '7 1', '2', '8 3 4 9', '5 6.');
const UFLLIB = lines('FILE: a', '2 3 0 ', '1 10 1 3 5', '2 20.5 2 4 6');
const PMED = lines(' 4 3 2', '1 2 5', '2 3 7', '2 1 9');
const TSPLIB = lines(
  'NAME: a',
  'DIMENSION : 2',
  'EDGE_WEIGHT_TYPE:EUC_2D',
  'NODE_COORD_SECTION',
  '1 1.5e+03 -2',
  '2 3 4',
);

test.each([
  ['or-library', OR_LIBRARY],
  ['ufllib', UFLLIB],
  ['ufllib', UFLLIB.replace('FILE: a', '')],
])('%s gives a row of costs for each client, with no demand', async (format, text) => {
  expect(await readProblem(text)).toEqual({ data: COSTS, warnings: [], format });
  expect(
    (await readProblem(Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'))).data,
  ).toEqual(COSTS);
});

test('pmed takes the last length of a repeated edge, and keeps a lone node', async () => {
  const { data } = await readProblem(PMED);
  expect(data).toMatchObject({ minFacilities: 2, maxFacilities: 2 });
  const plan = await solve(data);
  expect([plan.cost, plan.open.map(({ id }) => id)]).toEqual([16, [2, 4]]);
});

test.each(['', 'EOF\n'])('TSPLIB gives points, when it ends in %j', async (end) => {
  const clients = [
    { id: 1, x: 1500, y: -2 },
    { id: 2, x: 3, y: 4 },
  ];
  expect(await readProblem(TSPLIB + end)).toEqual({
    data: { clients },
    warnings: [],
    format: 'tsplib',
  });
});

test.each([
  [OR_LIBRARY.replace('capacity', '500'), 'UNUSED_CAPACITY'],
  [TSPLIB.replace('EUC_2D', 'GEO'), 'UNUSED_SECTION'],
  [`${TSPLIB}DEMAND_SECTION\n1 5\n2 6\n`, 'UNUSED_SECTION'],
])('what is not used of %j is warned of', async (text, code) => {
  expect(codes(await readProblem(text))).toEqual([code]);
});

test('the format option reads a heading that is not on a line of its own', async () => {
  const { data } = await readProblem(OR_LIBRARY.replaceAll('\n', ' '), { format: 'or-library' });
  expect(data).toEqual(COSTS);
});

test.each([
  [OR_LIBRARY.replace(' 6.', ''), /ends before a cost of client 3/],
  [`${OR_LIBRARY}7`, /Line 8 .*"7" comes after/],
  [OR_LIBRARY.replace('20.5', '20,5'), /Line 3 .*opening cost of facility 2 is "20,5"/],
  ['100000 100000\n1 2', /promises 10,000,000,000 numbers/],
  [UFLLIB.replace(' 3 5', ' 3'), /Line 4 .*row of facility 2/],
  [PMED.replace('2 3 7', '2 5 7'), /Line 3 .*from 1 to 4/],
  [PMED.replace('7', '-7'), /length of edge 2 is "-7"/],
  ['9999999999 0 1', /limit is 5,000,000/],
  [TSPLIB.replace(': 2', ': 3'), /cut short/],
  [`${TSPLIB}3 5 6`, /Line 7/],
  [TSPLIB.replace('2 3 4', '1 3 4'), /node 1 is listed twice/],
  [TSPLIB.replace('2D', '3D'), /two dimensions/],
  ['DIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 1 0', /only coordinates/],
  ['x,y\n1,2', /use readClients/],
])('%j is refused', async (text, message) => {
  expect((await refusal(readProblem(text))).message).toMatch(message);
});
