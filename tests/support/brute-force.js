// The optimum of the whole model by enumeration. An infeasible problem costs Infinity.
import { ascending, subsets, sum } from './lists.js';
import { hasModules, modulesFor } from './model.js';

export const sumWithoutLargest = (values, count) =>
  sum(values.toSorted(ascending).slice(0, Math.max(0, values.length - count)));

/** The cost of opening exactly `open`, without soft capacities. */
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

/** With soft capacities every assignment is tried. Returns `cutoff` if none costs less. */
function costWithModules({ clients, facilities, outliers }, open, cutoff) {
  const groups = subsets(open);
  let best = cutoff;
  const place = (next, loads, spent, placesLeft) => {
    const opening = open.map(
      (site) => facilities[site].openingCost * modulesFor(loads[site], facilities[site]),
    );
    const cost = spent + sum(opening);
    if (cost >= best) return;
    if (next === clients.length) return void (best = cost);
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

export function allowedOpenSets({ facilities, minFacilities, maxFacilities }) {
  const having = (status) => facilities.filter((s) => s.status === status).map((s) => s.index);
  const required = having('required');
  return subsets(having('candidate'))
    .map((chosen) => [...required, ...chosen])
    .filter(({ length }) => length >= minFacilities && length <= maxFacilities);
}

export function bruteForce(model) {
  const cost = hasModules(model) ? costWithModules : costOfOpening;
  return allowedOpenSets(model).reduce(
    (best, open) => Math.min(best, cost(model, open, best)),
    Infinity,
  );
}
