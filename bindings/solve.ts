import { runOnCallingThread } from './runtime/calling-thread.ts';
import { compiledEngine } from './runtime/compile.ts';
import { runInWorker } from './runtime/in-worker.ts';
import { evaluateTask, solveTask } from './tasks.ts';
import type { Options, Plan, Problem, Solution, Solver } from './types.ts';

/**
 * Chooses which facilities to open and whom they serve, at the least total cost. The work is done
 * in a worker. The problem is read before this returns, and is never changed.
 *
 * Rejects with a `FacilityLocationError`, with `options.signal.reason`, or with whatever
 * `options.onProgress` throws.
 */
export async function solve(problem: Problem, options?: Options): Promise<Solution> {
  return runInWorker(solveTask(problem, options), problem);
}

/**
 * Prices a given network, in a worker: opens the facilities with these indices, and serves each
 * client from its cheapest, or as capacities and minimum loads allow. `open` must hold every required facility and no forbidden one.
 *
 * Rejects with a `FacilityLocationError`: `INFEASIBLE` if a client that must be served cannot be.
 */
export async function evaluate(problem: Problem, open: ArrayLike<number>): Promise<Plan> {
  return runInWorker(evaluateTask(problem, open), problem);
}

/**
 * Loads a solver that runs on the calling thread. It suits scripts, your own workers, and many
 * small problems in a row.
 */
export async function loadSolver(): Promise<Solver> {
  const module = await compiledEngine();
  return {
    solve: (problem, options) => runOnCallingThread(module, solveTask(problem, options)),
    evaluate: (problem, open) => runOnCallingThread(module, evaluateTask(problem, open)),
  };
}
