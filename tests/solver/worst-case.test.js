import { loadSolver } from 'facility-location';
import { expect, test } from 'vitest';
import { bruteForce } from '../support/brute-force.js';
import { solveFactorProgram, tightInstance } from '../support/factor-program.js';
import { loadHighs } from '../support/highs.js';
import { asMatrix, toModel } from '../support/model.js';

const [solver, highs] = await Promise.all([loadSolver(), loadHighs()]);

test.each([
  [2, 1.5],
  [10, 1.7301],
])('Theorem 3: with %i clients the greedy pays %f times the optimum', (k, z) => {
  const worstCase = solveFactorProgram(highs, k);
  expect(worstCase.z).toBeCloseTo(z, 4);
  const network = tightInstance(worstCase);
  const optimum = bruteForce(toModel(network));
  for (const problem of [network, asMatrix(network)]) {
    const { cost, lowerBound, guarantee } = solver.solve(problem, { algorithm: 'greedy' });
    expect(cost / optimum).toBeCloseTo(worstCase.z, 5);
    expect(lowerBound / optimum).toBeCloseTo(1, 5);
    expect(guarantee).toBe(1.861);
  }
});
