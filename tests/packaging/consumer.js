// Installs the package as a user would, in a folder outside the repository.
import { execFile } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';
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

/** A copy of the package's source and an empty project, which go when the test file ends. */
export function workspace() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'facility-location-')));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const source = join(folder, 'source');
  const project = join(folder, 'project');
  for (const name of SOURCES) cpSync(join(ROOT, name), join(source, name), { recursive: true });
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  return { folder, source, project };
}

export const NPM_INSTALL = ['install', '--prefer-offline', '--no-audit', '--no-fund'];

/** Packs a copy, since packing rebuilds `dist`, which other tests may be using. */
export async function installTarball() {
  const { source, project } = workspace();
  symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'), 'junction');
  const [{ filename, files }] = JSON.parse((await exec(source, 'npm', ['pack', '--json'])).stdout);
  const tarball = join(source, filename);
  await exec(project, 'npm', [...NPM_INSTALL, tarball]);
  return { project, tarball, files: files.map(({ path }) => path) };
}

let scripts = 0;

/** Saves `code` in the project and runs it in Node. */
export function runScript(project, code, { extension = 'js', flags = [] } = {}) {
  const file = `script-${scripts++}.${extension}`;
  writeFileSync(join(project, file), code);
  return exec(project, process.execPath, [...flags, file]);
}
