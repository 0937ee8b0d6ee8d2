// The Lagrangian bound. For any multipliers m, with e[i][j] the cost of one connection:
//   v[j]   = min(connections[j] * m[j], penalty[j])
//   rho[i] = openingCost[i] - sum over j of max(0, m[j] - e[i][j]), or as in knapsack.ts
//   bound  = sum of v - the `outliers` largest v above 0 + the least sum of rho over any open set
//            that keeps the groups, of a size that the counts, the loads and the budget allow
import type { EngineProblem } from '../engine-types.ts';
import { groupBy } from '../grouping.ts';
import { FORBIDDEN, REQUIRED } from '../input/facilities.ts';
import { loadSums, WELL_WITHIN } from '../loads.ts';
import { sum, sumWithoutLargest, Totals } from '../sums.ts';
import type { Offers } from './offers.ts';
import type { PricedRules } from './rule-prices.ts';

/** What the bound takes from the problem and the multipliers, apart from the sites' terms. */
export interface Frame {
  /** The clients' values and the rules' payments: those above 0, and those below. */
  positive: number;
  negative: number;
  /** How many sites open. */
  fewest: number;
  most: number;
}

/** How many sites the budget could buy: the required ones, then the cheapest. */
function affordable({ budget, openingCost, status, newSiteCost }: EngineProblem): number {
  if (budget === Infinity) return budget;
  const required = openingCost.filter((_, site) => status[site] === REQUIRED);
  const optional = openingCost.filter((_, site) => !status[site]).sort();
  const left = new Totals(1);
  left.add(0, budget / WELL_WITHIN - sum(required));
  let count = required.length;
  for (const cost of optional) {
    if (cost > left.value(0) || cost > newSiteCost) break;
    left.add(0, -cost);
    count++;
  }
  return count + (newSiteCost === 0 ? Infinity : Math.floor(left.value(0) / newSiteCost) || 0);
}

/** The budget counts the opening costs of `problem`, of which `model` is a variation. */
export function frameOf(
  model: EngineProblem,
  problem: EngineProblem,
  multipliers: number[],
  { paid, paidBack }: PricedRules,
): Frame {
  const values = model.penalty.map((most, client) =>
    Math.min(model.connections[client] * multipliers[client], most),
  );
  const { fewest, most } = model.newSiteCost >= 0 ? { fewest: 0, most: Infinity } : loadSums(model);
  return {
    positive:
      paid +
      sumWithoutLargest(
        values.map((value) => Math.max(0, value)),
        model.outliers,
      ),
    negative: sum(values.map((value) => Math.min(0, value))) - paidBack,
    fewest: Math.max(fewest, model.minFacilities),
    most: Math.min(most, model.maxFacilities, affordable(problem)),
  };
}

/** The terms of the sites. Those of optional sites are ascending. */
export interface Terms {
  required: number[];
  exact: Float64Array;
  /** Of sites whose rho is only known to be at least this. */
  atLeast: Float64Array;
}

/** Some best open set takes each group's `min` lowest terms, and none but its `max` lowest. */
function statusInGroups(
  { status, groupOf, groupMin, groupMax }: EngineProblem,
  rho: Float64Array,
): Uint8Array {
  const settled = status.slice();
  const { start, members } = groupBy(
    groupOf.map((group) => group + 1),
    groupMin.length + 1,
  );
  groupMin.forEach((min, group) => {
    members
      .slice(start[group + 1], start[group + 2])
      .filter((site) => status[site] !== FORBIDDEN)
      .sort((a, b) => status[b] - status[a] || rho[a] - rho[b] || 0)
      .forEach((site, rank) => {
        if (!status[site])
          settled[site] = rank < min ? REQUIRED : rank < groupMax[group] ? 0 : FORBIDDEN;
      });
  });
  return settled;
}

/** The bound from these terms, which are by facility. */
export function boundInGroups(frame: Frame, offers: Offers, rho: Float64Array): number {
  const status = statusInGroups(offers.model, rho);
  const sites = offers.sites.filter((site) => status[site] !== FORBIDDEN);
  return boundFrom(
    frame,
    sortTerms({ ...offers, model: { ...offers.model, status }, sites }, rho, () => true),
  );
}

/** `rho` is by facility. Required sites must be exact. */
export function sortTerms(
  { model, sites }: Offers,
  rho: Float64Array,
  isExact: (site: number) => boolean,
): Terms {
  const [required, exact, atLeast]: number[][] = [[], [], []];
  for (const site of sites) {
    if (model.status[site] === REQUIRED) required.push(rho[site]);
    else (isExact(site) ? exact : atLeast).push(rho[site]);
  }
  const ascending = (terms: number[]): Float64Array => new Float64Array(terms).sort();
  return { required, exact: ascending(exact), atLeast: ascending(atLeast) };
}

/** The bound, or what it would be if no inexact term were below `floor`. Infinity: there is no plan. */
export function boundFrom(
  { positive, negative, fewest, most }: Frame,
  { required, exact, atLeast }: Terms,
  floor = -Infinity,
): number {
  const [chosen, size] = [new Totals(1), new Totals(1)];
  let count = 0;
  const choose = (term: number): void => {
    chosen.add(0, term);
    size.add(0, Math.abs(term));
    count++;
  };
  if (Math.max(fewest, required.length) > most || required.includes(Infinity)) return Infinity;
  required.forEach(choose);
  for (let a = 0, b = 0; a < exact.length || b < atLeast.length;) {
    const inexact = b < atLeast.length ? Math.max(floor, atLeast[b]) : Infinity;
    const takesExact = a < exact.length && !(inexact < exact[a]);
    const term = takesExact ? exact[a++] : Math.max(floor, atLeast[b++]);
    if (count >= (term < 0 ? most : fewest)) break;
    if (term === Infinity) return Infinity;
    choose(term);
  }
  // Without this, huge multipliers could pass their rounding error off as a bound.
  const rounding = 2 * Number.EPSILON * (positive - negative + size.value(0));
  const bound = positive + negative + chosen.value(0) - rounding;
  return bound > 0 ? bound : 0;
}
