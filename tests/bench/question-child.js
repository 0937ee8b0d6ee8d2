// Solves and verifies one question, and prints its figures as JSON. Started by questions.js.
import { FacilityLocationError, loadSolver, verify } from 'facility-location';
import { paperInstance } from '../support/paper-instance.js';
import { timeOnce } from './measure.js';
import { QUESTION_CASES } from './question-cases.js';

const { name } = JSON.parse(process.argv[2]);
const solver = await loadSolver();
const { problem, published } = await QUESTION_CASES[name].make();
const { objective, placement } = problem;
const warmUp = { ...paperInstance(200, 30, 1), maxFacilities: 5, objective, placement };
solver.solve(warmUp, { timeLimitMs: 200 });

function measure() {
  const { ms, result: solution } = timeOnce(() => solver.solve(problem));
  const { ms: verifyMs, result: verdict } = timeOnce(() => verify(problem, solution));
  const { status, gap, open } = solution;
  const { name: objective, value, bound } = solution.objective;
  const figures = { status, objective, value, bound, gap, open: open.length, published };
  return { ...figures, ms, verifyMs, fault: verdict.faults[0] };
}

try {
  console.log(JSON.stringify(measure()));
} catch (error) {
  if (!(error instanceof FacilityLocationError)) throw error;
  console.log(JSON.stringify({ fault: `${error.code}: ${error.message}` }));
}
