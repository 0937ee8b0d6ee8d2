// Generated road networks. Nodes are numbered from 0.
import { seeded } from './random.js';

const MISSING_SHARE = 0.15;
const ONE_WAY_SHARE = 0.2;

/** Marks the nodes that `origin` reaches. Typed arrays keep it out of a benchmark's peak memory. */
function reachedFrom(origin, edges, nodeCount, directions) {
  const firstArc = new Int32Array(nodeCount).fill(-1);
  const nextArc = new Int32Array(directions.length * edges.length);
  const head = nextArc.slice();
  let arcs = 0;
  for (const [start, end] of directions) {
    for (const edge of edges) {
      head[arcs] = edge[end];
      nextArc[arcs] = firstArc[edge[start]];
      firstArc[edge[start]] = arcs++;
    }
  }
  const reached = new Uint8Array(nodeCount);
  for (const waiting = [origin]; waiting.length > 0;) {
    const node = waiting.pop();
    if (reached[node]) continue;
    reached[node] = 1;
    for (let arc = firstArc[node]; arc >= 0; arc = nextArc[arc]) waiting.push(head[arc]);
  }
  return reached;
}

/** The nodes, ascending, of the part that holds most of them and in which each reaches each. */
export function mainPart({ edges, directed }, nodeCount) {
  const [along, against] = [
    ['from', 'to'],
    ['to', 'from'],
  ];
  const searches = directed ? [[along], [against]] : [[along, against]];
  for (let origin = 0; origin < nodeCount; origin++) {
    const marks = searches.map((directions) => reachedFrom(origin, edges, nodeCount, directions));
    const part = [...marks[0].keys()].filter((node) => marks.every((reached) => reached[node]));
    if (2 * part.length > nodeCount) return part;
  }
  throw new Error('No part of the network holds most of its nodes.');
}

/** A square grid of `side` x `side` crossings, with blocks of 50 to 150 m, in km. */
export function streetGrid(side, seed, { directed = true } = {}) {
  const random = seeded(seed);
  const edges = [];
  const street = (from, to) => {
    if (random.chance(MISSING_SHARE)) return;
    const length = random.real(0.05, 0.15);
    const ways = [
      { from, to, length },
      { from: to, to: from, length },
    ];
    if (directed && !random.chance(ONE_WAY_SHARE)) edges.push(...ways);
    else edges.push(random.pick(ways));
  };
  for (let node = 0; node < side * side; node++) {
    if ((node + 1) % side > 0) street(node, node + 1);
    if (node + side < side * side) street(node, node + side);
  }
  return { edges, directed };
}

/** `count` different ones of `nodes`, in random order. */
function sample(nodes, count, random) {
  const pool = Int32Array.from(nodes);
  for (let at = 0; at < count; at++) {
    const other = random.integer(at, pool.length - 1);
    [pool[at], pool[other]] = [pool[other], pool[at]];
  }
  return pool.slice(0, count);
}

/** Places on the main part of a street grid. With no `siteCount`, the clients are the candidates. */
export function gridProblem({ side, clientCount, siteCount, seed = 1, directed }) {
  const network = streetGrid(side, seed, { directed });
  const nodes = mainPart(network, side * side);
  const random = seeded(~seed);
  const node = sample(nodes, clientCount, random);
  return {
    network,
    clients: { node, demand: Float64Array.from(node, () => random.integer(1, 9)) },
    ...(siteCount && { facilities: { node: sample(nodes, siteCount, random) } }),
  };
}
