import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { packageFromSource } from './scripts/source-plugin.js';

export default defineConfig({
  plugins: [packageFromSource()],
  test: {
    maxWorkers: Math.max(2, availableParallelism() - 1),
    include: ['tests/**/*.test.js'],
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
