// Optima that are known by construction, so that no other solver has to be trusted.
import { loadSolver, verify } from 'facility-location';
import assert from 'node:assert/strict';
import { test } from 'vitest';
import { assertAtMost, assertClose } from '../support/audit.js';
import { plantedProblem } from '../support/planted-problem.js';
import { forSeeds } from '../support/seeds.js';

const solver = await loadSolver();

test('a planted optimum is found and proven', () => {
  forSeeds(600, plantedProblem, ({ problem, optimum }) => {
    const solution = solver.solve(problem, { gap: 0, timeLimitMs: 100_000 });
    assertClose(solution.cost, optimum, 'cost', 1e-9);
    assert.equal(solution.status, 'optimal');
    assert.deepEqual(verify(problem, solution).faults, []);
  });
});

test('cut short on larger problems, no bound passes a planted optimum', () => {
  const generate = (seed) => plantedProblem(seed, { mostSites: 15, mostClientsOfSite: 8 });
  let answered = 0;
  forSeeds(60, generate, ({ problem, optimum }) => {
    let solution;
    try {
      solution = solver.solve(problem, { gap: 0, timeLimitMs: 100 });
    } catch (error) {
      return assert.equal(error.code, 'NO_PLAN_FOUND');
    }
    assertAtMost(solution.lowerBound, optimum, 'lowerBound', 1e-12);
    assertAtMost(optimum, solution.cost, 'cost', 1e-9);
    if (solution.status === 'optimal') assertClose(solution.cost, optimum, 'cost', 1e-9);
    answered++;
  });
  assert(answered > 30);
});

test('limits on clusters that contradict each other in one node spoil no other', () => {
  for (const { problem, optimum } of [533, 1435].map((seed) => plantedProblem(seed))) {
    for (let seed = 0; seed < 4; seed++) {
      const { cost, status } = solver.solve(problem, { gap: 0, seed, timeLimitMs: 100_000 });
      assert.deepEqual({ cost, status }, { cost: optimum, status: 'optimal' });
    }
  }
});
