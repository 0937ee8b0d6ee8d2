// What sums alone say of how many facilities the capacities and minimum loads let open.
import type { EngineProblem } from './engine-types.ts';
import { FORBIDDEN, REQUIRED } from './input/facilities.ts';
import { sum, sumWithoutLargest, Totals } from './sums.ts';

/** Lets a load of 0.1 + 0.2 fit in 0.3, be that a module, a capacity or a minimum load. */
export const FIT = 1 - 1e-12;
/** Covers that slack, a split client's shortfall, and rounding. */
export const WELL_WITHIN = 1 - 1e-11;

export const hasLoadLimits = ({ capacity, minLoad }: EngineProblem): boolean =>
  capacity.some(Number.isFinite) || minLoad.some(Boolean);

export interface LoadSums {
  /** The load that every plan serves, and the most that any does. */
  owed: number;
  total: number;
  required: number[];
  /** The most that so many facilities hold, and the least that they need, the required included. */
  holds(count: number): number;
  needs(count: number): number;
  /** The fewest that hold what is owed: Infinity if all together do not. */
  fewest: number;
  /** The most whose minimum loads the total fills: below the required, if theirs are too much. */
  most: number;
}

function runningTotals(first: number, terms: Float64Array): Float64Array {
  const total = new Totals(1);
  const totals = new Float64Array(terms.length + 1);
  for (let at = 0; at < totals.length; at++) {
    total.add(0, at > 0 ? terms[at - 1] : first);
    totals[at] = total.value(0);
  }
  return totals;
}

export function loadSums(model: EngineProblem, status = model.status): LoadSums {
  const loads = model.demand.map((demand, client) => demand * model.connections[client]);
  const total = sum(loads);
  const owed = sumWithoutLargest(
    loads.filter(
      (_, client) => model.penalty[client] === Infinity && model.objective !== 'coverage',
    ),
    model.outliers,
  );
  const required: number[] = [];
  const optional: number[] = [];
  status.forEach((each, site) => {
    if (each !== FORBIDDEN) (each === REQUIRED ? required : optional).push(site);
  });
  const ofRequired = (limits: Float64Array): number => sum(required.map((site) => limits[site]));
  const ascending = (limits: Float64Array): Float64Array =>
    new Float64Array(optional).map((site) => limits[site]).sort();
  const held = runningTotals(ofRequired(model.capacity), ascending(model.capacity).reverse());
  const needed = runningTotals(ofRequired(model.minLoad), ascending(model.minLoad));
  const enough = held.findIndex((capacity) => capacity >= owed * WELL_WITHIN);
  const tooMany = needed.findIndex((minLoad) => minLoad * WELL_WITHIN > total);
  const among = (totals: Float64Array) => (count: number) =>
    totals[Math.min(count - required.length, optional.length)];
  return {
    owed,
    total,
    required,
    holds: among(held),
    needs: among(needed),
    fewest: enough < 0 ? Infinity : required.length + enough,
    most: required.length + (tooMany < 0 ? optional.length : tooMany - 1),
  };
}
