// A k-d tree of the clients that make offers, with the moments of each cluster.
import type { Offers } from './offers.ts';

const LEAF_SIZE = 8;
/** A member is x, y, z and its radius, along which clusters are split, then these. */
const [RADIUS, LEVEL, DEMAND, FIELDS] = [3, 4, 5, 6];
/** Far above the rounding error of a mean, as a share of the range of its terms. */
const MEAN_ERROR = 1e-9;
/** Squares underflow below 1e-154. */
const UNDERFLOW = 1e-150;

/**
 * Where each figure of a cluster stands among its `SIZE` numbers. As objects, clusters would take
 * far more memory. A client's level is its multiplier for each unit of demand. Means are by demand.
 */
export const CLUSTER = {
  /** The mean position is at 0, 1 and 2. This is how far rounding may have moved it. */
  BLUR: 3,
  /** The greatest distance of a member from the mean, and the root of the mean square. */
  EXTENT: 4,
  DEVIATION: 5,
  MOST_RADIUS: 6,
  MOST_LEVEL: 7,
  LEAST_LEVEL: 8,
  /** At least the mean. */
  LEVEL: 9,
  LEVEL_DEVIATION: 10,
  DEMAND: 11,
  SIZE: 12,
} as const;

export interface ClientTree {
  /** Each cluster is followed by its parts. */
  figures: Float64Array;
  /** By cluster: the first one that is not a part of it. */
  after: Int32Array;
  /** Cluster c holds `clients` from `first[c]` up to `first[after[c]]`. */
  first: Int32Array;
  clients: Int32Array;
}

interface Range {
  first: number;
  end: number;
}

function extremes(members: Float64Array, { first, end }: Range): Record<'low' | 'high', number[]> {
  const low = [Infinity, Infinity, Infinity, Infinity, Infinity];
  const high = low.map((value) => -value);
  for (let at = first * FIELDS; at < end * FIELDS; at += FIELDS) {
    for (let field = 0; field <= LEVEL; field++) {
      const value = members[at + field];
      if (value < low[field]) low[field] = value;
      if (value > high[field]) high[field] = value;
    }
  }
  return { low, high };
}

function describe(members: Float64Array, cluster: Range, figures: Float64Array): void {
  const { low, high } = extremes(members, cluster);
  const [first, end] = [cluster.first * FIELDS, cluster.end * FIELDS];
  let demand = 0;
  for (let at = first; at < end; at += FIELDS) demand += members[at + DEMAND];
  const mean = (field: number): number => {
    let above = 0;
    for (let at = first; at < end; at += FIELDS)
      above += (members[at + DEMAND] / demand) * (members[at + field] - low[field]);
    return low[field] + above;
  };
  const [x, y, z, level] = [mean(0), mean(1), mean(2), mean(LEVEL)];
  let farthest = 0;
  let variance = 0;
  let levelVariance = 0;
  for (let at = first; at < end; at += FIELDS) {
    const squared =
      (members[at] - x) ** 2 + (members[at + 1] - y) ** 2 + (members[at + 2] - z) ** 2;
    const share = members[at + DEMAND] / demand;
    farthest = Math.max(farthest, squared);
    variance += share * squared;
    levelVariance += share * (members[at + LEVEL] - level) ** 2;
  }
  const root = (square: number): number => Math.sqrt(square) * (1 + MEAN_ERROR) + UNDERFLOW;
  const size = Math.abs(x) + Math.abs(y) + Math.abs(z);
  figures.set([x, y, z]);
  figures[CLUSTER.BLUR] = MEAN_ERROR * root(farthest) + 1e-14 * size + UNDERFLOW;
  figures[CLUSTER.EXTENT] = root(farthest);
  figures[CLUSTER.DEVIATION] = root(variance);
  figures[CLUSTER.MOST_RADIUS] = high[RADIUS];
  figures[CLUSTER.MOST_LEVEL] = high[LEVEL] * (1 + 1e-14);
  figures[CLUSTER.LEAST_LEVEL] = low[LEVEL];
  figures[CLUSTER.LEVEL] = level * (1 + 1e-14) + MEAN_ERROR * (high[LEVEL] - low[LEVEL]);
  figures[CLUSTER.LEVEL_DEVIATION] = root(levelVariance);
  figures[CLUSTER.DEMAND] = demand * (1 + (cluster.end - cluster.first) * Number.EPSILON);
}

/** Moves the members in the lower half of the widest field to the front, and returns where they end. */
function halve(members: Float64Array, clients: Int32Array, range: Range): number {
  const { first, end } = range;
  const { low, high } = extremes(members, range);
  let field = 0;
  for (let other = 1; other <= RADIUS; other++) {
    if (high[other] - low[other] > high[field] - low[field]) field = other;
  }
  const cut = (low[field] + high[field]) / 2;
  let below = first;
  for (let at = first; at < end; at++) {
    if (!(members[at * FIELDS + field] < cut)) continue;
    for (let each = 0; each < FIELDS; each++) {
      const value = members[at * FIELDS + each];
      members[at * FIELDS + each] = members[below * FIELDS + each];
      members[below * FIELDS + each] = value;
    }
    const client = clients[at];
    clients[at] = clients[below];
    clients[below++] = client;
  }
  return below;
}

/** Unlike cutting at medians, halving soon sets apart the few clients of very high level. */
function split(members: Float64Array, clients: Int32Array): { ranges: Range[]; after: Int32Array } {
  const ranges: Range[] = [];
  const after = new Int32Array(2 * clients.length);
  const unfinished: number[] = [];
  const waiting = clients.length > 0 ? [{ first: 0, end: clients.length }] : [];
  for (let range; (range = waiting.pop());) {
    const { first, end } = range;
    unfinished.push(ranges.push(range) - 1);
    const middle = end - first > LEAF_SIZE ? halve(members, clients, range) : first;
    if (middle > first && middle < end) {
      waiting.push({ first: middle, end }, { first, end: middle });
      continue;
    }
    while (ranges[unfinished[unfinished.length - 1]]?.end === end)
      after[unfinished.pop() as number] = ranges.length;
  }
  return { ranges, after: after.slice(0, ranges.length) };
}

/** `positions` holds x, y and z for each place, in units of distance. */
function membersAt(positions: Float64Array, places: Int32Array): Float64Array {
  const members = new Float64Array(FIELDS * places.length);
  places.forEach((place, at) => {
    for (let axis = 0; axis < 3; axis++) members[at * FIELDS + axis] = positions[3 * place + axis];
  });
  return members;
}

/** These places, with neighbours close together. */
export function inSpatialOrder(places: number[], positions: Float64Array): Int32Array {
  const order = Int32Array.from(places);
  split(membersAt(positions, order), order);
  return order;
}

export function clientTree(offers: Offers, positions: Float64Array): ClientTree {
  const { model, multipliers, radius, bidders } = offers;
  const clients = Int32Array.from(bidders);
  const members = membersAt(positions, clients);
  clients.forEach((client, at) => {
    members[at * FIELDS + RADIUS] = radius[client];
    members[at * FIELDS + LEVEL] = multipliers[client] / model.demand[client];
    members[at * FIELDS + DEMAND] = model.demand[client];
  });

  const { ranges, after } = split(members, clients);
  const figures = new Float64Array(CLUSTER.SIZE * ranges.length);
  ranges.forEach((range, at) => describe(members, range, figures.subarray(CLUSTER.SIZE * at)));
  const first = Int32Array.from([...ranges.map((range) => range.first), clients.length]);
  return { figures, after, first, clients };
}
