import { describe, expect } from 'vitest';
import { test } from '../support/fixtures.js';
import { eventually } from '../support/planner.js';

const SHOPS =
  'Shop,City,Orders\nA,Köln,5\nB,München,4\nC,Berlin,3\nD,Stutgart,2\nE,Atlantis Minor,1\nF,Köln,1\nG,Frankfurt,1';

async function choose(page, name, town) {
  const select = page.getByRole('combobox', { name, exact: true });
  await select.selectOption(
    await select.locator('option', { hasText: town }).first().getAttribute('value'),
  );
}

describe('town names', () => {
  test('the clear ones are placed, and the rest wait for the person', async ({ planner, page }) => {
    await planner.pick({ 'shops.csv': SHOPS });
    const doubts = page.getByRole('list', { name: 'Names to settle' }).locator('li > div');
    expect((await doubts.allInnerTexts()).map((text) => text.replace(/\s+/g, ' '))).toEqual([
      'Berlin Several towns fit',
      'Stutgart Not found',
      'Atlantis Minor Not found',
      'Frankfurt Only longer names fit',
    ]);
    await planner.select('All are in', 'Germany');
    await eventually(() => planner.text('towns')).toMatch(/^3 of 6 names/);
    await choose(page, 'Stutgart', 'Stuttgart');
    await choose(page, 'Frankfurt', 'Frankfurt (Oder)');
    await eventually(() => planner.text('towns')).toMatch(/^1 of 6 names/);
    expect(await planner.button('Import and solve').isDisabled()).toBe(true);
    await choose(page, 'Atlantis Minor', 'Leave out');
    await planner.confirmImport();

    const { clients } = await planner.problem();
    expect(
      clients.map(({ id, lat, lon, demand }) => [id, Math.round(lat), Math.round(lon), demand]),
    ).toEqual([
      ['A', 51, 7, 5],
      ['B', 48, 12, 4],
      ['C', 53, 13, 3],
      ['D', 49, 9, 2],
      ['F', 51, 7, 1],
      ['G', 52, 15, 1],
    ]);
    expect(await page.locator('.scenario').innerText()).toMatch(
      /Left out: 1 row in "Atlantis Minor"[^]*GeoNames/,
    );
  });

  test('a bare list loses no row, whether or not its names have commas', async ({ planner }) => {
    for (const [text, latitudes] of [
      ['Doncaster UK\nInverness UK', [54, 57]],
      ['Portland, OR\nPortland, ME\nAustin, TX', [46, 44, 30]],
      ['City\nPortland, OR\nPortland, ME', [46, 44]],
    ]) {
      await planner.import({ 'list.txt': text });
      expect((await planner.problem()).clients.map(({ lat }) => Math.round(lat))).toEqual(
        latitudes,
      );
    }
  });
});
