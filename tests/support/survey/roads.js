// Made-up roads between real towns. Each town joins the three nearest larger ones, so long roads
// link the cities and short ones the villages.
import { greatCircle as km } from '../model.js';

export function roadsBetween(townsBySize) {
  const edges = [],
    neighbours = townsBySize.map(() => []);
  townsBySize.forEach((town, from) => {
    const squeeze = Math.cos((town.lat * Math.PI) / 180),
      nearest = [];
    for (let to = 0; to < from; to++) {
      const away =
        (townsBySize[to].lat - town.lat) ** 2 + ((townsBySize[to].lon - town.lon) * squeeze) ** 2;
      if (nearest.length < 3 || away < nearest[2][0]) {
        nearest[Math.min(nearest.length, 3)] = [away, to];
        nearest.sort((a, b) => a[0] - b[0]);
      }
    }
    for (const [, to] of nearest.slice(0, 3)) {
      const length = 1.15 * km(town, townsBySize[to]);
      edges.push({ from, to, length });
      neighbours[from].push([to, length]);
      neighbours[to].push([from, length]);
    }
  });

  const known = new Map();
  function distancesFrom(start) {
    const distance = new Float64Array(townsBySize.length).fill(Infinity),
      waiting = new Set([start]);
    distance[start] = 0;
    for (const node of waiting) {
      waiting.delete(node);
      for (const [next, length] of neighbours[node]) {
        if (distance[node] + length < distance[next]) {
          distance[next] = distance[node] + length;
          waiting.add(next);
        }
      }
    }
    return distance;
  }
  return {
    network: { edges },
    distance: (client, site) =>
      (known.get(site) ?? known.set(site, distancesFrom(site)).get(site))[client],
  };
}
