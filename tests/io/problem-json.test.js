import { solve } from 'facility-location';
import { readProblem, writeProblem } from 'facility-location/io';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { refusal } from './support.js';

const roundTrip = async (problem) => (await readProblem(writeProblem(problem))).data;
const withExtra = (extra) => ({ clients: [{ x: 0, y: 0, extra }] });

// This file stands for those that people have saved. It must never be rewritten.
test('a version 1 file reads and solves, and is what would be written today', async () => {
  const saved = readFileSync(new URL('problem-v1.json', import.meta.url));
  const { data } = await readProblem(saved);
  expect(data).toStrictEqual({
    clients: {
      id: ['007', 'Zürich'],
      demand: new Int32Array([2, 3]),
      penalty: [undefined, Infinity],
    },
    facilities: [
      { id: 'A', openingCost: 10, status: 'required', owner: { name: 'Kim' } },
      { id: 2, unitCost: 0.5, moduleSize: 100 },
    ],
    distances: new Float32Array([1.5, Infinity, Infinity, 4]),
    openingCost: 7,
    maxFacilities: 2,
  });
  expect((await solve(data)).cost).toBe(10 + 7 + 2 * 1.5 + 3 * 4.5);
  expect(JSON.parse(writeProblem(data))).toEqual(JSON.parse(saved));
});

test.each([
  { clients: [{}, {}], distances: [[null, Infinity], new Float64Array([0.1, -0])] },
  {
    clients: [{ id: 'Infinity' }],
    links: [{ client: 'Infinity', facility: 'Infinity', distance: Infinity }],
  },
  {
    clients: [{ node: 1 }],
    network: { edges: [{ from: 1, to: 'b', length: 2 }], directed: true },
    maxDistance: Infinity,
  },
  withExtra({ $type: 'number', value: NaN, since: new Date(0) }),
])('reads back identically: %j', async (problem) => {
  expect(await roundTrip(problem)).toStrictEqual(problem);
});

test('a field that a class works out is written', async () => {
  class Shop {
    x = 1;
    y = 2;
    get demand() {
      return 3;
    }
  }
  expect(await roundTrip({ clients: [new Shop()] })).toStrictEqual({
    clients: [{ x: 1, y: 2, demand: 3 }],
  });
});

test('what could not be read back is not written', () => {
  const circle = {};
  circle.self = circle;
  expect(() => writeProblem(withExtra(circle))).toThrow(/circular/);
  expect(() => writeProblem(withExtra(new Map()))).toThrow('clients[0].extra is a Map');
  expect(() => writeProblem({ clients: [{ x: 0, y: NaN }] })).toThrow('clients[0].y');
});

test('plain JSON of a problem is read', async () => {
  const problem = { clients: [{}], distances: [[null]] };
  expect((await readProblem(JSON.stringify(problem))).data).toEqual(problem);
});

test.each([
  ['{"version":3,"clients":[]}', /version 3/],
  ['{"version":1,"clients":[{"x":0,"y":0}],"maxFacility":1}', /nearest is maxFacilities/],
  ['{"clients":{"x":{"$type":"Function"}}}', /clients.x.\$type/],
  ['{"clients":{"x":{"$type":"Int8Array","value":[300]}}}', /clients.x\[0\] is 300/],
  [
    '{"clients":[{}],"distances":{"$type":"Float64Array","value":[null]}}',
    /distances\[0\] is null/,
  ],
  ['[{"x":0,"y":0}]', /use readClients/],
])('%s is refused', async (text, message) => {
  expect((await refusal(readProblem(text))).message).toMatch(message);
});

test.each([
  ['x,y\n1,2', 'options.format'],
  ['[{"x":0,"y":0}]', 'options.format'],
  ['{"x":0,"y":0}\n{"x":1,"y":1}', 'options.format'],
  ['{"type":"FeatureCollection","features":[]}', 'options.format'],
  ['{"clients":[{"x":"readClients","y":0}]}', 'clients[0].x'],
])('the path tells a table from a faulty problem: %j', async (text, path) => {
  expect((await refusal(readProblem(text))).path).toBe(path);
});
