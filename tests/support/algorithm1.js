// Algorithm 1 of Mahdian, Markakis, Saberi and Vazirani: take the most cost-effective star, and
// repeat. It has no clock and no offers, which is what makes Theorem 1 worth testing.
import { ascending } from './lists.js';

/** Values this close count as a tie. */
export const atMost = (a, b) => a <= b * (1 + 1e-11);

function bestEffectiveness(site, openingCost, clients) {
  let [cost, demand, best] = [openingCost, 0, Infinity];
  for (const client of clients.toSorted((a, b) => ascending(a.rate[site], b.rate[site]))) {
    cost += client.demand * client.rate[site];
    demand += client.demand;
    best = Math.min(best, cost / demand);
  }
  return best;
}

/** Its steps as events. An event's time is the cost-effectiveness of its star. */
export function algorithm1({ clients, facilities }) {
  const events = [];
  const open = new Set();
  let unconnected = clients.filter(({ demand }) => demand > 0);
  while (unconnected.length > 0) {
    const stars = facilities.map(({ index, openingCost }) =>
      bestEffectiveness(index, open.has(index) ? 0 : openingCost, unconnected),
    );
    const time = Math.min(...stars);
    const facility = stars.findIndex((effectiveness) => atMost(effectiveness, time));
    if (!open.has(facility)) events.push({ type: 'open', time, facility });
    open.add(facility);
    const star = unconnected.filter(({ rate }) => atMost(rate[facility], time));
    for (const { index } of star) events.push({ type: 'connect', time, facility, client: index });
    unconnected = unconnected.filter((client) => !star.includes(client));
  }
  return events;
}
