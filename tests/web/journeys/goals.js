import { describe, expect } from 'vitest';
import { byEnumeration, questionModel } from '../../support/question-optimum.js';
import { test } from '../support/fixtures.js';
import { eventually, numberIn } from '../support/planner.js';
import { expectOptimum, openValley, VALLEY } from '../support/valley.js';

const DEMAND = 24.5;
const best = (change) => byEnumeration(questionModel({ ...VALLEY, ...change })).value;
const shownFields = (page) => page.locator('.controls .field:visible label').allInnerTexts();
const title = (page) => page.locator('.plan-head h2').innerText();

describe('goals', () => {
  test('each shows only its own controls, and leads with its own figure and proof', async ({
    planner,
    page,
  }) => {
    await openValley(planner);
    expect(await shownFields(page)).toEqual(['Opening a site', 'Transport']);
    const median = best({ openingCost: 0, minFacilities: 3, maxFacilities: 3 });
    const covered = best({ objective: 'coverage', maxDistance: 10, maxFacilities: 1 });
    for (const [goal, fields, heading, value] of [
      ['Best N sites', { 'Number of sites': 3 }, 'Average trip', median / DEMAND],
      ['Fewest sites', { 'Serve within': 15, 'Share of demand': 100 }, 'Sites needed', 4],
      ['Fewest sites', { 'Serve within': 15, 'Share of demand': 90 }, 'Sites needed', 2],
      [
        'Most demand covered',
        { 'Serve within': 10, 'Open at most': 1 },
        'Demand covered',
        covered / DEMAND,
      ],
      [
        'Shortest worst trip',
        { 'Open at most': 2 },
        'Longest trip',
        best({ objective: 'worstDistance', maxFacilities: 2 }),
      ],
    ]) {
      await planner.choose(goal);
      for (const [label, typed] of Object.entries(fields)) await planner.set(label, typed);
      expect(await planner.headline(), goal).toBeCloseTo(value, 9);
      expect([await title(page), await planner.text('quality')]).toEqual([
        heading,
        'Proven optimal',
      ]);
      expect(await shownFields(page)).toEqual(
        Object.keys(fields).map((label) => expect.stringContaining(label)),
      );
      expect(await planner.cost()).toBeGreaterThan(100);
    }
    await planner.choose('Least cost');
    await expectOptimum(planner);
  });

  test('where sites differ in cost, the best N are the cheapest', async ({ planner, page }) => {
    const facilities = VALLEY.facilities.map((site, at) => ({
      ...site,
      openingCost: 400 - 120 * at,
    }));
    await openValley(planner, { facilities });
    await planner.choose('Best N sites');
    await planner.set('Number of sites', 3);
    expect(await planner.headline()).toBeCloseTo(
      best({ facilities, minFacilities: 3, maxFacilities: 3 }),
      9,
    );
    expect(await title(page)).toBe('Total cost');
  });

  test('the curve follows the goal, and a point can be chosen', async ({ planner, page }) => {
    await openValley(planner, { objective: 'facilities', maxDistance: 15 });
    await planner.tab('Curve');
    const expectCurve = async (name, valueAt) => {
      await planner.settled();
      await page.locator('[data-waiting="0"]').waitFor();
      const rows = await planner.rows(`${name} by number of sites`);
      expect(rows.map(([count]) => numberIn(count))).toEqual([1, 2, 3, 4]);
      for (const [count, value] of rows)
        expect(Math.abs(numberIn(value) - valueAt(numberIn(count)))).toBeLessThan(0.051);
    };
    const covered = (maxFacilities) =>
      best({ objective: 'coverage', maxDistance: 15, maxFacilities }) / DEMAND;
    await expectCurve('Demand covered', (count) => 100 * covered(count));
    await planner.button('2 sites').click();
    expect(await planner.headline()).toBeCloseTo(covered(2), 9);
    await planner.choose('Shortest worst trip');
    await expectCurve('Longest trip', (maxFacilities) =>
      best({ objective: 'worstDistance', maxFacilities }),
    );
  });

  test('Stop keeps the best cover so far, with its bound', async ({ planner, page }) => {
    const clients = Array.from({ length: 6000 }, (_, at) => ({
      x: (at * 61.803) % 100,
      y: (at * 41.421) % 100,
    }));
    await openValley(planner, { clients, facilities: undefined, objective: 'facilities' });
    await planner.set('Search for up to', 1000);
    await planner.set('Serve within', 7);
    await eventually(async () => numberIn(await planner.text('bound-so-far'))).toBeGreaterThan(40);
    const found = numberIn(await planner.text('best-so-far'));
    await planner.button('Stop').click();
    const sites = await planner.headline();
    expect(sites).toBeLessThanOrEqual(found);
    expect(numberIn(await planner.text('longest'))).toBeLessThanOrEqual(7);
    const [, least] = /^At least (\d+) sites needed\s+stopped/.exec(
      await page.locator('.quality').innerText(),
    );
    expect(Number(least)).toBeLessThan(sites);
  });
});
