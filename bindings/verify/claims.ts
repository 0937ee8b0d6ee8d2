// Checks what a solution says about the optimum.
import type { EngineProblem } from '../engine-types.ts';
import { type Fields, isRecord } from '../input/checks.ts';
import { gapOf } from '../service.ts';
import { sum } from '../sums.ts';
import { show } from '../wording.ts';
import { expectAmounts, isAmount, type Prover } from './certificate.ts';
import type { Faults } from './faults.ts';

/** Relative. A bound is a difference of large sums, so it is less exact than a cost. */
const BOUND_TOLERANCE = 1e-9;

const boundOf = (holder: unknown): unknown => (isRecord(holder) ? holder.bound : undefined);

/** Returns a bound that the multipliers do prove. `slack` is what is uncertain of the cost. */
export function checkCostBound(
  { certificate, lowerBound }: Fields,
  prove: Prover,
  slack: number,
  model: EngineProblem,
  faults: Faults,
): number {
  const bound = boundOf(certificate);
  const goal = isAmount(bound) ? (bound - slack) / (1 + BOUND_TOLERANCE) : undefined;
  const { least, most, isEnough } = prove(model, goal);
  if (isAmount(bound)) {
    if (isAmount(lowerBound) && bound > lowerBound)
      faults.wrong('certificate.bound', bound, 'at most lowerBound');
    if (isEnough) return least;
  }
  const range =
    least === most
      ? `from 0 to ${most}, which is all that its multipliers prove`
      : `lower: its multipliers prove at most ${most}`;
  faults.wrong('certificate.bound', bound, range);
  return least;
}

/**
 * Returns a bound on the objective that is proven. With all costs 0, a positive bound on the cost
 * shows that there is no plan. With the demands as penalties, it is demand that no plan serves.
 */
export function checkObjectiveBound(
  solution: Fields,
  prove: Prover | undefined,
  model: EngineProblem,
  faults: Faults,
): number {
  const { objective, demand } = model;
  const isCoverage = objective === 'coverage';
  const trivial = isCoverage ? sum(demand) : 0;
  if (!prove) return trivial;
  const [bound, claimed] = [boundOf(solution.objectiveCertificate), boundOf(solution.objective)];
  const wrong = (rule: string): number => {
    faults.wrong('objectiveCertificate.bound', bound, rule);
    return trivial;
  };
  if (!isAmount(bound) || (isCoverage ? bound < (claimed as number) : bound > (claimed as number)))
    return wrong('a number that is no tighter than objective.bound');
  const free = model.openingCost.map(() => 0);
  const costless = {
    ...model,
    openingCost: free,
    unitCost: free,
    costPerDistance: 0,
    penalty: model.penalty.map((penalty) => (penalty < Infinity ? 0 : penalty)),
  };
  const better = isCoverage
    ? { penalty: demand, outliers: 0 }
    : objective === 'facilities'
      ? { maxFacilities: Math.min(model.maxFacilities, Math.ceil(bound) - 1) }
      : { maxDistance: Math.min(model.maxDistance, bound) };
  const goal = isCoverage ? trivial * (1 - BOUND_TOLERANCE) - bound : bound && Number.MIN_VALUE;
  if (goal <= 0 || prove({ ...costless, ...better }, goal).isEnough) return bound;
  return wrong('one that its multipliers prove');
}

export function checkClaims(solution: Fields, model: EngineProblem, faults: Faults): void {
  const { cost, lowerBound, status, targetGap, guarantee, contributions } = solution;
  if (!isAmount(cost)) return;
  if (!isAmount(lowerBound) || lowerBound > cost) {
    return faults.wrong('lowerBound', lowerBound, 'from 0 to the cost');
  }
  // A solution saved by the first release names no objective.
  const { objective = { name: 'cost', value: cost, bound: lowerBound } } = solution;
  const { name, value, bound } = isRecord(objective) ? objective : ({} as Fields);
  if (name !== model.objective) return faults.wrong('objective.name', name, show(model.objective));
  if (name === 'cost') {
    faults.expectClose('objective.value', value, cost);
    faults.expectClose('objective.bound', bound, lowerBound);
    if (solution.objectiveCertificate !== undefined)
      faults.wrong('objectiveCertificate', solution.objectiveCertificate, 'missing');
  }
  if (!isAmount(value) || !isAmount(bound) || (name === 'coverage' ? bound < value : bound > value))
    return faults.wrong('objective.bound', bound, 'a number that objective.value does not better');
  const gap = gapOf(value, bound);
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
  if (contributions !== undefined)
    expectAmounts('contributions', contributions, model.demand, faults);
}
