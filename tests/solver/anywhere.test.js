// Sites at free positions: cases worked by hand, and bounds against the optimum on a fine grid.
import { loadSolver, solve, verify } from 'facility-location';
import assert from 'node:assert/strict';
import { describe, expect, test } from 'vitest';
import { assertAtMost, assertClose, auditPlan } from '../support/audit.js';
import { GEOMETRIES } from '../support/geometries.js';
import { range } from '../support/lists.js';
import { greatCircle, straightLine, toModel } from '../support/model.js';
import { solveOrNull } from '../support/outcome.js';
import { anyFields, randomProblem } from '../support/random-problem.js';
import { seeded } from '../support/random.js';
import { forSeeds } from '../support/seeds.js';

const solver = await loadSolver();
const NO_HURRY = { timeLimitMs: 100_000 };
const points = (...pairs) => pairs.map(([x, y, demand = 1]) => ({ x, y, demand }));
const SQUARE = points([0, 0], [2, 0], [0, 2], [2, 2]);

function solved(fields) {
  const problem = { placement: 'anywhere', ...fields };
  const solution = solver.solve(problem, NO_HURRY);
  const { faults, certifiedBound } = verify(problem, solution);
  expect(faults).toEqual([]);
  assertAtMost(certifiedBound, solution.cost, 'certifiedBound');
  return solution;
}

describe('one site', () => {
  const across = [
    [1, 179],
    [-1, 179],
    [1, -179],
    [-1, -179],
  ].map(([lat, lon]) => ({ lat, lon }));
  const ring = [0, 120, -120].map((lon) => ({ lat: 80, lon }));
  const [dateLine, pole] = [
    { lat: 0, lon: 180 },
    { lat: 90, lon: 0 },
  ];

  // prettier-ignore
  test.each([
    ["a square's centre", SQUARE, { x: 1, y: 1 }, 4 * Math.SQRT2],
    // Each side is seen from there at 120 degrees.
    ['the Fermat point', points([-1, 0], [1, 0], [0, 5]), { x: 0, y: 1 / Math.sqrt(3) }, 5 + Math.sqrt(3)],
    ['a client heavier than all the rest', points([0, 0, 3.5], [3, 4], [5, 0], [0, 7]), { x: 0, y: 0 }, 17],
    ['the date line', across, dateLine, 4 * greatCircle(across[0], dateLine)],
    ['the pole', ring, pole, 3 * greatCircle(ring[0], pole)],
  ])('stands at %s, with proof', (_, clients, position, cost) => {
    const solution = solved({ clients, maxFacilities: 1 });
    const between = 'x' in position ? straightLine : greatCircle;
    expect(solution.placed).toHaveLength(1);
    expect(between(solution.placed[0], position)).toBeLessThan(1e-3 * cost);
    assertClose(solution.cost, cost, 'cost', 1e-6);
    assertAtMost(solution.lowerBound, cost, 'lowerBound', 1e-12);
    expect(solution).toMatchObject({ status: 'optimal', open: [{ index: 0, id: 'new 1' }], warnings: [] });
  });
});

test('listed sites stay, and placed ones follow them, in a worker too', async () => {
  const problem = {
    clients: [...SQUARE, { x: 100, y: 0 }],
    facilities: [{ id: 'new 1', x: 101, y: 0, status: 'required', openingCost: 0 }],
    openingCost: 10,
    placement: 'anywhere',
  };
  const solution = await solve(problem, NO_HURRY);
  expect(solution.open.map(({ index, id }) => [index, id])).toEqual([
    [0, 'new 1'],
    [1, 'new new 1'],
  ]);
  expect(solution.assignment).toEqual([1, 1, 1, 1, 0]);
  assertClose(solution.cost, 11 + 4 * Math.SQRT2, 'cost', 1e-6);
  expect(verify(problem, solution).faults).toEqual([]);
  expect(solver.evaluate(problem, [0])).toMatchObject({ placed: [], assignment: [0, 0, 0, 0, 0] });
});

test('backups and minFacilities may take more sites than there are clients', () => {
  const clients = [{ x: 3, y: 4, connections: 2 }];
  expect(solved({ clients, openingCost: 1 })).toMatchObject({
    cost: 2,
    backups: [[expect.any(Number)]],
  });
  expect(solved({ clients, openingCost: 1, minFacilities: 4 }).cost).toBe(4);
});

/** The listed sites, with candidates at each client and on a grid over them, as often as needed. */
function onFineGrid({ facilities = [], ...problem }, steps) {
  const { clients } = problem;
  const [across, up] = 'x' in clients[0] ? ['x', 'y'] : ['lon', 'lat'];
  const ticks = (axis) => {
    const values = clients.map((client) =>
      axis === 'lon' ? (client.lon + 360) % 360 : client[axis],
    );
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return range(steps + 1).map((step) => low + ((high - low) * step) / steps);
  };
  const grid = ticks(across).flatMap((a) => ticks(up).map((b) => ({ [across]: a, [up]: b })));
  const atClients = clients.map((client) => ({ [across]: client[across], [up]: client[up] }));
  const added = [...grid, ...atClients, ...atClients, ...atClients];
  return {
    ...problem,
    placement: 'candidates',
    facilities: [...facilities, ...added.map((site, at) => ({ ...site, id: `grid ${at}` }))],
  };
}

function withFields(fields, seed) {
  const { plane, grid, sphere } = GEOMETRIES;
  const sizes = { clients: [1, 8], facilities: [1, 3] };
  const problem = randomProblem(seed, { fields, geometries: { plane, grid, sphere }, ...sizes });
  const random = seeded(~seed);
  if (random.chance(0.5)) delete problem.facilities;
  if (random.chance(0.3)) problem.budget = random.integer(0, 40);
  return { ...problem, openingCost: random.pick([0, 3, 10, 25]), placement: 'anywhere' };
}

function auditPlaced(problem, solution) {
  const facilities = [...(problem.facilities ?? []), ...solution.placed];
  auditPlan(toModel({ ...problem, facilities }), solution);
  assert.deepEqual(verify(problem, solution).faults, []);
}

// With both, the relaxation is so weak that the search takes all the time it is given.
test('with backups and outliers together, a plan that is cut short holds', () => {
  const generate = (seed) => ({ ...withFields(['connections', 'outliers'], seed), budget: 1000 });
  forSeeds(12, generate, (problem) =>
    auditPlaced(problem, solver.solve(problem, { timeLimitMs: 20 })),
  );
});

test('with the other fields, no bound passes the optimum on a fine grid, and the plan is as good', () => {
  const generate = (seed) =>
    withFields(
      anyFields(seed, [
        'modules',
        'maxDistance',
        ...(seed % 2 ? ['outliers'] : ['connections', 'twoConnections']),
      ]),
      seed,
    );
  let [plans, better] = [0, 0];
  forSeeds(100, generate, (problem) => {
    const solution = solveOrNull(solver, problem, NO_HURRY);
    const onGrid = solveOrNull(solver, onFineGrid(problem, 12), { gap: 1e-3, ...NO_HURRY });
    assert.equal(solution === null, onGrid === null, 'INFEASIBLE');
    if (!solution) return;
    auditPlaced(problem, solution);
    assertAtMost(solution.lowerBound, onGrid.cost, 'lowerBound against the grid');
    assertAtMost(solution.cost, onGrid.cost + 1e-9, 'cost against the grid', 1e-3);
    assert(!solution.warnings.some(({ code }) => code === 'SIZE_LIMIT'));
    plans++;
    if (solution.cost < onGrid.lowerBound) better++;
  });
  expect(plans).toBeGreaterThan(60);
  expect(better).toBeGreaterThan(0);
});
