// Solves and verifies one capacitated case, and prints its figures as JSON. Started by capacities.js.
import { FacilityLocationError, loadSolver, verify } from 'facility-location';
import { paperInstance } from '../support/paper-instance.js';
import { CAPACITY_CASES } from './capacity-cases.js';
import { peakMemory, timeOnce } from './measure.js';

const { name } = JSON.parse(process.argv[2]);
const solver = await loadSolver();
for (const splitDemand of [true, false]) {
  solver.solve({ ...paperInstance(200, 30, 1), capacity: 12, splitDemand }, { timeLimitMs: 200 });
}
const { problem, published } = await CAPACITY_CASES[name].make();

function measure() {
  const start = performance.now();
  const times = {};
  const onProgress = ({ cost }) => {
    if (cost === null) return;
    times.firstPlanMs ??= performance.now() - start;
    if (cost <= published * (1 + 1e-9)) times.optimumMs ??= performance.now() - start;
  };
  const { ms, result: solution } = timeOnce(() => solver.solve(problem, { onProgress }));
  onProgress(solution);
  // Read first, so that it leaves out what verify adds.
  const peakBytes = peakMemory();
  const { ms: verifyMs, result: verdict } = timeOnce(() => verify(problem, solution));
  const { status, cost, lowerBound, gap, open } = solution;
  const figures = { status, cost, lowerBound, gap, open: open.length, published };
  return { ...figures, ...times, ms, peakBytes, verifyMs, fault: verdict.faults[0] };
}

try {
  console.log(JSON.stringify(measure()));
} catch (error) {
  if (!(error instanceof FacilityLocationError)) throw error;
  console.log(JSON.stringify({ fault: `${error.code}: ${error.message}` }));
}
