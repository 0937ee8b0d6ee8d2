// Real browsers, and a static server to show them pages.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join, normalize } from 'node:path';
import { text } from 'node:stream/consumers';
import { chromium } from 'playwright-core';
import { findChromium, findFirefox } from '../../scripts/browsers.js';

const TYPES = {
  '.css': 'text/css',
  '.csv': 'text/csv',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.webmanifest': 'application/manifest+json',
  '.woff2': 'font/woff2',
};

/** A Playwright browser. */
export function launchChromium(options = {}) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('Install chromium, or set CHROMIUM_PATH.');
  return chromium.launch({
    executablePath,
    ...options,
    args: ['--disable-gpu', '--disable-quic', ...(options.args ?? [])],
  });
}

/** A Puppeteer browser: Playwright drives only its own patched Firefox. */
export async function launchFirefox() {
  const executablePath = findFirefox();
  if (!executablePath) throw new Error('Install firefox-esr, or set FIREFOX_PATH.');
  const { launch } = await import('puppeteer-core');
  return launch({ browser: 'firefox', executablePath });
}

/**
 * Opens pages in one Firefox that nothing drives, and resolves to what each posts to the address in
 * its `report` parameter. Driven through WebDriver, Firefox now and then freezes when a worker
 * starts another.
 */
export async function reportsFromFirefox(urls) {
  const servers = urls.map(() => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const pages = urls.map((url, at) => {
    const page = new URL(url);
    page.searchParams.set('report', `http://127.0.0.1:${servers[at].address().port}/`);
    return page.href;
  });
  const profile = await mkdtemp(join(tmpdir(), 'firefox-'));
  // Puppeteer's settings turn off the first-run pages and Firefox's own calls to other hosts.
  const { createProfile } = await import('@puppeteer/browsers');
  await createProfile('firefox', { path: profile, preferences: {} });
  const args = ['--headless', '--no-remote', '--profile', profile, ...pages];
  const firefox = spawn(findFirefox(), args, { stdio: 'ignore' });
  const exited = once(firefox, 'exit');
  async function reportTo(server) {
    const [request] = await once(server, 'request', { signal: AbortSignal.timeout(100_000) });
    return text(request);
  }
  try {
    return await Promise.all(servers.map(reportTo));
  } finally {
    firefox.kill();
    for (const server of servers) server.close().closeAllConnections();
    await exited;
    await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}

/**
 * Serves a folder on a free local port, under the path `base`, adding `headers` to each response.
 * Resolves to `{ url, close }`; the URL ends in a slash.
 */
export async function serve(folder, { base = '/', headers = {} } = {}) {
  const server = createServer(async (request, response) => {
    try {
      const path = decodeURIComponent(new URL(request.url, 'http://localhost').pathname);
      if (!path.startsWith(base)) throw new Error('outside the site');
      const inside = normalize(`/${path.slice(base.length)}`);
      const file = join(folder, inside, path.endsWith('/') ? 'index.html' : '');
      const body = await readFile(file);
      const type = TYPES[extname(file)] ?? 'application/octet-stream';
      response.writeHead(200, { 'content-type': type, ...headers }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}${base}`,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}
