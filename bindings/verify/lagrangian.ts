// The Lagrangian bound. For any multipliers m, with e[i][j] the cost of one connection:
//   v[j]   = min(connections[j] * m[j], penalty[j])
//   rho[i] = openingCost[i] - sum over j of max(0, m[j] - e[i][j]), or as in knapsack.ts
//   bound  = sum of v - the `outliers` largest v above 0 + the least sum of rho over any open set
//            of a size that the counts, the capacities and the minimum loads allow
import { REQUIRED } from '../input/facilities.ts';
import { loadSums } from '../loads.ts';
import { sum, sumWithoutLargest, Totals } from '../sums.ts';
import type { Offers } from './offers.ts';

/** What the bound takes from the problem and the multipliers, apart from the sites' terms. */
export interface Frame {
  /** The clients' values above 0, and those below. */
  positive: number;
  negative: number;
  /** How many sites open. */
  fewest: number;
  most: number;
}

export function frameOf({ model, multipliers }: Offers): Frame {
  const values = model.penalty.map((most, client) =>
    Math.min(model.connections[client] * multipliers[client], most),
  );
  const { fewest, most } = loadSums(model);
  return {
    positive: sumWithoutLargest(
      values.map((value) => Math.max(0, value)),
      model.outliers,
    ),
    negative: sum(values.map((value) => Math.min(0, value))),
    fewest: Math.max(fewest, model.minFacilities),
    most: Math.min(most, model.maxFacilities),
  };
}

/** The terms of the sites. Those of optional sites are ascending. */
export interface Terms {
  required: number[];
  exact: Float64Array;
  /** Of sites whose rho is only known to be at least this. */
  atLeast: Float64Array;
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

/** The bound, or what it would be if no inexact term were below `floor`. */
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
