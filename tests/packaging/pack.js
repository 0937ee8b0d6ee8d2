// Vitest's global setup: packs and installs the package once, for every test file that needs it.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/paths.js';
import { exec, NPM_INSTALL, workspace } from './workspace.js';

let removeFolder;

export async function setup({ provide }) {
  // A copy is packed, since packing rebuilds `dist`, which a benchmark may be using.
  const { source, project } = workspace((remove) => (removeFolder = remove));
  symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'), 'junction');
  // A list up to npm 11, and keyed by name from npm 12.
  const report = JSON.parse((await exec(source, 'npm', ['pack', '--json'])).stdout);
  const [{ filename, files }] = Object.values(report);
  const tarball = join(source, filename);
  await exec(project, 'npm', [...NPM_INSTALL, '--ignore-scripts', tarball]);
  provide('packed', { project, tarball, files: files.map(({ path }) => path) });
}

export const teardown = () => removeFolder();
