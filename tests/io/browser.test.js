import { build } from 'esbuild';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../scripts/paths.js';
import { launchChromium, serve } from '../support/browser.js';
import { toPbf, toXml, town } from './osm-files.js';
import { workbook } from './support.js';

// Large enough that the workbook parser, left to itself, would unpack it in a worker.
const ROWS = 20_000;

test('a page that forbids workers and eval reads a workbook, Windows-1252 and maps', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'facility-location-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const rows = Array.from({ length: ROWS }, (_, at) => [`c${at}`, at, at / 7]);
  writeFileSync(join(folder, 'book.xlsx'), await workbook({ Sheet1: [['id', 'x', 'y'], ...rows] }));
  writeFileSync(join(folder, 'old.csv'), Buffer.from('name;x;y\nCaf\xe9 \x80;1,5;2', 'latin1'));
  const gzipped = gzipSync(toXml(town()));
  writeFileSync(join(folder, 'town.osm.gz'), gzipped);
  writeFileSync(join(folder, 'cut.osm.gz'), gzipped.subarray(0, -4));
  writeFileSync(join(folder, 'town.osm.pbf'), toPbf(town()));
  writeFileSync(join(folder, 'index.html'), '<!doctype html><script src="io.js"></script>');
  await build({
    entryPoints: [join(ROOT, 'bindings/io/index.ts')],
    outfile: join(folder, 'io.js'),
    bundle: true,
    globalName: 'io',
  });
  const policy = "default-src 'self'; worker-src 'none'";
  const server = await serve(folder, { headers: { 'content-security-policy': policy } });
  onTestFinished(server.close);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());

  const page = await browser.newPage();
  await page.goto(server.url);
  const lastClientOf = (file) =>
    page.evaluate(async (name) => {
      const { data } = await window.io.readClients(await (await fetch(name)).blob());
      return data.at(-1);
    }, file);
  const [id, x, y] = rows.at(-1);
  expect(await lastClientOf('book.xlsx')).toEqual({ id, x, y });
  expect(await lastClientOf('old.csv')).toEqual({ id: 'Café €', x: 1.5, y: 2 });

  const edgesOf = (file) =>
    page.evaluate(async (name) => {
      const reading = window.io.readNetwork(await (await fetch(name)).blob());
      return reading.then(
        ({ data }) => data.edges.length,
        ({ details }) => details.reason,
      );
    }, file);
  const maps = ['town.osm.gz', 'town.osm.pbf', 'cut.osm.gz'];
  expect(await Promise.all(maps.map(edgesOf))).toEqual([5, 5, 'damagedMap']);
});
