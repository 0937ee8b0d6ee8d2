import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT } from './paths.js';

export function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Runs a command in the repository's root, and ends this process if it fails. */
export function run(command, args, env = {}) {
  const { status, error } = spawnSync(command, args, {
    cwd: ROOT,
    stdio: 'inherit',
    env: { ...process.env, ...env },
    // On Windows npm and emcmake are batch files.
    shell: process.platform === 'win32',
  });
  if (status !== 0) fail(`Failed: ${command} ${args.join(' ')}${error ? `\n${error}` : ''}`);
}

/** The full path of the first of these programs that is on the PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}
