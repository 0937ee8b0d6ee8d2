import { ensureNodeModules } from './prerequisites.js';
import { run } from './shell.js';

ensureNodeModules();
run('npx', ['vite', 'web', ...process.argv.slice(2)]);
