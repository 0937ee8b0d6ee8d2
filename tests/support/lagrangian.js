// The bound that multipliers prove, from its definition: sorted knapsacks, and every open set.
import { allowedOpenSets, sumWithoutLargest } from './brute-force.js';
import { range, sum } from './lists.js';
import { owedLoad, totalLoad } from './model.js';

const FIT = 1 - 1e-12;

/** A site's term, and a price on its load that proves as much unless it has modules. */
export function siteTerm({ clients }, site, multipliers) {
  const bids = clients
    .filter(({ demand, rate }) => demand > 0 && rate[site.index] < Infinity)
    .map(({ index, demand, rate }) => ({
      demand,
      perUnit: multipliers[index] / demand - rate[site.index],
    }))
    .sort((a, b) => b.perUnit - a.perUnit);
  const inReach = sum(bids.map(({ demand }) => demand));
  const least = site.minLoad * FIT;
  let best = { rho: Infinity, price: 0 };
  for (const further of range(1 + Math.floor(inReach / site.moduleSize))) {
    const room = Math.min(site.capacity, (1 + further) * site.moduleSize, inReach) / FIT;
    if (room < least) continue;
    let [load, gain, price] = [0, 0, 0];
    for (const { demand, perUnit } of bids) {
      const taken = Math.max(0, Math.min(demand, (perUnit > 0 ? room : least) - load));
      load += taken;
      gain += taken * perUnit;
      if (taken > 0 && taken < demand) price = perUnit;
    }
    const rho = (1 + further) * site.openingCost - gain;
    if (rho < best.rho) best = { rho, price };
  }
  return best;
}

export function lagrangian(model, multipliers) {
  const { clients, facilities, outliers } = model;
  const values = clients.map(({ index, connections, penalty }) =>
    Math.min(connections * multipliers[index], penalty),
  );
  const value = sumWithoutLargest(values, Math.min(outliers, values.filter((v) => v > 0).length));
  const rho = facilities.map((site) => siteTerm(model, site, multipliers).rho);
  const over = (open, field) => sum(open.map((site) => facilities[site][field]));
  const sizes = (keeps) =>
    allowedOpenSets({ facilities, minFacilities: 0, maxFacilities: Infinity })
      .filter(keeps)
      .map(({ length }) => length);
  const fewest = Math.min(...sizes((open) => over(open, 'capacity') >= owedLoad(model) * FIT));
  const most = Math.max(...sizes((open) => over(open, 'minLoad') * FIT <= totalLoad(model)));
  const costs = allowedOpenSets(model)
    .filter(({ length }) => length >= fewest && length <= most)
    .map((open) => sum(open.map((site) => rho[site])));
  return Math.max(0, value + Math.min(...costs));
}
