/** The goal's figure for each number of sites around the current one, solved on request. */
import { computed, signal } from '@preact/signals';
import { FacilityLocationError, solve, type Breakdown } from 'facility-location';
import { hasOwnCount } from '../model/goals.ts';
import { headlineOf, type Headline } from '../model/headline.ts';
import { buildModel, solverOptions, type Model } from '../model/problem.ts';
import type { Settings } from '../model/scenario.ts';
import { reportOf, solvingWords } from '../wording/index.ts';
import { addedSites, clientEdits, data, settings, siteEdits, units } from './scenario.ts';
import type { Result } from './solving.ts';

export type CurvePoint =
  (Headline & { count: number; breakdown: Breakdown }) | { count: number; fault: string };

const POINTS_EACH_SIDE = 6;
const SECONDS_PER_POINT = 2;

/** The count is itself the figure of "fewest sites", so its curve is of what each count covers. */
export function withCount(given: Settings, count: number): Settings {
  const goal = given.goal === 'fewest' ? 'coverage' : given.goal;
  return hasOwnCount(goal)
    ? { ...given, goal, siteCount: count, minFacilities: null }
    : { ...given, minFacilities: count, maxFacilities: count };
}

const settingsButCounts = computed(() => JSON.stringify(withCount(settings.value, 1)));

/** The points known so far. Limits on the count do not move them; any other change does. */
export const curve = computed(() => ({
  points: signal<ReadonlyMap<number, CurvePoint>>(new Map()),
  holdsFor: [data, addedSites, siteEdits, clientEdits, settingsButCounts].map(({ value }) => value),
}));

/** Nearest to the current count first. */
export function countsAround({ model: { sites, clients, inputs }, plan }: Result): number[] {
  const centre = plan.open.length;
  const { goal, anywhere } = inputs.settings;
  const fewest = Math.max(1, sites.filter(({ status }) => status === 'required').length);
  const listed = sites.filter(({ status }) => status !== 'forbidden').length;
  const most = anywhere ? Math.max(listed, clients.length) : listed;
  const step = Math.max(1, Math.round(centre / (2 * POINTS_EACH_SIDE)));
  // More sites than the fewest cover nothing more.
  const offsetAt = (turn: number): number =>
    goal === 'fewest' ? -turn : Math.ceil(turn / 2) * (turn % 2 === 0 ? 1 : -1);
  return Array.from(
    { length: 2 * POINTS_EACH_SIDE + 1 },
    (_, turn) => centre + step * offsetAt(turn),
  ).filter((count) => count >= fewest && count <= most);
}

async function solveFor(
  { inputs }: Model,
  count: number,
  initial: number[],
  aborted: AbortSignal,
): Promise<CurvePoint> {
  const rules: Settings = {
    ...withCount(inputs.settings, count),
    algorithm: 'auto',
    timeLimitSeconds: Math.min(inputs.settings.timeLimitSeconds, SECONDS_PER_POINT),
  };
  const model = buildModel({ ...inputs, settings: rules });
  try {
    const options = { ...solverOptions(rules, model.ranksByTrip), initial, signal: aborted };
    const plan = await solve(model.problem, options);
    const solved = { model, plan, bound: plan.objective.bound, optimal: plan.status === 'optimal' };
    return { count, breakdown: plan.breakdown, ...headlineOf(solved) };
  } catch (error) {
    const code = error instanceof FacilityLocationError ? error.code : undefined;
    if (code === 'INFEASIBLE') return { count, fault: 'Impossible' };
    if (code === 'NO_PLAN_FOUND') return { count, fault: 'None found in time' };
    return { count, fault: solvingWords(reportOf(error), units.peek(), rules) };
  }
}

export async function traceCurve(around: Result, aborted: AbortSignal): Promise<void> {
  const { points } = curve.peek();
  const initial = around.plan.open
    .map(({ index }) => index)
    .filter((site) => site < around.model.sites.length);
  for (const count of countsAround(around)) {
    if (points.peek().has(count)) continue;
    const point = await solveFor(around.model, count, initial, aborted);
    if (aborted.aborted) return;
    points.value = new Map(points.peek()).set(count, point);
  }
}
