// The rough plan that a survey question is built around. It owes nothing to the engine.
import { sum } from '../lists.js';
import { greatCircle as km } from '../model.js';

const RADIANS = Math.PI / 180;

const leastBy = (items, key) => items.reduce((best, item) => (key(item) < key(best) ? item : best));
export const twoDigits = (value, round) => {
  const unit = 10 ** (Math.floor(Math.log10(value)) - 1);
  return round(value / unit) * unit;
};

// Spreads the sites as k-means++ does, and then moves each toward the middle of its clients. A low
// `pull` spreads them over the land instead of the people.
export function roughSites(clients, sites, count, pull, random) {
  const weight = clients.map(({ demand }) => demand ** pull);
  const nearest = clients.map(() => 1e4);
  const indices = sites.map((_, i) => i);
  const freeSiteNear = (point, taken) =>
    leastBy(
      indices.filter((i) => !taken.includes(i)),
      (i) =>
        (sites[i].lat - point.lat) ** 2 +
        ((sites[i].lon - point.lon) * Math.cos(point.lat * RADIANS)) ** 2,
    );
  const open = [];
  while (open.length < count) {
    const odds = nearest.map((d, j) => weight[j] * d * d);
    let left = random.next() * sum(odds);
    open.push(
      freeSiteNear(
        clients[
          Math.max(
            0,
            odds.findIndex((odd) => (left -= odd) <= 0),
          )
        ],
        open,
      ),
    );
    clients.forEach((client, j) => {
      nearest[j] = Math.min(nearest[j], km(client, sites[open.at(-1)]));
    });
  }
  for (let round = 0; round < 3; round++) {
    const middles = open.map(() => ({ lat: 0, lon: 0, weight: 0 }));
    clients.forEach((client, j) => {
      const away = open.map((i) => km(client, sites[i]));
      const middle = middles[away.indexOf(Math.min(...away))];
      middle.lat += weight[j] * client.lat;
      middle.lon += weight[j] * client.lon;
      middle.weight += weight[j];
    });
    middles.forEach(({ lat, lon, weight: w }, k) => {
      if (w > 0)
        open[k] = freeSiteNear(
          { lat: lat / w, lon: lon / w },
          open.filter((_, other) => other !== k),
        );
    });
  }
  return open;
}

// Largest client first, each to the nearest sites with room. The capacity grows until all fit.
export function roughAssignment(clients, open, distance, capacity) {
  const load = new Map(open.map((i) => [i, 0]));
  const served = [];
  for (const j of clients.map((_, j) => j).sort((a, b) => clients[b].demand - clients[a].demand)) {
    const { demand, connections = 1 } = clients[j];
    served[j] = open
      .filter((i) => load.get(i) + demand <= capacity)
      .map((i) => [i, distance(j, i)])
      .sort((a, b) => a[1] - b[1])
      .slice(0, connections);
    if (served[j].length < connections)
      return roughAssignment(clients, open, distance, twoDigits(capacity * 1.05, Math.ceil));
    for (const [i] of served[j]) load.set(i, load.get(i) + demand);
  }
  return { served, load, capacity };
}
