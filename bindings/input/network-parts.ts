// Which nodes of a network can reach which, whatever the distance.
import type { NetworkGeometry } from '../engine-types.ts';
import { groupBy, type Grouping } from '../grouping.ts';

export const NO_PART = -1;

/** Sets of nodes that no path enters from outside, so each is served by its own facilities alone. */
export interface Parts {
  count: number;
  /** By node. May be `NO_PART`. */
  partOf: Int32Array;
}

/** The edges grouped by the end that is left, and the end that each leads to. */
type Direction = Grouping & { head: Int32Array };

export class Connectivity {
  private readonly along: Direction;
  private readonly against: Direction;
  private readonly waiting: Int32Array;

  constructor({ from, to, nodeCount }: NetworkGeometry) {
    this.along = { ...groupBy(from, nodeCount), head: to };
    this.against = { ...groupBy(to, nodeCount), head: from };
    this.waiting = new Int32Array(nodeCount);
  }

  /** The connected components, with one-way roads taken both ways. */
  separateParts(): Parts {
    return this.spread(this.waiting.keys(), [this.along, this.against]);
  }

  /** The strongly connected components that no edge enters. Other nodes are in no part. */
  partsWithNoWayIn(): Parts {
    // An origin that no later one reaches is reached only by nodes that it reaches itself.
    const { origins } = this.spread(this.waiting.keys(), [this.along]);
    const sources = this.spread(origins.reverse(), [this.along]).origins;
    return this.spread(sources, [this.against]);
  }

  /** By node, `NO_PART` where no path along the edges leads to it from any of `nodes`. */
  reachedFrom(nodes: Iterable<number>): Int32Array {
    return this.spread(nodes, [this.along]).partOf;
  }

  /** Each of `nodes` that is in no part yet is the origin of one, which takes all that it can reach. */
  private spread(nodes: Iterable<number>, directions: Direction[]): Parts & { origins: number[] } {
    const { waiting } = this;
    const partOf = new Int32Array(waiting.length).fill(NO_PART);
    const origins: number[] = [];
    for (const origin of nodes) {
      if (partOf[origin] !== NO_PART) continue;
      const part = origins.push(origin) - 1;
      partOf[origin] = part;
      waiting[0] = origin;
      for (let left = 1; left > 0;) {
        const node = waiting[--left];
        for (let way = 0; way < directions.length; way++) {
          const { start, members, head } = directions[way];
          for (let at = start[node]; at < start[node + 1]; at++) {
            const next = head[members[at]];
            if (partOf[next] !== NO_PART) continue;
            partOf[next] = part;
            waiting[left++] = next;
          }
        }
      }
    }
    return { count: origins.length, partOf, origins };
  }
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
