// Ways to lay out clients and facilities. In each, a typical distance is about 10.
import { times } from './lists.js';

const places = (place) => (random, clientCount, facilityCount) => ({
  clients: times(clientCount, () => place(random)),
  facilities: times(facilityCount, () => place(random)),
});

const matrix = (cell) => (random, clientCount, facilityCount) => ({
  ...places(() => ({}))(random, clientCount, facilityCount),
  distances: times(clientCount, () => times(facilityCount, () => cell(random))),
});

const plane = places((random) => ({ x: random.real(0, 20), y: random.real(0, 20) }));

// So few points that they repeat, and distances tie.
const grid = places((random) => ({ x: 4 * random.integer(0, 4), y: 3 * random.integer(0, 4) }));

// Astride the date line.
const sphere = places((random) => ({
  lat: random.real(-17, -16.8),
  lon: random.pick([-1, 1]) * random.real(179.9, 180),
}));

function manhattan(random, clientCount, facilityCount) {
  const { clients, facilities } = grid(random, clientCount, facilityCount);
  return {
    ...places(() => ({}))(random, clientCount, facilityCount),
    distances: clients.map((a) => facilities.map((b) => Math.abs(a.x - b.x) + Math.abs(a.y - b.y))),
  };
}

function links(random, clientCount, facilityCount) {
  const clients = times(clientCount, (index) => ({ id: `town ${index}` }));
  const facilities = times(facilityCount, (index) => ({ id: `depot ${index}` }));
  const pairs = facilities.flatMap((site) =>
    clients.map(({ id }) => ({ client: id, facility: site.id, distance: random.integer(0, 20) })),
  );
  return { clients, facilities, links: pairs.filter((_, at) => at === 0 || random.chance(0.7)) };
}

// A ring through all the nodes, with chords, repeated edges and loops.
const network = (directed) => (random, clientCount, facilityCount) => {
  const nodeCount = random.integer(2, clientCount + facilityCount + 2);
  const anyNode = () => random.integer(0, nodeCount - 1);
  const edge = (from, to) => ({ from, to, length: random.integer(0, 9) });
  const ring = times(nodeCount, (node) => edge(node, (node + 1) % nodeCount));
  const chords = times(nodeCount >> 1, () => edge(anyNode(), anyNode()));
  return {
    ...places(() => ({ node: anyNode() }))(random, clientCount, facilityCount),
    network: { edges: [...ring, ...chords], directed },
  };
};

// Each client is near two or three sites. The relaxation is then weak, so proofs need branching.
const cover = (far) => (random, clientCount, facilityCount) => ({
  ...places(() => ({}))(random, clientCount, facilityCount),
  distances: times(clientCount, () => {
    const near = times(3, () => random.integer(0, facilityCount - 1));
    return times(facilityCount, (site) => (near.includes(site) ? random.integer(0, 2) : far));
  }),
});

export const METRIC = { plane, grid, sphere, manhattan, network: network(false) };

export const NOT_METRIC = {
  arbitrary: matrix((random) => random.real(0, 20)),
  tied: matrix((random) => random.pick([0, 10, 10, 20])),
  gaps: matrix((random) => (random.chance(0.3) ? null : random.integer(0, 20))),
  links,
  oneWay: network(true),
  cover: cover(30),
  strictCover: cover(null),
};

export const GEOMETRIES = { ...METRIC, ...NOT_METRIC };
