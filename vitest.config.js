import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { packageFromSource } from './scripts/source-plugin.js';

const USE_TARBALL = ['tests/packaging/{tarball,browsers}.test.js', 'tests/docs/samples.test.js'];

// Node loads these itself: in their inner loops, Vitest's way of calling an import is slow.
// They must import nothing of the package, which Node would look for in dist/.
const REFERENCES =
  /tests\/support\/(algorithm1|audit|brute-force|lagrangian|lists|model|question-optimum|simulation|transport)\.js$/;

// With no earlier run to go by, Vitest starts with the largest files, and these are small.
const SLOWEST = /(planner|browsers|git-install|optimal)\.test\.js$/;

/** Keeps a long file from running alone at the end. */
class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => (SLOWEST.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  plugins: [packageFromSource()],
  test: {
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 120_000,
    hookTimeout: 300_000,
    sequence: { sequencer: SlowestFirst },
    server: { deps: { external: [REFERENCES] } },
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
