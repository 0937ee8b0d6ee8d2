// Small problems are always decided, however little room their rules leave.
import { loadSolver } from 'facility-location';
import { expect, test } from 'vitest';
import { loadHighs } from '../support/highs.js';
import { range, times } from '../support/lists.js';
import { errorOf } from '../support/outcome.js';
import { assertBestAnswer } from '../support/question-audit.js';
import { byHighs } from '../support/question-optimum.js';
import { forSeeds } from '../support/seeds.js';
import { tightProblem } from '../support/tight-problem.js';

const [solver, highs] = await Promise.all([loadSolver(), loadHighs()]);

test('tight problems of up to 15 clients and 8 sites equal HiGHS', () => {
  forSeeds(40, tightProblem, (problem) =>
    assertBestAnswer(solver, problem, (model) => byHighs(highs, model), 1e-6),
  );
});

test('the price on a group of sites with modules is also charged to those that are open', () => {
  assertBestAnswer(solver, tightProblem(744), (model) => byHighs(highs, model), 1e-6);
});

test('modules that fill exactly are not rounded up to one more', () => {
  const problem = {
    clients: { demand: [140, 80, 65, 5] },
    facilities: [{}, {}, {}],
    distances: [
      [0, null, null],
      [null, 0, null],
      [null, null, 0],
      [0, null, 0],
    ],
    costPerDistance: 0,
    openingCost: 1,
    moduleSize: 10,
    splitDemand: true,
  };
  expect(solver.solve(problem, { gap: 0 })).toMatchObject({
    status: 'optimal',
    cost: 29,
    lowerBound: 29,
  });
});

test('ten identical clients cannot be shared among sites that each take exactly four', () => {
  const problem = {
    clients: times(10, () => ({ x: 0, y: 0, demand: 3 })),
    facilities: range(7).map((x) => ({ x, y: 0 })),
    openingCost: 10,
    minLoad: 10,
    capacity: 14,
  };
  expect(errorOf(() => solver.solve(problem)).code).toBe('INFEASIBLE');
});

test('backups, minimum loads, a group and a service level that have no plan together', () => {
  // prettier-ignore
  const clients = [[9, 19, 3, 2], [19, 2, 5, 1], [2, 14, 5, 2], [3, 8, 6, 2], [4, 9, 5, 1], [8, 19, 2, 1], [14, 17, 5, 1], [8, 0, 4, 2], [1, 16, 6, 2], [17, 19, 9, 1], [8, 13, 5, 2], [5, 14, 6, 2]];
  // prettier-ignore
  const sites = [[15, 16, 17, 30], [9, 7, 10, 27], [12, 2, 15, 16], [15, 12, 22, 34], [10, 10, 46, 25], [13, 18, 31, 26], [13, 12, 49, 14]];
  const problem = {
    clients: clients.map(([x, y, demand, connections]) => ({ x, y, demand, connections })),
    facilities: sites.map(([x, y, openingCost, minLoad]) => ({ x, y, openingCost, minLoad })),
    groups: [{ facilities: [0, 1, 2], max: 1 }],
    serviceLevels: [{ within: 6, share: 0.54 }],
  };
  expect(errorOf(() => solver.solve(problem)).code).toBe('INFEASIBLE');
});

test('under coverage, evaluate serves the most demand in the cheapest way', () => {
  const problem = {
    clients: range(3).map((x) => ({ x, y: 0, demand: 5 })),
    facilities: [{ x: 0, y: 0, capacity: 10 }],
    maxDistance: 9,
    maxFacilities: 1,
    objective: 'coverage',
  };
  expect([solver.evaluate(problem, [0]).cost, solver.solve(problem).cost]).toEqual([5, 5]);
});
