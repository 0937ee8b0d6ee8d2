import { loadSolver, solve } from 'facility-location';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { endless, openIds, towns, warningCodes, withoutTime } from './examples.js';

const solver = await loadSolver();

describe('a solution', () => {
  test('holds the plan, its price and its proof', async () => {
    const solution = await solve(towns());
    expect(solution).toMatchObject({
      status: 'optimal',
      cost: 23,
      breakdown: { opening: 20, transport: 3, handling: 0, penalty: 0 },
      open: [
        { index: 1, id: 'b', clients: 2, demand: 6, modules: 1 },
        { index: 3, id: 'd', clients: 2, demand: 4, modules: 1 },
      ],
      assignment: [1, 1, 3, 3],
      distance: [1, 0, 2, 0],
      unserved: [],
      warnings: [],
      targetGap: 1e-4,
    });
    expect(solution.gap).toBe((23 - solution.lowerBound) / 23);
    expect(solution.certificate.multipliers).toHaveLength(4);
    for (const key of ['backups', 'events', 'contributions'])
      expect(solution).not.toHaveProperty(key);
  });

  test('is the same from a worker and from the calling thread', async () => {
    const options = { algorithm: 'greedy', trace: true };
    expect(withoutTime(await solve(towns(), options))).toStrictEqual(
      withoutTime(solver.solve(towns(), options)),
    );
  });

  test('survives JSON, with unserved clients, backups and a distance of -0', () => {
    const problem = {
      clients: [{ connections: 2 }, { penalty: 4 }, { demand: 0 }],
      facilities: [{}, {}],
      distances: [
        [-0, 3],
        [null, Infinity],
        [null, null],
      ],
      openingCost: 1,
    };
    const solution = solver.solve(problem, { algorithm: 'greedy', trace: true });
    expect(solution).toMatchObject({
      cost: 9,
      assignment: [0, null, null],
      distance: [0, null, null],
      backups: [[1], [], []],
      unserved: [1, 2],
    });
    expect(JSON.parse(JSON.stringify(solution))).toStrictEqual(solution);
  });

  test('has a gap of 0 when it costs nothing', () => {
    expect(solver.solve({ ...towns(), openingCost: 0 })).toMatchObject({ cost: 0, gap: 0 });
  });

  test('lists events with only the fields that apply', () => {
    const problem = {
      clients: [
        { x: 0, y: 0 },
        { x: 90, y: 0, penalty: 1 },
      ],
      openingCost: 2,
    };
    expect(solver.solve(problem, { algorithm: 'greedy', trace: true }).events).toStrictEqual([
      { type: 'stop', time: 1, client: 1 },
      { type: 'open', time: 2, facility: 0 },
      { type: 'connect', time: 2, facility: 0, client: 0 },
    ]);
  });
});

describe('input', () => {
  const xs = towns().clients.map(({ x }) => x);
  const rows = xs.map((from) => xs.map((to) => Math.abs(from - to)));
  const ids = ['a', 'b', 'c', 'd'];

  test.each([
    [
      'columns',
      { clients: { id: ids, x: new Int32Array(xs), y: [0, 0, 0, 0], demand: [1, 5, 1, 3] } },
    ],
    ['a list of facilities', { facilities: towns().clients }],
    ['rows', { distances: rows }],
    ['rows that are typed arrays', { distances: rows.map((row) => new Uint16Array(row)) }],
    ['a Float64Array', { distances: new Float64Array(rows.flat()) }],
    ['a Float32Array', { distances: new Float32Array(rows.flat()) }],
    ['part of a longer array', { distances: new Float64Array([NaN, ...rows.flat()]).subarray(1) }],
    ['an array from another realm', { distances: runInNewContext(`new Float64Array([${rows}])`) }],
    [
      'links',
      {
        links: rows.flatMap((row, j) =>
          row.map((distance, i) => ({ client: ids[j], facility: ids[i], distance })),
        ),
      },
    ],
    [
      'a network whose nodes are the ids',
      {
        network: {
          edges: [1, 2, 3].map((at) => ({
            from: ids[at - 1],
            to: ids[at],
            length: rows[at][at - 1],
          })),
        },
      },
    ],
  ])('may be given as %s', async (_, change) => {
    const problem = { ...towns(), ...change };
    for (const solution of [await solve(problem), solver.solve(problem)]) {
      expect([solution.cost, openIds(solution)]).toEqual([23, ['b', 'd']]);
    }
  });

  test('is neither changed nor detached, and may be reused at once', async () => {
    const distances = new Float64Array(rows.flat());
    const demand = new Float64Array([1, 5, 1, 3]);
    const problem = Object.freeze({
      clients: { id: [...ids], demand },
      distances,
      openingCost: 10,
    });
    const pending = solve(problem);
    expect([[...distances], [...demand]]).toEqual([rows.flat(), [1, 5, 1, 3]]);
    for (const column of [distances, demand, problem.clients.id]) column.fill(7);
    const solution = await pending;
    expect([solution.cost, openIds(solution)]).toEqual([23, ['b', 'd']]);
  });

  test('null in a matrix is unreachable, not 0', () => {
    const problem = { clients: [{}], facilities: [{}, {}], distances: [[null, 8]], openingCost: 1 };
    expect(solver.solve(problem)).toMatchObject({ cost: 9, assignment: [1] });
  });

  test('lat and lon give kilometres, across the date line', () => {
    const problem = { clients: [{ lat: 0, lon: 179.5 }], facilities: [{ lat: 0, lon: -179.5 }] };
    expect(solver.solve(problem).cost).toBeCloseTo((6371.0088 * Math.PI) / 180, 9);
  });

  test("ids match as text, and '007' is not 7", () => {
    const links = [
      { client: '0', facility: 7, distance: 2 },
      { client: 0, facility: '7', distance: 2 },
      { client: 0, facility: '007', distance: Infinity },
    ];
    const solution = solver.solve({
      clients: [{}],
      facilities: [{ id: '007' }, { id: '7' }],
      links,
    });
    expect([solution.cost, openIds(solution)]).toEqual([2, ['7']]);
  });

  test('a directed network is travelled from facility to client, avoiding closed roads', () => {
    const edges = [
      { from: 'depot', to: 'shop', length: Infinity },
      { from: 'shop', to: 'depot', length: 1 },
      { from: 'depot', to: 'shop', length: 5 },
    ];
    const places = { clients: [{ node: 'shop' }], facilities: [{ node: 'depot' }] };
    expect(solver.solve({ ...places, network: { edges, directed: true } }).cost).toBe(5);
    expect(solver.solve({ ...places, network: { edges } }).cost).toBe(1);
  });

  test('limits may be Infinity, or the null that JSON makes of it', () => {
    const problem = { ...towns(), maxDistance: Infinity, maxFacilities: Infinity };
    problem.clients[0].penalty = Infinity;
    expect(solver.solve(problem).cost).toBe(23);
    expect(solver.solve(JSON.parse(JSON.stringify(problem))).cost).toBe(23);
  });

  test('counts beyond the size of the problem are no limit', () => {
    expect(solver.solve({ ...towns(), maxFacilities: 2 ** 40 }).cost).toBe(23);
    expect(solver.solve({ ...towns(), outliers: 2 ** 40 }).cost).toBe(0);
  });
});

describe('warnings', () => {
  test('say when nothing limits the number of facilities', () => {
    const { clients } = towns();
    expect(warningCodes(solver.solve({ clients }))).toEqual(['NO_OPENING_COST']);
    expect(warningCodes(solver.solve({ clients, openingCost: 0 }))).toEqual([]);
  });

  test('do not ask for an opening cost where every site is required or forbidden', () => {
    const { clients } = towns();
    const facilities = ['required', 'forbidden'].map((status) => ({ x: 0, y: 0, status }));
    expect(warningCodes(solver.solve({ clients, facilities }))).toEqual([]);
  });

  test.each([
    [{ clients: [{ x: 0, y: 0, weight: 3 }] }, /"weight" of clients.*demand/],
    [{ clients: { x: [0], y: [0], penality: [3] } }, /"penality" of clients.*penalty/],
    [
      { facilities: [{ x: 0, y: 0, opening_cost: 3 }] },
      /"opening_cost" of facilities.*openingCost/,
    ],
    [{ facilities: [{ x: 0, y: 0, Capacity: 3 }] }, /"Capacity" of facilities.*mean capacity/],
    [
      { facilities: [{ x: 0, y: 0, maxCapacity: 3 }] },
      /"maxCapacity" of facilities.*mean capacity/,
    ],
    [{ facilities: { x: [0], y: [0], max_load: [3] } }, /"max_load" of facilities.*mean capacity/],
    [{ facilities: [{ x: 0, y: 0, minThroughput: 3 }] }, /"minThroughput" of facilities.*minLoad/],
    [{ facilities: [{ x: 0, y: 0, MinimumWeight: 3 }] }, /"MinimumWeight" of facilities.*minLoad/],
    [{ clients: [{ x: 0, y: 0, capacity: 3 }] }, /"capacity" of clients.*as facilities/],
    [{ clients: [{ x: 0, y: 0, splitDemand: true }] }, /"splitDemand" of clients.*has one\.$/],
    [{ clients: [{ x: 0, y: 0, openingCost: 3 }] }, /"openingCost" of clients.*as facilities/],
    [
      {
        clients: [
          { x: 0, y: 0 },
          { x: 1, y: 0, penality: 3 },
        ],
      },
      /"penality" of clients.*penalty/,
    ],
    ...['facility', 'assigned_to', 'warehouseId'].map((name) => [
      { clients: [{ x: 0, y: 0, [name]: 'South' }], facilities: [{ id: 'South', x: 9, y: 0 }] },
      new RegExp(`"${name}" of clients.*links`),
    ]),
    [{ facilities: [{ x: 0, y: 0, required: true }] }, /"required" of facilities.*status/],
    [{ clients: [{ x: 0, y: 0, maxDistance: 3 }] }, /"maxDistance" of clients.*Only the problem/],
  ])('point out a property that was probably meant to count: %j', (change, message) => {
    expect(solver.solve({ ...towns(), ...change }).warnings).toMatchObject([
      { code: 'UNUSED_PROPERTY', message: expect.stringMatching(message) },
    ]);
  });

  test('point from free modules to capacity', () => {
    const problem = {
      clients: [0, 1, 2, 3].map((x) => ({ x, y: 0 })),
      facilities: [
        { id: 'A', x: 0, y: 0, moduleSize: 2 },
        { id: 'B', x: 9, y: 0, moduleSize: 2 },
      ],
      maxFacilities: 2,
    };
    const free = [{ code: 'FREE_MODULES', message: expect.stringMatching(/"A", "B".*capacity/) }];
    expect(solver.solve(problem).warnings).toMatchObject(free);
    expect(solver.evaluate(problem, [0]).warnings).toMatchObject(free);
    expect(solver.solve({ ...problem, openingCost: 1 }).warnings).toEqual([]);
    expect(solver.solve({ ...problem, capacity: 4 }).warnings).toEqual([]);
  });

  test("leave the user's own properties alone", () => {
    const places = [{ x: 0, y: 0, name: 'Leeds', state: 'UK', demand: 2, weight: 80 }];
    expect(solver.solve({ clients: places, facilities: places, openingCost: 1 }).warnings).toEqual(
      [],
    );
  });

  test('say when the time limit ended the search', async () => {
    const solution = await solve(endless().problem, { timeLimitMs: 0 });
    expect([solution.status, warningCodes(solution)]).toEqual(['feasible', ['TIME_LIMIT']]);
  });
});

test('a field that is undefined is not taken for a misspelling', async () => {
  const clients = [{ x: 0, y: 0, demand: undefined }];
  const facilities = [{ x: 0, y: 0, status: undefined, capacity: undefined }];
  expect((await solve({ clients, facilities, openingCost: 1 })).warnings).toEqual([]);
});
