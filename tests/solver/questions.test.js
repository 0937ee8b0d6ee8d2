// Budgets, groups, service levels and objectives, against enumeration and HiGHS.
import { loadSolver, verify } from 'facility-location';
import assert from 'node:assert/strict';
import { describe, expect, test } from 'vitest';
import { assertAtMost, assertClose, auditPlan } from '../support/audit.js';
import { allowedOpenSets } from '../support/brute-force.js';
import { loadHighs } from '../support/highs.js';
import { range } from '../support/lists.js';
import { LAYOUTS } from '../support/mid-layouts.js';
import { midProblem } from '../support/mid-problem.js';
import { errorOf } from '../support/outcome.js';
import { assertBestAnswer, auditAnswer, auditService } from '../support/question-audit.js';
import { byEnumeration, byHighs, questionModel } from '../support/question-optimum.js';
import { anyFields, anyLimitedFields, randomProblem } from '../support/random-problem.js';
import { anyQuestions, OBJECTIVES, RULES, withQuestions } from '../support/random-question.js';
import { seeded } from '../support/random.js';
import { forSeeds } from '../support/seeds.js';

const [solver, highs] = await Promise.all([loadSolver(), loadHighs()]);
const SMALL = { clients: [1, 5], facilities: [1, 4] };
const MEDIUM = { clients: [8, 14], facilities: [5, 8] };

const problems = (fieldsOf, questionsOf, sizes) => (seed) =>
  withQuestions(randomProblem(seed, { fields: fieldsOf(seed), ...sizes }), questionsOf(seed), seed);
// Odd seeds have split demand.
const unsplitLoads = (seed) => anyLimitedFields(2 * seed);
const splitLoads = (seed) => anyLimitedFields(2 * seed + 1);
const reference = (model) => byHighs(highs, model);

/** Returns the errors. Asserts that a fair share of the problems have a plan. */
function agreeOn(count, generate, findBest, tolerance) {
  const outcomes = [];
  forSeeds(count, generate, (problem) =>
    outcomes.push(assertBestAnswer(solver, problem, findBest, tolerance)),
  );
  const errors = outcomes.filter((outcome) => outcome instanceof Error);
  expect(errors.length).toBeLessThan(0.75 * outcomes.length);
  return errors;
}

test('the two references agree', () => {
  forSeeds(24, problems(unsplitLoads, anyQuestions, SMALL), (problem) => {
    const [one, other] = [byEnumeration, reference].map((find) => find(questionModel(problem)));
    assert.equal(one === null, other === null);
    for (const figure in one) assertClose(other[figure], one[figure], figure, 1e-6);
  });
});

describe('equals enumeration', () => {
  test.each([...RULES, ...OBJECTIVES])('with %s alone', (name) => {
    const fields = OBJECTIVES.includes(name) ? ['maxFacilities', 'maxDistance'] : [];
    agreeOn(
      60,
      problems(
        () => ['demands', ...fields],
        () => [name],
        SMALL,
      ),
      byEnumeration,
    );
  });

  test('on mixes with the other fields, and blames the right rule', () => {
    const details = agreeOn(450, problems(anyFields, anyQuestions, SMALL), byEnumeration).map(
      (error) => error.details,
    );
    const blamed = (known) =>
      details.filter(({ wouldDo }) => !known || wouldDo !== null).map(({ rule }) => rule);
    expect(blamed(false)).toEqual(expect.arrayContaining(RULES));
    expect(blamed(true)).toEqual(expect.arrayContaining(['budget', 'serviceLevels']));
  });

  // prettier-ignore
  test.each([
    ['the near site is the dearer', { clients: [{ connections: 2 }], facilities: [{}, { unitCost: 5 }], distances: [[2, 0]], serviceLevels: [{ within: 0, share: 1 }] }],
    ['they alone decide the count', { clients: Array(5).fill({ connections: 2 }), facilities: [{}, {}], distances: [[0, 15], [13, 14], [19, 4], [3, 18], [7, 14]], capacity: 15, serviceLevels: [{ within: 14, share: 1 }, { within: 4, share: 0.4 }], objective: 'facilities' }],
  ])('with backups and service levels, where %s', (_, problem) => {
    expect(assertBestAnswer(solver, problem, byEnumeration).status).toBe('optimal');
  });

  test('with limits on loads', () => {
    agreeOn(240, problems(unsplitLoads, anyQuestions, SMALL), byEnumeration);
  });
});

describe('equals HiGHS', () => {
  test('with split demand', () => {
    agreeOn(60, problems(splitLoads, anyQuestions, SMALL), reference, 1e-6);
  });

  test('on medium problems', () => {
    agreeOn(20, problems(anyFields, anyQuestions, MEDIUM), reference, 1e-6);
  });
});

test('with no time, what is claimed still holds', () => {
  forSeeds(200, problems(anyFields, anyQuestions, SMALL), (problem) => {
    const best = byEnumeration(questionModel(problem));
    let solution;
    try {
      solution = solver.solve(problem, { timeLimitMs: 0 });
    } catch (error) {
      if (error.code === 'NO_PLAN_FOUND' || (error.code === 'INFEASIBLE' && !best)) return;
      throw error;
    }
    auditAnswer(problem, solution, best, 1e-9);
  });
});

test('cut short on larger problems, the plans verify and no bound passes another plan', () => {
  const layouts = Object.keys(LAYOUTS).slice(0, 6);
  const generate = (seed) => {
    const names = anyQuestions(seed);
    const finish = (problem, { radius, haul, setOpeningCosts }) => {
      setOpeningCosts(0.03 * haul);
      const ids = range(problem.facilities.length).map(
        (site) => problem.facilities[site].id ?? site,
      );
      const rules = {
        budget: 0.6 * haul,
        groups: [
          { facilities: ids.slice(0, 60), max: 5 },
          { facilities: ids.slice(60, 80), min: 2 },
        ],
        serviceLevels: [
          { within: radius(0.3), share: 0.5 },
          { within: radius(0.6), share: 0.7 },
        ],
      };
      for (const name of names) {
        if (name in rules) problem[name] = rules[name];
        else problem.objective = name;
      }
      problem.maxFacilities = 15;
      if (names.includes('coverage')) problem.maxDistance = radius(0.6);
    };
    const fields = ['demands', 'unitCosts', 'connections', 'outliers'];
    return midProblem(layouts[seed % layouts.length], seed, {
      fields,
      counts: [600, 150, 40],
      finish,
    });
  };
  let compared = 0;
  forSeeds(8, generate, ({ problem }, seed) => {
    const solutions = [0, 100].flatMap((timeLimitMs) => {
      try {
        return solver.solve(problem, { timeLimitMs, seed });
      } catch (error) {
        return error.code === 'NO_PLAN_FOUND' ? [] : error;
      }
    });
    if (solutions.every(({ code }) => code === 'INFEASIBLE')) return;
    for (const solution of solutions) {
      assert.deepEqual(verify(problem, solution).faults, [], solution.message);
      const { name, bound } = solution.objective;
      for (const { cost, objective } of solutions) {
        assertAtMost(solution.lowerBound, cost, 'lowerBound');
        assertAtMost(
          ...(name === 'coverage' ? [objective.value, bound] : [bound, objective.value]),
          name,
        );
      }
    }
    compared++;
  });
  expect(compared).toBeGreaterThan(0);
});

test('evaluate keeps the service levels if it can, and warns of each rule broken', () => {
  const fieldsOf = (seed) => (seed % 3 ? anyFields(seed) : unsplitLoads(seed));
  const warned = new Set();
  forSeeds(300, problems(fieldsOf, anyQuestions, SMALL), (problem, seed) => {
    const model = questionModel(problem);
    const open = seeded(seed).pick(allowedOpenSets(model));
    const fixed = {
      ...model,
      facilities: model.facilities.map((site) => ({
        ...site,
        status: open.includes(site.index) ? 'required' : 'forbidden',
      })),
      budget: Infinity,
      groups: [],
    };
    const best = byEnumeration(fixed) ?? byEnumeration({ ...fixed, levels: [] });
    if (!best)
      return assert.equal(errorOf(() => solver.evaluate(problem, open)).code, 'INFEASIBLE');

    const plan = solver.evaluate(problem, open);
    auditPlan(model, plan);
    const broken = auditService(model, plan);
    const warnings = plan.warnings.filter(({ code }) => code === 'RULE_BROKEN');
    assert.deepEqual(
      [...new Set(warnings.map(({ details }) => details.rule.split('[')[0]))],
      broken,
    );
    assert.equal(verify(problem, plan).faults.length, warnings.length);
    assert.equal(broken.includes('serviceLevels'), !byEnumeration(fixed));
    if (model.objective === 'coverage')
      assertClose(plan.summary.servedDemand, best.value, 'served');
    if (model.objective === 'cost') assertClose(plan.cost, best.cost, 'cost');
    for (const rule of broken) warned.add(rule);
  });
  expect([...warned].sort()).toEqual(RULES);
});
