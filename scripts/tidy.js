// Runs clang-tidy. Most checks spend their time walking the standard headers, so they are run once
// on a folder's files joined together, and file by file only where that finds something.
import { execFile, execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, resolve } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from './paths.js';

// A neighbouring file would hide from these what they look for. So it would a missing #include.
const NEEDS_FILE_ALONE = /^clang-analyzer-|^misc-unused-\w+-decls$/;
const JOINED = 'build/lint';

// The flags are given here, not taken from a build, so that every file is covered: no one build
// holds both the Embind file and the fuzz target.
const FLAGS = ['-std=c++20', '-Wall', '-Wextra', '-Isrc', '-isystem', 'build/native/third_party'];
// The analyzer follows a function's paths until it has seen this many states. Its usual 225,000
// takes three minutes more.
FLAGS.push('-Xclang', '-analyzer-config', '-Xclang', 'max-nodes=40000');

const wordsFrom = (command, ...args) =>
  execFileSync(command, args, { cwd: ROOT, encoding: 'utf8' }).trim().split(/\s+/);

function flagsFor(folder) {
  if (!folder.startsWith('bindings')) return FLAGS;
  return [...FLAGS, '-msimd128', ...wordsFrom('em++', '--cflags', '-fwasm-exceptions')];
}

/** Resolves to the report, or to undefined if the file is clean. */
async function faultsIn(file, skippedChecks, flags) {
  const checks = `--checks=${skippedChecks.map((check) => `-${check}`)}`;
  const args = ['--quiet', checks, file, '--', ...flags];
  try {
    await promisify(execFile)('clang-tidy', args, { cwd: ROOT });
  } catch (error) {
    return error.stdout || error.message;
  }
}

function joinFiles(folder, files) {
  const joined = `${JOINED}/${folder.replaceAll('/', '-')}.cpp`;
  const texts = files.map((file) => readFileSync(resolve(ROOT, file), 'utf8'));
  mkdirSync(resolve(ROOT, JOINED), { recursive: true });
  writeFileSync(resolve(ROOT, joined), texts.join('\n'));
  return joined;
}

async function onEveryCore(items, work) {
  const queue = items.values();
  async function drain() {
    for (const item of queue) await work(item);
  }
  await Promise.all(Array.from({ length: availableParallelism() }, drain));
}

/** Prints each fault, and resolves to the files that have any. */
export async function tidy(files) {
  const checks = wordsFrom('clang-tidy', '--list-checks').filter((word) => word.includes('-'));
  const aloneChecks = checks.filter((check) => NEEDS_FILE_ALONE.test(check));
  const joinedChecks = checks.filter((check) => !NEEDS_FILE_ALONE.test(check));

  const cleanFolders = new Set();
  await onEveryCore([...new Set(files.map(dirname))], async (folder) => {
    const inFolder = files.filter((file) => dirname(file) === folder);
    if (inFolder.length === 1) return;
    const flags = [...flagsFor(folder), '-iquote', folder];
    const report = await faultsIn(joinFiles(folder, inFolder), aloneChecks, flags);
    // It may be no fault, but two files that each use the same private name.
    if (report) console.log(`Checking ${folder} file by file, after: ${report.split('\n')[0]}`);
    else cleanFolders.add(folder);
  });

  const faulty = [];
  await onEveryCore(files, async (file) => {
    const skipped = cleanFolders.has(dirname(file)) ? joinedChecks : [];
    const report = await faultsIn(file, skipped, flagsFor(dirname(file)));
    if (!report) return;
    console.error(report);
    faulty.push(file);
  });
  return faulty;
}
