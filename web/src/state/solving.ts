/** Solves whenever the model changes, starting from the last plan. */
import { batch, computed, effect, signal, untracked } from '@preact/signals';
import {
  evaluate,
  FacilityLocationError,
  solve,
  type Plan,
  type Progress as SolverProgress,
} from 'facility-location';
import type { Bounded } from '../model/headline.ts';
import { idOf } from '../model/places.ts';
import { solverOptions, type Model } from '../model/problem.ts';
import { reportOf, type Report } from '../wording/index.ts';
import { isLoaded, model, scenario } from './scenario.ts';

export interface Result extends Bounded {
  elapsedMs: number;
  stage: 'interim' | 'stopped' | 'finished';
}

/** In terms of the solver's objective. */
export interface Progress {
  phase: string;
  elapsedMs: number;
  value: number | null;
  bound: number | null;
}

type Sites = Pick<SolverProgress, 'open' | 'placed'>;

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
    plan.open.every(({ index, id }) =>
      index < earlier.sites.length
        ? index < now.sites.length && idOf(now.sites, index) === id
        : earlier.sites.length === now.sites.length,
    )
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

/** `evaluate` places no site, so the placed ones are listed for it. */
async function planOf({ problem, sites }: Model, { open, placed }: Sites): Promise<Plan> {
  if (!placed) return evaluate(problem, open);
  const facilities = [
    ...sites,
    ...placed.map((position, at) => ({ id: `new ${at + 1}`, ...position })),
  ];
  const all = [...open, ...placed.map((_, at) => sites.length + at)];
  return { ...(await evaluate({ ...problem, facilities, placement: undefined }, all)), placed };
}

let running: Run | undefined;

class Run {
  private readonly model: Model;
  private readonly controller = new AbortController();
  private readonly startedAt = performance.now();
  private best: (Sites & { value: number; bound: number }) | undefined;
  private interim = { dueMs: FIRST_INTERIM_MS, value: NaN };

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
        ...solverOptions(this.model.inputs.settings, this.model.ranksByTrip),
        initial: warmStart(this.model),
        signal: aborted,
        onProgress: (report) => this.record(report),
      });
      const { objective, status, elapsedMs } = plan;
      const optimal = status === 'optimal';
      return {
        model: this.model,
        plan,
        bound: objective.bound,
        optimal,
        elapsedMs,
        stage: 'finished',
      };
    } catch (error) {
      if (!aborted.aborted || running !== this || !this.best) throw error;
      return this.price(this.best, 'stopped');
    }
  }

  private async price(best: Sites & { bound: number }, stage: Result['stage']): Promise<Result> {
    const elapsedMs = performance.now() - this.startedAt;
    const plan = await planOf(this.model, best);
    return { model: this.model, plan, bound: best.bound, optimal: false, elapsedMs, stage };
  }

  private record(report: SolverProgress): void {
    if (running !== this) return;
    const { phase, elapsedMs, cost, lowerBound, open, placed, objective } = report;
    if (this.model.problem.objective) this.best = objective;
    else if (cost !== null) this.best = { open, placed, value: cost, bound: lowerBound };
    const { value = null, bound = null } = this.best ?? {};
    const reports = progress.value ?? [];
    const last = reports.at(-1);
    if (last?.value !== value || elapsedMs - last.elapsedMs >= PROGRESS_EVERY_MS) {
      progress.value = [...reports, { phase, elapsedMs, value, bound }];
    }
    if (this.best && value !== this.interim.value && elapsedMs >= this.interim.dueMs) {
      this.interim = { dueMs: elapsedMs + INTERIM_EVERY_MS, value: this.best.value };
      this.price(this.best, 'interim').then(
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
