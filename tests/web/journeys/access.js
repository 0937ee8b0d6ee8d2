import axe from 'axe-core';
import { describe, expect } from 'vitest';
import { test } from '../support/fixtures.js';
import { drop, eventually } from '../support/planner.js';
import { RIVER_TOWN } from '../support/river-town.js';
import { expectOptimum, openValley, withSite } from '../support/valley.js';
import { SCENARIO_FILE } from '../support/version-1.js';
import { VERSION_2_FILE } from '../support/version-2.js';

const PHONE = { viewport: { width: 360, height: 720 }, hasTouch: true, isMobile: true };

async function expectSound(page, state) {
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  const found = violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`);
  expect(found, state).toEqual([]);
  const overflowing = await page
    .locator('html, dialog, .dialog-body')
    .evaluateAll((all) =>
      all
        .filter((box) => box.scrollWidth > box.clientWidth)
        .map((box) => box.className || box.tagName),
    );
  expect(overflowing, state).toEqual([]);
}

async function tour(planner) {
  const { page } = planner;
  await page.evaluate(axe.source);
  const check = (state) => expectSound(page, state);
  const checkDialog = async (state) => {
    await check(state);
    await page.keyboard.press('Escape');
  };
  await planner.import({ 'depots.json': SCENARIO_FILE });
  await planner.unfold('Solver');
  await planner.button('York').click();
  await checkDialog('a site’s card');
  for (const tab of ['Customers', 'Distances', 'Cost curve', 'Compare']) {
    await planner.tab(tab);
    if (tab === 'Cost curve') await page.locator('[data-waiting="0"]').waitFor();
    await check(tab);
  }
  for (const dialog of ['Export', 'Saved', 'Import data']) {
    await planner.button(dialog).click();
    await checkDialog(dialog);
  }
  await planner.pick({ 'shops.csv': 'name,lat,lon,demand\nHull,53.7,-0.3,\nYork,54,-1.1,5\n' });
  await planner.unfold('Reading options');
  await checkDialog('the preview');
  await drop(page, { 'rules.json': VERSION_2_FILE });
  await planner.previewed();
  await planner.confirmImport();
  await planner.unfold('Today’s sites');
  await planner.tab('Compare');
  await check('every rule, against today');
  await planner.button('Report').click();
  await checkDialog('the report');
  await drop(page, { 'towns.csv': 'town\nSpringfield\nDoncaster UK\nXyzzy' });
  await page.getByTestId('towns').waitFor();
  await checkDialog('towns to settle');
  await drop(page, { 'town.osm': RIVER_TOWN });
  await page.getByRole('radio', { name: 'Walking' }).waitFor();
  await planner.previewed();
  await checkDialog('roads');
  await planner.example('Worst case');
  await planner.set('Serve within', 1);
  await page.getByTestId('failure').waitFor();
  await check('an impossible request');
  await planner.set('Serve within', '');
  await planner.choose('Watch the algorithm');
  await planner.button('Next opening').click();
  await check('watching');
}

/** Presses Tab until the target has the focus. */
async function tabTo(page, target) {
  for (let presses = 0; presses < 100; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press('Tab');
  }
  throw new Error(`The keyboard does not reach ${target}`);
}

const hasFocus = (target) => target.evaluate((element) => element === document.activeElement);

describe('access', () => {
  test('axe finds nothing in any state', ({ planner }) => tour(planner));

  test('nor on a phone in dark mode, where nothing overflows', async ({ visit }) => {
    const planner = await visit({ ...PHONE, colorScheme: 'dark' });
    const background = await planner.page.evaluate(
      () => getComputedStyle(document.body).backgroundColor,
    );
    expect(Math.max(...background.match(/\d+/g).map(Number))).toBeLessThan(60);
    await eventually(() => planner.pixelsColoured('#66a0ff')).toBeGreaterThan(50);
    await tour(planner);
  });

  test('a finger selects a site on a phone', async ({ visit }) => {
    const planner = await visit(PHONE);
    await openValley(planner, withSite('North', { x: 50, y: 30 }));
    await planner.page.getByTestId('map').tap();
    await planner.card.getByRole('heading', { name: 'North' }).waitFor();
    await planner.page.getByRole('radio', { name: 'Required' }).tap();
    await expectOptimum(planner, withSite('North', { x: 50, y: 30, status: 'required' }));
  });

  test('the keyboard alone changes rules, forbids and adds sites, and opens dialogs', async ({
    planner,
    page,
  }) => {
    await openValley(planner);
    const press = async (target, ...keys) => {
      await tabTo(page, target);
      for (const key of keys) await page.keyboard.press(key);
    };
    await press(page.getByRole('radio', { name: 'Least cost' }), 'ArrowDown');
    await press(planner.field('Number of sites'), 'ArrowUp');
    await expectOptimum(planner, { minFacilities: 3, maxFacilities: 3 });
    await press(page.getByRole('radio', { name: 'Best N sites' }), 'ArrowUp');
    await press(page.locator('summary', { hasText: 'Today’s sites' }), 'Enter');
    await press(page.getByLabel('Mark a site as open today'), 'n', 'o', 'Tab', 'Enter');
    await page.getByRole('table', { name: 'Today against the plan' }).waitFor();
    await planner.tab('Sites');
    await press(page.locator('summary', { hasText: 'Sites and groups' }), 'Enter');
    await press(planner.field('Open at most'), '1', 'Enter');
    await expectOptimum(planner, { maxFacilities: 1 });
    await press(page.getByTestId('map'), 'Control+z');
    await expectOptimum(planner);

    await press(planner.button('Add a site at the centre of the map'), 'Enter');
    await planner.card.waitFor();
    await page.keyboard.press('Escape');
    expect(await planner.openSites()).toContain('New site 1');
    expect(await hasFocus(planner.button('Add a site at the centre of the map'))).toBe(true);
    await page.keyboard.press('Control+z');
    await planner.settled();

    await press(planner.button('West'), 'Enter');
    await press(page.getByRole('radio', { name: 'Optional' }), 'ArrowLeft', 'Escape');
    await expectOptimum(planner, withSite('West', { status: 'forbidden' }));

    await press(page.getByRole('tab', { name: 'Sites' }), 'ArrowRight');
    expect(await planner.rows('Customers')).toHaveLength(6);
    await press(planner.button('Export'), 'Enter');
    await page.getByRole('dialog', { name: 'Export' }).waitFor();
    await page.keyboard.press('Escape');
    await eventually(() => hasFocus(planner.button('Export'))).toBe(true);
  });
});
