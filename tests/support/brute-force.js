// The optimum of the whole model by enumeration. An infeasible problem costs Infinity.
import { ascending, subsets, sum } from './lists.js';
import { fills, fits, hasLimits, hasModules, modulesFor, totalLoad } from './model.js';
import { transportCost } from './transport.js';

export const sumWithoutLargest = (values, count) =>
  sum(values.toSorted(ascending).slice(0, Math.max(0, values.length - count)));

/** The cost of opening exactly `open`, where loads neither cost nor are limited. */
export function costOfOpening({ clients, facilities, outliers }, open) {
  const clientCosts = clients.map(({ demand, penalty, connections, rate }) => {
    if (demand === 0) return 0;
    if (open.length < connections) return penalty;
    const rates = open.map((site) => rate[site]).sort(ascending);
    return Math.min(penalty, demand * sum(rates.slice(0, connections)));
  });
  const opening = sum(open.map((site) => facilities[site].openingCost));
  return opening + sumWithoutLargest(clientCosts, outliers);
}

/** Where loads matter, every assignment is tried. Returns `cutoff` if none costs less. */
function costUnsplit({ clients, facilities, outliers }, open, cutoff) {
  const groups = subsets(open);
  let best = cutoff;
  const place = (next, loads, spent, placesLeft) => {
    const opening = open.map(
      (site) => facilities[site].openingCost * modulesFor(loads[site], facilities[site]),
    );
    const cost = spent + sum(opening);
    if (cost >= best) return;
    if (!open.every((site) => fits(loads[site], facilities[site]))) return;
    if (next === clients.length) {
      if (open.every((site) => fills(loads[site], facilities[site]))) best = cost;
      return;
    }
    const { demand, penalty, connections, rate } = clients[next];
    if (demand === 0) return place(next + 1, loads, spent, placesLeft);
    if (placesLeft > 0) place(next + 1, loads, spent, placesLeft - 1);
    for (const group of groups) {
      if (group.length !== connections) continue;
      const loaded = loads.map((load, site) => (group.includes(site) ? load + demand : load));
      place(next + 1, loaded, spent + demand * sum(group.map((site) => rate[site])), placesLeft);
    }
    place(next + 1, loads, spent + penalty, placesLeft);
  };
  place(0, new Array(facilities.length).fill(0), 0, outliers);
  return best;
}

/** With split demand every count of modules is tried. Returns `cutoff` if none costs less. */
function costSplit(model, open, cutoff) {
  let best = cutoff;
  // The sites from `next` on pay for one module and have any number, which bounds the cost.
  const build = (next, sites, opening) => {
    if (opening >= best) return;
    const cost = opening + transportCost(model.clients, sites);
    if (cost >= best) return;
    while (sites[next]?.moduleSize === Infinity) next++;
    if (next === sites.length) return void (best = cost);
    const { moduleSize, capacity, openingCost } = sites[next];
    for (
      let more = 0;
      more === 0 || more * moduleSize < Math.min(capacity, totalLoad(model));
      more++
    ) {
      const built = { ...sites[next], capacity: Math.min(capacity, (1 + more) * moduleSize) };
      build(next + 1, sites.with(next, built), opening + more * openingCost);
    }
  };
  const sites = open.map((site) => model.facilities[site]);
  build(0, sites, sum(sites.map(({ openingCost }) => openingCost)));
  return best;
}

/** The cost of the best assignment to exactly `open`, or `cutoff` if that is less. */
export function bestAssignment(model, open, cutoff = Infinity) {
  const unlimited = costOfOpening(model, open);
  if (unlimited >= cutoff) return cutoff;
  if (!hasModules(model) && !hasLimits(model)) return unlimited;
  return (model.splitDemand ? costSplit : costUnsplit)(model, open, cutoff);
}

export function allowedOpenSets({ facilities, minFacilities, maxFacilities }) {
  const having = (status) => facilities.filter((s) => s.status === status).map((s) => s.index);
  const required = having('required');
  return subsets(having('candidate'))
    .map((chosen) => [...required, ...chosen])
    .filter(({ length }) => length >= minFacilities && length <= maxFacilities);
}

export function bruteForce(model) {
  return allowedOpenSets(model).reduce((best, open) => bestAssignment(model, open, best), Infinity);
}
