// The default solver against brute force and HiGHS.
import { loadSolver } from 'facility-location';
import { describe, expect, test } from 'vitest';
import { assertAtMost, assertClose, auditPlan } from '../support/audit.js';
import { allowedOpenSets, bruteForce, costOfOpening } from '../support/brute-force.js';
import { GEOMETRIES } from '../support/geometries.js';
import { loadHighs, PLAIN_BRANCHING, wholeProgram } from '../support/highs.js';
import { subsets } from '../support/lists.js';
import { toModel } from '../support/model.js';
import { assertOptimal } from '../support/optimum.js';
import { errorOf, solveOrNull } from '../support/outcome.js';
import { anyFields, randomProblem } from '../support/random-problem.js';
import { forSeeds } from '../support/seeds.js';

const [solver, highs] = await Promise.all([loadSolver(), loadHighs()]);
const { cover, strictCover, arbitrary, tied } = GEOMETRIES;

const MIXES = subsets([
  ['demands', 'zeroDemands'],
  ['penalties'],
  ['outliers'],
  ['connections'],
  ['unitCosts'],
  ['statuses'],
  ['costPerDistance'],
  ['maxDistance'],
  ['minFacilities'],
  ['maxFacilities'],
]).map((groups) => groups.flat());

describe('equals brute force', () => {
  test('on every mix of fields, and says INFEASIBLE exactly when there is no plan', () => {
    let infeasible = 0;
    const generate = (seed) => randomProblem(seed, { fields: MIXES[seed % MIXES.length] });
    forSeeds(5 * MIXES.length, generate, (problem) => {
      if (assertOptimal(solver, problem, bruteForce) === null) infeasible++;
    });
    expect(infeasible).toBeGreaterThan(200);
  });

  test('on every mix of fields with soft capacities', () => {
    const generate = (seed) => {
      const fields = [...MIXES[seed % MIXES.length], 'modules'];
      return randomProblem(seed, { fields, clients: [1, 7], facilities: [1, 4] });
    };
    forSeeds(MIXES.length, generate, (problem) => assertOptimal(solver, problem, bruteForce));
  });

  test('where the proof needs branching', () => {
    let branched = 0;
    const generate = (seed) =>
      randomProblem(seed, {
        fields: anyFields(seed, ['modules']),
        geometries: { cover, strictCover, arbitrary, tied },
        clients: [20, 35],
        facilities: [8, 10],
      });
    forSeeds(400, generate, (problem) => {
      const solution = assertOptimal(solver, problem, bruteForce);
      if (solution?.certificate.bound < 0.995 * solution?.cost) branched++;
    });
    expect(branched).toBeGreaterThan(30);
  });
});

describe('equals HiGHS', () => {
  const byHighs = (model) => {
    const { cost } = wholeProgram(model).solve(highs, PLAIN_BRANCHING);
    return Math.abs(cost) < 1e-9 ? 0 : cost;
  };
  const check = (problem) => assertOptimal(solver, problem, byHighs, { tolerance: 1e-6 });

  test('on small problems with soft capacities', () => {
    const fields = (seed) => [...anyFields(seed), 'modules'];
    const sizes = { clients: [6, 12], facilities: [3, 6] };
    forSeeds(120, (seed) => randomProblem(seed, { fields: fields(seed), ...sizes }), check);
  });

  test('on medium problems', () => {
    const fields = (seed) => anyFields(seed, ['modules']);
    const sizes = { clients: [40, 70], facilities: [15, 30] };
    forSeeds(80, (seed) => randomProblem(seed, { fields: fields(seed), ...sizes }), check);
  });
});

test('is never worse than the greedy, even with no time', () => {
  const generate = (seed) =>
    randomProblem(seed, {
      fields: anyFields(seed, ['minFacilities', 'maxFacilities']),
      clients: [10, 60],
      facilities: [5, 30],
    });
  forSeeds(400, generate, (problem) => {
    const options = { algorithm: 'greedy' };
    const greedy = solveOrNull(solver, problem, options);
    if (greedy === null) return;
    assertAtMost(solver.solve(problem, { timeLimitMs: 0 }).cost, greedy.cost, 'cost');
  });
});

test('evaluate prices every open set as brute force does', () => {
  const generate = (seed) =>
    randomProblem(seed, { fields: anyFields(seed, ['modules']), facilities: [1, 5] });
  forSeeds(300, generate, (problem) => {
    const model = toModel(problem);
    for (const open of allowedOpenSets(model)) {
      const cost = costOfOpening(model, open);
      if (cost === Infinity) {
        expect(errorOf(() => solver.evaluate(problem, open)).code).toBe('INFEASIBLE');
        continue;
      }
      const plan = solver.evaluate(problem, open);
      auditPlan(model, plan);
      assertClose(plan.cost, cost, `cost of opening [${open}]`);
    }
  });
});

test('too low a maxFacilities is answered with the number that it takes', () => {
  const clients = [0, 1, 10, 11, 20, 21].map((x) => ({ x, y: 0 }));
  const error = errorOf(() => solver.solve({ clients, maxDistance: 2, maxFacilities: 2 }));
  expect(error.code).toBe('INFEASIBLE');
  expect(error.message).toMatch(/3 facilities/);
});
