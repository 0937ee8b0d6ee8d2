// Places just numerous enough that the engine leaves its neighbour lists when a few sites open.
// A layout has `clients`, `facilities`, the problem's fields for distances in `given`, and a
// `distance(client, site)` that owes nothing to the package.
import { dijkstra } from './dijkstra.js';
import { range, times } from './lists.js';
import { greatCircle, straightLine } from './model.js';
import { mainPart, streetGrid } from './street-grid.js';

/** In a square of side 100: half of them anywhere, and half in five towns, some on the same spot. */
function scatter(random, counts) {
  const anywhere = () => ({ x: random.real(10, 90), y: random.real(10, 90) });
  const towns = times(5, anywhere);
  const inTown = ({ x, y }) => ({ x: x + random.integer(-9, 9), y: y + random.integer(-9, 9) });
  return counts.map((count) =>
    times(count, () => (random.chance(0.5) ? anywhere() : inTown(random.pick(towns)))),
  );
}

const points =
  (place, between) =>
  (random, counts = [4000, 1800]) => {
    const [clients, facilities] = scatter(random, counts).map((list) => list.map(place));
    const distance = (client, site) => between(clients[client], facilities[site]);
    return { clients, facilities, given: {}, distance };
  };

const matrix =
  (Cells, cell) =>
  (random, counts = [4000, 1800]) => {
    const [from, to] = scatter(random, counts);
    const distances = new Cells(from.length * to.length);
    let at = 0;
    for (const client of from) {
      for (const site of to) distances[at++] = cell(straightLine(client, site), random);
    }
    return {
      clients: from.map(() => ({})),
      facilities: to.map(() => ({})),
      given: { distances },
      distance: (client, site) => distances[client * to.length + site],
    };
  };

export function onNetwork(network, clientNodes, siteNodes) {
  const distancesFrom = dijkstra(network);
  const columns = siteNodes.map((origin) => {
    const toNode = distancesFrom(origin);
    return clientNodes.map((node) => toNode[node]);
  });
  return {
    clients: clientNodes.map((node) => ({ node })),
    facilities: siteNodes.map((node) => ({ node })),
    given: { network },
    distance: (client, site) => columns[site][client],
  };
}

/** `alter` may change the edges, and returns the nodes to draw places from. */
const streets =
  (directed, alter = (_, nodes) => nodes) =>
  (random, [clientCount, siteCount, side] = [500, 400, 100]) => {
    const network = streetGrid(side, random.integer(0, 1e6), { directed });
    const nodes = alter(network.edges, mainPart(network, side * side), random, side * side);
    const draw = (count) => times(count, () => random.pick(nodes));
    return onNetwork(network, draw(clientCount), draw(siteCount));
  };

/** Whole lengths, so that paths tie; edges of length 0; hubs; and many places on few nodes. */
function withOddities(edges, nodes, random) {
  for (const edge of edges) edge.length = random.chance(0.1) ? 0 : Math.round(40 * edge.length);
  const hubs = times(4, () => random.pick(nodes));
  for (const from of hubs) {
    edges.push(
      ...times(80, () => ({ from, to: random.pick(nodes), length: random.integer(60, 200) })),
    );
  }
  return [...times(600, () => random.pick(nodes)), ...hubs.flatMap((hub) => Array(8).fill(hub))];
}

/** A ring road that nothing joins. With one-way roads, one leads from it to the mainland. */
const withIsland = (bridged) => (edges, nodes, random, first) => {
  const ring = range(nodes.length >> 4).map((at) => first + at);
  for (const [at, from] of ring.entries()) {
    edges.push({ from, to: ring[(at + 1) % ring.length], length: random.real(0, 0.02) });
  }
  if (bridged) edges.push({ from: first, to: random.pick(nodes), length: 1 });
  return [...nodes, ...ring];
};

export const LAYOUTS = {
  plane: points((place) => place, straightLine),
  // Astride the date line, and up to the pole.
  sphere: points(({ x, y }) => ({ lat: 40 + y / 2, lon: ((x + 310) % 360) - 180 }), greatCircle),
  'metric matrix': matrix(Float64Array, (length) => length),
  'matrix with gaps and no triangle inequality': matrix(Float32Array, (length, random) =>
    length > 45 && random.chance(0.002) ? Infinity : length * random.real(0.5, 1.5),
  ),
  'two-way streets': streets(false),
  'one-way streets': streets(true),
  'two-way streets with ties and hubs': streets(false, withOddities),
  'one-way streets with ties and hubs': streets(true, withOddities),
  'streets and an island': streets(false, withIsland(false)),
  'streets and an island with no way in': streets(true, withIsland(true)),
};
