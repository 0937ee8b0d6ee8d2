// Bounds the gains of a group of sites by one search from all of them: no member is offered more
// than a site would be that had the group's least distance to each client, and its least unit cost.
import type { NetworkGeometry } from '../engine-types.ts';
import { groupBy } from '../grouping.ts';
import { LaneSearch } from './lane-search.ts';
import { type GainBounds, type Offers, tollAt } from './offers.ts';
import { roadGraph } from './road-graph.ts';
import { Totals } from '../sums.ts';

/** With no hint, the sites start in this many groups. */
const FIRST_GROUPS = 256;
/** A group whose bound is too high is cut into this many. */
const PARTS = 4;
/** Offers are added plainly this many at a time, and their sum raised by the most that loses. */
const PLAIN_TERMS = 32;

function inRuns<T>(list: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(list.length / size) }, (_, run) =>
    list.slice(run * size, (run + 1) * size),
  );
}

function carry(partial: Float64Array, totals: Totals): void {
  for (let lane = 0; lane < partial.length; lane++) totals.add(lane, partial[lane]);
  partial.fill(0);
}

/** The graph, with the node in it of each bidder and site. */
function layOut(network: NetworkGeometry, { sites, bidders }: Offers, reversed: boolean) {
  const holdsPlace = new Uint8Array(network.nodeCount);
  for (const site of sites) holdsPlace[network.facilityNode[site]] = 1;
  for (const client of bidders) holdsPlace[network.clientNode[client]] = 1;
  const { graph, nodes, numberOf } = roadGraph(network, holdsPlace, reversed);
  return {
    graph,
    nodes,
    nodeCount: nodes.length,
    siteNode: network.facilityNode.map((node) => numberOf[node]),
    clientNode: network.clientNode.map((node) => numberOf[node]),
  };
}

/** Every site's exact gain, by searching backwards from each bidder. */
function gainsFromBidders(network: NetworkGeometry, offers: Offers): GainBounds {
  const { model, multipliers, sites, radius, bidders, tolls } = offers;
  const { demand, unitCost, costPerDistance } = model;
  const { graph, nodeCount, siteNode, clientNode } = layOut(network, offers, true);
  const search = new LaneSearch(graph, new Float64Array(nodeCount).fill(Infinity));
  const { labels } = search;
  const { start, members } = groupBy(
    sites.map((site) => siteNode[site]),
    nodeCount,
  );
  const totals = new Totals(sites.length);
  const inOrder = [...bidders].sort((a, b) => clientNode[a] - clientNode[b]);
  const nodeOf = (client: number): number => clientNode[client];
  for (const batch of search.batches(inOrder, nodeOf, (client) => radius[client])) {
    const limit = Math.max(...batch.map((client) => radius[client]));
    const reached = search.run(
      batch.map((client) => [clientNode[client]]),
      limit,
    );
    reached.forEach((node, row) => {
      for (let at = start[node]; at < start[node + 1]; at++) {
        const handling = unitCost[sites[members[at]]];
        for (let lane = 0; lane < batch.length; lane++) {
          const client = batch[lane];
          const distance = labels[search.width * row + lane];
          const offer =
            multipliers[client] - demand[client] * (costPerDistance * distance + handling);
          if (offer > 0 && distance <= radius[client])
            totals.add(members[at], Math.max(0, offer - demand[client] * tollAt(tolls, distance)));
        }
      }
    });
  }
  const gain = new Float64Array(unitCost.length);
  sites.forEach((site, at) => (gain[site] = totals.value(at)));
  const isExact = new Uint8Array(gain.length);
  const makeExact = (wanted: number[]): void => wanted.forEach((site) => (isExact[site] = 1));
  return { gain, isExact, tighten: makeExact, makeExact };
}

function gainsOfGroups(
  network: NetworkGeometry,
  offers: Offers,
  slack: Float64Array,
  hint?: number[],
): GainBounds {
  const { model, multipliers, radius, bidders, tolls } = offers;
  const { demand, unitCost, costPerDistance } = model;
  const { graph, nodeCount, siteNode, clientNode, nodes } = layOut(network, offers, false);
  const ceiling = new Float64Array(nodes).map((node) => slack[node]);
  const search = new LaneSearch(graph, ceiling);
  const { labels } = search;
  // The bidders' figures in the order of their nodes, which is the order of reading them.
  const { start, members } = groupBy(
    bidders.map((client) => clientNode[client]),
    nodeCount,
  );
  const [multiplier, weight, within] = [multipliers, demand, radius].map((values) =>
    new Float64Array(members).map((at) => values[bidders[at]]),
  );
  const gain = new Float64Array(unitCost.length).fill(Infinity);
  const isExact = new Uint8Array(gain.length);
  /** Sites last priced together have the same number here. 0 before they are priced. */
  const pricedIn = new Int32Array(gain.length);
  let groupsPriced = 0;

  function addUp(reached: Int32Array, handling: Float64Array): number[] {
    const lanes = handling.length;
    const totals = new Totals(lanes);
    const partial = new Float64Array(lanes);
    for (let row = 0, terms = 0; row < reached.length; row++) {
      for (let at = start[reached[row]]; at < start[reached[row] + 1]; at++) {
        const m = multiplier[at];
        const w = weight[at];
        const r = within[at];
        for (let lane = 0, label = search.width * row; lane < lanes; lane++) {
          const distance = labels[label++];
          const offer = m - w * (costPerDistance * distance + handling[lane]);
          if (offer > 0 && distance <= r)
            partial[lane] += Math.max(0, offer - w * tollAt(tolls, distance));
        }
        if (++terms % PLAIN_TERMS === 0) carry(partial, totals);
      }
    }
    carry(partial, totals);
    return Array.from(
      handling,
      (_, lane) => totals.value(lane) * (1 + (PLAIN_TERMS / 2) * Number.EPSILON),
    );
  }

  function price(groups: number[][]): void {
    const nodeOf = ([site]: number[]): number => siteNode[site];
    for (const batch of search.batches(groups, nodeOf, (group) => ceiling[nodeOf(group)])) {
      const handling = Float64Array.from(batch, (group) =>
        group.reduce((least, site) => Math.min(least, unitCost[site]), Infinity),
      );
      const sources = batch.map((group) => group.map((site) => siteNode[site]));
      const totals = addUp(search.run(sources, Infinity), handling);
      batch.forEach((group, lane) => {
        const isLikeFirst = (site: number): boolean =>
          siteNode[site] === siteNode[group[0]] && unitCost[site] === unitCost[group[0]];
        const areAlike = group.every(isLikeFirst);
        groupsPriced++;
        for (const site of group) {
          gain[site] = totals[lane];
          isExact[site] = areAlike ? 1 : 0;
          pricedIn[site] = groupsPriced;
        }
      });
    }
  }

  const byNode = (a: number, b: number): number => siteNode[a] - siteNode[b];
  function regroup(wanted: number[]): number[][] {
    const hinted = (site: number): number => hint?.[site] ?? 0;
    const together: number[][] = [];
    let last = -1;
    for (const site of [...wanted].sort((a, b) => hinted(a) - hinted(b) || byNode(a, b))) {
      if (last < 0 || hinted(site) !== hinted(last) || pricedIn[site] !== pricedIn[last])
        together.push([]);
      together[together.length - 1].push((last = site));
    }
    return together.flatMap((group) => {
      const parts = pricedIn[group[0]] > 0 ? PARTS : hint ? 1 : FIRST_GROUPS;
      return inRuns(group, Math.ceil(group.length / parts));
    });
  }

  return {
    gain,
    isExact,
    tighten: (wanted) => price(regroup(wanted)),
    makeExact: (wanted) => price([...wanted].sort(byNode).map((site) => [site])),
  };
}

/** `slackOf` is as in `networkMetric`. `hint` numbers the groups with which to start. */
export function networkGains(
  network: NetworkGeometry,
  offers: Offers,
  slackOf: (radius: Float64Array) => Float64Array,
  hint?: number[],
): GainBounds {
  const { sites, bidders, radius } = offers;
  // Few clients decide a cover, and only those have multipliers. With no hint, how many
  // groups it takes is a guess.
  const searches = hint ? new Set(hint).size : sites.length / 2;
  return bidders.length < searches
    ? gainsFromBidders(network, offers)
    : gainsOfGroups(network, offers, slackOf(radius), hint);
}
