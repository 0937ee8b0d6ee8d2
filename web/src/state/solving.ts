/** Solves whenever the model changes, starting from the last plan. */
import { batch, computed, effect, signal, untracked } from '@preact/signals';
import { evaluate, FacilityLocationError, solve, type Plan } from 'facility-location';
import { idOf } from '../model/places.ts';
import { solverOptions, type Model } from '../model/problem.ts';
import { reportOf, type Report } from '../wording/index.ts';
import { isLoaded, model, scenario } from './scenario.ts';

export interface Result {
  model: Model;
  plan: Plan;
  lowerBound: number;
  optimal: boolean;
  guarantee: number | null;
  elapsedMs: number;
  stage: 'interim' | 'stopped' | 'finished';
}

export interface Progress {
  phase: string;
  elapsedMs: number;
  cost: number | null;
  lowerBound: number;
}

export interface Failure extends Report {
  code: FacilityLocationError['code'] | 'STOPPED';
  clients: number[];
}

/** Pricing and drawing a plan takes time from the page, so a long solve shows one only so often. */
const INTERIM_EVERY_MS = 4000;
const FIRST_INTERIM_MS = 700;
const PROGRESS_EVERY_MS = 100;

const latest = signal<Result | null>(null);
export const failure = signal<Failure | null>(null);
/** The reports of the running solve, or null when none runs. */
export const progress = signal<Progress[] | null>(null);
export const isSolving = computed(() => progress.value !== null);

/** Whether an earlier plan's indices still mean the same places. */
function fits({ model: earlier, plan }: Result, now: Model): boolean {
  return (
    earlier.inputs.data === now.inputs.data &&
    plan.open.every(({ index, id }) => index < now.sites.length && idOf(now.sites, index) === id)
  );
}

/** The plan on show. While a change is being solved, it is still the one from before. */
export const result = computed(() =>
  latest.value && !failure.value && fits(latest.value, model.value) ? latest.value : null,
);

/** The plan on show, once it answers the model as it now stands. */
export const settledResult = computed(() =>
  !isSolving.value && result.value?.model === model.value ? result.value : null,
);

function failureOf(error: unknown): Failure {
  return error instanceof FacilityLocationError
    ? { ...reportOf(error), code: error.code, clients: error.clients ?? [] }
    : { ...reportOf(error), code: 'ENGINE_FAILED', clients: [] };
}

function warmStart(now: Model): number[] | undefined {
  const earlier = latest.value;
  if (now.inputs.settings.algorithm !== 'auto') return undefined;
  const open =
    earlier?.model.inputs.data === now.inputs.data
      ? earlier.plan.open.map(({ index }) => index)
      : [...new Set(scenario.value.lastOpen)];
  const usable = open.filter((i) => i < now.sites.length && now.sites[i].status !== 'forbidden');
  return usable.length > 0 ? usable : undefined;
}

let running: Run | undefined;

class Run {
  private readonly model: Model;
  private readonly controller = new AbortController();
  private readonly startedAt = performance.now();
  private best: { open: number[]; cost: number } | undefined;
  private lowerBound = 0;
  private interim = { dueMs: FIRST_INTERIM_MS, cost: Infinity };

  constructor(toSolve: Model) {
    this.model = toSolve;
  }

  cancel(): void {
    this.controller.abort();
  }

  async start(): Promise<void> {
    try {
      this.finish(await this.solveOrKeepBest(), null);
    } catch (error) {
      const stopped: Failure = {
        code: 'STOPPED',
        message: 'The search had not found a plan yet.',
        clients: [],
      };
      this.finish(null, error === this.controller.signal.reason ? stopped : failureOf(error));
    }
  }

  private async solveOrKeepBest(): Promise<Result> {
    const { signal: aborted } = this.controller;
    try {
      const plan = await solve(this.model.problem, {
        ...solverOptions(this.model.inputs.settings),
        initial: warmStart(this.model),
        signal: aborted,
        onProgress: ({ open, ...report }) => this.record(report, open),
      });
      const { lowerBound, guarantee, elapsedMs } = plan;
      const optimal = plan.status === 'optimal';
      const stage = 'finished';
      return { model: this.model, plan, lowerBound, optimal, guarantee, elapsedMs, stage };
    } catch (error) {
      if (!aborted.aborted || running !== this || !this.best) throw error;
      return this.price(this.best.open, 'stopped');
    }
  }

  private async price(open: number[], stage: Result['stage']): Promise<Result> {
    const elapsedMs = performance.now() - this.startedAt;
    const plan = await evaluate(this.model.problem, open);
    const lowerBound = Math.min(this.lowerBound, plan.cost);
    const unproven = { optimal: false, guarantee: null };
    return { model: this.model, plan, lowerBound, elapsedMs, stage, ...unproven };
  }

  private record(report: Progress, open: number[]): void {
    if (running !== this) return;
    this.lowerBound = Math.max(this.lowerBound, report.lowerBound);
    if (report.cost !== null) this.best = { open, cost: report.cost };
    const reports = progress.value ?? [];
    const last = reports.at(-1);
    if (last?.cost !== report.cost || report.elapsedMs - last.elapsedMs >= PROGRESS_EVERY_MS) {
      progress.value = [...reports, report];
    }
    if (this.best && this.best.cost < this.interim.cost && report.elapsedMs >= this.interim.dueMs) {
      this.interim = { dueMs: report.elapsedMs + INTERIM_EVERY_MS, cost: this.best.cost };
      this.price(open, 'interim').then(
        (interim) => running === this && (latest.value = interim),
        // A preview only: the solve itself reports any fault.
        () => undefined,
      );
    }
  }

  private finish(outcome: Result | null, fault: Failure | null): void {
    if (running !== this) return;
    running = undefined;
    batch(() => {
      if (outcome) latest.value = outcome;
      failure.value = fault;
      progress.value = null;
    });
  }
}

export function solveNow(): void {
  running?.cancel();
  running = new Run(model.value);
  batch(() => {
    failure.value = null;
    progress.value = [];
  });
  void running.start();
}

/** Ends the search and keeps its best plan. */
export const stop = (): void => running?.cancel();

export function solveOnChange(): void {
  effect(() => {
    if (isLoaded.value && model.value) untracked(solveNow);
  });
}
