// What the page says about a plan's quality must follow from the solver's bound.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeQuality, inOnePhrase } from '../../web/src/model/figures.ts';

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
