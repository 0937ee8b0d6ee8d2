import { appendFile, cp, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { serveSite, siteFolder, test } from '../support/fixtures.js';
import { eventually } from '../support/planner.js';
import { expectOptimum, openValley } from '../support/valley.js';

async function visitAndCache(visit, server) {
  const planner = await visit({ url: server.url, serviceWorkers: 'allow' });
  await planner.page.waitForFunction(
    () => navigator.serviceWorker.controller?.state === 'activated',
  );
  return planner;
}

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
    expect(failed).toEqual([]);
  });

  test('a new release waits to be asked for, and keeps the work', async ({
    visit,
    onTestFinished,
  }) => {
    const folder = await mkdtemp(join(tmpdir(), 'planner-release-'));
    onTestFinished(() => rm(folder, { recursive: true }));
    await cp(siteFolder(), folder, { recursive: true });
    const server = await serveSite(folder);
    onTestFinished(server.close);
    const planner = await visitAndCache(visit, server);
    await openValley(planner);

    await appendFile(join(folder, 'sw.js'), '// The next release.');
    await planner.reload();
    await planner.page.evaluate(
      async () => void (await (await navigator.serviceWorker.ready).update()),
    );
    const reloaded = planner.page.waitForEvent('load');
    await planner.button('Reload').click();
    await reloaded;
    await expectOptimum(planner);
    await eventually(() => planner.button('Reload').count()).toBe(0);
  });
});
