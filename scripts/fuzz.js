// Runs libFuzzer on the core. Arguments go to it, such as -max_total_time=60.
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { build, configureNative } from './engine.js';
import { ROOT } from './paths.js';
import { ensureSystemPackages, NATIVE_TOOLS } from './prerequisites.js';
import { run } from './shell.js';

const FOLDER = 'build/fuzz';

ensureSystemPackages(NATIVE_TOOLS);
configureNative(FOLDER, '-DFUZZ=ON');
build(FOLDER, 'fuzz_solve');
mkdirSync(resolve(ROOT, FOLDER, 'corpus'), { recursive: true });
const limits = ['-max_len=300', '-len_control=0', '-timeout=30', '-max_total_time=600'];
const places = [`-artifact_prefix=${FOLDER}/`, `${FOLDER}/corpus`];
run(`${FOLDER}/fuzz_solve`, [...limits, ...process.argv.slice(2), ...places]);
