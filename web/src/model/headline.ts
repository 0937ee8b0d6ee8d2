/** The figure by which a goal ranks plans, and what is proven of it. */
import type { Plan } from 'facility-location';
import { describeQuality, figuresOf, totalDemand, type Quality } from './figures.ts';
import { counted, formatCost, formatExact, formatNumber, formatShare } from './format.ts';
import type { Model } from './problem.ts';
import type { PlanFigures } from './scenario.ts';
import type { Units } from './units.ts';

export type MeasureName = 'cost' | 'trip' | 'sites' | 'coverage' | 'worst';

export interface Measure {
  title: string;
  valueOf: (figures: PlanFigures, openCount: number) => number | undefined;
  format: (value: number, units: Units) => string;
  /** Followed by a bound. */
  noPlan: string;
  maximises?: boolean;
}

const asDistance: Measure['format'] = (value, units) => units.format(value);

export const MEASURES: Record<MeasureName, Measure> = {
  cost: {
    title: 'Total cost',
    valueOf: ({ cost }) => cost,
    format: formatCost,
    noPlan: 'No plan costs less than',
  },
  trip: {
    title: 'Average trip',
    valueOf: ({ meanDistance }) => meanDistance,
    format: asDistance,
    noPlan: 'No plan has an average trip below',
  },
  sites: {
    title: 'Sites needed',
    valueOf: (_, openCount) => openCount,
    format: formatNumber,
    noPlan: 'No plan has fewer sites than',
  },
  coverage: {
    title: 'Demand covered',
    valueOf: ({ servedShare }) => servedShare,
    format: formatShare,
    noPlan: 'No plan covers more than',
    maximises: true,
  },
  worst: {
    title: 'Longest trip',
    valueOf: ({ longestDistance }) => longestDistance,
    format: asDistance,
    noPlan: 'No plan has a longest trip below',
  },
};

export function measureOf({ inputs: { settings }, ranksByTrip }: Model): MeasureName {
  const byGoal = {
    cost: 'cost',
    count: 'cost',
    fewest: 'sites',
    coverage: 'coverage',
    worst: 'worst',
  } as const;
  return ranksByTrip ? 'trip' : byGoal[settings.goal];
}

/** A plan, with the solver's bound on its objective. */
export interface Bounded {
  model: Model;
  plan: Plan;
  bound: number;
  optimal: boolean;
}

export interface Headline {
  measure: MeasureName;
  value: number;
  bound: number;
  quality: Quality;
}

/** A value of the solver's objective as the page shows it: covered demand is a share. */
export function asShown(model: Model, value: number): number {
  if (measureOf(model) !== 'coverage') return value;
  const total = totalDemand(model.clients);
  return total > 0 ? Math.min(1, value / total) : 1;
}

function boundOnTrip({ model, plan: { cost, summary }, bound }: Bounded): number {
  const perDistance = summary.servedDemand * (model.problem.costPerDistance ?? 1);
  return cost > bound
    ? Math.max(0, summary.meanDistance - (cost - bound) / perDistance)
    : summary.meanDistance;
}

/** Rounded away from the plan, so that what is said stays true. */
export function formatBound(measure: MeasureName, bound: number, units: Units): string {
  if (measure === 'sites') return formatNumber(bound);
  if (measure === 'coverage') return `${formatExact(Math.ceil(bound * 1000 - 1e-9) / 10)}%`;
  const factor = measure === 'cost' ? 1 : units.factor;
  const shown = bound * factor;
  const wholeFrom = measure === 'cost' ? 10_000 : 100;
  const threeDigits = 10 ** (Math.floor(Math.log10(shown)) - 2);
  const step = shown >= wholeFrom ? 1 : measure === 'cost' && shown >= 1 ? 0.01 : threeDigits;
  const down = shown > 0 ? Math.floor((shown / step) * (1 + 1e-12)) * step : 0;
  return MEASURES[measure].format(down / factor, units);
}

export function qualityOf(
  measure: MeasureName,
  value: number,
  bound: number,
  optimal: boolean,
): Quality {
  const [more, less] = MEASURES[measure].maximises ? [bound, value] : [value, bound];
  const quality = describeQuality(more, less, optimal);
  if (quality.proven) return quality;
  if (measure === 'sites' && bound > 0)
    return { proven: false, text: `At least ${counted(bound, 'site')} needed` };
  if (measure === 'coverage' && bound < 1)
    return {
      proven: false,
      text: `At most ${formatExact(Math.ceil(bound * 1000) / 10)}% is possible`,
    };
  return measure === 'coverage' ? { proven: false, text: 'Not proven optimal' } : quality;
}

export function headlineOf(shown: Bounded): Headline {
  const { model, plan, optimal } = shown;
  const measure = measureOf(model);
  const { valueOf, maximises } = MEASURES[measure];
  const value = valueOf(figuresOf(plan), plan.open.length) ?? 0;
  const proven = measure === 'trip' ? boundOnTrip(shown) : asShown(model, shown.bound);
  const bound = maximises ? Math.max(proven, value) : Math.min(proven, value);
  return { measure, value, bound, quality: qualityOf(measure, value, bound, optimal) };
}
