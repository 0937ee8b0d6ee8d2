import { verify } from 'facility-location';
import assert from 'node:assert/strict';
import { assertClose, auditSolution } from './audit.js';
import { toModel } from './model.js';
import { solveOrNull } from './outcome.js';

/**
 * Asserts that the default solver at gap 0 agrees with `findOptimum`, on infeasibility too, and
 * returns its solution or null.
 */
export function assertOptimal(
  solver,
  problem,
  findOptimum,
  { tolerance = 1e-11, ...options } = {},
) {
  const model = toModel(problem);
  const optimum = findOptimum(model);
  const solution = solveOrNull(solver, problem, { gap: 0, ...options });
  assert.equal(solution === null, optimum === Infinity, `INFEASIBLE against optimum ${optimum}`);
  if (solution === null) return null;
  auditSolution(model, solution, optimum, tolerance);
  assert.deepEqual(verify(problem, solution).faults, []);
  assertClose(solution.cost, optimum, 'cost against optimum', tolerance);
  assert.equal(solution.status, 'optimal');
  return solution;
}
