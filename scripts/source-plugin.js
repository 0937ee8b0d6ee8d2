// What Vite, Vitest and tsdown need in order to use the package's TypeScript source.
import { buildSync } from 'esbuild';
import { resolve } from 'node:path';
import { minifySync } from 'vite';
import { ENGINE_FILE, ROOT } from './paths.js';

const ENTRIES = new Map([
  ['facility-location', resolve(ROOT, 'bindings/index.ts')],
  ['facility-location/io', resolve(ROOT, 'bindings/io/index.ts')],
]);
const WORKER = 'virtual:worker-script';
const TARGET = 'es2022';

// `npm test` points this at the engine that it has just built.
const engine = resolve(process.env.FACILITY_LOCATION_ENGINE ?? ENGINE_FILE);

/** The worker as one classic script. It holds no wasm: it is sent the compiled module. */
export function workerScript() {
  const { outputFiles } = buildSync({
    entryPoints: [resolve(ROOT, 'bindings/runtime/worker.ts')],
    alias: { '#engine': engine },
    bundle: true,
    format: 'iife',
    target: TARGET,
    write: false,
  });
  // The main entry holds Emscripten's glue too. With Oxc minifying both, gzip finds the repeat.
  const { code, errors } = minifySync('worker.js', outputFiles[0].text, {
    compress: { target: TARGET },
  });
  if (errors.length > 0) throw new Error(`The worker was not minified: ${errors[0].message}`);
  return code;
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
