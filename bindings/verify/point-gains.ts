// Bounds a site's gain by clusters of clients, as Barnes and Hut sum forces: a cluster is opened
// only if its own bound may be off by more than a tolerance.
//
// Distance is convex in a client's position, so it is at least its tangent at the cluster's mean.
// A member's offer for each unit of demand is then at most max(0, margin + Z), where `margin` is the
// mean level less the cost from the mean position, and Z has mean 0. That averages `margin` if it
// is positive for every member, and by Scarf's inequality at most (margin + sqrt(margin^2 + var Z)) / 2.
import { clientTree, CLUSTER, inSpatialOrder } from './client-tree.ts';
import { type GainBounds, type Offers, tollAt } from './offers.ts';
import { sum, Totals } from '../sums.ts';

/** As a share of the multipliers for each open site. Any looser, and few sites are ruled out. */
const FIRST_TOLERANCE = 1 / 256;
/** Each step divides a site's tolerance by this, which takes about twice the clusters. */
const STEP = 16;
/** So many neighbouring sites go down the tree together. They mostly take the same turns. */
const SITES_IN_BATCH = 256;

export interface Space {
  /** x, y and z of each place, in units of distance. */
  clients: Float64Array;
  facilities: Float64Array;
  /** One over the diameter of the sphere on which they lie. 0 on the plane. */
  bend: number;
}

type Between = (client: number, facility: number) => number;

/** Sites on their way down the tree. Each array is by position in the batch. */
class Batch {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
  readonly unitCost: Float64Array;
  readonly tolerance: Float64Array;
  /** The offers of the clients that were taken one by one. */
  readonly exact: Totals;
  /** Of the clusters that were taken whole: their offers, their number and their largest error. */
  readonly bounded: Float64Array;
  readonly clusters: Int32Array;
  readonly worstError: Float64Array;

  constructor(
    sites: Int32Array,
    positions: Float64Array,
    unitCost: Float64Array,
    tolerance: Float64Array,
  ) {
    const column = (value: (site: number) => number): Float64Array =>
      new Float64Array(sites).map((_, at) => value(sites[at]));
    this.x = column((site) => positions[3 * site]);
    this.y = column((site) => positions[3 * site + 1]);
    this.z = column((site) => positions[3 * site + 2]);
    this.unitCost = column((site) => unitCost[site]);
    this.tolerance = column((site) => tolerance[site]);
    this.exact = new Totals(sites.length);
    this.bounded = new Float64Array(sites.length);
    this.clusters = new Int32Array(sites.length);
    this.worstError = new Float64Array(sites.length);
  }
}

/** Those of a batch for which a cluster is opened, until the tree's walk gets to `after`. */
interface Opening {
  sites: Int32Array;
  count: number;
  after: number;
}

export function pointGains(
  offers: Offers,
  space: Space,
  between: Between,
  openCount: number,
): GainBounds {
  const { multipliers, reach, radius, tolls } = offers;
  const { demand, unitCost, costPerDistance } = offers.model;
  const { figures, after, first, clients } = clientTree(offers, space.clients);
  const order = inSpatialOrder(offers.sites, space.facilities);
  const gain = new Float64Array(unitCost.length).fill(Infinity);
  const isExact = new Uint8Array(unitCost.length);
  const firstTolerance = (FIRST_TOLERANCE * sum(multipliers)) / Math.max(1, openCount);
  const tolerances = new Float64Array(unitCost.length).fill(firstTolerance);
  const openings: Opening[] = [];

  /** Adds the cluster's bound for those of `from` that it serves well enough. The rest go `to`. */
  function takeWhole(cluster: number, batch: Batch, from: Opening, to: Opening): void {
    const { bend } = space;
    const { x, y, z, tolerance, bounded, clusters, worstError } = batch;
    const row = CLUSTER.SIZE * cluster;
    const meanX = figures[row];
    const meanY = figures[row + 1];
    const meanZ = figures[row + 2];
    const blur = figures[row + CLUSTER.BLUR];
    const extent = figures[row + CLUSTER.EXTENT];
    const deviation = figures[row + CLUSTER.DEVIATION];
    const mostRadius = figures[row + CLUSTER.MOST_RADIUS];
    const mostLevel = figures[row + CLUSTER.MOST_LEVEL];
    const leastLevel = figures[row + CLUSTER.LEAST_LEVEL];
    const level = figures[row + CLUSTER.LEVEL];
    const levelDeviation = figures[row + CLUSTER.LEVEL_DEVIATION];
    const weight = figures[row + CLUSTER.DEMAND];
    // The plus unboxes them once, ahead of the loop.
    const rate = +costPerDistance;
    const limit = +reach;
    const { sites, count } = from;
    let opened = 0;
    for (let each = 0; each < count; each++) {
      const at = sites[each];
      const dx = meanX - x[at];
      const dy = meanY - y[at];
      const dz = meanZ - z[at];
      const chord = Math.sqrt(dx * dx + dy * dy + dz * dz);
      let arc = chord;
      let slope = 1;
      if (bend > 0) {
        const q = chord * bend * (chord * bend);
        // The start of the series of asin is convex too, lies below it, and is quicker.
        const isShort = q < 0.02;
        arc = isShort
          ? chord * (1 + q * (1 / 6 + q * (3 / 40 + q * (5 / 112))))
          : Math.asin(chord * bend) / bend;
        slope = isShort ? 1 + q * (1 / 2 + q * (3 / 8 + q * (5 / 16))) : 1 / Math.sqrt(1 - q);
      }
      const distance = arc - slope * (blur + 1e-14 * chord);
      const nearest = distance - slope * extent;
      if (nearest > mostRadius) continue;
      const toll = tollAt(tolls, nearest);
      const handling = batch.unitCost[at] + toll;
      if (handling + rate * nearest >= mostLevel) continue;

      const farthest = arc + slope * (extent + blur);
      const margin = level - handling - rate * distance;
      const spread = rate * slope * deviation;
      let offer = margin;
      // Only an estimate: it decides where to look closer, and no bound rests on it.
      let error = (spread * deviation) / (4 * chord + deviation);
      if (!(handling + rate * farthest <= leastLevel)) {
        const sigma = spread + levelDeviation;
        const root = Math.sqrt(margin * margin + sigma * sigma) * (1 + 1e-14);
        offer = (margin + root) / 2;
        error += (root - Math.abs(margin)) / 2;
      }
      error += Math.min(Math.abs(offer), tollAt(tolls, farthest) - toll);
      error = weight * Math.abs(farthest > limit ? offer : error);
      if (error < tolerance[at]) {
        bounded[at] += weight * offer;
        clusters[at]++;
        if (error > worstError[at]) worstError[at] = error;
      } else to.sites[opened++] = at;
    }
    to.count = opened;
    to.after = after[cluster];
  }

  function takeMembers(leaf: number, sites: Int32Array, batch: Batch, opening: Opening): void {
    for (let member = first[leaf]; member < first[leaf + 1]; member++) {
      const client = clients[member];
      for (let each = 0; each < opening.count; each++) {
        const at = opening.sites[each];
        const distance = between(client, sites[at]);
        const offer =
          multipliers[client] -
          demand[client] *
            (costPerDistance * distance + batch.unitCost[at] + tollAt(tolls, distance));
        if (offer > 0 && distance <= radius[client]) batch.exact.add(at, offer);
      }
    }
  }

  function priceBatch(sites: Int32Array): void {
    const batch = new Batch(sites, space.facilities, unitCost, tolerances);
    openings[0] = { sites: sites.map((_, at) => at), count: sites.length, after: after.length };
    for (let cluster = 0, depth = 0; cluster < after.length;) {
      while (openings[depth].after === cluster) depth--;
      const next = (openings[depth + 1] ??= {
        sites: new Int32Array(SITES_IN_BATCH),
        count: 0,
        after: 0,
      });
      takeWhole(cluster, batch, openings[depth], next);
      const isLeaf = next.after === cluster + 1;
      if (isLeaf) takeMembers(cluster, sites, batch, next);
      else if (next.count > 0) depth++;
      cluster = next.count > 0 ? cluster + 1 : next.after;
    }
    sites.forEach((site, at) => {
      const rounding = (batch.clusters[at] + 2) * Number.EPSILON;
      gain[site] = batch.exact.value(at) + batch.bounded[at] * (1 + rounding);
      isExact[site] = batch.clusters[at] === 0 ? 1 : 0;
      const error = batch.worstError[at];
      tolerances[site] = error > Number.EPSILON * gain[site] ? error / STEP : 0;
    });
  }

  function tighten(wanted: number[]): void {
    const isWanted = new Uint8Array(gain.length);
    for (const site of wanted) isWanted[site] = 1;
    const sites = order.filter((site) => isWanted[site]);
    for (let at = 0; at < sites.length; at += SITES_IN_BATCH)
      priceBatch(sites.subarray(at, at + SITES_IN_BATCH));
  }

  function makeExact(wanted: number[]): void {
    for (const site of wanted) tolerances[site] = 0;
    tighten(wanted);
  }

  return { gain, isExact, tighten, makeExact };
}
