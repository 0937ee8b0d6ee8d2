// Checks what a solution says about the optimum.
import type { EngineProblem } from '../engine-types.ts';
import { type Fields, isRecord } from '../input/checks.ts';
import { FORBIDDEN } from '../input/facilities.ts';
import { type Bracket, lagrangianBound } from './bound.ts';
import type { Faults } from './faults.ts';
import type { Metric } from './metric.ts';
import { offersOf } from './offers.ts';
import type { Price } from './price.ts';

/** Relative. A bound is a difference of large sums, so it is less exact than a cost. */
const BOUND_TOLERANCE = 1e-9;

const isAmount = (value: unknown): value is number =>
  Number.isFinite(value) && (value as number) >= 0;

/** One for each client, and 0 for those with no demand. */
function expectAmounts(
  path: string,
  values: unknown,
  demand: Float64Array,
  faults: Faults,
  signed = false,
): values is number[] {
  if (!faults.expectList(path, values, demand.length)) return false;
  const isAllowed = signed ? Number.isFinite : isAmount;
  const at = demand.findIndex((weight, client) =>
    weight > 0 ? !isAllowed(values[client]) : values[client] !== 0,
  );
  const rule = signed ? 'a number' : 'a number, 0 or more';
  if (at >= 0) faults.wrong(`${path}[${at}]`, values[at], demand[at] > 0 ? rule : 0);
  return at < 0;
}

function readLoadPrices(claimed: unknown, sites: number, faults: Faults): number[] | undefined {
  const path = 'certificate.loadPrices';
  if (claimed === undefined || !faults.expectList(path, claimed, sites)) return undefined;
  const at = claimed.findIndex((price) => !Number.isFinite(price));
  return at < 0
    ? (claimed as number[])
    : void faults.wrong(`${path}[${at}]`, claimed[at], 'a number');
}

/** The hint, if there is one and it is well formed. It decides only where to look first. */
function readSiteGroups(
  claimed: unknown,
  { status }: EngineProblem,
  faults: Faults,
): number[] | undefined {
  const path = 'certificate.siteGroups';
  if (claimed === undefined || !faults.expectList(path, claimed, status.length)) return undefined;
  const at = status.findIndex((each, site) =>
    each === FORBIDDEN
      ? claimed[site] !== -1
      : !(isAmount(claimed[site]) && Number.isInteger(claimed[site])),
  );
  if (at < 0) return claimed as number[];
  const rule =
    status[at] === FORBIDDEN ? '-1, since the facility is forbidden' : 'a whole number, 0 or more';
  return void faults.wrong(`${path}[${at}]`, claimed[at], rule);
}

/** Returns a bound that the multipliers do prove. `open` is the plan's facilities. */
export function checkCertificate(
  solution: Fields,
  open: number[],
  price: Price,
  model: EngineProblem,
  metric: Metric,
  faults: Faults,
): number {
  const certificate: Fields = isRecord(solution.certificate) ? solution.certificate : {};
  const { multipliers, bound } = certificate;
  const signed = model.minLoad.some(Boolean);
  if (!expectAmounts('certificate.multipliers', multipliers, model.demand, faults, signed))
    return 0;
  const siteGroups = readSiteGroups(certificate.siteGroups, model, faults);
  const loadPrices = readLoadPrices(certificate.loadPrices, model.status.length, faults);
  const { maxDistance } = model;
  const doubt = maxDistance < Infinity ? metric.error(maxDistance) : 0;
  const goal = isAmount(bound) ? (bound - price.slack) / (1 + BOUND_TOLERANCE) : undefined;
  const boundWithin = (reach: number): Bracket =>
    lagrangianBound(offersOf(model, multipliers, reach), metric, goal, {
      open,
      siteGroups,
      loadPrices,
    });
  const { least, most } = boundWithin(maxDistance + doubt);
  if (goal !== undefined) {
    if (isAmount(solution.lowerBound) && (bound as number) > solution.lowerBound) {
      faults.wrong('certificate.bound', bound, 'at most lowerBound');
    }
    // The solver's rounding may have put a pair at almost exactly maxDistance out of reach.
    if (least >= goal || (doubt > 0 && boundWithin(maxDistance - doubt).least >= goal))
      return least;
  }
  const range =
    least === most
      ? `from 0 to ${most}, which is all that its multipliers prove`
      : `lower: its multipliers prove at most ${most}`;
  faults.wrong('certificate.bound', bound, range);
  return least;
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
