// clang-format and clang-tidy on all of the C++.
import { execFile, execFileSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';
import { configureNative, cppFiles } from './engine.js';
import { ROOT } from './paths.js';
import { ensureSystemPackages, LINT_TOOLS } from './prerequisites.js';
import { fail, run } from './shell.js';

const BINDINGS = 'bindings/engine.cpp';

// The flags are given here, not taken from a build, so that every file is covered: no one build
// holds both the Embind file and the fuzz target.
const FLAGS = ['-std=c++20', '-Wall', '-Wextra', '-Isrc', '-isystem', 'build/native/third_party'];

function emscriptenFlags() {
  const flags = execFileSync('em++', ['--cflags', '-fwasm-exceptions'], { encoding: 'utf8' });
  return ['-msimd128', ...flags.trim().split(/\s+/)];
}

/** Resolves to whether the file is clean. */
async function tidy(file) {
  const flags = file === BINDINGS ? [...FLAGS, ...emscriptenFlags()] : FLAGS;
  try {
    await promisify(execFile)('clang-tidy', ['--quiet', file, '--', ...flags], { cwd: ROOT });
    return true;
  } catch (error) {
    console.error(error.stdout || error.message);
    return false;
  }
}

ensureSystemPackages(LINT_TOOLS);
const files = [...cppFiles('tests/core'), BINDINGS, ...cppFiles('src')];
run('clang-format', ['--dry-run', '--Werror', ...files]);

configureNative();
const queue = files.filter((file) => file.endsWith('.cpp')).values();
const faulty = [];
async function work() {
  for (const file of queue) if (!(await tidy(file))) faulty.push(file);
}
await Promise.all(Array.from({ length: availableParallelism() }, work));
if (faulty.length > 0) fail(`clang-tidy found faults in ${faulty.join(', ')}`);
