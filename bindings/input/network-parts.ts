// Which nodes of a network can reach which, whatever the distance.
import type { NetworkGeometry } from '../engine-types.ts';

export const NO_PART = -1;

export type Roads = Pick<NetworkGeometry, 'from' | 'to' | 'nodeCount' | 'directed'>;

/** Disjoint sets of nodes. One that no path enters is served by its own facilities alone. */
export interface Parts {
  count: number;
  /** By node. May be `NO_PART`. */
  partOf: Int32Array;
}

/** The connected components, with one-way roads taken both ways. By union-find. */
export function separateParts({ from, to, nodeCount }: Roads): Parts {
  const parent = everyNode(nodeCount);
  const rootOf = (node: number): number => {
    for (; parent[node] !== node; node = parent[node]) parent[node] = parent[parent[node]];
    return node;
  };
  for (let edge = 0; edge < from.length; edge++) {
    const one = rootOf(from[edge]);
    const other = rootOf(to[edge]);
    parent[Math.max(one, other)] = Math.min(one, other);
  }
  // A parent comes before its children, so it has its part by the time that they ask.
  const partOf = new Int32Array(nodeCount);
  let count = 0;
  for (let node = 0; node < nodeCount; node++) {
    partOf[node] = parent[node] === node ? count++ : partOf[parent[node]];
  }
  return { count, partOf };
}

/** The strongly connected components that no edge enters. Other nodes are in no part. */
export function partsWithNoWayIn({ from, to, nodeCount }: NetworkGeometry): Parts {
  const along = arcsOf(from, to, nodeCount);
  // An origin that no later one reaches is reached only by nodes that it reaches itself.
  const { origins } = spread(everyNode(nodeCount), along);
  const sources = origins.length > 1 ? spread(origins.reverse(), along).origins : origins;
  return spread(sources, arcsOf(to, from, nodeCount));
}

/** The parts in which every node reaches every other. On one-way roads, by Kosaraju's algorithm. */
export function strongParts(roads: Roads): Parts {
  const { from, to, nodeCount } = roads;
  if (!roads.directed) return separateParts(roads);
  return spread(lastFinishedFirst(arcsOf(from, to, nodeCount)), arcsOf(to, from, nodeCount));
}

/** The part with the most nodes, and the first of those that tie. */
export function largestPart({ count, partOf }: Parts): number {
  const sizes = new Int32Array(count);
  for (let node = 0; node < partOf.length; node++) sizes[partOf[node]]++;
  return sizes.reduce((largest, size, part) => (size > sizes[largest] ? part : largest), 0);
}

/** By node, `NO_PART` where no path along the edges leads to it from any of `nodes`. */
export const reachedFrom = (
  nodes: Int32Array,
  { from, to, nodeCount }: NetworkGeometry,
): Int32Array => spread(nodes, arcsOf(from, to, nodeCount)).partOf;

function everyNode(count: number): Int32Array {
  const nodes = new Int32Array(count);
  for (let node = 0; node < count; node++) nodes[node] = node;
  return nodes;
}

/** A linked list of arcs for each node, which ends at -1. */
type Arcs = { first: Int32Array; next: Int32Array; head: Int32Array };

function arcsOf(tail: Int32Array, head: Int32Array, nodeCount: number): Arcs {
  const first = new Int32Array(nodeCount).fill(-1);
  const next = new Int32Array(tail.length);
  for (let arc = 0; arc < tail.length; arc++) {
    next[arc] = first[tail[arc]];
    first[tail[arc]] = arc;
  }
  return { first, next, head };
}

/** The nodes in the reverse of the order in which a depth-first search leaves them. Uses up the arcs. */
function lastFinishedFirst({ first, next, head }: Arcs): Int32Array {
  const order = new Int32Array(first.length);
  const seen = new Uint8Array(first.length);
  // The search's stack grows from the front of `order`, as the result does from the back.
  for (let root = 0, depth = 0, finished = order.length; finished > 0;) {
    let node = root;
    if (depth === 0) {
      root++;
    } else {
      node = order[depth - 1];
      const arc = first[node];
      if (arc < 0) {
        order[--finished] = order[--depth];
      } else {
        first[node] = next[arc];
        node = head[arc];
      }
    }
    if (!seen[node]) order[depth++] = node;
    seen[node] = 1;
  }
  return order;
}

/** Each of `nodes` that is in no part yet is the origin of one, which takes all that it can reach. */
function spread(
  nodes: ArrayLike<number>,
  { first, next, head }: Arcs,
): Parts & { origins: number[] } {
  const partOf = new Int32Array(first.length).fill(NO_PART);
  const queue = new Int32Array(first.length);
  const origins: number[] = [];
  for (let at = 0; at < nodes.length; at++) {
    if (partOf[nodes[at]] !== NO_PART) continue;
    const part = origins.push(nodes[at]) - 1;
    partOf[nodes[at]] = part;
    queue[0] = nodes[at];
    for (let done = 0, queued = 1; done < queued; done++) {
      for (let arc = first[queue[done]]; arc >= 0; arc = next[arc]) {
        if (partOf[head[arc]] !== NO_PART) continue;
        partOf[head[arc]] = part;
        queue[queued++] = head[arc];
      }
    }
  }
  return { count: origins.length, partOf, origins };
}

/** How many of `nodes` lie in each part, counting only the positions that `counts` accepts. */
export function tally(
  { count, partOf }: Parts,
  nodes: Int32Array,
  counts: (at: number) => boolean,
): Int32Array {
  const totals = new Int32Array(count);
  for (let at = 0; at < nodes.length; at++) {
    if (partOf[nodes[at]] !== NO_PART && counts(at)) totals[partOf[nodes[at]]]++;
  }
  return totals;
}
