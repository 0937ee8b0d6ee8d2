// The two sources of truth for the other tests must agree with each other.
import { expect, test } from 'vitest';
import { assertClose } from '../support/audit.js';
import { bruteForce } from '../support/brute-force.js';
import { loadHighs, PLAIN_BRANCHING, wholeProgram } from '../support/highs.js';
import { toModel } from '../support/model.js';
import { anyFields, anyLimitedFields, randomProblem } from '../support/random-problem.js';
import { forSeeds } from '../support/seeds.js';

test('brute force equals HiGHS on the whole model', async () => {
  const highs = await loadHighs();
  const feasible = new Set();
  const generate = (seed) =>
    randomProblem(seed, { fields: anyFields(seed), clients: [1, 6], facilities: [1, 4] });
  forSeeds(300, generate, (problem) => {
    const model = toModel(problem);
    const [enumerated, programmed] = [bruteForce(model), wholeProgram(model).solve(highs).cost];
    feasible.add(enumerated < Infinity);
    // HiGHS is exact to an absolute tolerance, which matters at an optimum of 0.
    assertClose(programmed + 1, enumerated + 1, 'optimum', 1e-6);
  });
  expect(feasible.size).toBe(2);
});

test('brute force equals HiGHS under capacities and minimum loads, split or not', async () => {
  const highs = await loadHighs();
  const feasible = new Set();
  const generate = (seed) =>
    randomProblem(seed, { fields: anyLimitedFields(seed), clients: [1, 6], facilities: [1, 4] });
  forSeeds(150, generate, (problem) => {
    const model = toModel(problem);
    const enumerated = bruteForce(model);
    feasible.add(enumerated < Infinity);
    const { cost } = wholeProgram(model).solve(highs, PLAIN_BRANCHING);
    assertClose(cost + 1, enumerated + 1, 'optimum', 1e-6);
  });
  expect(feasible.size).toBe(2);
});
