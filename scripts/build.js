// Builds dist/. Packing a new clone, and installing from git with any package manager, come here.
import { ROOT } from './paths.js';
import { ensureNodeModules } from './prerequisites.js';

ensureNodeModules();
const { build } = await import('tsdown');
await build({ cwd: ROOT, logLevel: 'error' });
