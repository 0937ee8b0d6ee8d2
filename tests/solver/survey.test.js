// A small part of the survey. Its questions each come with a plan that keeps their rules.
import { loadSolver } from 'facility-location';
import { expect, test } from 'vitest';
import { ask } from '../support/survey/ask.js';
import { question } from '../support/survey/questions.js';
import { questionWith } from '../support/survey/variations.js';

const solver = await loadSolver();

/** Asks again with more time, so that a slow machine only takes longer. */
async function expectSoundAnswer(asked) {
  for (let timeLimitMs = 300; ; timeLimitMs *= 4) {
    const { fault, marks } = await ask(asked, { timeLimitMs, gap: 0.01 });
    expect(fault).toBeFalsy();
    if (!marks.noPlan && !marks.worseThanWitness) return;
    expect(timeLimitMs, `${asked.name}: ${JSON.stringify(marks)}`).toBeLessThan(15_000);
  }
}

test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 60, 65, 82])(
  'question %i gets a sound plan, no worse than its witness',
  (seed) => expectSoundAnswer(question(seed)),
);

test.each([
  ['roads', 1],
  ['roads', 2],
  ['unequal', 1],
  ['unequal', 2],
  ['crowd', 13],
])('with %s, question %i gets a sound plan, no worse than its witness', (name, seed) =>
  expectSoundAnswer(questionWith(name, seed)),
);

test.each([
  ['capacity', 1e9],
  ['budget', 1e15],
  ['maxDistance', 1e6],
  ['minLoad', 0],
  ['groups', [{ facilities: [0, 1, 2], max: 3 }]],
  ['serviceLevels', [{ within: 1e6, share: 0.5 }]],
])('a %s that cannot bind changes nothing', (field, limit) => {
  const { clients, facilities } = question(4).problem;
  const problem = {
    clients,
    facilities: facilities.map(({ lat, lon }) => ({ lat, lon })),
    openingCost: 2e4,
  };
  const answer = ({ cost, lowerBound, status, open, assignment, guarantee }) => ({
    cost,
    lowerBound,
    status,
    guarantee,
    assignment,
    open: open.map(({ index }) => index),
  });
  const options = { timeLimitMs: Infinity };
  expect(answer(solver.solve({ ...problem, [field]: limit }, options))).toEqual(
    answer(solver.solve(problem, options)),
  );
});
