import { appendFile, cp, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { serveSite, siteFolder, test } from '../support/fixtures.js';
import { eventually } from '../support/planner.js';
import { RIVER_TOWN } from '../support/river-town.js';
import { expectOptimum, openValley } from '../support/valley.js';

async function visitAndCache(visit, server) {
  const planner = await visit({ url: server.url, serviceWorkers: 'allow' });
  await planner.page.waitForFunction(
    () => navigator.serviceWorker.controller?.state === 'activated',
  );
  return planner;
}

/** `release` publishes the next version of the site, and has the browser look for it. */
async function visitOwnCopy(visit, onTestFinished) {
  const folder = await mkdtemp(join(tmpdir(), 'planner-release-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  await cp(siteFolder(), folder, { recursive: true });
  const server = await serveSite(folder);
  onTestFinished(server.close);
  const planner = await visitAndCache(visit, server);
  async function release() {
    await appendFile(join(folder, 'sw.js'), '// The next release.');
    await planner.page.evaluate(
      async () => void (await (await navigator.serviceWorker.ready).update()),
    );
  }
  return { planner, release };
}

const reloadButton = (page) => page.getByRole('button', { name: 'Reload', exact: true });

const acceptRelease = (page) =>
  Promise.all([page.waitForEvent('load'), reloadButton(page).click()]);

describe('offline', () => {
  test('after one visit everything works with the server gone', async ({
    visit,
    onTestFinished,
  }) => {
    const server = await serveSite();
    onTestFinished(server.close);
    const planner = await visitAndCache(visit, server);
    await planner.example('Europe');
    await planner.set('Open at most', 5);
    const cost = await planner.cost();
    await server.close();
    await planner.page.context().setOffline(true);
    const failed = [];
    planner.page.on('requestfailed', (request) => failed.push(request.url()));

    await planner.reload();
    expect(await planner.cost()).toBe(cost);
    await planner.example('US');
    await planner.import({ 'two.csv': 'x,y\n0,0\n3,4\n' });
    await planner.set('Opening a site', 10);
    expect(await planner.cost()).toBe(15);

    await planner.example('Coverage');
    await planner.choose('Fewest sites');
    await planner.set('Serve within', 1000);
    expect(await planner.headline()).toBe(1);
    await planner.import({ 'towns.csv': 'town,country\nLyon,France\nNantes,France' });
    await planner.set('Site capacity', 1);
    await planner.pickSite('Mark a site as open today', 'Lyon');
    await eventually(() => planner.text('headline')).toContain('above today');
    expect(await planner.text('open-count')).toBe('2');
    await planner.import({ 'town.osm': RIVER_TOWN });
    expect(await planner.text('longest')).toMatch(/ min$/);
    await planner.button('Report').click();
    await planner.page.locator('[data-drawn=true]').waitFor();
    expect(failed).toEqual([]);
  });

  test('a new release waits to be asked for on a first visit, and keeps the work', async ({
    visit,
    onTestFinished,
  }) => {
    const { planner, release } = await visitOwnCopy(visit, onTestFinished);
    await openValley(planner);
    await release();
    await acceptRelease(planner.page);
    await expectOptimum(planner);
    await eventually(() => planner.button('Reload').count()).toBe(0);
  });

  test('a new release reloads only the tab that asks for it', async ({ visit, onTestFinished }) => {
    const { planner, release } = await visitOwnCopy(visit, onTestFinished);
    await planner.reload();
    const other = await planner.page.context().newPage();
    await other.goto(planner.page.url());
    await release();
    await reloadButton(other).waitFor();
    await other.evaluate(() => {
      navigator.serviceWorker.addEventListener('controllerchange', () => (window.isStale = true));
    });

    await acceptRelease(planner.page);
    await other.waitForFunction(
      () => window.isStale && navigator.serviceWorker.controller.state === 'activated',
    );
    await acceptRelease(other);
    expect(await other.evaluate(() => window.isStale)).toBeUndefined();
  });
});
