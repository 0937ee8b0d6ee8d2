// Capacities, minimum loads and split demand, against brute force, HiGHS and published optima.
import { loadSolver, verify } from 'facility-location';
import assert from 'node:assert/strict';
import { describe, expect, test } from 'vitest';
import { assertAtMost, assertClose, auditPlan, openIndices } from '../support/audit.js';
import { allowedOpenSets, bestAssignment, bruteForce } from '../support/brute-force.js';
import { capacitatedInstances } from '../support/capacitated.js';
import { loadHighs, PLAIN_BRANCHING, wholeProgram } from '../support/highs.js';
import { auditInfeasibility } from '../support/infeasibility.js';
import { subsets } from '../support/lists.js';
import { LAYOUTS } from '../support/mid-layouts.js';
import { limitLoads, midProblem } from '../support/mid-problem.js';
import { toModel } from '../support/model.js';
import { assertOptimal } from '../support/optimum.js';
import { errorOf } from '../support/outcome.js';
import { DATA_FOLDER, NO_DATA } from '../support/published.js';
import { anyLimitedFields, randomProblem, UNSPLITTABLE } from '../support/random-problem.js';
import { seeded } from '../support/random.js';
import { forSeeds } from '../support/seeds.js';

const [solver, highs] = await Promise.all([loadSolver(), loadHighs()]);
const SMALL = { clients: [1, 7], facilities: [1, 4] };
const NO_HURRY = { timeLimitMs: 100_000 };

// Those that bear on loads are mixed in every way. The seed picks among the rest.
const MIXES = subsets([
  'capacities',
  'minLoads',
  'split',
  'modules',
  'penalties',
  'outliers',
  'connections',
  'statuses',
  'maxDistance',
  'minFacilities',
  'maxFacilities',
]).filter((fields) =>
  fields.includes('split')
    ? !UNSPLITTABLE.some((field) => fields.includes(field))
    : fields.includes('capacities') || fields.includes('minLoads'),
);

function mixedProblem(seed) {
  const random = seeded(~seed);
  const shares = { demands: 0.8, zeroDemands: 0.2, unitCosts: 0.3, costPerDistance: 0.3 };
  const others = Object.keys(shares).filter((field) => random.chance(shares[field]));
  return randomProblem(seed, { fields: [...MIXES[seed % MIXES.length], ...others], ...SMALL });
}

describe('equals brute force', () => {
  test('on every mix of fields, and explains just the problems that have no plan', () => {
    const reasons = new Set();
    let [solved, branched] = [0, 0];
    forSeeds(2 * MIXES.length, mixedProblem, (problem) => {
      const model = toModel(problem);
      const optimum = bruteForce(model);
      if (optimum < Infinity) {
        const solution = assertOptimal(solver, problem, () => optimum, {
          tolerance: 1e-9,
          ...NO_HURRY,
        });
        solved++;
        if (solution.certificate.bound < 0.995 * solution.cost) branched++;
        return;
      }
      const error = errorOf(() => solver.solve(problem, NO_HURRY));
      auditInfeasibility(model, error);
      reasons.add(error.details.reason);
      if (error.details.splitWouldDo)
        assert(bruteForce({ ...model, splitDemand: true }) < Infinity, 'splitting would not do');
    });
    expect(solved).toBeGreaterThan(MIXES.length);
    expect(branched).toBeGreaterThan(100);
    // prettier-ignore
    expect([...reasons]).toEqual(expect.arrayContaining([
      'tooLittleCapacity', 'tooFewToHold', 'tooManyToFill', 'minLoadsTooHigh',
      'clientsTooLarge', 'overloaded', 'underloaded', 'limitsUnmet',
    ]));
  });

  test('in evaluate, on every open set', () => {
    let [priced, refused] = [0, 0];
    const generate = (seed) => randomProblem(seed, { fields: anyLimitedFields(seed), ...SMALL });
    forSeeds(150, generate, (problem) => {
      const model = toModel(problem);
      for (const open of allowedOpenSets(model)) {
        const cost = bestAssignment(model, open);
        if (cost === Infinity) {
          refused++;
          auditInfeasibility(
            model,
            errorOf(() => solver.evaluate(problem, open)),
            open,
          );
          continue;
        }
        priced++;
        const plan = solver.evaluate(problem, open);
        expect(openIndices(plan)).toEqual(open.toSorted());
        auditPlan(model, plan);
        assert.deepEqual(verify(problem, plan).faults, []);
        assertClose(plan.cost, cost, `cost of opening [${open}]`);
      }
    });
    expect(Math.min(priced, refused)).toBeGreaterThan(150);
  });
});

test('equals HiGHS on medium problems', () => {
  const byHighs = (model) => {
    const { cost } = wholeProgram(model).solve(highs, {
      ...PLAIN_BRANCHING,
      mip_feasibility_tolerance: 1e-9,
    });
    return Math.abs(cost) < 1e-9 ? 0 : cost;
  };
  const generate = (seed) => {
    const fields = anyLimitedFields(seed);
    const isSplit = fields.includes('split');
    const sizes = isSplit
      ? { clients: [15, 30], facilities: [6, 12] }
      : { clients: [8, 14], facilities: [4, 7] };
    return randomProblem(seed, { fields, ...sizes });
  };
  forSeeds(42, generate, (problem) =>
    assertOptimal(solver, problem, byHighs, { tolerance: 1e-6, ...NO_HURRY }),
  );
});

describe('cut short on a larger problem, the plan and its bounds hold', () => {
  const finish = (problem, tools) => {
    tools.setOpeningCosts(0.03 * tools.haul);
    limitLoads(problem, tools);
  };
  test.each(Object.keys(LAYOUTS).slice(0, 6))('on %s', (name) => {
    const generate = (seed) => midProblem(name, seed, { counts: [600, 150, 30], finish });
    forSeeds(2, generate, ({ problem }, seed) => {
      const [first, later] = [0, 100].map((timeLimitMs) =>
        solver.solve(problem, { timeLimitMs, seed }),
      );
      for (const solution of [first, later]) expect(verify(problem, solution).faults).toEqual([]);
      assertAtMost(first.lowerBound, later.cost, 'first bound');
      assertAtMost(later.lowerBound, first.cost, 'later bound');
    });
  });
});

describe.skipIf(!DATA_FOLDER)(`the published optimum (skipped if ${NO_DATA})`, () => {
  const matching = (names) => capacitatedInstances().filter(({ name }) => names.test(name));

  test.each(matching(/^cap\d|^holmberg\/p(1|3|13|15|41)$/))('of $name is proven', (instance) => {
    const problem = instance.load();
    const solution = solver.solve(problem, { gap: 0, ...NO_HURRY });
    expect(solution.status).toBe('optimal');
    expect(Math.abs(solution.cost - instance.value)).toBeLessThanOrEqual(instance.precision);
    expect(verify(problem, solution).faults).toEqual([]);
  });

  test.each(matching(/^capa-8000|^yang\/30-200-1|SJC1/))('of $name is bracketed', (instance) => {
    const problem = instance.load();
    const solution = solver.solve(problem, { gap: 0, timeLimitMs: 200 });
    expect(solution.lowerBound).toBeLessThanOrEqual(instance.value + instance.precision);
    expect(solution.cost).toBeGreaterThanOrEqual(instance.value - instance.precision);
    expect(verify(problem, solution).faults).toEqual([]);
  });
});
