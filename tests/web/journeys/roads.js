import { solve } from 'facility-location';
import { describe, expect } from 'vitest';
import { test } from '../support/fixtures.js';
import { drop, eventually, numberIn } from '../support/planner.js';
import { EAST, latitudeAt, minutes, RIVER_TOWN, WEST } from '../support/river-town.js';
import { expectOptimum, openValley } from '../support/valley.js';

const HOMES = `id,lat,lon,demand\nWest home,50,${WEST},3\nEast home,50,${EAST},1\nBridge house,${latitudeAt(20)},${WEST},0`;

async function dropMap(planner, file = RIVER_TOWN) {
  await drop(planner.page, { 'town.osm': file });
  await planner.previewed();
}

describe('roads', () => {
  test('the open customers move onto a dropped map, and the way to travel can be changed', async ({
    planner,
    page,
  }) => {
    await planner.import({ 'homes.csv': HOMES });
    await planner.set('Opening a site', 1000);
    await dropMap(planner);
    await planner.confirmImport();
    expect(await planner.cost()).toBeCloseTo(1000 + minutes(40, 30, 20), 3);
    expect(await planner.text('longest')).toMatch(/ min$/);
    expect(await page.locator('.leaflet-control-attribution').innerText()).toBe(
      '© OpenStreetMap contributors',
    );

    for (const [profile, trip] of [
      ['Cycling', minutes(40, 15, 20)],
      ['Walking', minutes(0, 5, 0)],
    ]) {
      await planner.button('Change the way to travel').click();
      await planner.choose(profile);
      await planner.confirmImport();
      expect(await planner.cost()).toBeCloseTo(1000 + trip, 3);
    }
    await planner.reload();
    expect(await planner.text('travel')).toBe('Walking times');
    expect(await planner.cost()).toBeCloseTo(1000 + minutes(0, 5, 0), 3);
  });

  test('with no customers some are spread along the streets, and roads take their site’s colour', async ({
    planner,
    page,
  }) => {
    await dropMap(planner);
    await planner.set('How many', 4);
    await planner.confirmImport();
    await planner.choose('Best N sites');
    await planner.set('Number of sites', 2);
    const { clients } = await planner.problem();
    expect(clients.map(({ lon }) => lon)).toEqual([WEST, WEST, EAST, EAST]);
    // Four dots and two squares would take about 300.
    const faint = (colour) => planner.pixelsColoured(colour, 'canvas.places', 100);
    const colours = await page
      .locator('tbody .swatch')
      .evaluateAll((all) => all.map(({ style }) => style.background));
    const hex = (rgb) => `#${Buffer.from(rgb.match(/\d+/g).map(Number)).toString('hex')}`;
    expect(new Set(colours).size).toBe(2);
    for (const colour of colours.map(hex))
      await eventually(() => faint(colour)).toBeGreaterThan(500);
    expect(await page.locator('.close-up').count()).toBe(1);
  });

  test('sites are added and dragged on the roads', async ({ planner, page }) => {
    await planner.import({ 'homes.csv': HOMES, 'town.osm': RIVER_TOWN });
    await planner.set('Opening a site', 1000);
    await planner.tab('Customers');
    const [north, south] = [
      await planner.pixelOf('Bridge house'),
      await planner.pixelOf('East home'),
    ];
    const onEastBank = (point) => [south[0] + 12, south[1] + ((north[1] - south[1]) * point) / 20];
    const costFrom = (point) =>
      1000 + 3 * minutes(40 - point, 30, 20) + minutes(point, 30, 20) - minutes(0, 30, 20);

    await page.mouse.click(...onEastBank(5));
    expect(await planner.cost()).toBeCloseTo(costFrom(5), 3);
    await page.keyboard.press('Escape');
    await page.mouse.move(...onEastBank(5));
    await page.mouse.down();
    await page.mouse.move(...onEastBank(15), { steps: 4 });
    await page.mouse.up();
    expect(await planner.cost()).toBeCloseTo(costFrom(15), 3);
    expect((await solve(await planner.problem())).cost).toBeCloseTo(costFrom(15), 3);
  });

  test('a big file shows its progress on a page that still answers, and can be cancelled', async ({
    planner,
    page,
  }) => {
    await openValley(planner);
    await page.evaluate(() => {
      const nodes = new Blob([
        '<node id="1" lat="50" lon="8"><tag k="a" v="b"/></node>'.repeat(100_000),
      ]);
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(
        new File(['<osm version="0.6">', ...Array(30).fill(nodes)], 'land.osm'),
      );
      window.dispatchEvent(new DragEvent('drop', { dataTransfer }));
    });
    await eventually(() =>
      page.getByRole('progressbar').evaluate(({ value }) => value),
    ).toBeGreaterThan(0);
    const reader = page.workers().find((worker) => worker.url().includes('reader'));
    await Promise.all([reader.waitForEvent('close'), planner.button('Cancel').click()]);
    await planner.button('Choose a file').waitFor();
    await page.keyboard.press('Escape');
    await expectOptimum(planner);
  });

  test('a table of edges joins places by their ids, even those that are towns', async ({
    planner,
  }) => {
    await planner.button('Import data').click();
    await planner.choose(/^Roads/);
    await planner.pick({ 'edges.csv': 'from,to,km\nParis,Berlin,3\nBerlin,Rome,4' });
    await planner.choose(/^Customers/);
    await planner.import({ 'homes.csv': 'id,demand\nParis,1\nRome,2' });
    await planner.set('Opening a site', 100);
    expect([await planner.cost(), await planner.text('longest')]).toEqual([107, '7 km']);
  });

  test('a map that cannot be used says why', async ({ planner, page }) => {
    await dropMap(planner, RIVER_TOWN.replaceAll('residential', 'footway'));
    expect(await page.getByRole('alert').innerText()).toMatch(
      /no road for driving. It has 4 roads/,
    );
    await planner.choose('Walking');
    await planner.previewed();
    await drop(page, { 'plane.csv': 'x,y\n0,0\n9,9' });
    await eventually(() => page.getByRole('alert').innerText()).toMatch(
      /need latitude and longitude/,
    );
    await planner.button('Remove').click();
    await planner.confirmImport();
    expect(numberIn((await planner.text('size')).split('·')[0])).toBeGreaterThan(40);
  });
});
