// What seed, initial, gap, onProgress and timeLimitMs do to the default solver.
import { loadSolver, verify } from 'facility-location';
import { describe, expect, test } from 'vitest';
import { assertAtMost, auditPlan, auditSolution, openIndices } from '../support/audit.js';
import { bruteForce } from '../support/brute-force.js';
import { GEOMETRIES } from '../support/geometries.js';
import { range } from '../support/lists.js';
import { toModel } from '../support/model.js';
import { assertOptimal } from '../support/optimum.js';
import { solveOrNull } from '../support/outcome.js';
import { anyFields, randomProblem } from '../support/random-problem.js';
import { seeded } from '../support/random.js';
import { forSeeds } from '../support/seeds.js';

const solver = await loadSolver();
const { cover, strictCover, arbitrary, plane } = GEOMETRIES;

const small = (seed) =>
  randomProblem(seed, {
    fields: anyFields(seed, ['modules']),
    geometries: { cover, strictCover, arbitrary, plane },
    clients: [15, 30],
    facilities: [6, 9],
  });

/** Always feasible, and with a weak relaxation. */
function hard(seed, size) {
  const sizes = { clients: [4 * size, 4 * size], facilities: [size, size] };
  const problem = randomProblem(seed, { geometries: { cover }, ...sizes });
  for (const site of problem.facilities) site.openingCost = 20;
  return problem;
}

test('a seed fixes the result, whatever was solved in between', async () => {
  const other = await loadSolver();
  forSeeds(
    6,
    (seed) => hard(seed, 30),
    (problem, seed) => {
      const run = (on) => ({ ...on.solve(problem, { seed, timeLimitMs: Infinity }), elapsedMs: 0 });
      const first = run(solver);
      solveOrNull(solver, small(seed));
      expect(run(solver)).toEqual(first);
      expect(run(other)).toEqual(first);
    },
  );
});

describe('initial', () => {
  test('does not change the optimum, even if it breaks the rules', () => {
    forSeeds(300, small, (problem, seed) => {
      const random = seeded(seed);
      const initial = range(problem.facilities.length).filter(() => random.chance(0.5));
      assertOptimal(solver, problem, bruteForce, { initial, seed });
    });
  });

  test('is kept when there is no time to find better', () => {
    let helped = 0;
    forSeeds(
      10,
      (seed) => hard(seed, 30),
      (problem) => {
        const best = solver.solve(problem);
        const warm = solver.solve(problem, { timeLimitMs: 0, initial: openIndices(best) });
        assertAtMost(warm.cost, best.cost, 'warm start');
        if (solver.solve(problem, { timeLimitMs: 0 }).cost > warm.cost) helped++;
      },
    );
    expect(helped).toBeGreaterThan(0);
  });
});

test.each([0.01, 0.1, 0.5])('a gap of %f is proven, and ends the work', (gap) => {
  let stoppedEarly = 0;
  forSeeds(200, small, (problem) => {
    const solution = solveOrNull(solver, problem, { gap });
    if (solution === null) return;
    const model = toModel(problem);
    expect(solution).toMatchObject({ status: 'optimal', targetGap: gap });
    auditSolution(model, solution, bruteForce(model));
    if (solution.gap > 1e-4) stoppedEarly++;
  });
  expect(stoppedEarly).toBeGreaterThan(0);
});

test('every progress report holds a real plan and a valid bound, and neither gets worse', () => {
  forSeeds(250, small, (problem) => {
    const reports = [];
    const solution = solveOrNull(solver, problem, { onProgress: (each) => reports.push(each) });
    if (solution === null) return;
    const model = toModel(problem);
    const optimum = bruteForce(model);
    expect(reports.length).toBeGreaterThan(0);
    let last = { cost: null, lowerBound: 0, elapsedMs: 0 };
    for (const report of reports) {
      expect(['greedy', 'search', 'bound', 'branch', 'cover']).toContain(report.phase);
      assertAtMost(report.lowerBound, optimum, 'reported bound', 1e-11);
      assertAtMost(last.lowerBound, report.lowerBound, 'earlier bound');
      assertAtMost(last.elapsedMs, report.elapsedMs, 'earlier time');
      assertAtMost(report.cost ?? Infinity, last.cost ?? Infinity, 'later cost');
      last = report;
      if (report.cost === null) continue;
      const plan = solver.evaluate(problem, report.open);
      auditPlan(model, plan);
      assertAtMost(plan.cost, report.cost, 'cost of the reported sites');
      assertAtMost(solution.cost, report.cost, 'final cost');
    }
  });
});

describe('timeLimitMs', () => {
  test('of 0 gives a sound plan and bound, and no false INFEASIBLE', () => {
    const generate = (seed) =>
      seed % 4
        ? small(seed)
        : randomProblem(seed, { fields: anyFields(seed), clients: [1, 7], facilities: [1, 4] });
    forSeeds(600, generate, (problem) => {
      const model = toModel(problem);
      const optimum = bruteForce(model);
      try {
        const solution = solver.solve(problem, { timeLimitMs: 0 });
        auditSolution(model, solution, optimum);
        expect(verify(problem, solution).faults).toEqual([]);
      } catch (error) {
        if (error.code === 'INFEASIBLE') expect(optimum).toBe(Infinity);
        else if (error.code === 'NO_PLAN_FOUND') expect(problem).toHaveProperty('maxFacilities');
        else throw error;
      }
    });
  });

  test('that cuts in anywhere leaves the bound valid', () => {
    forSeeds(
      4,
      (seed) => hard(seed, 50),
      (problem) => {
        const best = solver.solve(problem, { gap: 0, timeLimitMs: 500 });
        for (const timeLimitMs of [0.2, 1, 2, 5, 10, 20, 50]) {
          const cut = solver.solve(problem, { gap: 0, timeLimitMs });
          assertAtMost(cut.lowerBound, best.cost, `bound after ${timeLimitMs} ms`, 1e-11);
          assertAtMost(best.lowerBound, cut.cost, `cost after ${timeLimitMs} ms`, 1e-11);
          expect(verify(problem, cut).faults).toEqual([]);
        }
      },
    );
  });

  test('that cuts in is reported', () => {
    const solution = solver.solve(hard(1, 300), { timeLimitMs: 50 });
    expect(solution.status).toBe('feasible');
    expect(solution.gap).toBeGreaterThan(1e-4);
    expect(solution.warnings.map(({ code }) => code)).toContain('TIME_LIMIT');
  });
});
