import { build } from 'esbuild';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../scripts/paths.js';
import { exec } from '../packaging/workspace.js';

const ROUNDS = 400 * Number(process.env.MORE_SEEDS ?? 1);
const HEAP_MB = 256;

// A reader that hangs is stopped by the time limit of `exec`, and a greedy one by the size of the heap.
test('mangled files are read or refused, within a cap on time and memory', async () => {
  // From there, Node finds the parsers.
  const cache = join(ROOT, 'node_modules/.cache');
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, 'readers-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await build({
    entryPoints: [join(ROOT, 'bindings/io/index.ts')],
    outdir: folder,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    format: 'esm',
    packages: 'external',
  });
  const args = [
    `--max-old-space-size=${HEAP_MB}`,
    'tests/io/fuzz.js',
    join(folder, 'index.mjs'),
    ROUNDS,
    1,
  ];
  const { stdout, stderr } = await exec(ROOT, process.execPath, args.map(String));
  const { read, refused, faults } = JSON.parse(stdout);
  expect([faults.slice(0, 3), stderr]).toEqual([[], '']);
  expect(Math.min(read, refused)).toBeGreaterThan(ROUNDS / 4);
});
