// The page has no controls for limits on loads or for other questions, but a problem file may bring them.
import { expect, test } from 'vitest';
import { buildModel } from '../../web/src/model/problem.ts';
import { toDataset, toScenario } from '../../web/src/reading/to-scenario.ts';
import { simplify } from '../../web/src/replay/instance.ts';

const at = { x: 0, y: 0 };
const opened = (problem) => buildModel(toScenario(problem, toDataset(problem, 'units'), 'a.json'));
const shared = { clients: [at], openingCost: 1, capacity: 5, minLoad: 1, moduleSize: 2 };

test.each([
  [undefined, [5]],
  [
    [at, { ...at, capacity: 3 }, { ...at, capacity: null }],
    [5, 3, undefined],
  ],
  [{ x: [0, 0, 0], y: [0, 0, 0], capacity: [undefined, 3, Infinity] }, [5, 3, undefined]],
])("the problem's limits go to the sites that have none: %j", (facilities, capacities) => {
  expect(opened({ ...shared, facilities }).problem.facilities).toEqual(
    capacities.map((capacity) => ({ ...at, capacity, minLoad: 1, moduleSize: 2 })),
  );
});

test('split demand is refused', () => {
  expect(() => opened({ ...shared, splitDemand: true })).toThrow(/"splitDemand"/);
});

test.each([
  ['budget', 0],
  ['groups', [{ facilities: [0], max: 1 }]],
  ['serviceLevels', [{ within: 1, share: 1 }]],
  ['objective', 'coverage'],
  ['placement', 'anywhere'],
])('so is %s, rather than dropped', (field, value) => {
  expect(() => opened({ clients: [at], [field]: value })).toThrow(`"${field}"`);
});

test('but not their defaults', () => {
  const defaults = { budget: null, groups: [], objective: 'cost', placement: 'candidates' };
  expect(opened({ ...shared, ...defaults }).problem).toEqual(opened(shared).problem);
});

test('a replay sets the limits aside, and says so', () => {
  const { model, setAside } = simplify(opened({ ...shared, moduleSize: undefined }));
  expect([model.problem.facilities, setAside]).toEqual([[at], ['limits on loads']]);
});
