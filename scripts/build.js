// Builds dist/. Packing a new clone, and installing from git with any package manager, come here.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { ROOT } from './paths.js';
import { ensureNodeModules } from './prerequisites.js';

// Packages that are there are left alone: another package manager may have laid them out.
if (!existsSync(resolve(ROOT, 'node_modules/tsdown'))) ensureNodeModules();
const { build } = await import('tsdown');
await build({ cwd: ROOT, logLevel: 'error' });
