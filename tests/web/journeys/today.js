import { describe, expect } from 'vitest';
import { test } from '../support/fixtures.js';
import { eventually, numberIn } from '../support/planner.js';
import { openValley, VALLEY } from '../support/valley.js';

const trip = ({ x, y }, ids) =>
  Math.min(
    ...VALLEY.facilities
      .filter(({ id }) => ids.includes(id))
      .map((site) => Math.hypot(site.x - x, site.y - y)),
  );
const costOf = (...ids) =>
  VALLEY.clients.reduce((sum, client) => sum + client.demand * trip(client, ids), 100 * ids.length);

async function markWestAndEast(planner) {
  await openValley(planner);
  await planner.button('West').click();
  await planner.tick('Open today');
  await planner.page.keyboard.press('Escape');
  await planner.pickSite('Mark a site as open today', 'East');
}

const figure = async (planner, name) =>
  (await planner.rows('Today against the plan'))
    .find(([first]) => first === name)
    ?.slice(1, 3)
    .map(numberIn);
const listed = (page, name) =>
  page.getByRole('list', { name }).getByRole('listitem').allInnerTexts();
const pagesIn = (pdf) => pdf.toString('latin1').match(/\/Type \/Page\b/g).length;

describe('today against best', () => {
  test('gives what today’s sites cost and cover, and which open and close', async ({
    planner,
    page,
  }) => {
    await markWestAndEast(planner);
    const [today, plan] = [costOf('West', 'East'), costOf('West', 'Middle')];
    await eventually(() => figure(planner, 'Total cost')).toEqual(
      [today, plan].map((cost) => expect.closeTo(cost, 1)),
    );
    expect(await planner.text('headline')).toContain(`${Math.round(today - plan)} below today`);
    expect(
      await Promise.all(['To open', 'To close', 'To keep'].map((name) => listed(page, name))),
    ).toEqual([['Middle'], ['East'], ['West']]);

    // Today's sites cannot keep this rule, and are priced all the same.
    await planner.set('Serve within', 15);
    await eventually(() => figure(planner, 'Within 15')).toEqual([61.2, 100]);
    expect((await figure(planner, 'Total cost'))[0]).toBeCloseTo(today, 1);
    expect(await page.getByRole('tabpanel').innerText()).toContain(
      'do not keep your rules on distance',
    );

    await planner.set('Opening a site', 1000);
    await eventually(() => planner.text('headline')).toMatch(
      /above today, which breaks your rules/,
    );

    await planner.choose('Most demand covered');
    await eventually(() => figure(planner, 'Demand served')).toEqual([61.2, 100]);
    await planner.reload();
    await eventually(() => planner.text('headline')).toContain('38.8 points above today');
  });
});

describe('the report', () => {
  test('has the map, assumptions, result and proof, on one page however much there is', async ({
    planner,
    page,
  }) => {
    await markWestAndEast(planner);
    await planner.set('Site capacity', 20);
    await planner.settled();
    await planner.button('Report').click();
    const sheet = page.locator('.sheet');
    await sheet.locator('[data-drawn=true]').waitFor();
    const cost = costOf('West', 'Middle');
    expect(await planner.text('proof')).toBe(
      `Proven optimal. No plan costs less than ${Math.floor(100 * cost) / 100} under these assumptions.`,
    );
    expect(await sheet.innerText()).toMatch(
      /Opening a site\s+100[^]*Site capacity\s+20[^]*To close: East/,
    );
    expect((await planner.rows('Open sites')).map(([name, , used]) => [name, used])).toEqual([
      ['West', '70.0%'],
      ['Middle', '52.5%'],
    ]);
    expect(await planner.pixelsColoured('#e8790c', '.sheet canvas')).toBeGreaterThan(100);
    expect(pagesIn(await page.pdf({ format: 'A4' }))).toBe(1);
    await page.keyboard.press('Escape');

    await planner.set('Scenario name', 'A very long name. '.repeat(40));
    await planner.button('Export').click();
    await planner.button('Open the report').click();
    await sheet.locator('[data-drawn=true]').waitFor();
    expect(pagesIn(await page.pdf({ format: 'Letter' }))).toBe(1);
    await page.emulateMedia({ media: 'print' });
    expect([await sheet.isVisible(), await page.locator('main').isVisible()]).toEqual([
      true,
      false,
    ]);
  });
});
