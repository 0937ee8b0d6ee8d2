// Claims of optimality must survive rounding.
import { loadSolver } from 'facility-location';
import { expect, test } from 'vitest';
import { auditSolution } from '../support/audit.js';
import { bruteForce } from '../support/brute-force.js';
import { GEOMETRIES } from '../support/geometries.js';
import { times } from '../support/lists.js';
import { asMatrix, toModel } from '../support/model.js';
import { assertOptimal } from '../support/optimum.js';
import { solveOrNull } from '../support/outcome.js';
import { anyFields, randomProblem } from '../support/random-problem.js';
import { seeded } from '../support/random.js';
import { forSeeds } from '../support/seeds.js';

const solver = await loadSolver();
const { cover, strictCover, gaps, tied, grid } = GEOMETRIES;

const smallMatrix = (seed, geometries) =>
  asMatrix(
    randomProblem(seed, {
      fields: anyFields(seed, ['modules']),
      geometries,
      clients: [3, 20],
      facilities: [2, 8],
    }),
  );

function changeEach(records, field, change) {
  for (const record of records) if (field in record) record[field] = change(record[field]);
}

function changeDistances(problem, change) {
  problem.distances = problem.distances.map((row) => row.map(change));
}

function changeCosts(problem, change) {
  changeEach(problem.facilities, 'openingCost', change);
  changeEach(problem.facilities, 'unitCost', change);
  changeEach(problem.clients, 'penalty', change);
  changeEach([problem], 'maxDistance', change);
  changeDistances(problem, change);
}

/** Checks both the default solver and the greedy's bound on problems that `distort` has changed. */
function expectExact(count, distort, geometries) {
  const generate = (seed) => {
    const problem = smallMatrix(seed, geometries);
    distort(problem, seeded(seed + 1e6));
    return problem;
  };
  forSeeds(count, generate, (problem) => {
    assertOptimal(solver, problem, bruteForce);
    if ('minFacilities' in problem || 'maxFacilities' in problem) return;
    const greedy = solveOrNull(solver, problem, { algorithm: 'greedy' });
    if (greedy) auditSolution(toModel(problem), greedy, bruteForce(toModel(problem)));
  });
}

test.each([1e-6, 1e-3, 1e6, 1e12])('with every cost times %d', (scale) => {
  expectExact(150, (problem) => changeCosts(problem, (cost) => cost * scale));
});

test('with costs from 1e-6 to 1e12 in one problem', () => {
  expectExact(500, (problem, random) =>
    changeCosts(problem, (cost) => cost * 10 ** random.integer(-6, 11)),
  );
});

test('with demands from 1e-6 to 1e9 in one problem', () => {
  expectExact(400, (problem, random) => {
    for (const client of problem.clients) client.demand = 10 ** random.real(-6, 9);
  });
});

test('with opening costs that dwarf the distances', () => {
  expectExact(300, (problem) => changeEach(problem.facilities, 'openingCost', (c) => c + 1e10));
});

test('with distances that differ only in the tenth digit', () => {
  expectExact(300, (problem) => {
    changeDistances(problem, (distance) => distance + 1e9);
    changeEach([problem], 'maxDistance', (distance) => distance + 1e9);
  });
});

test('with whole costs but for a fraction here and there', () => {
  expectExact(400, (problem, random) =>
    changeCosts(problem, (cost) => cost + (random.chance(0.1) ? random.pick([1e-7, 0.25]) : 0)),
  );
});

test.each([2147483647, 1e12])('with unreachable typed as %d', (far) => {
  const distort = (problem) => changeDistances(problem, (distance) => Math.min(distance, far));
  expectExact(400, distort, { strictCover, gaps });
});

test('with heavy ties', () => {
  const distort = (problem, random) => {
    const openingCost = random.pick([0, 1, 10]);
    changeEach(problem.facilities, 'openingCost', () => openingCost);
    changeDistances(problem, (distance) => (distance > 5 ? 10 : 0));
  };
  expectExact(500, distort, { cover, tied, grid });
});

test.each([
  ['all points are equal', { clients: times(300, () => ({ x: 1, y: 1 })) }, 0],
  [
    'all distances are equal',
    {
      clients: times(300, () => ({})),
      facilities: times(200, () => ({})),
      distances: new Float64Array(300 * 200).fill(2),
    },
    600,
  ],
])('proves a plan although %s', (_, places, transport) => {
  for (const count of [1, 7]) {
    const solution = solver.solve({ ...places, openingCost: 5, minFacilities: count }, { gap: 0 });
    expect(solution).toMatchObject({ status: 'optimal', cost: 5 * count + transport });
  }
});
