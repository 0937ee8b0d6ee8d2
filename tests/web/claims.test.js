// What the page says about a plan's quality must follow from the solver's bound.
import { evaluate } from 'facility-location';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeQuality, inOnePhrase } from '../../web/src/model/figures.ts';
import { formatBound, headlineOf, qualityOf } from '../../web/src/model/headline.ts';
import { buildModel } from '../../web/src/model/problem.ts';
import { newScenario } from '../../web/src/model/scenario.ts';
import { unitsFor } from '../../web/src/model/units.ts';

test.for([
  [100, 100, true, 'Proven optimal'],
  [0, 0, true, 'Proven optimal'],
  [100, 99.995, true, 'Proven optimal to within 0.01%'],
  [100, 100, false, 'At most 0.001% above optimal'],
  [100, 99, true, 'At most 1.1% above optimal'],
  [100, 50, false, 'At most 100% above optimal'],
  [100, 0, false, 'Not proven optimal'],
])('cost %d, bound %d and optimal %s read as "%s"', ([cost, bound, optimal, phrase]) => {
  expect(inOnePhrase(describeQuality(cost, bound, optimal))).toBe(phrase);
});

test('"at most" is never rounded down', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(1e-3, 1e12), between(1, 50), (bound, ratio) => {
      const percent = Number(
        describeQuality(bound * ratio, bound, false).text.replace(/[^\d.]/g, ''),
      );
      expect((1 + percent / 100) * (1 + 1e-12)).toBeGreaterThanOrEqual(ratio);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test.for([
  ['sites', 41, 41, true, 'Proven optimal'],
  ['sites', 41, 36, false, 'At least 36 sites needed'],
  ['sites', 41, 0, false, 'Not proven optimal'],
  ['coverage', 0.8, 0.8, true, 'Proven optimal'],
  ['coverage', 0.8, 0.81201, true, 'At most 81.3% is possible'],
  ['coverage', 0.8, 1, false, 'Not proven optimal'],
  ['worst', 110, 100, false, 'At most 10% above optimal'],
])(
  '%s of %d with bound %d and optimal %s read as "%s"',
  ([measure, value, bound, optimal, phrase]) => {
    expect(inOnePhrase(qualityOf(measure, value, bound, optimal))).toBe(phrase);
  },
);

test('a bound is rounded away from the plan, and not by much', () => {
  const miles = unitsFor('km', 'mi');
  const shown = (measure, bound) =>
    Number(formatBound(measure, bound, miles).replace(/[^\d.]/g, ''));
  const isJustBelow = (low, high) => low <= high * (1 + 1e-11) && low > 0.989 * high;
  const holds = (digits, power) => {
    const bound = digits * 10 ** power;
    return (
      isJustBelow(shown('cost', bound), bound) &&
      isJustBelow(shown('worst', bound), bound * miles.factor) &&
      isJustBelow(digits / 100, shown('coverage', digits / 10_000))
    );
  };
  fc.assert(
    fc.property(
      fc.double({ min: 1000, max: 10_000, noNaN: true }),
      fc.integer({ min: -6, max: 6 }),
      holds,
    ),
    { seed: 1, numRuns: 2000 },
  );
});

test('the gap in the average trip is not thinned by costs that every plan has', async () => {
  const data = { unit: 'units', clients: [0, 1, 10].map((x) => ({ x, y: 0 })) };
  const model = buildModel(
    newScenario('', data, { goal: 'count', siteCount: 1, openingCost: 1e6 }),
  );
  const plan = await evaluate(model.problem, [0]);
  expect(headlineOf({ model, plan, bound: 1e6 + 10, optimal: true })).toMatchObject({
    value: expect.closeTo(11 / 3, 9),
    bound: expect.closeTo(10 / 3, 9),
    quality: { proven: false, text: 'At most 10% above optimal' },
  });
});
