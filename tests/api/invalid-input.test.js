import { FacilityLocationError, LIMITS, loadSolver, solve, verify } from 'facility-location';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../support/outcome.js';
import { detailsOf } from '../support/reasons.js';
import { towns } from './examples.js';

const solver = await loadSolver();
const at = { x: 0, y: 0 };
const client = (fields) => ({ clients: [at, { ...at, ...fields }] });
const facility = (fields) => ({ clients: [at], facilities: [at, { ...at, ...fields }] });
const table = (fields) => ({ clients: [{}, {}], facilities: [{}, {}, {}], ...fields });
const link = { client: 0, facility: 0, distance: 1 };
const edge = { from: 0, to: 1, length: 1 };
const roads = (network, clients = [{}, {}]) => ({ clients, network });

function expectError(error, code, path, message) {
  expect(error).toBeInstanceOf(FacilityLocationError);
  expect(error).toMatchObject({ name: 'FacilityLocationError', code, path });
  expect(detailsOf(error).path).toBe(path);
  expect(error.message).toContain(path);
  expect(error.message).toMatch(message);
}

// prettier-ignore
test.each([
  ['problem', /is missing/, undefined],
  ['problem', /is an array/, [at]],
  ['capacity', /is -1, but must be a number from 0/, { clients: [at], capacity: -1 }],
  ['facilities[1].capacity', /text is not read/, facility({ capacity: '5' })],
  ['minLoad', /is Infinity/, { clients: [at], minLoad: Infinity }],
  ['facilities[1].minLoad', /is null/, facility({ minLoad: null })],
  ['facilities[1].minLoad', /is 3, but must be at most capacity, which is 2/, { ...facility({ minLoad: 3 }), capacity: 2 }],
  ['moduleSize', /is 0, but must be a positive/, { clients: [at], moduleSize: 0 }],
  ['moduleSize', /over 1e15 modules/, { clients: [at], moduleSize: 1e-20 }],
  ['splitDemand', /true or false/, { clients: [at], splitDemand: 1 }],
  ['clients', /is missing/, {}],
  ['clients', /is empty/, { clients: [] }],
  ['clients', /is empty/, { clients: { x: [], y: [] } }],
  ['clients', /has no columns/, { clients: new Set([at]) }],
  ['clients', /a typed array/, { clients: new Float64Array(2) }],
  ['clients[1]', /is null/, { clients: [at, null] }],
  ['clients[0]', /is an array.*\{ x, y \}/, { clients: [[1, 2]] }],
  ['clients[0]', /no coordinates/, { clients: [{ latitude: 1, longitude: 2 }] }],
  ['clients[0].lon', /is missing/, { clients: [{ lat: 1, lng: 2 }] }],
  ['clients[1].y', /is missing/, client({ y: undefined })],
  ['clients[1].x', /is NaN/, client({ x: NaN })],
  ['clients[1].x', /is Infinity/, client({ x: Infinity })],
  ['clients[1].x', /is "3".*text/, client({ x: '3' })],
  ['clients[1].demand', /is -2.*0 or a number/, client({ demand: -2 })],
  ['clients[1].demand', /is null/, client({ demand: null })],
  ['clients[1].demand', /BigInt 5/, client({ demand: 5n })],
  ['clients[1].demand', /is 1e-300/, client({ demand: 1e-300 })],
  ['clients[1].demand', /overflow/, client({ demand: 1e200 })],
  ['clients[1].penalty', /is -1/, client({ penalty: -1 })],
  ['clients[1].connections', /is 1.5.*whole/, client({ connections: 1.5 })],
  ['clients[1].connections', /is 0/, client({ connections: 0 })],
  ['clients[1].id', /is an object/, client({ id: {} })],
  ['clients[1].id', /duplicate.*clients\[0\]/, client({ id: 0 })],
  ['clients[1].id', /is "0", a duplicate/, client({ id: '0' })],
  ['clients.id[2]', /is "a", a duplicate/, { clients: { id: ['a', 'b', 'a'] }, links: [] }],
  ['clients[1].lat', /clients\[0\]\.x.*cannot be mixed/, { clients: [at, { lat: 0, lon: 0 }] }],
  ['clients[0].lat', /facilities\[0\]\.x.*mixed/, { clients: [{ lat: 0, lon: 0 }], facilities: [at] }],
  ['clients[0].lat', /is 91.*-90 to 90/, { clients: [{ lat: 91, lon: 0 }] }],
  ['clients[0].lon', /is 500000/, { clients: [{ lat: 0, lon: 500000 }] }],
  ['clients.y', /length 1.*clients\.x has length 2/, { clients: { x: [1, 2], y: [1] } }],
  ['clients.x', /is 1.*columns/, { clients: { x: 1, y: 2 } }],
  ['clients.x[1]', /is NaN/, { clients: { x: new Float64Array([1, NaN]), y: [1, 2] } }],
  ['facilities', /is empty/, { clients: [at], facilities: [] }],
  ['facilities', /is null/, { clients: [at], facilities: null }],
  ['facilities[0].x', /is missing/, { clients: [at], facilities: [{}] }],
  ['facilities[1].openingCost', /is Infinity/, facility({ openingCost: Infinity })],
  ['facilities[1].openingCost', /overflow/, facility({ openingCost: 1e308 })],
  ['facilities[1].unitCost', /is -1/, facility({ unitCost: -1 })],
  ['facilities[1].moduleSize', /is 0.*positive/, facility({ moduleSize: 0 })],
  ['facilities[1].moduleSize', /1e15 modules/, facility({ moduleSize: 1e-20 })],
  ['facilities[1].status', /is "open".*'required'/, facility({ status: 'open' })],
  ['distances', /1 row.*must have 2/, table({ distances: [[1, 2, 3]] })],
  ['distances', /transposed/, table({ distances: [[1, 2], [3, 4], [5, 6]] })],
  ['distances[1]', /2 entries.*must have 3/, table({ distances: [[1, 2, 3], [1, 2]] })],
  ['distances[0]', /is 1.*array/, table({ distances: [1, 2] })],
  ['distances[1][2]', /is -3/, table({ distances: [[1, 2, 3], [1, 2, -3]] })],
  ['distances[1][0]', /is ""/, table({ distances: [[1, 2, 3], ['', 2, 3]] })],
  ['distances[1][0]', /is missing/, table({ distances: [[1, 2, 3], new Array(3)] })],
  ['distances[0][0]', /unreachable.*overflow/, { clients: [{}], distances: [[Number.MAX_VALUE]] }],
  ['distances', /length 5.*2 clients by 3 facilities/, table({ distances: new Float64Array(5) })],
  ['distances', /Float64Array/, table({ distances: new Int32Array(6) })],
  ['distances[5]', /is NaN.*client 1, facility 2/, table({ distances: new Float64Array([1, 2, 3, 4, 5, NaN]) })],
  ['distances[1]', /is -2/, table({ distances: new Float32Array([1, -2, 3, 4, 5, 6]) })],
  ['links', /so is distances/, table({ distances: [], links: [] })],
  ['links', /is an object/, table({ links: {} })],
  ['links[0]', /is null/, table({ links: [null] })],
  ['links[0].client', /is 2.*id of a client/, table({ links: [{ ...link, client: 2 }] })],
  ['links[0].facility', /is "Hull"/, table({ links: [{ ...link, facility: 'Hull' }] })],
  ['links[0].distance', /is missing/, table({ links: [{ client: 0, facility: 0 }] })],
  ['links[1]', /duplicate of links\[0\].*2, not 1/, table({ links: [link, { ...link, distance: 2 }] })],
  ['network', /is an array/, roads([edge])],
  ['network.edges', /is missing/, roads({})],
  ['network.direct', /nearest is directed/, roads({ edges: [edge], direct: true })],
  ['network.directed', /true or false/, roads({ edges: [edge], directed: 'no' })],
  ['network.edges[0].to', /is missing/, roads({ edges: [{ from: 0, length: 1 }] })],
  ['network.edges[0].length', /is -1/, roads({ edges: [{ ...edge, length: -1 }] })],
  ['clients[0].node', /is "Hull".*no edge/, roads({ edges: [edge] }, [{ node: 'Hull' }])],
  ['clients[2].node', /is missing, and the id 2/, roads({ edges: [edge] }, [{}, {}, {}])],
  ['openingCost', /is "10"/, { clients: [at], openingCost: '10' }],
  ['costPerDistance', /overflow/, { clients: [at], costPerDistance: 1e300 }],
  ['maxDistance', /is NaN/, { clients: [at], maxDistance: NaN }],
  ['maxFacilities', /is 2.5/, { clients: [at], maxFacilities: 2.5 }],
  ['minFacilities', /at most maxFacilities/, { clients: [at], minFacilities: 2, maxFacilities: 1 }],
  ['outliers', /is 0.02.*whole/, { clients: [at], outliers: 0.02 }],
  ['maxFacility', /nearest is maxFacilities/, { clients: [at], maxFacility: 1 }],
  ['timeLimitMs', /belongs in the options/, { clients: [at], timeLimitMs: 5 }],
  ['customers', /nearest is clients/, { customers: [at] }],
])('a bad %s is refused by solve and verify alike: %s', async (path, message, problem) => {
  expectError(errorOf(() => solver.solve(problem)), 'INVALID_INPUT', path, message);
  expectError(errorOf(() => verify(problem, {})), 'INVALID_INPUT', path, message);
  expectError(await solve(problem).catch((error) => error), 'INVALID_INPUT', path, message);
});

test.each([
  ['options', /is "greedy"/, 'greedy'],
  ['options.algorithm', /is "exact".*'jms'/, { algorithm: 'exact' }],
  ['options.maxFacilities', /belongs in the problem/, { maxFacilities: 2 }],
  ['options.timeLimit', /nearest is timeLimitMs/, { timeLimit: 5 }],
  ['options.timeLimitMs', /is -1/, { timeLimitMs: -1 }],
  ['options.gap', /is 5.*fraction/, { gap: 5 }],
  ['options.seed', /is 0.5/, { seed: 0.5 }],
  ['options.trace', /is 1/, { trace: 1 }],
  ['options.initial', /is 3/, { initial: 3 }],
  ['options.initial[0]', /is "b".*index/, { initial: ['b'] }],
  ['options.initial[1]', /is 4.*0 to 3/, { initial: [0, 4] }],
  ['options.initial[1]', /twice/, { initial: [2, 2] }],
  ['options.signal', /AbortSignal/, { signal: new AbortController() }],
  ['options.onProgress', /a function/, { onProgress: true }],
])('a bad %s is refused: %s', (path, message, options) => {
  expectError(
    errorOf(() => solver.solve(towns(), options)),
    'INVALID_INPUT',
    path,
    message,
  );
});

test('among many ids, those that share a hash are told apart from those that repeat', () => {
  // The first two have the same FNV-1a hash.
  const id = ['costarring', 'liquid', ...Array.from({ length: 5000 }, (_, index) => `c${index}`)];
  const problem = { clients: { id }, facilities: [{}], distances: new Float64Array(id.length) };
  expect(solver.solve(problem).assignment).toHaveLength(5002);
  id[5001] = 'liquid';
  expectError(
    errorOf(() => solver.solve(problem)),
    'INVALID_INPUT',
    'clients.id[5001]',
    /clients\[1\]/,
  );
});

test('a long value is cut short in the message', () => {
  const error = errorOf(() => solver.solve(client({ demand: 'x'.repeat(1e6) })));
  expect(error.message.length).toBeLessThan(200);
});

describe('UNSUPPORTED', () => {
  test.each([
    ['outliers', { clients: [at], outliers: 1 }],
    ['clients[1].connections', client({ connections: 2 })],
  ])('splitDemand with %s', (other, problem) => {
    const error = errorOf(() => solver.solve({ ...problem, splitDemand: true }));
    expectError(error, 'UNSUPPORTED', 'splitDemand', other);
  });

  const refusedByAll = [
    ['maxFacilities', { clients: [at], maxFacilities: 1 }, {}],
    ['minFacilities', { clients: [at], minFacilities: 1 }, {}],
    ['options.initial', { clients: [at] }, { initial: [0] }],
    ['capacity', { clients: [at], capacity: 1 }, {}],
    ['facilities[1].capacity', facility({ capacity: 0 }), {}],
    ['minLoad', { clients: [at], minLoad: 1 }, {}],
    ['facilities[1].minLoad', facility({ minLoad: 1 }), {}],
    ['splitDemand', { clients: [at], splitDemand: true }, {}],
  ];
  const greedyOnly = [
    ['outliers', { clients: [at], outliers: 1 }, {}],
    ['clients[1].penalty', client({ penalty: 1 }), {}],
    ['clients[1].connections', client({ connections: 2 }), {}],
    ['facilities[1].moduleSize', facility({ moduleSize: 2 }), {}],
    ['moduleSize', { clients: [at], moduleSize: 2 }, {}],
  ];

  test.each([...refusedByAll, ...greedyOnly])('%s', (path, problem, options) => {
    const byGreedy = greedyOnly.some(([name]) => name === path);
    for (const algorithm of ['auto', 'greedy', 'jms', 'jain-vazirani']) {
      const run = () => solver.solve(problem, { ...options, algorithm });
      if (algorithm === 'auto' || (algorithm === 'greedy' && byGreedy)) expect(run().cost).toBe(0);
      else expectError(errorOf(run), 'UNSUPPORTED', path, algorithm);
    }
  });

  test('a field at its default asks nothing of the algorithm', () => {
    const problem = {
      ...client({ penalty: Infinity, connections: 1 }),
      outliers: 0,
      minFacilities: 0,
      capacity: Infinity,
      minLoad: 0,
      splitDemand: false,
    };
    expect(solver.solve(problem, { algorithm: 'jms' }).cost).toBe(0);
  });
});

describe('TOO_LARGE', () => {
  // These lists are all holes, so anything but the size check would find another fault first.
  const over = (limit) => new Array(limit + 1);
  const many = { demand: new Uint8Array(20_000) };

  test.each([
    ['clients', () => ({ clients: over(LIMITS.clients) })],
    ['clients', () => ({ clients: { x: { length: 2 ** 40 }, y: { length: 2 ** 40 } } })],
    ['facilities', () => ({ clients: [at], facilities: over(LIMITS.facilities) })],
    ['distances', () => ({ clients: many, distances: new Array(20_000) })],
    ['links', () => table({ links: over(LIMITS.links) })],
    ['network.edges', () => roads({ edges: over(LIMITS.edges) })],
  ])('%s over its limit is refused unread', (path, make) => {
    expectError(
      errorOf(() => solver.solve(make())),
      'TOO_LARGE',
      path,
      /the limit is [\d,]+\./,
    );
  });

  test('the largest values allowed do not overflow', () => {
    const far = (sign) => ({ x: sign * 1e100, y: sign * 1e100, demand: 1e30 });
    const problem = {
      clients: [far(1), far(1)],
      facilities: [far(-1)],
      openingCost: 1e100,
      costPerDistance: 1e30,
    };
    const solution = solver.solve(problem);
    expect(solution.cost / 1e160).toBeCloseTo(4 * Math.SQRT2, 12);
    expect(verify(problem, solution).faults).toEqual([]);
  });
});
