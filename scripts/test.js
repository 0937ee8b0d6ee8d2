// Builds everything from source and runs every test. Arguments go to Vitest.
import { resolve } from 'node:path';
import * as engine from './engine.js';
import { ROOT } from './paths.js';
import { ensureNodeModules, ensureSystemPackages, TEST_TOOLS } from './prerequisites.js';
import { fail, run } from './shell.js';

const stale = engine.committedHash() !== engine.hashSources();
const STALE = 'bindings/generated/engine.js is older than the C++. Run `npm run build:engine`.';
// Not fatal yet: someone in the middle of a change to the C++ still wants the tests' answer.
if (stale) console.error(STALE);

ensureSystemPackages(TEST_TOOLS);
ensureNodeModules();

engine.configureNative();
engine.build('build/native', 'core_tests');
engine.runCoreTests('build/native');

const fresh = resolve(ROOT, 'build/engine.js');
engine.buildEngine(fresh, 'core_tests');
engine.runCoreTests('build/wasm');

run('npx', ['vitest', 'run', ...process.argv.slice(2)], { FACILITY_LOCATION_ENGINE: fresh });

if (stale) fail(STALE);
