/** The least cost for each number of sites around the current one, solved on request. */
import { computed, signal } from '@preact/signals';
import { FacilityLocationError, solve, type Plan } from 'facility-location';
import type { Model } from '../model/problem.ts';
import { reportOf, solvingWords } from '../wording/index.ts';
import { addedSites, clientEdits, data, settings, siteEdits, units } from './scenario.ts';
import type { Result } from './solving.ts';

export type CurvePoint =
  | (Pick<Plan, 'cost' | 'breakdown'> & { count: number; lowerBound: number; optimal: boolean })
  | { count: number; fault: string };

const POINTS_EACH_SIDE = 6;
const SECONDS_PER_POINT = 2;

const settingsButCounts = computed(() =>
  JSON.stringify({ ...settings.value, minFacilities: null, maxFacilities: null }),
);

/** The points known so far. Limits on the count do not move them; any other change does. */
export const curve = computed(() => ({
  points: signal<ReadonlyMap<number, CurvePoint>>(new Map()),
  holdsFor: [data, addedSites, siteEdits, clientEdits, settingsButCounts].map(({ value }) => value),
}));

/** Nearest to the current count first. */
export function countsAround({ model: { sites }, plan }: Result): number[] {
  const centre = plan.open.length;
  const fewest = Math.max(1, sites.filter(({ status }) => status === 'required').length);
  const most = sites.filter(({ status }) => status !== 'forbidden').length;
  const step = Math.max(1, Math.round(centre / (2 * POINTS_EACH_SIDE)));
  return Array.from({ length: 2 * POINTS_EACH_SIDE + 1 }, (_, turn) => {
    return centre + step * Math.ceil(turn / 2) * (turn % 2 === 0 ? 1 : -1);
  }).filter((count) => count >= fewest && count <= most);
}

async function solveFor(
  { problem, inputs }: Model,
  count: number,
  initial: number[],
  aborted: AbortSignal,
): Promise<CurvePoint> {
  const { timeLimitSeconds, gapPercent, seed } = inputs.settings;
  const timeLimitMs = 1000 * Math.min(timeLimitSeconds, SECONDS_PER_POINT);
  try {
    const { cost, breakdown, lowerBound, status } = await solve(
      { ...problem, minFacilities: count, maxFacilities: count },
      { timeLimitMs, gap: gapPercent / 100, seed, initial, signal: aborted },
    );
    return { count, cost, breakdown, lowerBound, optimal: status === 'optimal' };
  } catch (error) {
    const code = error instanceof FacilityLocationError ? error.code : undefined;
    if (code === 'INFEASIBLE') return { count, fault: 'Impossible' };
    if (code === 'NO_PLAN_FOUND') return { count, fault: 'None found in time' };
    return { count, fault: solvingWords(reportOf(error), units.peek()) };
  }
}

export async function traceCurve(around: Result, aborted: AbortSignal): Promise<void> {
  const { points } = curve.peek();
  const initial = around.plan.open.map(({ index }) => index);
  for (const count of countsAround(around)) {
    if (points.peek().has(count)) continue;
    const point = await solveFor(around.model, count, initial, aborted);
    if (aborted.aborted) return;
    points.value = new Map(points.peek()).set(count, point);
  }
}
