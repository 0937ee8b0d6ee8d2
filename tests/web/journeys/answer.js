import { describe, expect } from 'vitest';
import { test } from '../support/fixtures.js';
import { eventually, numberIn } from '../support/planner.js';
import { expectOptimum, openValley, optimumOf, VALLEY } from '../support/valley.js';

const RED = '#d11a2a';
const names = (rows) => rows.map(([name]) => name);

describe('the answer', () => {
  test('tables give loads and distance bands, and sort', async ({ planner }) => {
    await openValley(planner);
    expect(await planner.rows('Sites')).toEqual([
      ['West', '2', '14', '7.66'],
      ['Middle', '4', '10.5', '12.6'],
    ]);
    await planner.button('Site').click();
    expect(names(await planner.rows('Sites'))).toEqual(['Middle', 'West']);
    await planner.button('Site').click();
    expect(names(await planner.rows('Sites'))).toEqual(['West', 'Middle']);

    await planner.tab('Distances');
    const bands = (await planner.rows('Demand by distance')).filter((band) => band[2] !== '0');
    expect(bands).toEqual([
      ['0–5', '65.3%', '2', '65.3%'],
      ['5–10', '12.2%', '1', '77.6%'],
      ['10–15', '16.3%', '1', '93.9%'],
      ['over 40', '6.1%', '2', '100%'],
    ]);
  });

  test('the unserved are counted, listed and marked', async ({ planner, page }) => {
    await openValley(planner, { outliers: 1 });
    expect(await planner.text('unserved-count')).toBe('1');
    await page.getByTitle('List the unserved').click();
    expect(await planner.rows('Customers')).toEqual([['Birch', '4', 'unserved', '–']]);
    await eventually(() => planner.pixelsColoured(RED)).toBeGreaterThan(10);
  });

  test('the curve has the optimum for each number of sites, and one can be chosen', async ({
    planner,
    page,
  }) => {
    await openValley(planner);
    await planner.tab('Cost curve');
    await page.locator('[data-waiting="0"]').waitFor();
    const rows = await planner.rows('Cost by number of sites');
    expect(names(rows)).toEqual(['1 site', '2 sites', '3 sites', '4 sites']);
    for (const [name, cost] of rows) {
      const count = numberIn(name);
      const optimum = await optimumOf({ ...VALLEY, minFacilities: count, maxFacilities: count });
      expect(numberIn(cost)).toBeCloseTo(optimum, 2);
    }
    await planner.button('3 sites').click();
    await expectOptimum(planner, { minFacilities: 3, maxFacilities: 3 });
  });

  test('a pinned plan is compared with the one after a change', async ({ planner, page }) => {
    await openValley(planner);
    const before = await planner.cost();
    await planner.button('Pin to compare').click();
    await planner.set('Serve within', 20);
    const after = await planner.cost();
    await planner.tab('Compare');
    const [total] = await planner.rows('Difference from the pinned plan');
    [before, after, after - before].forEach((figure, at) =>
      expect(numberIn(total[at + 1])).toBeCloseTo(figure, 2),
    );
    const opened = page.getByRole('list', { name: 'Opened' }).getByRole('listitem');
    expect(await opened.allInnerTexts()).toEqual(['East', 'North']);
    expect(await page.getByRole('tabpanel').innerText()).toContain(
      'A different site for 2 customers',
    );
  });

  test('an impossible request says why, marks the customers and offers a way out', async ({
    planner,
    page,
  }) => {
    await openValley(planner);
    await eventually(() => planner.pixelsColoured(RED)).toBe(0);
    await planner.set('Serve within', 11);
    expect(await planner.text('failure')).toMatch(
      /2 customers cannot reach any site within 11: "Birch".* "Oak"/,
    );
    expect(await page.getByTestId('total-cost').count()).toBe(0);
    await eventually(() => planner.pixelsColoured(RED)).toBeGreaterThan(20);
    await planner.button('List the 2 customers').click();
    expect(names(await planner.rows('Customers'))).toEqual(['Birch', 'Oak']);

    await planner.button('Serve within 14.4').click();
    await expectOptimum(planner, { maxDistance: 14.4 });
    await planner.set('Open at most', 2);
    expect(await planner.text('failure')).toMatch(
      /“Open at most” is 2, but it takes (at least )?[34] sites/,
    );
    const remedy = page.getByRole('button', { name: /^Open at most \d/ });
    const maxFacilities = numberIn(await remedy.innerText());
    await remedy.click();
    await expectOptimum(planner, { maxDistance: 14.4, maxFacilities });
  });
});
