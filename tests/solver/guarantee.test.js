// Feasibility, factor and bound of the named algorithms, against brute force.
import { loadSolver, verify } from 'facility-location';
import { describe, expect, test } from 'vitest';
import { assertClose, auditSolution } from '../support/audit.js';
import { bruteForce } from '../support/brute-force.js';
import { GEOMETRIES, METRIC, NOT_METRIC } from '../support/geometries.js';
import { subsets, sum } from '../support/lists.js';
import { toModel } from '../support/model.js';
import { solveOrNull } from '../support/outcome.js';
import { randomProblem } from '../support/random-problem.js';
import { forSeeds } from '../support/seeds.js';

const solver = await loadSolver();

// With modules, brute force tries every assignment, so it gets fewer clients.
const generator = (fields, geometries) => (seed) =>
  randomProblem(seed, {
    fields,
    geometries,
    ...(fields.includes('modules') && { clients: [1, 6], facilities: [1, 4] }),
  });

function solveAndAudit(problem, algorithm) {
  const model = toModel(problem);
  const optimum = bruteForce(model);
  const solution = solveOrNull(solver, problem, { algorithm });
  expect(solution === null, 'INFEASIBLE').toBe(optimum === Infinity);
  if (solution === null) return null;
  auditSolution(model, solution, optimum);
  expect(verify(problem, solution).faults).toEqual([]);
  return solution;
}

describe('on a metric', () => {
  test.each([
    ['greedy', 1.861, ['demands', 'zeroDemands', 'unitCosts', 'statuses', 'costPerDistance']],
    ['greedy', 1.861, ['twoConnections']],
    ['greedy', 1.861, ['twoConnections', 'demands', 'unitCosts', 'statuses']],
    ['greedy', 2, ['penalties']],
    ['greedy', 2, ['penalties', 'demands', 'unitCosts', 'statuses']],
    ['greedy', 2, ['outliers']],
    ['greedy', 2, ['outliers', 'unitCosts', 'statuses']],
    ['greedy', 3.722, ['modules']],
    ['greedy', 3.722, ['modules', 'demands', 'unitCosts']],
    ['jms', 1.61, ['demands', 'unitCosts']],
    ['jain-vazirani', 3, ['demands', 'unitCosts']],
  ])('%s is within %f with %j', (algorithm, factor, fields) => {
    forSeeds(300, generator(fields, METRIC), (problem) => {
      const solution = solveAndAudit(problem, algorithm);
      // A draw can leave a variant unused, and the base problem's factor then applies.
      if (solution) expect([factor, Math.min(factor, 1.861)]).toContain(solution.guarantee);
    });
  });
});

test('every mix of variants gives a feasible plan and a valid bound', () => {
  const variants = ['penalties', 'outliers', 'connections', 'modules', 'statuses', 'maxDistance'];
  for (const [mix, fields] of subsets([...variants, 'demands', 'unitCosts']).entries()) {
    const generate = (seed) => generator(fields, GEOMETRIES)(1000 * mix + seed);
    forSeeds(10, generate, (problem) => solveAndAudit(problem, 'greedy'));
  }
});

test.each([
  ['greedy', ['demands', 'unitCosts', 'connections']],
  ['greedy', ['demands', 'penalties']],
  ['jms', ['demands', 'unitCosts']],
])('under %s with %j the contributions pay for the plan', (algorithm, fields) => {
  forSeeds(400, generator(fields, GEOMETRIES), (problem) => {
    const solution = solveOrNull(solver, problem, { algorithm, trace: true });
    if (solution === null) return;
    // A site that all its clients have switched away from was paid for, and is then closed.
    const givenUp = solution.events.filter(({ type }) => algorithm === 'jms' && type === 'close');
    const refund = sum(givenUp.map(({ facility }) => problem.facilities[facility].openingCost));
    assertClose(sum(solution.contributions), solution.cost + refund, 'contributions');
  });
});

describe('no factor is claimed', () => {
  const breaksTriangle = ({ clients }) =>
    clients.some(({ distance: a }) =>
      clients.some(({ distance: b }) =>
        a.some((direct, i) => a.some((_, k) => direct > (a[k] + b[k] + b[i]) * (1 + 1e-6))),
      ),
    );

  test.each(['greedy', 'jms', 'jain-vazirani'])('by %s off a metric', (algorithm) => {
    let broken = 0;
    forSeeds(300, generator(['demands'], NOT_METRIC), (problem) => {
      const solution = solveAndAudit(problem, algorithm);
      if (solution === null || !breaksTriangle(toModel(problem))) return;
      broken++;
      expect(solution.guarantee).toBeNull();
    });
    expect(broken).toBeGreaterThan(50);
  });

  const sites = [0, 4, 9].map((x) => ({ x, y: 1, openingCost: 3 }));
  const line = (fields, ...clients) => ({
    clients: [0, 1, 2].map((index) => ({ x: 5 * index, y: 0, ...clients[index] })),
    facilities: sites,
    ...fields,
  });
  const inModules = { facilities: sites.map((site) => ({ ...site, moduleSize: 2 })) };
  const twice = { connections: 2 };

  test.each([
    ['unequal connections', line({}, twice)],
    ['penalties and connections', line({}, { ...twice, penalty: 9 }, twice, twice)],
    ['outliers and unequal demands', line({ outliers: 1 }, { demand: 2 })],
    ['outliers and penalties', line({ outliers: 1 }, { penalty: 9 })],
    ['outliers and connections', line({ outliers: 1 }, twice, twice, twice)],
    ['modules and penalties', line(inModules, { penalty: 9 })],
    ['modules and outliers', line({ ...inModules, outliers: 1 })],
    ['modules and connections', line(inModules, twice, twice, twice)],
    ['maxDistance', line({ maxDistance: 5 })],
  ])('with %s', (_, problem) => {
    expect(solveAndAudit(problem, 'greedy').guarantee).toBeNull();
  });
});
