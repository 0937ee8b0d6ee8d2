import { defineConfig } from 'tsdown';
import { notices } from './scripts/notices.js';
import { packageFromSource, workerScript } from './scripts/source-plugin.js';

// Small pieces that are copied in: the first three so that the main entry has no dependency, and the
// parsers of OpenStreetMap so that they lie in the file that only `readNetwork` loads. The last three
// have no build that `require` can load.
const BUNDLED = [
  'flatqueue',
  'fzstd',
  'kdbush',
  'pbf',
  'saxen',
  'd3-polygon',
  'polylabel',
  'tinyqueue',
];

const extraFiles = {
  name: 'extra-files',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'worker.js', source: workerScript() });
    this.emitFile({ type: 'asset', fileName: 'NOTICES.txt', source: notices(BUNDLED) });
  },
};

export default defineConfig({
  entry: {
    index: 'bindings/index.ts',
    io: 'bindings/io/index.ts',
  },
  format: ['esm', 'cjs'],
  platform: 'neutral',
  target: 'es2022',
  dts: true,
  deps: { onlyBundle: BUNDLED },
  plugins: [packageFromSource(), extraFiles],
  minify: true,
  inputOptions: {
    // Inlining would copy the worker's text to each place that uses it.
    optimization: { inlineConst: false },
    // A neutral platform has none, and polylabel has no "exports".
    resolve: { mainFields: ['module', 'main'] },
  },
  // What the main entry shares with the readers stays in one file, which compresses better than the
  // several that each lazily loaded reader would split it into.
  outputOptions: {
    codeSplitting: {
      groups: [
        { name: 'shared', test: /bindings[\\/](?!io[\\/])(?!.*\.d\.ts)|kdbush/, minShareCount: 2 },
      ],
    },
  },
});
