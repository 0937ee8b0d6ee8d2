import { spawnSync } from 'node:child_process';
import { cpus, totalmem } from 'node:os';
import { fileURLToPath } from 'node:url';
import { median } from '../support/lists.js';

export function timeOnce(action) {
  const start = performance.now();
  const result = action();
  return { ms: performance.now() - start, result };
}

// The JIT compiler takes about this long to settle, however short one run is.
const LEAST_MS = 300;

/** The median of at least `runs` timings, or of fewer once `budgetMs` is spent, and the last result. */
export function timeMedian(action, { runs = 7, warmUps = 2, budgetMs = 5000 } = {}) {
  const repeat = (count, mostMs) => {
    const start = performance.now();
    const timings = [];
    let last, spent;
    do {
      last = timeOnce(action);
      timings.push(last.ms);
      spent = performance.now() - start;
    } while ((timings.length < count || spent < LEAST_MS) && spent < mostMs);
    return { ms: median(timings), runs: timings.length, result: last.result };
  };
  if (warmUps > 0) repeat(warmUps, budgetMs / 4);
  return repeat(runs, budgetMs);
}

/** Hands a job to a script of this folder, and returns the JSON that it prints. Null if it fails. */
export function inOwnProcess(script, job) {
  const file = fileURLToPath(new URL(script, import.meta.url));
  const { status, stdout } = spawnSync(process.execPath, [file, JSON.stringify(job)], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return status === 0 ? JSON.parse(stdout) : null;
}

export const peakMemory = () => 1024 * process.resourceUsage().maxRSS;

export const figure = (value) =>
  (value >= 1000 ? Math.round(value) : Number(value.toPrecision(3))).toLocaleString('en-US');
export const duration = (ms) => (ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`);
export const percent = (share) => `${(100 * share).toFixed(3).replace(/^-(?=[0.]*$)/, '')}%`;
export const megabytes = (bytes) => `${Math.round(bytes / 1e6)} MB`;
export const verdict = (met) => (met ? 'met' : 'MISSED');

export const machine = () =>
  `${cpus()[0]?.model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`;
