// The sites' terms of the Lagrangian bound, from each offer in turn.
import type { Metric } from './metric.ts';
import { Bids } from './modules.ts';
import type { Offers } from './offers.ts';
import { Totals } from './sums.ts';

/** Sites with modules need each of their bids, so they are taken a batch at a time. */
const BIDS_IN_BATCH = 8e6;

/** For each of `sites`, its opening cost less its gain. */
export function rhoOfSites(offers: Offers, metric: Metric, sites: number[]): number[] {
  const { model, multipliers, radius } = offers;
  const { demand, costPerDistance, unitCost, openingCost, moduleSize } = model;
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
