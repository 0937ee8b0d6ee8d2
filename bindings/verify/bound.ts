// The Lagrangian bound. For any multipliers m >= 0, with e[i][j] the cost of one connection:
//   v[j]   = min(connections[j] * m[j], penalty[j])
//   rho[i] = openingCost[i] - sum over j of max(0, m[j] - e[i][j])
//   bound  = sum of v - the `outliers` largest v + the least sum of rho over any allowed open set
import type { EngineProblem } from '../engine-types.ts';
import { FORBIDDEN, REQUIRED } from '../input/facilities.ts';
import type { Metric } from './metric.ts';
import { sum, sumWithoutLargest, Totals } from './sums.ts';

interface Bid {
  gain: number;
  demand: number;
}

/** The most gain from a load of at most `room`, with `bids` in order of gain per unit. */
function knapsack(bids: Bid[], room: number): number {
  return sum(
    bids.map(({ gain, demand }) => {
      const share = Math.max(0, Math.min(1, room / demand));
      room -= demand;
      return gain * share;
    }),
  );
}

/** With soft capacity: the least over k >= 1 of k * price - knapsack(k * size). */
function rhoWithModules(bids: Bid[], price: number, size: number): number {
  bids.sort((a, b) => b.gain / b.demand - a.gain / a.demand);
  // That is convex in k, and least next to the load that gains more per unit than a module costs.
  const paying = bids.filter(({ gain, demand }) => gain / demand > price / size);
  const turn = sum(paying.map(({ demand }) => demand)) / size;
  const rho = (modules: number): number => modules * price - knapsack(bids, modules * size);
  return Math.min(rho(Math.max(1, Math.floor(turn))), rho(Math.floor(turn) + 1));
}

function rhoOfSites(
  model: EngineProblem,
  metric: Metric,
  multipliers: number[],
  sites: number[],
  reach: number,
): number[] {
  const { demand, costPerDistance, unitCost, openingCost, moduleSize } = model;
  const leastUnitCost = sites.reduce((least, site) => Math.min(least, unitCost[site]), Infinity);
  const radius = demand.map((weight, client) => {
    if (multipliers[client] === 0) return -1;
    const forTransport = (multipliers[client] / weight) * (1 + 1e-12) - leastUnitCost;
    return forTransport > 0 ? Math.min(reach, forTransport / costPerDistance) : -1;
  });
  const gains = new Totals(openingCost.length);
  const bids = new Map<number, Bid[]>();
  for (const site of sites) if (moduleSize[site] < Infinity) bids.set(site, []);
  metric.forEachWithin(radius, sites, (client, site, distance) => {
    const gain =
      multipliers[client] - demand[client] * (costPerDistance * distance + unitCost[site]);
    if (gain <= 0) return;
    if (moduleSize[site] === Infinity) gains.add(site, gain);
    else bids.get(site)?.push({ gain, demand: demand[client] });
  });
  return sites.map((site) => {
    const own = bids.get(site);
    return own
      ? rhoWithModules(own, openingCost[site], moduleSize[site])
      : openingCost[site] - gains.value(site);
  });
}

/** Pairs farther apart than `reach` are left out. Clients with no demand must have multiplier 0. */
export function lagrangianBound(
  model: EngineProblem,
  metric: Metric,
  multipliers: number[],
  reach: number,
): number {
  const { status, connections, penalty } = model;
  const sites = [...status.keys()].filter((site) => status[site] !== FORBIDDEN);
  const rho = rhoOfSites(model, metric, multipliers, sites, reach);
  const chosen = rho.filter((_, at) => status[sites[at]] === REQUIRED);
  const optional = new Float64Array(rho.filter((_, at) => status[sites[at]] !== REQUIRED)).sort();
  for (const term of optional) {
    if (chosen.length >= (term < 0 ? model.maxFacilities : model.minFacilities)) break;
    chosen.push(term);
  }
  const values = penalty.map((most, client) =>
    Math.min(connections[client] * multipliers[client], most),
  );
  const value = sumWithoutLargest(values, model.outliers);
  // Without this, huge multipliers could pass their rounding error off as a bound.
  const rounding = 2 * Number.EPSILON * (value + sum(chosen.map(Math.abs)));
  const bound = value + sum(chosen) - rounding;
  return bound > 0 ? bound : 0;
}
