import { evaluate } from 'facility-location';
import {
  readClients,
  readFacilities,
  readProblem,
  toCsv,
  toGeoJson,
  writeProblem,
} from 'facility-location/io';
import { describe, expect, test } from 'vitest';
import { codes, lines, refusal, warningOf } from './support.js';

const capacities = true;

describe.each([
  ['Capacity', 'Min load'],
  ['maxWeight', 'minWeight'],
  ['max_throughput (t)', 'min_throughput (t)'],
  ['Maximum capacity', 'Minimum capacity'],
  ['Supply', 'load_min'],
])('the columns %s and %s', (most, least) => {
  const file = lines(`id,x,y,cost,${least},${most}`, 'a,0,0,5,10,100');
  const site = { id: 'a', x: 0, y: 0, openingCost: 5 };

  test('are load limits when asked for', async () => {
    expect(await readFacilities(file, { capacities })).toMatchObject({
      data: [{ ...site, capacity: 100, minLoad: 10 }],
      columns: { capacity: most, minLoad: least },
      warnings: [],
    });
  });

  test('are otherwise named in a warning, with the option', async () => {
    const result = await readFacilities(file);
    expect([result.data, codes(result)]).toEqual([[site], ['UNUSED_CAPACITY']]);
    expect(result.warnings[0].details.columns).toEqual([most, least]);
    expect(result.warnings[0].message).toContain('capacities: true');
  });
});

test('naming a limit reads it, an empty one is left unset, and a negative one is refused', async () => {
  const columns = { capacity: 'beds' };
  const result = await readFacilities('id,x,y,beds\na,0,0,7\nb,1,1,', { columns });
  expect(result.data.map((site) => site.capacity)).toEqual([7, undefined]);
  expect(codes(result)).toEqual(['MISSING_VALUE']);
  const error = await refusal(readFacilities('id,beds\na,-1', { columns }));
  expect(error.path).toBe('facilities[0].capacity');
});

test('clients have no capacity, and the warning says where it belongs', async () => {
  const result = await readClients('x,y,demand,capacity\n0,0,1,9', { capacities });
  expect(result.data).toEqual([{ x: 0, y: 0, demand: 1 }]);
  expect(warningOf(result, 'UNUSED_CAPACITY')).toContain('as facilities');
});

describe('benchmark files', () => {
  const file = (first, second, demand = 4) =>
    lines('2 2', `${first} 10`, `${second} 20`, `${demand} 8 12`, '5 30 10');

  test('OR-Library costs become distances for one unit', async () => {
    expect(await readProblem(file(6, 9), { capacities })).toMatchObject({
      warnings: [],
      data: {
        clients: [{ demand: 4 }, { demand: 5 }],
        facilities: [
          { openingCost: 10, capacity: 6 },
          { openingCost: 20, capacity: 9 },
        ],
        distances: new Float64Array([2, 3, 6, 2]),
      },
    });
    expect(warningOf(await readProblem(file(6, 9)), 'UNUSED_CAPACITY')).toContain(
      'capacities: true',
    );
  });

  test.each([
    [0, []],
    ['capacity', ['MISSING_VALUE']],
  ])('capacities of %j set no limit, and a plan costs what the file says', async (word, raised) => {
    const result = await readProblem(file(word, word), { capacities });
    expect(result.data.facilities).toEqual([{ openingCost: 10 }, { openingCost: 20 }]);
    expect(codes(result)).toEqual(raised);
    expect((await evaluate(result.data, [0, 1])).cost).toBe(10 + 20 + 8 + 10);
  });

  test('a cost for no demand is refused, not lost', async () => {
    const error = await refusal(readProblem(file(6, 9, 0), { capacities }));
    expect(error.message).toMatch(/Line 4 .*cost of client 1/);
  });

  test('TSPLIB gives its demands and capacity', async () => {
    const text =
      'DIMENSION: 2\nCAPACITY : 9\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nDEMAND_SECTION\n2 6\n1 5';
    expect(await readProblem(text, { capacities })).toMatchObject({
      data: { capacity: 9, clients: [{ demand: 5 }, { demand: 6 }] },
      warnings: [],
    });
  });
});

test('problem JSON has version 2 only where an older reader would ignore a field', async () => {
  const clients = [{ x: 0, y: 0 }];
  const problem = { clients, facilities: [{ x: 0, y: 0, minLoad: 1 }] };
  expect(JSON.parse(writeProblem(problem)).version).toBe(2);
  expect((await readProblem(writeProblem(problem))).data).toStrictEqual(problem);
  expect(JSON.parse(writeProblem({ clients, facilities: clients })).version).toBe(1);
});

test('problem JSON keeps the limits of the problem and of each site', async () => {
  const site = { x: 0, y: 0, capacity: Infinity, moduleSize: 3 };
  const limits = { capacity: 9, minLoad: 1, moduleSize: 4, splitDemand: true };
  const problem = { clients: [{ x: 0, y: 0 }], facilities: [site], ...limits };
  expect(JSON.parse(writeProblem(problem)).version).toBe(1);
  expect((await readProblem(writeProblem(problem))).data).toStrictEqual(problem);
});

describe('a plan with flows', () => {
  const problem = {
    clients: [{ id: '=a', lat: 1, lon: 2, demand: 10 }],
    facilities: [
      { id: 'N', lat: 3, lon: 4 },
      { id: 'S', lat: 5, lon: 6 },
    ],
  };
  const plan = {
    open: [
      { index: 0, id: 'N', clients: 1, demand: 7.5, modules: 1, utilisation: 0.5 },
      { index: 1, id: 'S', clients: 1, demand: 2.5, modules: 1 },
    ],
    assignment: [0],
    distance: [314],
    flows: [
      { client: 0, facility: 0, demand: 7.5 },
      { client: 0, facility: 1, demand: 2.5 },
    ],
  };
  const rowsOf = (text) => text.trim().split('\r\n');

  test('has a CSV of them, and a column of utilisation', () => {
    const { facilities, flows } = toCsv(problem, plan, { decimal: ',' });
    expect(rowsOf(flows)).toEqual([
      'client;facility;demand;share',
      "'=a;N;7,5;0,75",
      "'=a;S;2,5;0,25",
    ]);
    expect(rowsOf(facilities)).toEqual([
      'id;lat;lon;clients;demand;modules;utilisation',
      'N;3;4;1;7,5;1;0,5',
      'S;5;6;1;2,5;1;',
    ]);
    expect(toCsv(problem, { ...plan, flows: undefined })).not.toHaveProperty('flows');
  });

  test('has a line for each in GeoJSON', () => {
    const [north, south, , ...links] = toGeoJson(problem, plan).features.map(
      (each) => each.properties,
    );
    expect([north.utilisation, 'utilisation' in south]).toEqual([0.5, false]);
    expect(links).toEqual([
      { role: 'assignment', client: '=a', facility: 'N', demand: 7.5, share: 0.75, distance: 314 },
      { role: 'assignment', client: '=a', facility: 'S', demand: 2.5, share: 0.25, distance: null },
    ]);
  });

  test('is refused if one leads to a closed site', () => {
    const flows = [{ client: 0, facility: 2, demand: 1 }];
    expect(() => toCsv(problem, { ...plan, flows })).toThrow('plan.flows[0]');
  });
});
