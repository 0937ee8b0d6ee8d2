// The p-median of TSPLIB's usa13509. The published values are for distances rounded down, so the
// plan is found from coordinates and then priced that way. The gap is that of the unrounded problem.
import { sum } from '../support/lists.js';
import { DATA_FOLDER, loadInstance, NO_DATA, publishedInstances } from '../support/published.js';
import { duration, percent, timeOnce } from './measure.js';

export async function usa({ solver, report }) {
  if (!DATA_FOLDER) return report({ work: 'usa13509', measured: `skipped: ${NO_DATA}` });
  const wanted = ({ name }) => /usa13509 p=(10|100|1000) /.test(name);
  for (const instance of publishedInstances().filter(wanted)) {
    const problem = await loadInstance(instance);
    const { ms, result } = timeOnce(() => solver.solve(problem, { timeLimitMs: 10_000 }));
    const above = sum(result.distance.map(Math.floor)) / instance.value - 1;
    report({
      work: `usa13509, p = ${instance.p}`,
      measured: `${duration(ms)}, ${percent(above)} above, gap ${percent(result.gap)}`,
      target: 'within 0.1%, gap 1%, at the 10 s limit',
      met: above <= 1e-3 && result.gap <= 0.01 && ms <= 11_000,
    });
  }
}
