// The fields that change the question: what is refused, what is warned of, and what is written.
import { evaluate, loadSolver, solve, verify } from 'facility-location';
import { readProblem, toCsv, toGeoJson, writeProblem } from 'facility-location/io';
import { describe, expect, test } from 'vitest';
import { packProblem } from '../../bindings/input/problem.ts';
import { explain } from '../../bindings/output/failures.ts';
import { errorOf } from '../support/outcome.js';
import { islands, openIds, towns, warningCodes } from './examples.js';

const solver = await loadSolver();
const at = { x: 0, y: 0 };
const solved = (change, options) => solver.solve({ ...towns(), ...change }, options);
const refusal = (change, options) => errorOf(() => solved(change, options));
const level = { within: 5, share: 0.5 };
const anywhere = { placement: 'anywhere' };

// prettier-ignore
test.each([
  ['budget', { budget: -1 }],
  ['budget', { budget: '5' }],
  ['groups', { groups: {} }],
  ['groups', { groups: null }],
  ['groups[0]', { groups: [['a']] }],
  ['groups[0].facilities', { groups: [{ max: 1 }] }],
  ['groups[0].facilities', { groups: [{ facilities: 'ab' }] }],
  ['groups[0].facilities[1]', { groups: [{ facilities: ['a', 'z'] }] }],
  ['groups[0].facilities[0]', { groups: [{ facilities: [null] }] }],
  ['groups[0].facilities[1]', { groups: [{ facilities: ['a', 'a'] }] }],
  ['groups[1].facilities[0]', { groups: [{ facilities: ['a', 'b'] }, { facilities: ['b'] }] }],
  ['groups[0].most', { groups: [{ facilities: [], most: 1 }] }],
  ['groups[0].max', { groups: [{ facilities: [], max: 1.5 }] }],
  ['groups[0].min', { groups: [{ facilities: ['a', 'b'], min: 2, max: 1 }] }],
  ['serviceLevels', { serviceLevels: level }],
  ['serviceLevels[1].share', { serviceLevels: [level, { within: 5, share: 80 }] }],
  ['serviceLevels[0].share', { serviceLevels: [{ within: 5, share: -0.1 }] }],
  ['serviceLevels[0].share', { serviceLevels: [{ within: 5 }] }],
  ['serviceLevels[0].within', { serviceLevels: [{ share: 1 }] }],
  ['objective', { objective: 'distance' }],
  ['placement', { placement: true }],
  ['placement', { ...anywhere, network: islands() }],
  ['facilities', { facilities: [] }],
  ['facilities[0].x', { ...anywhere, facilities: [{}] }],
])('%s is INVALID_INPUT in %j', (path, change) => {
  expect(refusal(change)).toMatchObject({ code: 'INVALID_INPUT', path, message: expect.stringContaining(path) });
});

// prettier-ignore
test.each([
  ['capacity', { ...anywhere, capacity: 5 }],
  ['minLoad', { ...anywhere, minLoad: 1, facilities: [{ ...at, minLoad: 0 }] }],
  ['facilities[0].moduleSize', { ...anywhere, facilities: [{ ...at, moduleSize: 2 }] }],
  ['maxDistance', { ...anywhere, maxDistance: 5 }],
  ['groups', { ...anywhere, groups: [{ facilities: [] }] }],
  ['serviceLevels', { ...anywhere, serviceLevels: [level] }],
  ['objective', { ...anywhere, objective: 'facilities' }],
  ['clients[0].penalty', { objective: 'worstDistance', clients: [{ ...at, penalty: 1 }] }],
])('%s does not combine in %j', (otherPath, change) => {
  expect(refusal(change)).toMatchObject({ code: 'UNSUPPORTED', details: { otherPath } });
});

const IN_USE = {
  budget: 20,
  groups: [{ facilities: ['a'], min: 1 }],
  serviceLevels: [level],
  objective: 'facilities',
};

test.each(Object.entries({ ...IN_USE, ...anywhere }))(
  'the named algorithms refuse %s',
  (path, value) => {
    for (const algorithm of ['greedy', 'jms', 'jain-vazirani'])
      expect(refusal({ [path]: value }, { algorithm })).toMatchObject({
        code: 'UNSUPPORTED',
        path,
      });
  },
);

test('the defaults may be spelled out, and a named algorithm gives a summary too', () => {
  const defaults = {
    budget: null,
    groups: [],
    serviceLevels: [],
    objective: 'cost',
    placement: 'candidates',
  };
  const solution = solved(defaults, { algorithm: 'jms' });
  expect(solution.summary).toEqual({
    servedDemand: 10,
    servedShare: 1,
    meanDistance: 0.3,
    worstDistance: 2,
  });
  expect(solution.objective).toEqual({ name: 'cost', value: 23, bound: solution.lowerBound });
  expect(solution).not.toHaveProperty('placed');
});

test('far more sites than clients are not placed', () => {
  expect(refusal({ ...anywhere, minFacilities: 1e9 })).toMatchObject({
    code: 'TOO_LARGE',
    path: 'minFacilities',
  });
});

describe('rules that cannot be met', () => {
  const facilities = ['required', 'required', 'forbidden', 'candidate', 'candidate'].map(
    (status) => ({ ...at, status }),
  );

  // prettier-ignore
  test.each([
    ['groups[0].min is 2, but the group can open only 1 facility.', { groups: [{ facilities: [2, 3], min: 2 }] }],
    ['groups[0].max is 1, but the group must open 2 facilities.', { groups: [{ facilities: [0, 1], max: 1 }] }],
    ['maxFacilities is 2, but groups and required sites take 3 facilities.', { groups: [{ facilities: [1, 3], min: 2 }], maxFacilities: 2 }],
    ['minFacilities is 4, but the groups allow only 3 facilities.', { groups: [{ facilities: [2, 3, 4], max: 1 }], minFacilities: 4 }],
    ['budget is 19, but the required facilities alone take 20.', { budget: 19 }],
    ['No plan keeps the budget of 25. A budget of 30 would do.', { budget: 25, minFacilities: 3 }],
    ['No plan keeps serviceLevels[1], a share of 0.7 within 1. A share of 0.6 would do.', { serviceLevels: [{ within: 99, share: 1 }, { within: 1, share: 0.7 }] }],
  ])('%s', (message, change) => {
    expect(refusal({ facilities, ...change })).toMatchObject({ code: 'INFEASIBLE', message });
  });

  test('a value that would do is rounded the safe way, and no proof is no INFEASIBLE', () => {
    const packed = packProblem({ ...towns(), ...IN_USE });
    const reported = (rule, index) =>
      explain({ failure: 'RULE_UNMET', proven: false, rule, index, wouldDo: 20 / 3 }, packed);
    expect(reported('budget', -1)).toMatchObject({
      code: 'NO_PLAN_FOUND',
      details: { wouldDo: 6.66667 },
    });
    expect(reported('serviceLevels', 0).details.wouldDo).toBe(0.666666);
    expect(reported('several', -1).details).toEqual({
      reason: 'ruleUnmet',
      rule: 'several',
      proven: false,
      wouldDo: null,
    });
  });

  test('under coverage, neither capacities nor the parts of a network rule out a plan', () => {
    const coverage = { objective: 'coverage', maxFacilities: 1 };
    expect(solved({ ...coverage, capacity: 5 }).objective.value).toBe(5);
    expect(solved({ ...coverage, network: islands() }).objective.value).toBe(6);
  });
});

// prettier-ignore
test.each([
  [['UNLIMITED_SITES'], { objective: 'coverage' }],
  [['UNLIMITED_SITES'], { objective: 'worstDistance', openingCost: undefined, budget: 5 }],
  [[], { objective: 'worstDistance', budget: 10 }],
  [[], { objective: 'coverage', maxFacilities: 1 }],
  [[], { objective: 'coverage', groups: [{ facilities: ['a', 'b', 'c', 'd'], max: 1 }] }],
  [[], { objective: 'facilities', openingCost: undefined }],
  [['NO_OPENING_COST'], { ...anywhere, openingCost: undefined, facilities: [{ ...at, openingCost: 1 }] }],
])('the warnings are %j for %j', (codes, change) => {
  expect(warningCodes(solved(change))).toEqual(codes);
});

test('a worker gives the summary, the warnings and the failures too', async () => {
  const problem = { ...towns(), ...IN_USE, objective: 'coverage', maxDistance: 5, budget: 10 };
  const solution = await solve(problem);
  expect([openIds(solution), solution.summary.servedShare]).toEqual([['a'], 0.6]);
  const today = await evaluate(problem, [2, 3]);
  expect(today.warnings.map(({ message }) => message)).toEqual([
    'budget is 10, but this plan has 20.',
    'groups[0].min is 1, but this plan has 0.',
    'serviceLevels[0].share is 0.5, but this plan has 0.4.',
  ]);
  const tooMuch = { ...towns(), maxFacilities: 1, serviceLevels: [{ within: 5, share: 1 }] };
  await expect(solve(tooMuch)).rejects.toMatchObject({ details: { field: 'share', wouldDo: 0.6 } });
});

describe('files', () => {
  test.each([
    { ...IN_USE, serviceLevels: [{ within: Infinity, share: 1 }] },
    { ...anywhere, facilities: [] },
  ])('problem JSON keeps %j', async (fields) => {
    const problem = { ...towns(), ...fields };
    expect((await readProblem(writeProblem(problem))).data).toEqual(problem);
  });

  test.each([undefined, [], [{ lat: 50, lon: 50, openingCost: 99 }]])(
    'placed sites are written after %j',
    (facilities) => {
      const problem = { ...anywhere, clients: [{ lat: 2, lon: 3 }], facilities, openingCost: 1 };
      const solution = solver.solve(problem);
      const { lat, lon } = solution.placed[0];
      expect(verify(problem, solution).faults).toEqual([]);
      expect(toCsv(problem, solution).facilities).toContain(`new 1,${lat},${lon},1,1,1`);
      expect(toGeoJson(problem, solution).features[0].geometry.coordinates).toEqual([lon, lat]);
      expect(errorOf(() => toCsv(problem, { ...solution, placed: [] })).details.reason).toBe(
        'planMismatch',
      );
    },
  );
});
