// Solves one large case and prints its figures as JSON. Started by large.js.
import { loadSolver } from 'facility-location';
import { median } from '../support/lists.js';
import { BUILDERS } from './large-cases.js';
import { peakMemory, timeMedian } from './measure.js';

const { builder, sizes, options } = JSON.parse(process.argv[2]);
const solver = await loadSolver();
for (let run = 0; run < 3; run++) solver.solve(BUILDERS.generator(2000, 200));

const idleBytes = process.memoryUsage.rss();
const problem = BUILDERS[builder](...sizes);
const firstPlans = [];
let peakBytes;

function solve() {
  const start = performance.now();
  let firstPlanAt;
  const onProgress = ({ cost }) => {
    if (cost !== null) firstPlanAt ??= performance.now();
  };
  const { status, gap, open } = solver.solve(problem, { ...options, onProgress });
  firstPlans.push((firstPlanAt ?? performance.now()) - start);
  // Later runs would add the uncollected results of earlier ones.
  peakBytes ??= peakMemory();
  return { status, gap, open: open.length };
}

const { ms, result } = timeMedian(solve, { runs: 5, warmUps: 0, budgetMs: 8000 });
const memory = { peakBytes, addedBytes: peakBytes - idleBytes };
console.log(JSON.stringify({ ...result, ...memory, ms, firstPlanMs: median(firstPlans) }));
