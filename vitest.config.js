import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { packageFromSource } from './scripts/source-plugin.js';

const USE_TARBALL = ['tests/packaging/{tarball,browsers}.test.js', 'tests/docs/samples.test.js'];

export default defineConfig({
  plugins: [packageFromSource()],
  test: {
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // A project's global setup runs only if one of its files does.
    projects: [
      {
        extends: true,
        test: { name: 'source', include: ['tests/**/*.test.js'], exclude: USE_TARBALL },
      },
      {
        extends: true,
        test: { name: 'tarball', include: USE_TARBALL, globalSetup: 'tests/packaging/pack.js' },
      },
    ],
  },
});
