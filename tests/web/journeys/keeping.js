import { solve } from 'facility-location';
import { describe, expect } from 'vitest';
import { test } from '../support/fixtures.js';
import { Planner } from '../support/planner.js';
import { leftOnWork } from '../support/storage.js';
import { expectOptimum, openValley, optimumOf } from '../support/valley.js';
import { PROBLEM, SCENARIO_FILE } from '../support/version-1.js';
import { VERSION_2_FILE, VERSION_2_PROBLEM } from '../support/version-2.js';

const SAMPLE = JSON.parse(SCENARIO_FILE);
const sampleWith = (change) => JSON.stringify({ ...SAMPLE, ...change });

async function expectSampleWhole(planner) {
  expect(await planner.cost()).toBeCloseTo(await optimumOf(PROBLEM), 6);
  const exported = JSON.parse(await planner.export('Scenario'));
  expect(exported).toMatchObject({
    ...SAMPLE,
    version: expect.any(Number),
    lastOpen: expect.any(Array),
  });
}

describe('keeping work', () => {
  test('work survives a reload, and opening an example does not lose it', async ({ planner }) => {
    await openValley(planner);
    await planner.button('Pin to compare').click();
    await planner.set('Open at least', 3);
    const exported = await planner.export('Scenario');
    await planner.reload();
    expect(await planner.export('Scenario')).toBe(exported);

    await planner.example('Worst case');
    await planner.reload();
    expect(await planner.cost()).toBe(5491);
    await planner.button('Saved').click();
    await planner.button('Open valley').click();
    await planner.page.locator('dialog').waitFor({ state: 'detached' });
    await expectOptimum(planner, { minFacilities: 3 });
  });

  test('an exported scenario opens the same in another browser', async ({ planner, visit }) => {
    await planner.example('Random grid');
    await planner.set('Open at most', 9);
    const exported = await planner.export('Scenario');
    const other = await visit();
    await other.import({ 'sent.json': exported });
    expect(await other.cost()).toBe(await planner.cost());
    expect(await other.export('Scenario')).toBe(exported);
  });

  test('saved work is deleted only when confirmed', async ({ planner, page }) => {
    await openValley(planner);
    await planner.example('Worst case');
    await planner.button('Saved').click();
    await planner.button('Delete valley').click();
    await planner.button('Keep').click();
    await planner.button('Delete valley').click();
    await planner.button('Delete for good').click();
    await page.getByText('Nothing is saved yet.').waitFor();
    expect(await planner.button('Open valley').count()).toBe(0);
  });

  test('a version 1 scenario file opens whole', async ({ planner }) => {
    await planner.import({ 'depots.scenario.json': SCENARIO_FILE });
    await expectSampleWhole(planner);
  });

  test('version 1 browser storage opens whole', async ({ visit }) => {
    await expectSampleWhole(await visit({ before: leftOnWork(SCENARIO_FILE) }));
  });

  test('version 2 browser storage opens whole', async ({ visit }) => {
    const planner = await visit({ before: leftOnWork(VERSION_2_FILE) });
    const { objective, cost } = await solve(VERSION_2_PROBLEM, { gap: 0 });
    expect(await planner.headline()).toBe(objective.value);
    expect(await planner.cost()).toBeCloseTo(cost, 6);
    expect(JSON.parse(await planner.export('Scenario'))).toMatchObject({
      ...JSON.parse(VERSION_2_FILE),
      version: expect.any(Number),
      lastOpen: expect.any(Array),
    });
  });

  test.for([
    ['from a newer version', sampleWith({ version: 3 }), /version 3/],
    ['that is corrupt', SCENARIO_FILE.slice(0, 500), /not complete JSON/],
  ])('stored work %s is reported, and never overwritten', async ([, text, fault], { visit }) => {
    const planner = await visit({ before: leftOnWork(text) });
    expect(await planner.page.getByRole('alert').innerText()).toMatch(fault);
    await planner.set('Open at most', 3);
    await planner.reload();
    await planner.button('Saved').click();
    expect(await planner.download('Download Depots 2027')).toBe(text);
  });

  test('two tabs that change one scenario both keep their work', async ({ planner, page }) => {
    await openValley(planner);
    await planner.saved();
    const second = new Planner(await page.context().newPage());
    await second.page.goto(page.url());
    await second.set('Open at most', 1);
    await second.settled();
    await second.saved();
    await second.page.close();

    await planner.set('Open at least', 4);
    await planner.reload();
    await expectOptimum(planner, { minFacilities: 4 });
    await planner.button('Saved').click();
    await planner.button('Open valley (from another tab)').click();
    await page.locator('dialog').waitFor({ state: 'detached' });
    await expectOptimum(planner, { maxFacilities: 1 });
  });

  test('a browser that cannot save says so, and the page still works', async ({ visit }) => {
    const denyStorage = () => {
      indexedDB.open = () => {
        throw new DOMException('Storage is switched off', 'SecurityError');
      };
    };
    const planner = await visit({ before: (page) => page.addInitScript(denyStorage) });
    await openValley(planner);
    await planner.button('Not saved').waitFor();
    expect(await planner.page.getByRole('alert').innerText()).toMatch(
      /switched off.*Export the scenario/,
    );
    await expectOptimum(planner);
  });

  test('a bad file is refused with its cause, and destroys nothing', async ({ planner, page }) => {
    await openValley(planner);
    await planner.set('Open at most', 1);
    const offMap = { unit: 'km', clients: [{ lat: 95, lon: 0 }] };
    for (const [content, fault] of [
      [SCENARIO_FILE.slice(0, 900), /not complete JSON/],
      [sampleWith({ version: 3 }), /version 3/],
      [
        sampleWith({ settings: { ...SAMPLE.settings, seed: 'x' } }),
        /settings.seed must be a whole number/,
      ],
      [sampleWith({ budget: 5 }), /budget is not a known field/],
      [sampleWith({ data: offMap, siteEdits: {} }), /clients\[0\].lat is 95/],
      ['3 2\n10 5\n', /OR-Library/],
    ]) {
      await planner.pick({ 'bad.txt': content });
      expect(await page.getByRole('alert').innerText()).toMatch(fault);
      expect(await planner.button('Import and solve').isDisabled()).toBe(true);
      await planner.button('Remove').click();
    }
    await planner.reload();
    await expectOptimum(planner, { maxFacilities: 1 });
  });
});
