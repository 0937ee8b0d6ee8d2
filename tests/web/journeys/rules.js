import { solve } from 'facility-location';
import { describe, expect } from 'vitest';
import { test } from '../support/fixtures.js';
import { eventually, numberIn } from '../support/planner.js';
import { expectOptimum, openValley, VALLEY, withSite } from '../support/valley.js';

const legend = (page) => page.getByRole('list', { name: 'Legend' }).innerText();

/** How much of the map has anything on it. */
const inked = (page) =>
  page.locator('canvas.places').evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((value, at) => at % 4 === 3 && value > 0).length;
  });

describe('rules', () => {
  test('limits on loads are set for all or on a card, and the tables show how full each site is', async ({
    planner,
  }) => {
    await openValley(planner);
    await planner.set('Site capacity', 12.5);
    await expectOptimum(planner, { capacity: 12.5 });
    for (const [, , load, used] of await planner.rows('Sites'))
      expect(numberIn(used)).toBeCloseTo((100 * numberIn(load)) / 12.5, 1);
    await planner.set('Site capacity', '');
    await planner.set('Site minimum load', 11);
    await expectOptimum(planner, { minLoad: 11 });
    await planner.set('Site minimum load', '');

    await planner.button('West').click();
    await planner.set('Capacity', 11);
    await expectOptimum(planner, withSite('West', { capacity: 11 }));
    await planner.set('Capacity', '');
    await planner.set('Minimum load', 15);
    await expectOptimum(planner, withSite('West', { minLoad: 15 }));
  });

  test('a table of sites brings capacities, minimum loads, groups and today’s sites', async ({
    planner,
    page,
  }) => {
    const limits = [
      [11, 0],
      [20, 9],
      [20, 0],
      [20, 0],
    ];
    const rows = VALLEY.facilities.map(({ id, x, y }, at) => [
      id,
      x,
      y,
      100,
      ...limits[at],
      at < 2 ? 'Old' : '',
      at === 2 ? 'yes' : 'no',
    ]);
    await planner.import({
      'customers.csv': ['id,x,y,demand', ...VALLEY.clients.map(Object.values)].join('\n'),
      'sites.csv': ['id,x,y,opening cost,capacity,min load,group,existing', ...rows].join('\n'),
    });
    const facilities = VALLEY.facilities.map((site, at) => ({
      ...site,
      capacity: limits[at][0],
      minLoad: limits[at][1],
    }));
    await expectOptimum(planner, { facilities });
    await planner.set('At most', 1);
    await expectOptimum(planner, {
      facilities,
      groups: [{ facilities: ['West', 'Middle'], max: 1 }],
    });
    expect(JSON.parse(await planner.export('Scenario')).today).toEqual(['East']);
    expect(await page.locator('.summary .callout').count()).toBe(0);
  });

  test('split demand is offered where it would do, and is listed, drawn and exported', async ({
    planner,
    page,
  }) => {
    await openValley(planner);
    await planner.set('Site capacity', 8);
    expect(await planner.text('failure')).toMatch(/too small for 1 customer: "Ash"/);
    await planner.button('Site capacity 10').waitFor();
    await planner.button('Let sites share a customer').click();
    await expectOptimum(planner, { capacity: 8, splitDemand: true });
    expect(await legend(page)).toContain('Shared customer');
    await planner.tab('Customers');
    expect((await planner.rows('Customers'))[0][2]).toMatch(/^West\s*80.0%\s*\w+\s*20.0%$/);
    expect((await planner.export('Flows (CSV)')).match(/^Ash,/gm)).toHaveLength(2);
  });

  test('a share served nearby draws its radius, and one too high offers the share that would do', async ({
    planner,
    page,
  }) => {
    await openValley(planner);
    await eventually(() => inked(page)).toBeGreaterThan(0);
    const bare = await inked(page);
    await planner.press('Serve a share of demand from nearby');
    await planner.set('Within', 15);
    await planner.set('Share', 97);
    await expectOptimum(planner, { serviceLevels: [{ within: 15, share: 0.97 }] });
    expect(await page.locator('.promises').innerText()).toMatch(
      /^98.0% .* within 15, with 97% asked/,
    );
    expect(await legend(page)).toContain('Within 15');
    await eventually(() => inked(page)).toBeGreaterThan(3 * bare);

    await planner.set('Open at most', 2);
    expect(await planner.text('failure')).toMatch(/No plan serves 97% of the demand within 15/);
    await planner.button('Ask for 93.8%').click();
    await expectOptimum(planner);
  });

  test('a budget binds, and one too low offers the least that would do', async ({ planner }) => {
    await openValley(planner);
    await planner.set('Budget for opening', 50);
    await planner.button('Budget for opening 100').click();
    await expectOptimum(planner, { budget: 100 });
  });

  test('groups are filled by name or on a card, and say what they cannot do', async ({
    planner,
  }) => {
    await openValley(planner);
    await planner.press('Limit a group of sites');
    await planner.pickSite('Add sites by name', 'East');
    await planner.set('At least', 2);
    expect(await planner.text('failure')).toMatch(
      /"Group 1" must open at least 2, but has only 1 site/,
    );
    await planner.button('At least 1 in the group').click();
    await expectOptimum(planner, { groups: [{ facilities: ['East'], min: 1 }] });
    await planner.button('West').click();
    await planner.select('Group', 'Group 1');
    await expectOptimum(planner);
  });

  test('sites go anywhere, one can be kept, and a clash with another rule is named', async ({
    planner,
    page,
  }) => {
    await openValley(planner);
    await planner.tick('New sites may go anywhere');
    const free = (await solve({ ...VALLEY, placement: 'anywhere' })).cost;
    expect((await planner.cost()) / free).toBeCloseTo(1, 3);
    expect(await planner.openSites()).toEqual(['Near Ash', 'Near Cedar']);
    await planner.choose('Watch the algorithm');
    await planner.button('Next opening').click();
    await page.getByText('leave aside your rules on sites anywhere').waitFor();
    await planner.choose('The plan');
    await planner.button('Near Ash').click();
    await planner.button('Keep a site here').click();
    expect(await planner.openSites()).toEqual(['Near Cedar', 'New site 1']);
    await page.keyboard.press('Escape');

    await planner.set('Site capacity', 20);
    expect(await planner.text('failure')).toContain('“New sites may go anywhere” with capacities');
    await planner.button('Use listed sites only').click();
    expect(await planner.openSites()).toEqual(['Middle', 'New site 1']);
  });
});
