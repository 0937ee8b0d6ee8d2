// The built page under a sub-path, and a fresh browser profile for each test.
import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, test as base, beforeAll, expect } from 'vitest';
import { launchChromium, serve } from '../../support/browser.js';
import { PATIENCE_MS, Planner } from './planner.js';
import { leftOnExample } from './storage.js';

let folder, server, browser;

/** The caller closes it. */
export const serveSite = (from = folder, headers) => serve(from, { base: '/some/where/', headers });
export const siteFolder = () => folder;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'planner-'));
  await promisify(execFile)('npm', ['run', 'build:web', '--', '--outDir', folder], {
    env: { ...process.env, NODE_ENV: 'production' },
  });
  server = await serveSite();
  // Each new profile would otherwise spend a second on an address bar that nobody sees.
  browser = await launchChromium({
    args: ['--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup'],
  });
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
  await rm(folder, { recursive: true });
});

export const test = base.extend({
  /**
   * Opens the page in a new profile, with Playwright's context options. Any uncaught error, and
   * any request for another site, fails the test. Such a request never leaves the browser.
   * `before` prepares the page: by default to start on the smallest example, which saves time.
   */
  // eslint-disable-next-line no-empty-pattern -- Vitest reads the fixtures needed from this pattern
  visit: async ({}, use) => {
    const contexts = [];
    const faults = [];
    await use(
      async ({ url = server.url, before = leftOnExample('worst-case'), ...options } = {}) => {
        const context = await browser.newContext({
          viewport: { width: 1280, height: 800 },
          serviceWorkers: 'block',
          ...options,
        });
        contexts.push(context);
        context.setDefaultTimeout(PATIENCE_MS);
        context.on('weberror', (error) => faults.push(String(error.error())));
        await context.route(
          ({ protocol, href }) => protocol.startsWith('http') && !href.startsWith(url),
          (route) => {
            faults.push(`requested ${route.request().url()}`);
            return route.abort();
          },
        );
        const planner = new Planner(await context.newPage());
        await before?.(planner.page);
        await planner.page.goto(url);
        await planner.settled();
        return planner;
      },
    );
    await Promise.all(contexts.map((context) => context.close()));
    expect(faults).toEqual([]);
  },
  planner: async ({ visit }, use) => use(await visit()),
  page: ({ planner }, use) => use(planner.page),
});
