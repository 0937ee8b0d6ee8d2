// The cheapest split assignment to given sites, by successive shortest paths with Bellman-Ford.
import { sum } from './lists.js';

const SLACK = 1e-12;
/** Less than this, in room on an arc or in a saving, is rounding. */
const DUST = 1e-13;

/** A cost is [duty, money]. Any fall in duty comes first, so arcs with a duty of -1 fill if they can. */
const isBelow = ([duty, money], [otherDuty, otherMoney]) =>
  duty < otherDuty || (duty === otherDuty && money < otherMoney - DUST * (1 + Math.abs(money)));

function cheapestPath(arcs, source, sink) {
  const reached = new Map([[source, { cost: [0, 0], path: [] }]]);
  for (let changed = true; changed;) {
    changed = false;
    for (const arc of arcs) {
      const start = reached.get(arc.from);
      if (!start || arc.room <= DUST) continue;
      const cost = [start.cost[0] + arc.duty, start.cost[1] + arc.money];
      if (reached.has(arc.to) && !isBelow(cost, reached.get(arc.to).cost)) continue;
      if (start.path.some(({ from }) => from === arc.to)) continue;
      reached.set(arc.to, { cost, path: [...start.path, arc] });
      changed = true;
    }
  }
  const end = reached.get(sink);
  return end && isBelow(end.cost, [0, 0]) ? end.path : undefined;
}

/** `sites` are `{ index, minLoad, capacity }`. The cost of service and penalties, or Infinity. */
export function transportCost(clients, sites) {
  if (sites.some(({ minLoad, capacity }) => minLoad * (1 - SLACK) > capacity)) return Infinity;
  const arcs = [];
  const join = (from, to, room, duty, money) => {
    const arc = { from, to, room, duty, money, size: room };
    arc.back = { from: to, to: from, room: 0, duty: -duty, money: -money, back: arc };
    arcs.push(arc, arc.back);
    return arc;
  };
  const needy = clients.filter(({ demand }) => demand > 0);
  const demands = needy.map((client) => {
    const { demand, penalty } = client;
    return penalty < Infinity
      ? join('source', client, demand, 0, -penalty / demand)
      : join('source', client, demand, -1, 0);
  });
  const routes = needy.flatMap((client) =>
    sites
      .filter(({ index }) => client.rate[index] < Infinity)
      .map((site) => join(client, site, Infinity, 0, client.rate[site.index])),
  );
  const minima = sites.map((site) => {
    join(site, 'sink', site.capacity - site.minLoad, 0, 0);
    return join(site, 'sink', site.minLoad, -1, 0);
  });
  for (let path; (path = cheapestPath(arcs, 'source', 'sink'));) {
    const step = Math.min(...path.map(({ room }) => room));
    for (const arc of path) {
      arc.room -= step;
      arc.back.room += step;
    }
  }
  const unfilled = ({ room, size }) => (room > SLACK * size ? room / size : 0);
  if (minima.some(unfilled)) return Infinity;
  const penalties = demands.map((arc) => unfilled(arc) && unfilled(arc) * arc.to.penalty);
  const service = routes.map(({ back, money }) => (back.room > DUST ? back.room * money : 0));
  return sum(penalties) + sum(service);
}
