// Large coordinate problems: time, peak memory of the whole process, and how both grow.
import { duration, figure, inOwnProcess, megabytes, percent } from './measure.js';

const GIGABYTE = 1e9;
const COSTS = { generator: "generator's costs", equal: 'equal costs', skewed: 'skewed demands' };

const inChild = (builder, sizes, options = {}) =>
  inOwnProcess('large-child.js', { builder, sizes, options });

const describe = ({ ms, firstPlanMs, gap, open, peakBytes }) =>
  `${duration(ms)} (first plan ${duration(firstPlanMs)}), gap ${percent(gap)}, ` +
  `${open} open, ${megabytes(peakBytes)}`;

const judge = (work, run, target, meets) => ({
  work,
  measured: run ? describe(run) : 'failed',
  target,
  met: target && run !== null && meets(run),
  figures: run,
});

export function hundredThousand({ report }) {
  for (const [builder, name] of Object.entries(COSTS)) {
    const run = inChild(builder, [100_000, 10_000]);
    const target = builder === 'generator' ? 'gap 0.01% in about 1 s (1.5 s)' : undefined;
    const meets = ({ status, ms }) => status === 'optimal' && ms <= 1500;
    report(judge(`100,000 x 10,000, ${name}`, run, target, meets));
  }
}

export function million({ report }) {
  for (const builder of ['generator', 'equal']) {
    const run = inChild(builder, [1_000_000, 10_000], { gap: 0.01, timeLimitMs: 15_000 });
    const meets = ({ status, ms, firstPlanMs, peakBytes }) =>
      status === 'optimal' && ms <= 15_000 && firstPlanMs <= 3000 && peakBytes < GIGABYTE;
    const target = 'first plan 3 s, gap 1% in 15 s, 1 GB';
    report(judge(`1,000,000 x 10,000, ${COSTS[builder]}`, run, target, meets));
  }
  for (const factor of [10, 100]) {
    const run = inChild('dearer', [1_000_000, 10_000, factor], { gap: 0.01, timeLimitMs: 15_000 });
    report(judge(`1,000,000 x 10,000, ${factor} times the generator's costs`, run));
  }
}

export function world({ report }) {
  const run = inChild('world', [], { gap: 0.01 });
  const meets = ({ status, ms }) => status === 'optimal' && ms <= 10_000;
  report(judge('All 135,000 places as clients and candidates', run, 'gap 1% in 10 s', meets));
}

export function fewSites({ report }) {
  const run = inChild('ownSites', [100_000, 10]);
  const meets = ({ gap, ms, peakBytes }) => gap <= 0.05 && ms <= 11_000 && peakBytes < GIGABYTE;
  const target = 'gap 5% at the 10 s limit, 1 GB';
  report(judge('100,000 clients as their own candidates, p = 10', run, target, meets));
}

/**
 * Ten times the clients, sites and area. Memory is what the input and the solve add. Both sizes
 * are past the processor's caches, which make smaller ones about twice as quick for each client.
 */
export function growth({ report }) {
  const toOnePercent = { gap: 0.01, timeLimitMs: 120_000 };
  for (const [name, builder, options] of [
    ['Greedy', 'spreadGenerator', { algorithm: 'greedy' }],
    ['To a 1% gap', 'spreadGenerator', toOnePercent],
    ['To a 1% gap with equal costs', 'spreadEqual', toOnePercent],
  ]) {
    const runs = [200_000, 2_000_000].map((count) =>
      inChild(builder, [count, count / 10], options),
    );
    const row = { work: `${name}, 200,000 x 20,000 to ten times that`, target: 'about 10x (15x)' };
    if (runs.some((run) => run === null || run.gap > options.gap)) {
      report({ ...row, measured: 'did not finish', met: false });
      continue;
    }
    const [small, large] = runs;
    const [time, memory] = ['ms', 'addedBytes'].map((field) => large[field] / small[field]);
    const measured =
      `time ${figure(time)}x (to ${duration(large.ms)}), ` +
      `memory ${figure(memory)}x (to ${megabytes(large.addedBytes)})`;
    report({ ...row, measured, met: time <= 15 && memory <= 15, figures: runs });
  }
}
