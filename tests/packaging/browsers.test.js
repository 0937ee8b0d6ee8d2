import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import webpack from 'webpack';
import { samples } from '../docs/markdown.js';
import { launchChromium, launchFirefox, reportsFromFirefox, serve } from '../support/browser.js';
import { installedTarball } from './consumer.js';
import { exec } from './workspace.js';

const { project } = installedTarball();
cpSync(new URL('app', import.meta.url), project, { recursive: true });

const WORKS = {
  costs: [22, 23, 22],
  verified: true,
  warnings: [],
  aborted: 'stopped',
  read: [2, true],
};
const STRICT = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

const servers = [];
afterAll(() => Promise.all(servers.map((server) => server.close())));

async function host(folder, headers) {
  const server = await serve(join(project, folder), { headers });
  servers.push(server);
  return server.url;
}

function hostWithPage(folder) {
  cpSync(join(project, 'index.html'), join(project, folder, 'index.html'));
  return host(folder);
}

const viteConfig = { root: project, configFile: false, logLevel: 'error' };

// Each resolves to the address of the app. None is given any setting for the package's sake.
const TOOLS = {
  async 'Vite dev'() {
    const server = await vite.createServer({
      ...viteConfig,
      server: { host: '127.0.0.1', port: 0 },
    });
    servers.push(await server.listen());
    return server.resolvedUrls.local[0];
  },
  async 'Vite build'() {
    await vite.build({ ...viteConfig, build: { outDir: 'vite' } });
    return host('vite');
  },
  async webpack() {
    const output = { path: join(project, 'webpack'), publicPath: '/' };
    const stats = await promisify(webpack)({
      mode: 'production',
      context: project,
      entry: './main.js',
      output,
      performance: false,
    });
    expect(stats.toJson('errors-warnings')).toMatchObject({ errors: [], warnings: [] });
    return hostWithPage('webpack');
  },
  async esbuild() {
    // keepNames rewrites function bodies, which breaks workers that are made by toString().
    const { warnings } = await esbuild.build({
      absWorkingDir: project,
      entryPoints: ['main.js', 'own-worker.js'],
      outdir: 'public',
      format: 'esm',
      bundle: true,
      minify: true,
      keepNames: true,
    });
    expect(warnings).toEqual([]);
    return hostWithPage('public');
  },
};

const urls = {};
beforeAll(async () => {
  for (const [name, start] of Object.entries(TOOLS)) urls[name] = await start();
  const [copyWorker] = samples('docs/bundlers.md', 'sh');
  await exec(project, 'sh', ['-c', copyWorker.code]);
});

describe.each([
  ['Chromium', launchChromium],
  ['Firefox', launchFirefox, reportsFromFirefox],
])('in %s', (_, launch, undriven) => {
  let browser;
  beforeAll(async () => (browser = await launch()));
  afterAll(() => browser?.close());

  async function outputOf(url) {
    const page = await browser.newPage();
    try {
      await page.goto(url);
      await page.waitForSelector('output:not(:empty)');
      return await page.evaluate(() => document.querySelector('output').textContent);
    } finally {
      await page.close();
    }
  }
  const outcomeOf = async (url) => JSON.parse(await outputOf(url));
  const underPolicy = (policy) => host('public', { 'content-security-policy': policy });

  test.each(Object.keys(TOOLS))('%s works on the page', async (name) => {
    expect(await outcomeOf(urls[name])).toEqual(WORKS);
  });

  test("each tool's output works in the user's own worker", async () => {
    const names = Object.keys(TOOLS);
    const pages = names.map((name) => `${urls[name]}?own-worker`);
    const outputs = await (undriven?.(pages) ?? Promise.all(pages.map(outputOf)));
    names.forEach((name, at) => expect(JSON.parse(outputs[at]), name).toEqual(WORKS));
  });

  test('the documented module script works from another origin, in a worker', async () => {
    const cdn = await host('node_modules', { 'access-control-allow-origin': '*' });
    const [{ code }] = samples('docs/bundlers.md', 'html');
    const page = code.replace('https://cdn.example/', cdn);
    mkdirSync(join(project, 'plain'), { recursive: true });
    writeFileSync(join(project, 'plain/index.html'), page);
    writeFileSync(
      join(project, 'plain/warnings.html'),
      page.replace('plan.cost', 'plan.warnings.length'),
    );
    const site = await host('plain');
    expect(await outputOf(site)).toBe('The best plan costs 22');
    expect(await outputOf(`${site}warnings.html`)).toMatch(/ 0$/);
  });

  test('a policy that allows blob: workers needs nothing more', async () => {
    expect(await outcomeOf(await underPolicy(`${STRICT}; worker-src blob:`))).toEqual(WORKS);
  });

  test('a strict policy gets an answer and a warning, or a worker from the file', async () => {
    const site = await underPolicy(STRICT);
    const fallback = { ...WORKS, warnings: ['CALLING_THREAD'] };
    expect(await outcomeOf(site)).toEqual(fallback);
    expect(await outcomeOf(`${site}?worker=/solver-worker.js`)).toEqual(WORKS);
    expect(await outcomeOf(`${site}?worker=/missing.js`)).toEqual(fallback);
  });

  test('a policy that forbids WebAssembly gets an error, not a hang', async () => {
    expect(await outcomeOf(await underPolicy("script-src 'self'"))).toMatchObject({
      failed: 'ENGINE_FAILED',
    });
  });
});

test("Vite's server rendering can import it and solve", async () => {
  const ssr = { noExternal: ['facility-location'] };
  const server = await vite.createServer({
    ...viteConfig,
    ssr,
    cacheDir: 'ssr-cache',
    server: { middlewareMode: true, ws: false },
  });
  servers.push(server);
  const { runChecks } = await server.ssrLoadModule('/checks.js');
  expect({ ...(await runChecks()), read: WORKS.read }).toEqual(WORKS);
});
