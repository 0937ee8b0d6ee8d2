// Solves and verifies one everyday case, and prints its figures as JSON. Started by everyday.js.
import { FacilityLocationError, loadSolver, verify } from 'facility-location';
import { paperInstance } from '../support/paper-instance.js';
import { EVERYDAY_CASES } from './everyday-cases.js';
import { peakMemory, timeOnce } from './measure.js';

const { name } = JSON.parse(process.argv[2]);
const solver = await loadSolver();
for (let run = 0; run < 3; run++) solver.solve(paperInstance(2000, 200, 1));
const { problem, options, published } = EVERYDAY_CASES[name].make();

function solve() {
  const start = performance.now();
  const times = {};
  const onProgress = ({ cost, lowerBound }) => {
    if (cost !== null) times.firstPlanMs ??= performance.now() - start;
    if (lowerBound > 0) times.firstBoundMs ??= performance.now() - start;
  };
  try {
    const solution = solver.solve(problem, { ...options, onProgress });
    onProgress(solution);
    return { ...times, solution };
  } catch (error) {
    if (!(error instanceof FacilityLocationError)) throw error;
    return { ...times, error: `${error.code}: ${error.message}` };
  }
}

function check(solution) {
  const { cost, lowerBound, gap, open } = solution;
  const { ms, result } = timeOnce(() => verify(problem, solution));
  return { cost, lowerBound, gap, open: open.length, verifyMs: ms, faults: result.faults };
}

const { ms, result } = timeOnce(solve);
const { solution, ...outcome } = result;
// Read first, so that it leaves out what verify adds.
const peakBytes = peakMemory();
console.log(
  JSON.stringify({ ...outcome, ms, peakBytes, published, ...(solution && check(solution)) }),
);
