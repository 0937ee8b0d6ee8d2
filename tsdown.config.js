import { defineConfig } from 'tsdown';
import { notices } from './scripts/notices.js';
import { packageFromSource, workerScript } from './scripts/source-plugin.js';

// The main entry has no runtime dependency: these few small pieces are copied into it.
const BUNDLED = ['flatqueue', 'fzstd', 'kdbush'];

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
  // Inlining would copy the worker's text to each place that uses it.
  inputOptions: { optimization: { inlineConst: false } },
});
