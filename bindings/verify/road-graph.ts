// A network made quick to search: without the nodes that only join roads, and with neighbours
// numbered close together.
import type { NetworkGeometry } from '../engine-types.ts';

/** The arcs from node v are those from `start[v]` up to `start[v + 1]`. */
export interface Graph {
  start: Int32Array;
  head: Int32Array;
  length: Float64Array;
}

/** Each pass removes the nodes with at most so many neighbours. Up to 3, that adds no roads. */
const NEIGHBOUR_LIMITS = [2, 2, 3, 3];

/** Roads as lists at their nodes. Arc `a ^ 1` is `a` backwards, of length Infinity if one-way. */
class Roads {
  readonly isGone: Uint8Array;
  readonly neighbours: number[] = [];
  /** By neighbour, after `look`: the shortest road to it, and the shortest back. */
  readonly out: Float64Array;
  readonly back: Float64Array;
  private readonly seenIn: Int32Array;
  private looks = 0;
  private readonly firstArc: Int32Array;
  private readonly nextArc: Int32Array;
  private readonly head: Int32Array;
  private readonly length: Float64Array;
  arcCount = 0;

  constructor(nodeCount: number, mostRoads: number) {
    this.isGone = new Uint8Array(nodeCount);
    this.out = new Float64Array(nodeCount);
    this.back = new Float64Array(nodeCount);
    this.seenIn = new Int32Array(nodeCount);
    this.firstArc = new Int32Array(nodeCount).fill(-1);
    this.nextArc = new Int32Array(2 * mostRoads);
    this.head = new Int32Array(2 * mostRoads);
    this.length = new Float64Array(2 * mostRoads);
  }

  add(from: number, to: number, length: number, lengthBack: number): void {
    if (from === to || Math.min(length, lengthBack) === Infinity) return;
    this.addArc(from, to, length);
    this.addArc(to, from, lengthBack);
  }

  private addArc(from: number, to: number, length: number): void {
    this.head[this.arcCount] = to;
    this.length[this.arcCount] = length;
    this.nextArc[this.arcCount] = this.firstArc[from];
    this.firstArc[from] = this.arcCount++;
  }

  /** Lists a node's neighbours in `neighbours`, and returns how many there are. */
  look(node: number): number {
    const { out, back, seenIn } = this;
    let count = 0;
    this.looks++;
    for (let arc = this.firstArc[node]; arc >= 0; arc = this.nextArc[arc]) {
      const other = this.head[arc];
      if (this.isGone[other]) continue;
      if (seenIn[other] !== this.looks) {
        seenIn[other] = this.looks;
        out[other] = back[other] = Infinity;
        this.neighbours[count++] = other;
      }
      out[other] = Math.min(out[other], this.length[arc]);
      back[other] = Math.min(back[other], this.length[arc ^ 1]);
    }
    return count;
  }
}

/** Replaces nodes that hold no place by roads between their neighbours, which keeps all distances. */
function contract(network: NetworkGeometry, holdsPlace: Uint8Array): Roads {
  const { nodeCount, from, to, length, directed } = network;
  const removable = holdsPlace.reduce((count, holds) => count - holds, nodeCount);
  const roads = new Roads(nodeCount, length.length + 3 * removable);
  length.forEach((each, at) => roads.add(from[at], to[at], each, directed ? Infinity : each));
  const { isGone, neighbours, out, back } = roads;
  for (const limit of NEIGHBOUR_LIMITS) {
    for (let node = 0; node < nodeCount; node++) {
      if (holdsPlace[node] || isGone[node]) continue;
      const count = roads.look(node);
      if (count > limit) continue;
      isGone[node] = 1;
      for (let at = 1; at < count; at++) {
        for (let before = 0; before < at; before++) {
          const a = neighbours[at];
          const b = neighbours[before];
          roads.add(a, b, back[a] + out[b], back[b] + out[a]);
        }
      }
    }
  }
  return roads;
}

/** Numbers the nodes in this order. `lengthTo` is by neighbour, as `roads.out` and `roads.back` are. */
function toGraph(
  roads: Roads,
  order: Int32Array,
  numberOf: Int32Array,
  lengthTo: Float64Array,
): Graph {
  order.forEach((node, at) => (numberOf[node] = at));
  const start = new Int32Array(order.length + 1);
  const head = new Int32Array(roads.arcCount);
  const length = new Float64Array(roads.arcCount);
  let arc = 0;
  for (let tail = 0; tail < order.length; tail++) {
    for (let at = roads.look(order[tail]) - 1; at >= 0; at--) {
      const other = roads.neighbours[at];
      head[arc] = numberOf[other];
      length[arc] = lengthTo[other];
      if (length[arc] < Infinity) arc++;
    }
    start[tail + 1] = arc;
  }
  return { start, head: head.subarray(0, arc), length: length.subarray(0, arc) };
}

/** Halves the nodes again and again, each time in the order of a breadth-first search from one end. */
function orderByBisection({ start, head }: Graph): Int32Array {
  const order = start.subarray(1).map((_, node) => node);
  const queue = order.slice();
  const waitsIn = new Int32Array(order.length);
  let searches = 0;
  function halve(first: number, end: number): void {
    if (end - first <= 4) return;
    const search = ++searches;
    for (let at = first; at < end; at++) waitsIn[order[at]] = search;
    for (let seed = end - 1, next = first, found = first; found < end; seed--) {
      if (waitsIn[order[seed]] !== search) continue;
      waitsIn[order[seed]] = 0;
      for (queue[found++] = order[seed]; next < found; next++) {
        for (let arc = start[queue[next]]; arc < start[queue[next] + 1]; arc++) {
          if (waitsIn[head[arc]] !== search) continue;
          waitsIn[head[arc]] = 0;
          queue[found++] = head[arc];
        }
      }
    }
    for (let at = first; at < end; at++) order[at] = queue[at];
    halve(first, (first + end) >> 1);
    halve((first + end) >> 1, end);
  }
  halve(0, order.length);
  return order;
}

/** `nodes` gives the network's number for each node of the graph, and `numberOf` the reverse. */
export function roadGraph(
  network: NetworkGeometry,
  holdsPlace: Uint8Array,
  reversed: boolean,
): { graph: Graph; nodes: Int32Array; numberOf: Int32Array } {
  const roads = contract(network, holdsPlace);
  const { out, back, isGone } = roads;
  const numberOf = new Int32Array(network.nodeCount);
  const kept = numberOf.map((_, node) => node).filter((node) => !isGone[node]);
  const twoWay = toGraph(roads, kept, numberOf, new Float64Array(network.nodeCount));
  const order = orderByBisection(twoWay).map((at) => kept[at]);
  return { graph: toGraph(roads, order, numberOf, reversed ? back : out), nodes: order, numberOf };
}
