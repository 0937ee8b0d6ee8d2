// What a program pays before the engine is warm: compiling it, starting a worker, and slow first code.
import { median, times } from '../support/lists.js';
import { duration, inOwnProcess } from './measure.js';

const PROCESSES = 9;

export function firstCall({ report }) {
  const runs = times(PROCESSES, () => inOwnProcess('first-call-child.js', [400, 150]));
  const [first, second] = [0, 1].map((call) => median(runs.map((run) => run[call])));
  report({
    work: 'solve() on generator 400 x 150, in a new process',
    measured: `first call ${duration(first)}, second ${duration(second)}`,
  });
}
