// A copy of the package's source beside an empty project, in a folder outside the repository.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { hashSources } from '../../scripts/engine.js';
import { ROOT } from '../../scripts/paths.js';

const SOURCES = [
  '.gitignore',
  'LICENSE',
  'README.md',
  'bindings',
  'package-lock.json',
  'package.json',
  'scripts',
  'tsconfig.json',
  'tsdown.config.js',
];

// What npm and Vitest tell their children would leak this repository's settings into the consumer.
const RUNNER_VARIABLES =
  /^(npm_(package|lifecycle|command|config_local_prefix)|VITEST|NODE_ENV|FORCE_COLOR)/;
export const userEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !RUNNER_VARIABLES.test(name)),
);

/** Resolves to what the command printed, and rejects with all its output if it fails. */
export async function exec(cwd, command, args, env = userEnv) {
  try {
    return await promisify(execFile)(command, args, { cwd, env, timeout: 280_000 });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

export const NPM_INSTALL = ['install', '--prefer-offline', '--no-audit', '--no-fund'];

/** `atEnd` is a hook, such as `afterAll`, that is given the way to remove the folder. */
export function scratchFolder(atEnd) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'facility-location-')));
  atEnd(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function copyInto(source, names) {
  for (const name of names) cpSync(join(ROOT, name), join(source, name), { recursive: true });
}

export function workspace(atEnd) {
  const folder = scratchFolder(atEnd);
  const source = join(folder, 'source');
  const project = join(folder, 'project');
  copyInto(source, SOURCES);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  return { folder, source, project };
}

/** Also holds the C++, and the stamp of an engine built from it. */
export function cloneWithCore(atEnd) {
  const { folder, source } = workspace(atEnd);
  copyInto(source, ['src', 'CMakeLists.txt']);
  writeFileSync(join(source, 'bindings/generated/engine.js'), `sourceHash = '${hashSources()}'`);
  return { folder, source };
}
