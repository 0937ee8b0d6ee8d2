// Each variant on an instance small enough to check on paper.
import { loadSolver } from 'facility-location';
import { describe, expect, test } from 'vitest';
import { openIndices } from '../support/audit.js';

const solver = await loadSolver();
const run = (problem, algorithm = 'greedy') => solver.solve(problem, { algorithm, trace: true });
const at = (x, fields) => ({ x, y: 0, ...fields });
const story = ({ events }) =>
  events.map(({ time, type, client, facility }) =>
    [`${time}:`, type, client, facility].filter((word) => word !== undefined).join(' '),
  );

test('demand speeds up the offers', () => {
  // 3 (t - 1) + (t - 2) = 7 at t = 3.
  const solution = run({
    clients: [at(1, { demand: 3 }), at(2)],
    facilities: [at(0)],
    openingCost: 7,
  });
  expect(story(solution)).toEqual(['3: open 0', '3: connect 0 0', '3: connect 1 0']);
  expect(solution).toMatchObject({ cost: 12, contributions: [9, 3], guarantee: 1.861 });
});

test('a client with two connections takes two distinct sites', () => {
  const solution = run({
    clients: [at(0, { connections: 2 })],
    facilities: [at(1, { openingCost: 1 }), at(2, { openingCost: 9 }), at(3, { openingCost: 2 })],
  });
  expect(story(solution)).toEqual(['2: open 0', '2: connect 0 0', '5: open 2', '5: connect 0 2']);
  expect(solution).toMatchObject({ cost: 7, assignment: [0], backups: [[2]], guarantee: 1.861 });
});

describe('a client that reaches its penalty', () => {
  const withOther = (other) =>
    run({ clients: [at(1, { penalty: 4 }), other], facilities: [at(0)], openingCost: 10 });

  test('keeps its offer, and is connected when the site opens', () => {
    // It leaves 4 - 1 = 3 on the table, and the other client adds 7 by t = 9.
    const solution = withOther(at(2));
    expect(story(solution)).toEqual(['4: stop 0', '9: open 0', '9: connect 0 0', '9: connect 1 0']);
    expect(solution).toMatchObject({ cost: 13, contributions: [4, 9], unserved: [], guarantee: 2 });
  });

  test('pays it if the site never opens', () => {
    const solution = withOther(at(2, { penalty: 8 }));
    expect(story(solution)).toEqual(['4: stop 0', '8: stop 1']);
    expect(solution).toMatchObject({ open: [], unserved: [0, 1], breakdown: { penalty: 12 } });
  });
});

describe('outliers', () => {
  test('are the clients still rising at the end', () => {
    const clients = [at(1), at(100), at(2)];
    const solution = run({ clients, facilities: [at(0)], openingCost: 5, outliers: 1 });
    expect(solution).toMatchObject({ cost: 8, unserved: [1], guarantee: 2 });
  });

  test('do not lure the greedy to a site that only pays off for a crowd', () => {
    // Unpruned, site 0 opens at t = 2 and costs 20. One client at site 1 costs 1 + 3.
    const solution = run({
      clients: Array.from({ length: 10 }, () => at(0)),
      facilities: [at(0, { openingCost: 20 }), at(3, { openingCost: 1 })],
      outliers: 9,
    });
    expect(openIndices(solution)).toEqual([1]);
    expect(solution).toMatchObject({ cost: 4, unserved: [1, 2, 3, 4, 5, 6, 7, 8, 9] });
  });
});

test('a unit cost can outweigh distance', () => {
  const solution = run({
    clients: [at(0, { demand: 2 })],
    facilities: [at(1, { unitCost: 5 }), at(3, { unitCost: 1 })],
    openingCost: 2,
  });
  expect(solution.assignment).toEqual([1]);
  expect(solution.breakdown).toEqual({ opening: 2, transport: 6, handling: 2, penalty: 0 });
});

test.each(['greedy', 'auto'])(
  'under %s, of equally cheap sites the nearest serves',
  (algorithm) => {
    const facilities = [at(5), at(2, { unitCost: 3 }), at(-2, { unitCost: 3 })];
    const required = facilities.map((site) => ({ ...site, status: 'required' }));
    expect(run({ clients: [at(0)], facilities: required }, algorithm).assignment).toEqual([1]);
  },
);

test.each([
  [[3, 2], 3],
  [[3, 1], 2],
  [[0.2, 0.4, 0.6, 0.8, 0.1, 1.9], 2],
])('demands of %j are charged %i whole modules of size 2', (demands, modules) => {
  const clients = demands.map((demand) => at(0, { demand }));
  const solution = run({ clients, facilities: [at(0, { moduleSize: 2 })], openingCost: 10 });
  expect(solution).toMatchObject({ cost: 10 * modules, open: [{ modules }], guarantee: 3.722 });
});

test('a required site opens unused, and a forbidden one stays shut', () => {
  const solution = run({
    clients: [at(0)],
    facilities: [at(0, { status: 'forbidden' }), at(50, { status: 'required' }), at(2)],
    openingCost: 3,
  });
  expect(story(solution)).toEqual(['0: open 1', '5: open 2', '5: connect 0 2']);
  expect(solution.cost).toBe(8);
});

test('a site at exactly maxDistance is in reach, and one beyond is not', () => {
  const facilities = [at(5, { openingCost: 100 }), at(6, { openingCost: 1 })];
  expect(run({ clients: [at(0)], facilities, maxDistance: 5 }).cost).toBe(105);
  expect(run({ clients: [at(0)], facilities, maxDistance: 6 }).cost).toBe(7);
});

test.each(['greedy', 'auto'])('%s opens nothing for a client with no demand', (algorithm) => {
  const clients = [at(0), at(8, { demand: 0 }), at(50, { demand: 0, penalty: 7 })];
  const solution = run({ clients, openingCost: 3, maxDistance: 10 }, algorithm);
  expect(solution).toMatchObject({ cost: 3, assignment: [0, 0, null], unserved: [2] });
});

describe('the three algorithms part ways', () => {
  // Client 0 pays for site 0 at t = 4, having offered site 1 up to 3. It would save 2 there.
  const problem = {
    clients: [at(3), at(6)],
    facilities: [at(0, { openingCost: 1 }), at(4, { openingCost: 5.5 })],
  };
  const start = ['4: open 0', '4: connect 0 0'];

  test('the greedy withdraws the offer', () => {
    const solution = run(problem);
    expect(story(solution)).toEqual([...start, '6: connect 1 0']);
    expect(solution.cost).toBe(10);
  });

  test('JMS offers the saving, and switches', () => {
    const solution = run(problem, 'jms');
    const then = ['5.5: open 1', '5.5: switch 0 1', '5.5: connect 1 1', '5.5: close 0'];
    expect(story(solution)).toEqual([...start, ...then]);
    expect(solution).toMatchObject({ cost: 8.5, guarantee: 1.61 });
  });

  test('Jain-Vazirani keeps the offer, then closes the site that was paid for twice', () => {
    const solution = run(problem, 'jain-vazirani');
    const then = ['4.5: open 1', '4.5: connect 1 1', '4.5: close 1', '4.5: switch 1 0'];
    expect(story(solution)).toEqual([...start, ...then]);
    expect(solution).toMatchObject({ cost: 10, guarantee: 3 });
  });
});
