// The Lagrangian bound. For any multipliers m >= 0, with e[i][j] the cost of one connection:
//   v[j]   = min(connections[j] * m[j], penalty[j])
//   rho[i] = openingCost[i] - sum over j of max(0, m[j] - e[i][j])
//   bound  = sum of v - the `outliers` largest v + the least sum of rho over any allowed open set
import type { EngineProblem } from '../engine-types.ts';
import { FORBIDDEN, REQUIRED } from '../input/facilities.ts';
import type { Metric } from './metric.ts';
import { Bids } from './modules.ts';
import { sum, sumWithoutLargest, Totals } from './sums.ts';

/** Sites with modules need each of their bids, so they are taken a batch at a time. */
const BIDS_IN_BATCH = 8e6;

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
  const forEachGain = (
    among: number[],
    take: (site: number, gain: number, demand: number) => void,
  ): void =>
    metric.forEachWithin(radius, among, (client, site, distance) => {
      const gain =
        multipliers[client] - demand[client] * (costPerDistance * distance + unitCost[site]);
      if (gain > 0) take(site, gain, demand[client]);
    });

  const gains = new Totals(openingCost.length);
  const bidCount = new Int32Array(openingCost.length);
  forEachGain(sites, (site, gain) => {
    gains.add(site, gain);
    bidCount[site]++;
  });
  const rho = openingCost.map((price, site) => price - gains.value(site));

  const waiting = sites.filter((site) => moduleSize[site] < Infinity && bidCount[site] > 0);
  while (waiting.length > 0) {
    let taken = 0;
    for (let held = 0; taken < waiting.length && held < BIDS_IN_BATCH;)
      held += bidCount[waiting[taken++]];
    const batch = waiting.splice(0, taken);
    const bids = new Map(batch.map((site) => [site, new Bids(bidCount[site])]));
    forEachGain(batch, (site, gain, weight) => bids.get(site)?.add(gain, weight));
    for (const [site, own] of bids) rho[site] = own.rho(openingCost[site], moduleSize[site]);
  }
  return sites.map((site) => rho[site]);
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
