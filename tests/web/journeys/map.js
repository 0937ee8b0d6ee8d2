import { describe, expect } from 'vitest';
import { serveSite, siteFolder, test } from '../support/fixtures.js';
import { eventually } from '../support/planner.js';
import { expectOptimum, openValley, VALLEY, withSite } from '../support/valley.js';

/** Finds the pixel of any point of the valley from those of two sites. */
async function locator(planner) {
  const [west, middle] = [await planner.pixelOf('West'), await planner.pixelOf('Middle')];
  const scale = (middle[0] - west[0]) / 50;
  return (x, y) => [west[0] + (x - 3) * scale, west[1] - (y - 4) * scale];
}

async function positionOnCard(planner) {
  const [x, y] = [await planner.field('x').inputValue(), await planner.field('y').inputValue()];
  return { x: Number(x), y: Number(y) };
}

describe('the map', () => {
  test('a click on a site requires or forbids it', async ({ planner, page }) => {
    await openValley(planner);
    const pixel = await locator(planner);
    await page.mouse.click(...pixel(94, 12));
    await planner.choose('Required');
    await expectOptimum(planner, withSite('East', { status: 'required' }));
    await planner.choose('Optional');

    await page.mouse.click(...pixel(53, 12));
    await planner.card.getByRole('heading', { name: 'Middle' }).waitFor();
    await planner.choose('Forbidden');
    await expectOptimum(planner, withSite('Middle', { status: 'forbidden' }));
    expect(await planner.openSites()).not.toContain('Middle');
  });

  test('a click on an empty spot adds a site there', async ({ planner, page }) => {
    await openValley(planner);
    await page.mouse.click(...(await locator(planner))(75, 40));
    const position = await positionOnCard(planner);
    expect(Math.hypot(position.x - 75, position.y - 40)).toBeLessThan(1);
    await expectOptimum(planner, {
      facilities: [...VALLEY.facilities, { ...position, status: 'required' }],
    });
    await planner.button('Remove site').click();
    await expectOptimum(planner);
  });

  test('dragging a site moves it, and dragging elsewhere only pans', async ({ planner, page }) => {
    await openValley(planner);
    const pixel = await locator(planner);
    const drag = async (from, to) => {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 4 });
      await page.mouse.up();
    };
    await drag(pixel(53, 12), pixel(70, 30));
    await planner.button('Middle').click();
    const position = await positionOnCard(planner);
    expect(Math.hypot(position.x - 70, position.y - 30)).toBeLessThan(1);
    await expectOptimum(planner, withSite('Middle', { ...position, status: 'required' }));

    await planner.button('Reset all').click();
    await page.keyboard.press('Escape');
    await drag(pixel(80, 50), pixel(85, 50));
    await expectOptimum(planner);
    expect(await planner.text('size')).toMatch(/4 possible sites/);
  });

  test('a tooltip describes the place under the pointer', async ({ planner, page }) => {
    await openValley(planner);
    await page.mouse.move(...(await locator(planner))(58, 20));
    expect(await page.getByRole('tooltip').innerText()).toMatch(
      /^Elm\s+Demand 3 · 9.43 from Middle$/,
    );
    await planner.button('Export').hover();
    await eventually(() => page.getByRole('tooltip').count()).toBe(0);
  });

  test('street tiles name the site, and no more, though its policy sends no referrer', async ({
    visit,
    onTestFinished,
  }) => {
    const server = await serveSite(siteFolder(), { 'referrer-policy': 'no-referrer' });
    onTestFinished(server.close);
    const planner = await visit({ url: server.url });
    const referrers = new Set();
    // Answered here, so no request leaves the browser.
    await planner.page.route('https://tile.openstreetmap.org/**', (route) => {
      referrers.add(route.request().headers().referer);
      return route.fulfill({ status: 204 });
    });
    await planner.import({ 'two.csv': 'lat,lon\n48.1,11.5\n48.2,11.6\n' });
    await planner.page.getByLabel('Streets').check();
    await eventually(() => [...referrers]).toEqual([new URL('/', server.url).href]);
  });
});
