// What Vite, Vitest and tsdown need in order to use the package's TypeScript source.
import { buildSync } from 'esbuild';
import { resolve } from 'node:path';
import { ENGINE_FILE, ROOT } from './paths.js';

const ENTRIES = new Map([
  ['facility-location', resolve(ROOT, 'bindings/index.ts')],
  ['facility-location/io', resolve(ROOT, 'bindings/io/index.ts')],
]);
const WORKER = 'virtual:worker-script';

// `npm test` points this at the engine that it has just built.
const engine = resolve(process.env.FACILITY_LOCATION_ENGINE ?? ENGINE_FILE);

/** The worker as one classic script. It holds no wasm: it is sent the compiled module. */
export function workerScript() {
  const { outputFiles } = buildSync({
    entryPoints: [resolve(ROOT, 'bindings/runtime/worker.ts')],
    alias: { '#engine': engine },
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    write: false,
  });
  return outputFiles[0].text;
}

export function packageFromSource() {
  return {
    name: 'package-from-source',
    enforce: 'pre',
    resolveId(id) {
      if (id === '#engine') return engine;
      return id === WORKER ? `\0${WORKER}` : ENTRIES.get(id);
    },
    load(id) {
      // As text, the worker is out of reach of whatever a user's bundler does to code.
      if (id === `\0${WORKER}`) return `export default ${JSON.stringify(workerScript())};`;
    },
  };
}
