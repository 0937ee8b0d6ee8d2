import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { findProgram } from '../../scripts/shell.js';
import { samples } from '../docs/markdown.js';
import { runScript } from './consumer.js';
import { exec, NPM_INSTALL, userEnv, workspace } from './workspace.js';

const { folder, source, project } = workspace(afterAll);

// git-submodule, which npm may call, is a shell script that needs the last few.
const PROGRAMS = ['node', 'npm', 'git', 'sh', 'env', 'sed', 'basename', 'uname'];

test("installed from a git URL with no compiler on the PATH, the README's first example runs", async () => {
  const author = [
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
  ];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Source']]) {
    await exec(source, 'git', args);
  }
  const bin = join(folder, 'bin');
  mkdirSync(bin);
  for (const name of PROGRAMS)
    symlinkSync(name === 'node' ? process.execPath : findProgram(name), join(bin, name));

  const env = { ...userEnv, PATH: bin, FACILITY_LOCATION_ENGINE: undefined };
  await exec(
    project,
    'npm',
    [...NPM_INSTALL, '--allow-git=root', `git+${pathToFileURL(source)}`],
    env,
  );

  const [{ code, output }] = samples('README.md', 'js');
  expect((await runScript(project, code)).stdout).toBe(output);
}, 300_000);
