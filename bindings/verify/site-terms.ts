// The sites' terms of the Lagrangian bound, from each offer in turn.
import { Totals } from '../sums.ts';
import { Bids, LoadRule, ROUNDING } from './knapsack.ts';
import type { Metric } from './metric.ts';
import { type Offers, tollAt } from './offers.ts';

/** A knapsack needs each of its site's bids, so those sites are taken a batch at a time. */
const BIDS_IN_BATCH = 8e6;

/** A term that overflowed proves nothing. */
export const unlessOverflowed = (rho: number): number => (rho < Infinity ? rho : -Infinity);

/** For each of `sites`, its opening cost less its gain. Infinity if its minLoad is out of reach. */
export function rhoOfSites(offers: Offers, metric: Metric, sites: number[]): number[] {
  const { model, multipliers, reach, tolls } = offers;
  const { demand, costPerDistance, unitCost, openingCost } = model;
  const rho = new Float64Array(openingCost.length);

  /** Sets rho from the gaining bids, or from all. Returns the sites that those leave underloaded. */
  function price(among: number[], atALoss: boolean): number[] {
    const radius = atALoss ? demand.map((weight) => (weight > 0 ? reach : -1)) : offers.radius;
    const forEachBid = (
      batch: number[],
      take: (site: number, gain: number, demand: number) => void,
    ): void =>
      metric.forEachWithin(radius, batch, (client, site, distance) => {
        const gain =
          multipliers[client] -
          demand[client] * (costPerDistance * distance + unitCost[site] + tollAt(tolls, distance));
        if (gain > 0 || atALoss) take(site, gain, demand[client]);
      });

    const [gains, loads] = [new Totals(rho.length), new Totals(rho.length)];
    const bidCount = new Int32Array(rho.length);
    forEachBid(among, (site, gain, weight) => {
      gains.add(site, gain);
      loads.add(site, weight);
      bidCount[site]++;
    });
    const [underloaded, waiting]: number[][] = [[], []];
    for (const site of among) {
      const { least, most, size } = new LoadRule(model, site);
      const load = loads.value(site);
      rho[site] = openingCost[site] - gains.value(site);
      if (load * (1 + ROUNDING) < least) underloaded.push(site);
      else if (atALoss || load > Math.min(most, size)) waiting.push(site);
    }
    while (waiting.length > 0) {
      let taken = 0;
      for (let held = 0; taken < waiting.length && held < BIDS_IN_BATCH;)
        held += bidCount[waiting[taken++]];
      const batch = waiting.splice(0, taken);
      const bids: Bids[] = [];
      for (const site of batch) bids[site] = new Bids(bidCount[site]);
      forEachBid(batch, (site, gain, weight) => bids[site].add(gain, weight));
      for (const site of batch)
        rho[site] = unlessOverflowed(bids[site].rho(new LoadRule(model, site)));
    }
    return underloaded;
  }

  const underloaded = price(sites, false);
  if (underloaded.length > 0) for (const site of price(underloaded, true)) rho[site] = Infinity;
  return sites.map((site) => rho[site]);
}
