// The first run of each command in a new clone, with the installs faked.
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runOnFreshMachine } from './fresh-machine.js';
import { cloneWithCore } from './workspace.js';

function firstRun(script) {
  const { folder, source } = cloneWithCore(onTestFinished);
  const { status, stderr, calls } = runOnFreshMachine(join(folder, 'usr'), source, script);
  expect(status, stderr).toBe(0);
  return { calls, commands: calls.map(({ command }) => command) };
}

const startingWith = (...starts) =>
  starts.map((start) => expect.stringMatching(new RegExp(`^${start}`)));

test('npm start installs the npm packages, and nothing of the system', () => {
  expect(firstRun('scripts/start.js').commands).toEqual(startingWith('npm ci', 'npx vite web'));
});

test('npm test installs everything before it builds and tests', () => {
  expect(firstRun('scripts/test.js').commands).toEqual(
    startingWith(
      'apt-get update',
      'apt-get install .* emscripten .* firefox-esr$',
      'npm ci',
      'cmake .* -B build/native',
      'cmake --build build/native .* core_tests$',
      'ctest --test-dir build/native',
      'emcmake cmake',
      'cmake --build build/wasm .* engine core_tests$',
      'zstd .*engine.wasm$',
      'ctest --test-dir build/wasm',
      'npx vitest run',
    ),
  );
});

test.each(['scripts/test.js', 'scripts/build-engine.js'])(
  '%s shows Emscripten the modules that apt has only just installed',
  (script) => {
    const wasm = firstRun(script).calls.filter(({ command }) =>
      /cmake .*build\/wasm/.test(command),
    );
    expect(wasm.map(({ nodePath }) => nodePath)).toEqual(Array(2).fill('/usr/share/nodejs'));
  },
);
