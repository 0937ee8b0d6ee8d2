/** Runs every algorithm on the same data, and plays one of them back. */
import { batch, computed, effect, signal } from '@preact/signals';
import { FacilityLocationError, solve, type Solution } from 'facility-location';
import { solverOptions, type Model } from '../model/problem.ts';
import type { Algorithm } from '../model/scenario.ts';
import { canReplay, instanceOf, simplify } from '../replay/instance.ts';
import { Replay, type Instance } from '../replay/replay.ts';
import { reportOf, type Report } from '../wording/index.ts';
import { model } from './scenario.ts';
import { mode } from './view.ts';

export type Outcome = { solution: Solution } | { fault: Report; unsupported: boolean };

export const CONTESTANTS: Algorithm[] = ['greedy', 'jms', 'jain-vazirani', 'auto'];

/** A whole run takes about this long to play, unless it has only a few steps. */
const PLAY_SECONDS = 30;
const SLOWEST_STEP_SECONDS = 1.5;

export const watched = computed(() => simplify(model.value));
export const shownAlgorithm = signal<Algorithm>('greedy');
export const position = signal(0);
export const isPlaying = signal(false);
export const speed = signal(1);

/** Fresh for each model, so that nothing from an earlier one can be shown with it. */
const runs = computed(() => ({
  model: watched.value.model,
  outcomes: signal<Partial<Record<Algorithm, Outcome>>>({}),
  instance: signal<Instance | null>(null),
  // On large data the published algorithms can take minutes and gigabytes, so they wait to be asked.
  isWanted: signal(canReplay(watched.value.model)),
}));

export const outcomes = computed(() => runs.value.outcomes.value);
export const isComparing = computed(() => runs.value.isWanted.value);
export const compareAnyway = (): void => void (runs.value.isWanted.value = true);

export const shownSolution = computed(() => {
  const outcome = outcomes.value[shownAlgorithm.value];
  return outcome && 'solution' in outcome ? outcome.solution : null;
});

export const replay = computed(() => {
  const algorithm = shownAlgorithm.value;
  const instance = runs.value.instance.value;
  const events = shownSolution.value?.events;
  return algorithm !== 'auto' && instance && events
    ? new Replay(instance, algorithm, events)
    : null;
});

export const frame = computed(() => replay.value?.frameAt(position.value) ?? null);

async function run(on: Model, algorithm: Algorithm, aborted: AbortSignal): Promise<Outcome> {
  const options = solverOptions({ ...on.inputs.settings, algorithm });
  const trace = algorithm !== 'auto' && canReplay(on);
  try {
    return { solution: await solve(on.problem, { ...options, trace, signal: aborted }) };
  } catch (error) {
    const unsupported = error instanceof FacilityLocationError && error.code === 'UNSUPPORTED';
    return { fault: reportOf(error), unsupported };
  }
}

async function runAll(into: typeof runs.value, aborted: AbortSignal): Promise<void> {
  for (const algorithm of CONTESTANTS) {
    if (into.outcomes.peek()[algorithm]) continue;
    const outcome = await run(into.model, algorithm, aborted);
    if (aborted.aborted) return;
    const needsCosts = 'solution' in outcome && canReplay(into.model) && !into.instance.peek();
    if (needsCosts) into.instance.value = await instanceOf(into.model);
    into.outcomes.value = { ...into.outcomes.peek(), [algorithm]: outcome };
  }
}

export function seek(to: number): void {
  batch(() => {
    isPlaying.value = false;
    position.value = to;
  });
}

export function showAlgorithm(algorithm: Algorithm): void {
  batch(() => {
    shownAlgorithm.value = algorithm;
    seek(0);
  });
}

export function togglePlaying(): void {
  if (position.value >= (replay.value?.steps.length ?? 0)) position.value = 0;
  isPlaying.value = !isPlaying.value;
}

function play(steps: number): () => void {
  const stepsPerMs = Math.max(steps / PLAY_SECONDS, 1 / SLOWEST_STEP_SECONDS) / 1000;
  let before: number | undefined;
  let request = requestAnimationFrame(function advance(now) {
    const next = position.value + (now - (before ?? now)) * stepsPerMs * speed.value;
    before = now;
    if (next >= steps) return seek(steps);
    position.value = next;
    request = requestAnimationFrame(advance);
  });
  return () => cancelAnimationFrame(request);
}

export function runWhileWatching(): void {
  effect(() => {
    if (mode.value !== 'watch' || !isComparing.value) return;
    const controller = new AbortController();
    seek(0);
    void runAll(runs.value, controller.signal);
    return () => controller.abort();
  });
  effect(() => {
    if (isPlaying.value && mode.value === 'watch' && replay.value) {
      return play(replay.value.steps.length);
    }
  });
}
