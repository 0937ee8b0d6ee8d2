/** A road network in typed arrays, and the site that serves each part of it. */
import type { Id, Network, Plan } from 'facility-location';
import FlatQueue from 'flatqueue';
import type { Position } from './scenario.ts';

export const NO_SITE = -1;

/** Ids are compared as text, and numbers make the quicker keys. */
const keyOf = (id: Id): Id =>
  typeof id === 'string' && String(Number(id)) === id ? Number(id) : id;

export class RoadGraph {
  readonly from: Int32Array;
  readonly to: Int32Array;
  private readonly network: Network;
  private readonly numbers = new Map<Id, number>();
  /** The arcs out of each node, as a linked list. Arc 2e runs along edge e, and 2e + 1 against it. */
  private readonly firstArc: Int32Array;
  private readonly nextArc: Int32Array;
  private given: Position[] | undefined;

  constructor(network: Network) {
    const { edges, directed } = (this.network = network);
    const number = (id: Id): number => {
      const node = this.nodeAt(id) ?? this.size;
      if (node === this.size) this.numbers.set(keyOf(id), node);
      return node;
    };
    this.from = new Int32Array(edges.length).map((_, edge) => number(edges[edge].from));
    this.to = new Int32Array(edges.length).map((_, edge) => number(edges[edge].to));
    this.firstArc = new Int32Array(this.size).fill(-1);
    this.nextArc = new Int32Array(2 * edges.length);
    for (let arc = 0; arc < 2 * edges.length; arc += directed ? 2 : 1) {
      const tail = this.headOf(arc ^ 1);
      this.nextArc[arc] = this.firstArc[tail];
      this.firstArc[tail] = arc;
    }
  }

  get size(): number {
    return this.numbers.size;
  }

  nodeAt(id: Id): number | undefined {
    return this.numbers.get(keyOf(id));
  }

  /** By node: where the network says that it is, or `{}`. */
  get positions(): Position[] {
    return (this.given ??= this.positionsFrom([this.network.nodes ?? []], (all, at) => all[at].id));
  }

  /** By node: the last of these places that stands on it, or `{}`. */
  positionsFrom<T extends Position>(
    lists: T[][],
    nodeOf: (list: T[], at: number) => Id,
  ): Position[] {
    const positions = new Array<Position>(this.size).fill({});
    for (const list of lists) {
      list.forEach((place, at) => {
        const node = this.nodeAt(nodeOf(list, at));
        if (node !== undefined) positions[node] = place;
      });
    }
    return positions;
  }

  /** Dijkstra from all the sources at once: each node gets the site of the nearest. */
  spread(sources: [node: Id, site: number][]): { site: Int32Array; distance: Float64Array } {
    const site = new Int32Array(this.size).fill(NO_SITE);
    const distance = new Float64Array(this.size).fill(Infinity);
    const queue = new FlatQueue<number>();
    const reach = (node: number, length: number, from: number): void => {
      if (!(length < distance[node])) return;
      distance[node] = length;
      site[node] = from;
      queue.push(node, length);
    };
    for (const [id, from] of sources) reach(this.nodeAt(id) ?? -1, 0, from);
    while (queue.length > 0) {
      const length = queue.peekValue() as number;
      const node = queue.pop() as number;
      if (length > distance[node]) continue;
      for (let arc = this.firstArc[node]; arc >= 0; arc = this.nextArc[arc])
        reach(this.headOf(arc), length + this.network.edges[arc >> 1].length, site[node]);
    }
    return { site, distance };
  }

  private headOf(arc: number): number {
    return (arc % 2 === 0 ? this.to : this.from)[arc >> 1];
  }
}

const graphs = new WeakMap<Network, RoadGraph>();

export function graphOf(network: Network): RoadGraph {
  const graph = graphs.get(network) ?? new RoadGraph(network);
  graphs.set(network, graph);
  return graph;
}

/**
 * For each node, the site that serves it, if one is within the radius. That is the nearest site, unless
 * capacities or costs send some customers past theirs: then it is the nearest customer's.
 */
export function territories(graph: RoadGraph, plan: Plan, radius: number): Int32Array | undefined {
  const { nodes, open, assignment } = plan;
  if (!nodes) return undefined;
  const { site, distance } = graph.spread(nodes.open.map((node, at) => [node, open[at].index]));
  const isAtNearest = nodes.clients.every(
    (node, client) =>
      (plan.distance[client] ?? 0) <= distance[graph.nodeAt(node) ?? 0] * (1 + 1e-9),
  );
  const served = (node: Id, client: number): [Id, number][] =>
    assignment[client] === null ? [] : [[node, assignment[client]]];
  const serving = isAtNearest ? site : graph.spread(nodes.clients.flatMap(served)).site;
  return serving.map((each, node) => (distance[node] <= radius ? each : NO_SITE));
}
