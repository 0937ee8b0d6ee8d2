// Installs what a fresh clone lacks. It uses nothing but Node, since it runs before `npm ci`.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { findChromium, findFirefox } from './browsers.js';
import { ROOT } from './paths.js';
import { fail, findProgram, run } from './shell.js';

const INCLUDE_FOLDERS = ['/usr/include', '/usr/local/include', '/opt/homebrew/include'];

const hasHeader = (name) => INCLUDE_FOLDERS.some((folder) => existsSync(join(folder, name)));

function canSanitize() {
  // -### prints the link command, which names the runtime whether or not it is installed.
  const args = ['-###', '-fsanitize=address', '-x', 'c++', '-'];
  const { stderr } = spawnSync('clang++', args, { encoding: 'utf8' });
  const runtime = /"([^"]*libclang_rt\.asan[^"]*)"/.exec(stderr ?? '')?.[1];
  return runtime !== undefined && existsSync(runtime);
}

// Each maps a Debian package to a check for what it provides, however that was installed.
export const ENGINE_TOOLS = {
  emscripten: () => findProgram('emcmake'),
  cmake: () => findProgram('cmake'),
  'ninja-build': () => findProgram('ninja'),
  'doctest-dev': () => hasHeader('doctest/doctest.h') || hasHeader('doctest.h'),
  'libnanoflann-dev': () => hasHeader('nanoflann.hpp'),
  zstd: () => findProgram('zstd'),
};
export const NATIVE_TOOLS = {
  ...ENGINE_TOOLS,
  clang: () => findProgram('clang++'),
  'libclang-rt-dev': canSanitize,
};
export const TEST_TOOLS = {
  ...NATIVE_TOOLS,
  git: () => findProgram('git'),
  chromium: findChromium,
  'firefox-esr': findFirefox,
};
export const LINT_TOOLS = {
  ...ENGINE_TOOLS,
  clang: TEST_TOOLS.clang,
  'clang-format': () => findProgram('clang-format'),
  'clang-tidy': () => findProgram('clang-tidy'),
};

/** What to put before a command to run it as root, or undefined if that would need a password. */
function asRoot() {
  if (process.getuid?.() === 0) return [];
  return spawnSync('sudo', ['-n', 'true']).status === 0 ? ['sudo', '-n'] : undefined;
}

export function ensureSystemPackages(tools) {
  const findMissing = () => Object.keys(tools).filter((name) => !tools[name]());
  let missing = findMissing();
  if (missing.length === 0) return;
  console.log(`Missing system packages: ${missing.join(', ')}`);
  const prefix = findProgram('apt-get') && asRoot();
  if (prefix) {
    const [command, ...apt] = [...prefix, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get'];
    for (const args of [['update'], ['install', '-y', '--no-install-recommends', ...missing]]) {
      spawnSync(command, [...apt, ...args], { stdio: 'inherit' });
    }
    missing = findMissing();
    if (missing.length === 0) return;
  }
  fail(
    `Install them and run this again. On Debian:\n\n  sudo apt-get install ${missing.join(' ')}\n\n` +
      'A browser that is not on the PATH can be named in CHROMIUM_PATH or FIREFOX_PATH.',
  );
}

export function ensureNodeModules() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(resolve(ROOT, 'package.json')));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  if (names.every((name) => existsSync(resolve(ROOT, 'node_modules', name)))) return;
  console.error('Installing npm packages.');
  // npm hands its own flags down, as from `npm publish --dry-run`, and `npm pack` owns the output.
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-dry-run', '--no-json', '--silent']);
}
