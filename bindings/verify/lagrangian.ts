// The Lagrangian bound. For any multipliers m >= 0, with e[i][j] the cost of one connection:
//   v[j]   = min(connections[j] * m[j], penalty[j])
//   rho[i] = openingCost[i] - sum over j of max(0, m[j] - e[i][j])
//   bound  = sum of v - the `outliers` largest v + the least sum of rho over any allowed open set
import type { EngineProblem } from '../engine-types.ts';
import { REQUIRED } from '../input/facilities.ts';
import type { Offers } from './offers.ts';
import { sumWithoutLargest, Totals } from './sums.ts';

export function clientsTerm({ model, multipliers }: Offers): number {
  const values = model.penalty.map((most, client) =>
    Math.min(model.connections[client] * multipliers[client], most),
  );
  return sumWithoutLargest(values, model.outliers);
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
  model: EngineProblem,
  value: number,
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
    if (count >= (term < 0 ? model.maxFacilities : model.minFacilities)) break;
    if (term === Infinity) return Infinity;
    choose(term);
  }
  // Without this, huge multipliers could pass their rounding error off as a bound.
  const rounding = 2 * Number.EPSILON * (value + size.value(0));
  const bound = value + chosen.value(0) - rounding;
  return bound > 0 ? bound : 0;
}
