// What clients offer sites. Client j offers site i max(0, m[j] - e[i][j]), where m[j] is its
// multiplier and e[i][j] the cost of the connection. A site's gain is the sum of its offers.
import type { EngineProblem } from '../engine-types.ts';
import { FORBIDDEN } from '../input/facilities.ts';

/** What each unit of demand pays more on a connection that is longer than `beyond`. */
export interface Toll {
  beyond: number;
  price: number;
}

/** Never falls as the distance grows, so the least distance still bounds an offer. */
export function tollAt(tolls: Toll[], distance: number): number {
  let toll = 0;
  for (let at = 0; at < tolls.length; at++)
    if (distance > tolls[at].beyond) toll += tolls[at].price;
  return toll;
}

export interface Offers {
  model: EngineProblem;
  multipliers: number[];
  /** The facilities that are not forbidden. */
  sites: number[];
  /** Pairs farther apart than this are left out. */
  reach: number;
  /** Nearest first. */
  tolls: Toll[];
  /** For each client, the distance beyond which it offers nothing. -1 if it never does. */
  radius: Float64Array;
  /** The clients whose radius is not -1. */
  bidders: number[];
}

/** What the solution suggests about where to look. Only the speed depends on it. */
export interface Hints {
  /** The plan's facilities. */
  open: number[];
  siteGroups?: number[];
  loadPrices?: number[];
}

/** Upper bounds on the sites' gains, which can be tightened until they are exact. */
export interface GainBounds {
  /** By facility. Infinity at first. */
  gain: Float64Array;
  /** By facility: 1 once `gain` is the gain itself. */
  isExact: Uint8Array;
  /** Takes these sites a step nearer to exact. */
  tighten(sites: number[]): void;
  makeExact(sites: number[]): void;
}

export function offersOf(
  model: EngineProblem,
  multipliers: number[],
  reach: number,
  tolls: Toll[],
): Offers {
  const { demand, costPerDistance, unitCost, status } = model;
  const sites = [...status.keys()].filter((site) => status[site] !== FORBIDDEN);
  const leastUnitCost = sites.reduce((least, site) => Math.min(least, unitCost[site]), Infinity);
  const radius = demand.map((weight, client) => {
    if (multipliers[client] === 0) return -1;
    const forTransport = (multipliers[client] / weight) * (1 + 1e-12) - leastUnitCost;
    if (!(forTransport > 0)) return -1;
    let within = Math.min(reach, forTransport / costPerDistance);
    let left = forTransport;
    for (const { beyond, price } of tolls) {
      left -= price;
      within = Math.min(within, Math.max(beyond, left > 0 ? left / costPerDistance : 0));
    }
    return within;
  });
  const bidders = [...radius.keys()].filter((client) => radius[client] >= 0);
  return { model, multipliers, sites, reach, tolls, radius, bidders };
}
