// What `npm test` says in a clone that is not ready for it.
import { spawnSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { cppFiles } from '../../scripts/engine.js';
import { cloneWithCore } from './workspace.js';

const { source } = cloneWithCore(afterAll);

// With nothing on the PATH, not even apt, it stops before it builds anything.
const npmTest = () =>
  spawnSync(process.execPath, ['scripts/test.js'], {
    cwd: source,
    env: { PATH: source },
    encoding: 'utf8',
  });

test('it says what to install, and notices a stale engine', () => {
  const { status, stderr } = npmTest();
  expect(status).toBe(1);
  expect(stderr).toMatch(/apt-get install emscripten cmake ninja-build .*chromium firefox-esr\n/);
  expect(stderr).not.toContain('build:engine');

  appendFileSync(join(source, cppFiles('src')[0]), '// A change.\n');
  expect(npmTest().stderr).toContain('npm run build:engine');
});
