// Today's sites are priced as they stand, whatever rules they break.
import { expect, test } from 'vitest';
import { buildModel } from '../../web/src/model/problem.ts';
import { newScenario } from '../../web/src/model/scenario.ts';
import { priceToday } from '../../web/src/model/today.ts';

const data = { unit: 'units', clients: [30, 0, 10, 1].map((x) => ({ id: `at ${x}`, x, y: 0 })) };

// prettier-ignore
test.each([
  [{}, {}, 141, []],
  [{}, { 1: { x: 20 } }, 141, []],
  [{}, { 1: { status: 'forbidden' } }, 141, ['required and forbidden sites']],
  [{}, { 0: { status: 'required' } }, 141, ['required and forbidden sites']],
  [{ anywhere: true, minFacilities: 2, budget: 50 }, {}, 141, ['the number of sites', 'the budget']],
  [{ minLoad: 5 }, {}, 141, ['minimum loads']],
  [{ maxDistance: 5 }, {}, 141, ['distance']],
  [{ serviceLevels: [{ within: 5, share: 0.9 }] }, {}, 141, ['shares served nearby']],
  [{ goal: 'coverage', radius: 10, siteCount: 1 }, {}, 111, []],
  [{ capacity: 2 }, {}, 101, ['serving everyone']],
  [{ capacity: 2.5, splitDemand: true }, {}, 106, ['serving everyone']],
])('under %j with edits %j they cost %d and break %j', async (rules, siteEdits, cost, broken) => {
  const scenario = newScenario('', data, { openingCost: 100, ...rules });
  const today = await priceToday(buildModel({ ...scenario, siteEdits }), ['at 0']);
  expect([today.plan.cost, today.broken]).toEqual([cost, broken]);
});
