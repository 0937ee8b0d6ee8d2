// The quick families of public benchmark instances, solved to their published optima.
import { loadSolver, verify } from 'facility-location';
import { expect, test } from 'vitest';
import { DATA_FOLDER, loadInstance, NO_DATA, publishedInstances } from '../support/published.js';

const QUICK =
  /^(orlib-uncap|euclid|galvao-raggi|bilde-krarup|kmedian|uniform|m-star\/M[OP]|orlib-pmed\/pmed\d |spopt-sf)/;
const HARD = /^(gap-|chess|fpp11|koerkel-ghosh\/g.250)/;

const solver = await loadSolver();
const matching = (names) => publishedInstances().filter(({ name }) => names.test(name));

if (!DATA_FOLDER) {
  console.warn(`Skipped the published optima: ${NO_DATA}.`);
  test.skip(`published optima (${NO_DATA})`);
}

test.each(matching(QUICK))('$name is solved and proven', async (instance) => {
  const problem = await loadInstance(instance);
  const solution = solver.solve(problem, { gap: 0, timeLimitMs: 100_000 });
  expect(solution.status).toBe('optimal');
  expect(Math.abs(solution.cost - instance.value)).toBeLessThanOrEqual(instance.precision);
  expect(verify(problem, solution).faults).toEqual([]);
});

test.each(matching(HARD))('$name, cut short, brackets the optimum', async (instance) => {
  const problem = await loadInstance(instance);
  const solution = solver.solve(problem, { gap: 0, timeLimitMs: 300 });
  expect(solution.lowerBound).toBeLessThanOrEqual(instance.value + instance.precision);
  expect(solution.cost).toBeGreaterThanOrEqual(instance.value - instance.precision);
  expect(verify(problem, solution).faults).toEqual([]);
});
