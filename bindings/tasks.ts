// A call, from the user's arguments to the user's result, apart from where the engine runs.
import type { EngineSolution } from './engine-types.ts';
import { readOpenSet, requireConsistentCounts } from './input/open-set.ts';
import { readOptions } from './input/options.ts';
import { shortageOf } from './input/part-needs.ts';
import { packProblem } from './input/problem.ts';
import { explain, tooFewForParts } from './output/failures.ts';
import { requireLoadsToAddUp } from './output/load-failures.ts';
import { buildPlan, buildProgress, buildSolution, tripsOf } from './output/plan.ts';
import { requireRulesToAddUp } from './output/rule-failures.ts';
import {
  brokenCounts,
  forgottenCosts,
  freeModules,
  ruleWarning,
  unmetOptions,
} from './output/warnings.ts';
import type { Job, Report, Result } from './runtime/protocol.ts';
import { brokenRules } from './service.ts';
import type { Options, Plan, Problem, Solution } from './types.ts';

export interface Task<Output> {
  job: Job;
  /** On the clock of `performance.now()`. Queueing and starting the engine move it forward. */
  startedAt: number;
  signal?: AbortSignal;
  /** Calls the user's code, so it may throw anything. */
  report?: Report;
  finish(result: Result): Output;
}

export function solveTask(problem: Problem, options: Options | undefined): Task<Solution> {
  const startedAt = performance.now();
  const packed = packProblem(problem);
  const { settings, signal, onProgress } = readOptions(packed, options);
  throwIfAborted(signal);
  requireConsistentCounts(packed);
  requireRulesToAddUp(packed);
  requireLoadsToAddUp(packed);
  const shortage = shortageOf(packed.model);
  if (shortage) throw tooFewForParts(shortage, packed);
  packed.warnings.push(...forgottenCosts(problem, packed), ...freeModules(packed));
  const elapsedMs = (): number => performance.now() - task.startedAt;
  const task: Task<Solution> = {
    job: { kind: 'solve', problem: packed.model, settings },
    startedAt,
    signal,
    report: onProgress && ((progress) => onProgress(buildProgress(progress, packed, elapsedMs()))),
    finish(result) {
      if ('failure' in result) throw explain(result, packed);
      packed.warnings.push(...unmetOptions(result as EngineSolution, settings, packed.anywhere));
      return buildSolution(result as EngineSolution, packed, settings.gap, elapsedMs);
    },
  };
  return task;
}

export function evaluateTask(problem: Problem, openIndices: ArrayLike<number>): Task<Plan> {
  const startedAt = performance.now();
  const packed = packProblem(problem);
  const open = readOpenSet(openIndices, packed);
  requireLoadsToAddUp(packed, open);
  packed.warnings.push(...brokenCounts(open.length, packed), ...freeModules(packed));
  return {
    job: { kind: 'evaluate', problem: packed.model, open },
    startedAt,
    finish(result) {
      if ('failure' in result) throw explain(result, packed, open);
      const broken = brokenRules(packed, result.open, result.opening, tripsOf(result, packed));
      packed.warnings = packed.warnings.concat(broken.map(ruleWarning));
      return buildPlan(result, packed);
    },
  };
}

/** Takes the time since `since` off the task's clock. */
export function stopClockFrom(task: Task<unknown>, since: number): void {
  task.startedAt += performance.now() - since;
}

/** The task's job, with what is left of its time limit. */
export function jobFromNow({ job, startedAt }: Task<unknown>): Job {
  if (job.kind !== 'solve') return job;
  const timeLimitMs = Math.max(0, job.settings.timeLimitMs - (performance.now() - startedAt));
  return { ...job, settings: { ...job.settings, timeLimitMs } };
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw signal.reason;
}
