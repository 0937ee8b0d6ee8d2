import { cpus, totalmem } from 'node:os';
import { median } from '../support/lists.js';

export function timeOnce(action) {
  const start = performance.now();
  const result = action();
  return { ms: performance.now() - start, result };
}

/** The median of `runs` timings, or of fewer once `budgetMs` is spent, and the last result. */
export function timeMedian(action, { runs = 7, warmUps = 2, budgetMs = 5000 } = {}) {
  const warmUpEnd = performance.now() + budgetMs / 4;
  for (let run = 0; run < warmUps && performance.now() < warmUpEnd; run++) action();
  const end = performance.now() + budgetMs;
  const timings = [];
  let last;
  do {
    last = timeOnce(action);
    timings.push(last.ms);
  } while (timings.length < runs && performance.now() < end);
  return { ms: median(timings), runs: timings.length, result: last.result };
}

export const figure = (value) =>
  (value >= 1000 ? Math.round(value) : Number(value.toPrecision(3))).toLocaleString('en-US');
export const duration = (ms) => (ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`);
export const percent = (share) => `${(100 * share).toFixed(3).replace(/^-(?=[0.]*$)/, '')}%`;
export const megabytes = (bytes) => `${Math.round(bytes / 1e6)} MB`;
export const verdict = (met) => (met ? 'met' : 'MISSED');

export const machine = () =>
  `${cpus()[0]?.model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`;
