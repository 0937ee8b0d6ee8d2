// A user's project with the package installed.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, inject } from 'vitest';
import { exec, scratchFolder } from './workspace.js';

/** This test file's own copy of the project that pack.js has made. */
export function installedTarball() {
  const packed = inject('packed');
  const project = join(scratchFolder(afterAll), 'project');
  cpSync(packed.project, project, { recursive: true, verbatimSymlinks: true });
  return { ...packed, project };
}

let scripts = 0;

/** Saves `code` in the project and runs it in Node. */
export function runScript(project, code, { extension = 'js', flags = [] } = {}) {
  const file = `script-${scripts++}.${extension}`;
  writeFileSync(join(project, file), code);
  return exec(project, process.execPath, [...flags, file]);
}
