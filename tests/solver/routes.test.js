// On problems just large enough for the engine's other routes, no bound may pass another's plan.
import { describe, expect, test } from 'vitest';
import { assertAtMost, auditSolution } from '../support/audit.js';
import { costOfOpening } from '../support/brute-force.js';
import { range } from '../support/lists.js';
import { LAYOUTS } from '../support/mid-layouts.js';
import { ALL_FIELDS, midProblem } from '../support/mid-problem.js';
import { toModel } from '../support/model.js';
import { asLinks, assertAgreement, leftTheLists, run, runUntil } from '../support/rivals.js';
import { forSeeds } from '../support/seeds.js';

const MATRIX = 'matrix with gaps and no triangle inequality';
const STREETS = 'one-way streets';
const ODD_STREETS = 'two-way streets with ties and hubs';

const without = (...fields) => ALL_FIELDS.filter((field) => !fields.includes(field));

/** `check` returns whether the route was taken, as it must be on most of the problems. */
function mostlyTaken(count, name, recipe, check) {
  const taken = [];
  forSeeds(
    count,
    (seed) => midProblem(name, seed, recipe),
    (instance, seed) => taken.push(check(instance, seed)),
  );
  expect(taken.filter(Boolean).length, 'problems on the route').toBeGreaterThanOrEqual(
    taken.length / 2,
  );
}

function fewSites(problem, { random, radius, setOpeningCosts, haul }) {
  const limited = random.chance(0.5);
  if (limited) problem.maxFacilities = 3;
  if (!limited || random.chance(0.5)) setOpeningCosts(haul * (limited ? 0.03 : 0.15));
  if (random.chance(0.2)) problem.maxDistance = radius(0.9);
}

describe('aggregation', () => {
  test.each(Object.keys(LAYOUTS))('on %s', (name) => {
    let pricedInCells = 0;
    // With modules, only coordinates are aggregated at this size.
    const fields = name.includes('matrix') ? without('modules') : ALL_FIELDS;
    const count = /matrix|sphere|island/.test(name) ? 1 : 2; // those take longer
    mostlyTaken(count, name, { fields, finish: fewSites }, (instance, seed) => {
      // A wide gap ends the solve on a bound from groups, before the lists can better it.
      const early = runUntil(
        instance.problem,
        { gap: 0.5, seed, timeLimitMs: 1000 },
        ({ solution }) => solution.gap < 0.9,
      );
      const late = runUntil(instance.problem, { gap: 0.002, seed, timeLimitMs: 400 });
      assertAgreement(instance, [early, late]);
      if (early.solution?.certificate.siteGroups) pricedInCells++;
      return leftTheLists(early);
    });
    expect(pricedInCells > 0).toBe(name.includes('streets'));
  });

  test('brackets the optimum of two sites among few, which brute force finds', () => {
    const finish = (problem) => Object.assign(problem, { minFacilities: 2, maxFacilities: 2 });
    const recipe = { fields: without('modules', 'minFacilities'), counts: [200, 60, 190], finish };
    mostlyTaken(1, STREETS, recipe, (instance) => {
      const model = toModel(asLinks(instance));
      const having = (status) =>
        model.facilities.filter((site) => site.status === status).map(({ index }) => index);
      const usable = [...having('required'), ...having('candidate')];
      const firsts = range(having('required').length || usable.length);
      const pairs = firsts.flatMap((at) =>
        usable.slice(at + 1).map((other) => [usable[at], other]),
      );
      const optimum = Math.min(...pairs.map((open) => costOfOpening(model, open)));
      const outcomes = [0.1, 0.001].map((gap) =>
        runUntil(instance.problem, { gap, timeLimitMs: 1000 }),
      );
      for (const { solution } of outcomes) auditSolution(model, solution, optimum, 1e-9);
      return leftTheLists(outcomes[0]);
    });
  });
});

const SHARE_IN_REACH = 0.12;
const COVER_FIELDS = ['zeroDemands', 'demands', 'connections', 'forbidden', 'required'];

describe('within maxDistance', () => {
  const unlessStreets = (name, counts) => (name.includes('streets') ? undefined : counts);

  test.each(['plane', 'sphere', MATRIX, STREETS, ODD_STREETS])(
    'a set cover by row generation on %s',
    (name) => {
      const counts = unlessStreets(name, [3400, 2000]);
      const finish = (problem, { radius, setOpeningCosts }) => {
        Object.assign(problem, { costPerDistance: 0, maxDistance: radius(SHARE_IN_REACH) });
        setOpeningCosts(2);
      };
      mostlyTaken(1, name, { fields: COVER_FIELDS, counts, finish }, (instance, seed) => {
        const outcome = runUntil(instance.problem, { seed }, ({ phases }) =>
          phases.includes('bound'),
        );
        assertAgreement(instance, [outcome]);
        // Aggregation would have had to ask for a cover.
        return leftTheLists(outcome) && !outcome.phases.includes('cover');
      });
    },
  );

  test.each(['plane', MATRIX, STREETS])('the cover walk, with transport costs, on %s', (name) => {
    const counts = unlessStreets(name, [1500, 1400]);
    const finish = (problem, { radius, setOpeningCosts, haul }) => {
      problem.maxDistance = radius(SHARE_IN_REACH);
      setOpeningCosts(0.1 * haul);
    };
    // The walk opens each round of aggregation but the first, once a cover has been needed.
    const walked = ({ phases }) => /cover.*bound.*search/.test(phases.join());
    const inSecondRound = ({ phases }) => /bound.*search/.test(phases.join());
    mostlyTaken(
      1,
      name,
      { fields: without('penalties', 'modules'), counts, finish },
      (instance, seed) => {
        const outcome = runUntil(
          instance.problem,
          { seed, timeLimitMs: 1000 },
          (each) => !leftTheLists(each) || inSecondRound(each),
        );
        assertAgreement(instance, [outcome]);
        return leftTheLists(outcome) && walked(outcome);
      },
    );
  });

  test.each(['sphere', STREETS, ODD_STREETS])(
    'the fewest sites under maxFacilities on %s',
    (name) => {
      const counts = unlessStreets(name, [1500, 1400]);
      const finish = (problem, { radius, random }) => {
        problem.maxDistance = radius(SHARE_IN_REACH);
        if (random.chance(0.5)) problem.outliers = random.integer(1, 20);
      };
      mostlyTaken(1, name, { fields: COVER_FIELDS, counts, finish }, (instance, seed) => {
        const counting = { ...asLinks(instance), costPerDistance: 0, openingCost: 1 };
        const { solution: cover } = runUntil(counting, {}, () => true);
        if (!cover) return false;
        // The lists' cover is tried as the limit, and then one site fewer.
        const [enough, fewer] = [cover.cost, cover.cost - 1].map((maxFacilities) => {
          const problem = { ...instance.problem, maxFacilities };
          const outcome = run(problem, { seed, timeLimitMs: 250 });
          const { atLeast = 0, wouldDo } = outcome.error?.details ?? {};
          assertAtMost(atLeast, cover.cost, 'sites said to be needed');
          assertAtMost(
            cover.lowerBound,
            outcome.solution?.open.length ?? wouldDo ?? Infinity,
            'sites said to do',
          );
          if (outcome.solution) assertAgreement({ ...instance, problem }, [outcome]);
          return outcome;
        });
        expect(enough.error?.code).not.toBe('INFEASIBLE');
        return leftTheLists(fewer) && fewer.phases.includes('cover');
      });
    },
  );
});

test('annealing for the most demand within reach', () => {
  const finish = (problem, { radius }) => {
    for (const client of problem.clients) client.penalty = client.demand ?? 1;
    Object.assign(problem, { costPerDistance: 0, maxDistance: radius(0.02), maxFacilities: 45 });
  };
  const recipe = { fields: ['zeroDemands', 'forbidden', 'required'], counts: [2500, 1500], finish };
  // On the lists, only annealing reports a search once the bound has begun.
  const annealed = ({ phases }) => /greedy.*bound.*search/.test(phases.join());
  mostlyTaken(1, 'plane', recipe, (instance, seed) => {
    const outcome = runUntil(instance.problem, { seed, gap: 0, timeLimitMs: 1000 }, annealed);
    assertAgreement(instance, [outcome]);
    return annealed(outcome);
  });
});
