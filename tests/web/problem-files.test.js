// A problem file becomes settings, is saved, and must come back as the problem that it was.
import { expect, test } from 'vitest';
import { readScenario, writeScenario } from '../../web/src/files/scenario-file.ts';
import { buildModel } from '../../web/src/model/problem.ts';
import { toDataset, toScenario } from '../../web/src/reading/to-scenario.ts';
import { simplify } from '../../web/src/replay/instance.ts';
import { byEnumeration, questionModel } from '../support/question-optimum.js';
import { anyLimitedFields, randomProblem } from '../support/random-problem.js';
import { anyQuestions, withQuestions } from '../support/random-question.js';
import { forSeeds } from '../support/seeds.js';

const at = { x: 0, y: 0 };
const shared = { clients: [at], openingCost: 1, capacity: 5, minLoad: 1 };

function opened(problem) {
  const scenario = toScenario(problem, toDataset(problem, 'units'), 'a.json');
  return buildModel(readScenario(writeScenario(scenario), 'key'));
}

test('any mix of fields has the optimum that it had', () => {
  const sizes = { clients: [1, 4], facilities: [1, 3] };
  const generate = (seed) => ({
    openingCost: 0,
    ...withQuestions(
      randomProblem(seed, { fields: anyLimitedFields(2 * seed), ...sizes }),
      anyQuestions(seed),
      seed,
    ),
  });
  forSeeds(200, generate, (problem) => {
    const [given, kept] = [problem, opened(problem).problem].map((each) =>
      byEnumeration(questionModel(each)),
    );
    expect(kept).toEqual(given);
  });
});

test.each([{ splitDemand: true }, { placement: 'anywhere' }])('%j is kept', (field) => {
  expect(opened({ clients: [at], ...field }).problem).toMatchObject(field);
});

test.each([
  [[at, { ...at, capacity: 3 }, { ...at, capacity: null }]],
  [{ x: [0, 0, 0], y: [0, 0, 0], capacity: [undefined, 3, Infinity] }],
])('a site with no limit is not given that of the problem: %j', (facilities) => {
  const { problem } = opened({ ...shared, facilities });
  expect([problem.capacity, problem.minLoad]).toEqual([undefined, 1]);
  expect(problem.facilities.map(({ capacity }) => capacity)).toEqual([5, 3, undefined]);
});

test('a closed road stays closed, and its end a node', () => {
  const network = { edges: [{ from: 'a', to: 'b', length: Infinity }] };
  const { problem } = opened({ clients: [{ id: 'a' }, { id: 'b' }], network, openingCost: 7 });
  expect(byEnumeration(questionModel(problem)).value).toBe(14);
});

test('a replay sets aside what the greedy has no rule for, and says so', () => {
  const { model, setAside } = simplify(opened({ ...shared, budget: 3, objective: 'facilities' }));
  expect(model.problem).toEqual({ clients: [at], openingCost: 1, costPerDistance: 1 });
  expect(setAside).toEqual(['the goal', 'limits on loads', 'the budget']);
});
