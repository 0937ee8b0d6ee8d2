// Checks what a solution says about the optimum.
import type { EngineProblem } from '../engine-types.ts';
import { type Fields, isRecord } from '../input/checks.ts';
import { lagrangianBound } from './bound.ts';
import type { Faults } from './faults.ts';
import type { Metric } from './metric.ts';
import type { Price } from './price.ts';

/** Relative. A bound is a difference of large sums, so it is less exact than a cost. */
const BOUND_TOLERANCE = 1e-9;

const isAmount = (value: unknown): value is number =>
  Number.isFinite(value) && (value as number) >= 0;

function expectAmounts(
  path: string,
  values: unknown,
  demand: Float64Array,
  faults: Faults,
): values is number[] {
  if (!faults.expectList(path, values, demand.length)) return false;
  const at = demand.findIndex((weight, client) =>
    weight > 0 ? !isAmount(values[client]) : values[client] !== 0,
  );
  if (at >= 0)
    faults.wrong(`${path}[${at}]`, values[at], demand[at] > 0 ? 'a number, 0 or more' : 0);
  return at < 0;
}

/** Returns the bound that the multipliers do prove. */
export function checkCertificate(
  solution: Fields,
  price: Price,
  model: EngineProblem,
  metric: Metric,
  faults: Faults,
): number {
  const { multipliers, bound } = isRecord(solution.certificate)
    ? solution.certificate
    : ({} as Fields);
  if (!expectAmounts('certificate.multipliers', multipliers, model.demand, faults)) return 0;
  const { maxDistance } = model;
  const doubt = maxDistance < Infinity ? metric.error(maxDistance) : 0;
  const boundWithin = (reach: number): number => lagrangianBound(model, metric, multipliers, reach);
  const proven = boundWithin(maxDistance + doubt);
  if (isAmount(bound)) {
    if (isAmount(solution.lowerBound) && bound > solution.lowerBound) {
      faults.wrong('certificate.bound', bound, 'at most lowerBound');
    }
    const follows = (from: number): boolean => bound <= from * (1 + BOUND_TOLERANCE) + price.slack;
    // The solver's rounding may have put a pair at almost exactly maxDistance out of reach.
    if (follows(proven) || (doubt > 0 && follows(boundWithin(maxDistance - doubt)))) return proven;
  }
  faults.wrong(
    'certificate.bound',
    bound,
    `from 0 to ${proven}, which is all that its multipliers prove`,
  );
  return proven;
}

export function checkClaims(solution: Fields, { demand }: EngineProblem, faults: Faults): void {
  const { cost, lowerBound, status, targetGap, guarantee, contributions } = solution;
  if (!isAmount(cost)) return;
  if (!isAmount(lowerBound) || lowerBound > cost) {
    return faults.wrong('lowerBound', lowerBound, 'from 0 to the cost');
  }
  const gap = cost > 0 ? (cost - lowerBound) / cost : 0;
  faults.expectClose('gap', solution.gap, gap, Number.EPSILON);
  if (!isAmount(targetGap)) faults.wrong('targetGap', targetGap, 'a number, 0 or more');
  else if (status === 'optimal' && gap > targetGap + BOUND_TOLERANCE) {
    faults.add(`status is "optimal", but the gap of ${gap} is above targetGap ${targetGap}`);
  }
  if (status !== 'optimal' && status !== 'feasible')
    faults.wrong('status', status, '"optimal" or "feasible"');
  if (guarantee !== null && !(isAmount(guarantee) && guarantee > 1)) {
    faults.wrong('guarantee', guarantee, 'null or a factor above 1');
  }
  if (contributions !== undefined) expectAmounts('contributions', contributions, demand, faults);
}
