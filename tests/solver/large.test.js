// Many clients, many candidates and few open sites, which the engine solves from coarse to fine.
import { loadSolver, verify } from 'facility-location';
import { expect, test } from 'vitest';
import { assertAtMost, assertClose, openIndices } from '../support/audit.js';
import { range, times } from '../support/lists.js';
import { seeded } from '../support/random.js';

const solver = await loadSolver();
const TOWNS = 4;
const PER_TOWN = 2001;
const timeLimitMs = 1500;

/**
 * Towns far apart, each of pairs of clients that mirror each other about one at its centre. The
 * centre is then the town's best site, so the optimum with one site a town is known.
 */
function mirroredTowns() {
  const random = seeded(1);
  let transport = 0;
  const clients = range(TOWNS).flatMap((town) => {
    const pairs = times(PER_TOWN >> 1, () => {
      const [dx, dy, demand] = [random.real(0, 50), random.real(-50, 50), random.integer(1, 5)];
      transport += 2 * demand * Math.hypot(dx, dy);
      return [-1, 1].map((side) => ({ x: 1000 * town + side * dx, y: side * dy, demand }));
    });
    return [{ x: 1000 * town, y: 0, demand: 1 }, ...pairs.flat()];
  });
  return { clients, transport };
}

const { clients, transport } = mirroredTowns();
const centres = times(TOWNS, (town) => town * PER_TOWN);
const median = { clients, minFacilities: TOWNS, maxFacilities: TOWNS };
const withClients = (fields) => clients.map((client, at) => ({ ...client, ...fields(at, client) }));
const withSites = (fields) => clients.map(({ x, y }, at) => ({ x, y, ...fields(at) }));

function solveAndVerify(problem, options) {
  const solution = solver.solve(problem, { timeLimitMs, ...options });
  const verdict = verify(problem, solution);
  expect(verdict.faults).toEqual([]);
  assertClose(verdict.cost, solution.cost, 'cost');
  assertAtMost(solution.certificate.bound, verdict.certifiedBound, 'certified bound');
  return solution;
}

test.each([
  ['a p-median', median, transport],
  ['equal opening costs', { clients, openingCost: 1e6 }, transport + TOWNS * 1e6],
])('%s brackets the known optimum', (_, problem, optimum) => {
  // Asking for a gap rather than a time keeps the claim true on a slow machine.
  const solution = solveAndVerify(problem, { gap: 0.05, timeLimitMs: 60_000 });
  expect(solution.status).toBe('optimal');
  assertAtMost(solution.lowerBound, optimum, 'bound');
  assertAtMost(optimum, solution.cost, 'optimum');
});

const STATUS = { 7: 'required', [PER_TOWN]: 'forbidden' };

test.each([
  ['penalties', { clients: withClients((at) => (at % 3 ? { penalty: 80 } : {})) }, centres],
  ['outliers', { outliers: 200 }, centres],
  ['zero demands', { clients: withClients((at) => (at % 2 ? { demand: 0 } : {})) }, centres],
  ['connections', { clients: withClients((at) => ({ connections: at % 50 ? 1 : 2 })) }, centres],
  ['unit costs', { facilities: withSites((at) => ({ unitCost: at % 7 })) }, centres],
  ['modules', { facilities: withSites(() => ({ openingCost: 1e4, moduleSize: 1600 })) }, centres],
  ['maxDistance', { maxDistance: 90 }, centres],
  [
    'statuses',
    { facilities: withSites((at) => ({ status: STATUS[at] ?? 'candidate' })) },
    [7, PER_TOWN + 1, ...centres.slice(2)],
  ],
  [
    'latitudes and longitudes',
    {
      clients: clients.map(({ x, y }) => ({ lat: 60 + y / 50, lon: ((x / 50 + 360) % 360) - 180 })),
    },
    centres,
  ],
])('with %s the plan verifies, and no known plan is below the bound', (_, fields, known) => {
  const problem = { ...median, ...fields };
  const solution = solveAndVerify(problem);
  assertAtMost(solution.lowerBound, solver.evaluate(problem, known).cost, 'bound');
  const towns = openIndices(solution).map((site) => Math.floor(site / PER_TOWN));
  expect(towns).toEqual(range(TOWNS));
});

test('many clients at a few spots are served for nothing by more sites than spots', () => {
  for (const spots of [1, 3]) {
    const stacked = times(30_000, (at) => ({ x: at % spots, y: 0 }));
    const { cost, open } = solver.solve({ clients: stacked, minFacilities: 5, maxFacilities: 5 });
    expect([cost, open.length]).toEqual([0, 5]);
  }
});

test('a minimum far above what the costs would open is met, and proven', () => {
  const problem = { clients, openingCost: 1e7, minFacilities: 2000 };
  const solution = solveAndVerify(problem, { timeLimitMs: 60_000 });
  expect([solution.status, solution.open.length]).toEqual(['optimal', 2000]);
});

test('too few sites to reach every town is INFEASIBLE or NO_PLAN_FOUND, never a plan', () => {
  const problem = { clients, maxFacilities: TOWNS - 1, maxDistance: 200 };
  expect(() => solver.solve(problem, { timeLimitMs })).toThrow(
    expect.objectContaining({ code: expect.stringMatching(/^(INFEASIBLE|NO_PLAN_FOUND)$/) }),
  );
});
