// A Debian machine with nothing installed, on which each program only notes that it was called.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { findProgram } from '../../scripts/shell.js';

/** What each package puts under /usr. */
const PACKAGES = {
  emscripten: ['bin/emcmake', 'bin/em++', 'share/nodejs/acorn'],
  cmake: ['bin/cmake', 'bin/ctest'],
  'ninja-build': ['bin/ninja'],
  'doctest-dev': ['include/doctest/doctest.h'],
  'libnanoflann-dev': ['include/nanoflann.hpp'],
  zstd: ['bin/zstd'],
  clang: ['bin/clang++'],
  'libclang-rt-dev': ['lib/libclang_rt.asan.a'],
  'clang-format': ['bin/clang-format'],
  'clang-tidy': ['bin/clang-tidy'],
  git: ['bin/git'],
  chromium: ['bin/chromium'],
  'firefox-esr': ['bin/firefox-esr'],
};

const [MKDIR, CP] = ['mkdir', 'cp'].map((name) => findProgram(name));

const installCase = ([name, files]) =>
  `${name}) for file in ${files.join(' ')}; do
     ${MKDIR} -p "$USR/\${file%/*}"; ${CP} "$USR/bin/npm" "$USR/$file"
   done;;`;

const PROGRAM = `#!/bin/sh
echo "$NODE_PATH|\${0##*/} $*" >> "$USR/calls"
case "\${0##*/} $1" in
  'apt-get install') for name; do case $name in ${Object.entries(PACKAGES).map(installCase).join('\n')} esac; done;;
  'clang++ -###') echo '"/usr/lib/libclang_rt.asan.a"' >&2;;
  'emcmake cmake') ${MKDIR} -p build/wasm; : > build/wasm/engine.js; : > build/wasm/engine.wasm;;
  'sudo -n') shift; [ "$1" = true ] || exec "$@";;
esac`;

const HIDE_SYSTEM_FOLDERS = `
  import fs from 'node:fs';
  import { syncBuiltinESMExports } from 'node:module';
  const { existsSync } = fs;
  const system = new RegExp('^/(usr|opt)(?=/(include|share|lib|local/include|homebrew/include))');
  fs.existsSync = (path) => existsSync(String(path).replace(system, process.env.USR));
  syncBuiltinESMExports();`;

/** Runs a script of the clone at `source`, on a machine made in the folder `usr`. */
export function runOnFreshMachine(usr, source, script) {
  const bin = join(usr, 'bin');
  mkdirSync(bin, { recursive: true });
  symlinkSync(findProgram('env'), join(bin, 'env'));
  for (const name of ['apt-get', 'sudo', 'npm', 'npx']) {
    writeFileSync(join(bin, name), PROGRAM, { mode: 0o755 });
  }
  const preload = join(usr, 'preload.mjs');
  writeFileSync(preload, HIDE_SYSTEM_FOLDERS);
  writeFileSync(join(usr, 'calls'), '');
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--import', pathToFileURL(preload).href, script],
    { cwd: source, env: { PATH: bin, USR: usr }, encoding: 'utf8' },
  );
  const calls = readFileSync(join(usr, 'calls'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('|'))
    .map(([nodePath, command]) => ({ nodePath, command }))
    .filter(({ command }) => !/^(sudo|clang\+\+ -###)/.test(command));
  return { status, stderr, calls };
}
