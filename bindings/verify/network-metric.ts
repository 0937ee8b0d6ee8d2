import FlatQueue from 'flatqueue';
import type { NetworkGeometry } from '../engine-types.ts';
import { groupBy } from '../grouping.ts';
import type { Metric } from './metric.ts';
import { networkGains } from './network-gains.ts';

/** Called for each node in order of distance. 'prune' goes no further through that node. */
type Settle = (node: number, distance: number) => 'continue' | 'prune' | 'stop';
type Search = (sources: [node: number, distance: number][], settle: Settle) => void;

function joined(first: Int32Array, second: Int32Array): Int32Array {
  const both = new Int32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** Dijkstra's algorithm, at a cost in proportion to the part of the network that it visits. */
function dijkstra(network: NetworkGeometry, from: Int32Array, to: Int32Array): Search {
  const { directed, length, nodeCount } = network;
  const heads = directed ? to : joined(to, from);
  const { start, members } = groupBy(directed ? from : joined(from, to), nodeCount);
  const head = members.map((arc) => heads[arc]);
  const step = new Float64Array(members).map((arc) => length[arc % length.length]);
  const best = new Float64Array(nodeCount).fill(Infinity);
  return (sources, settle) => {
    const queue = new FlatQueue<number>();
    const touched: number[] = [];
    const offer = (node: number, distance: number): void => {
      if (distance >= best[node]) return;
      best[node] = distance;
      touched.push(node);
      queue.push(node, distance);
    };
    for (const [node, distance] of sources) offer(node, distance);
    while (queue.length > 0) {
      const distance = queue.peekValue() as number;
      const node = queue.pop() as number;
      if (distance > best[node]) continue;
      const next = settle(node, distance);
      if (next === 'stop') break;
      if (next === 'prune') continue;
      for (let at = start[node]; at < start[node + 1]; at++) {
        offer(head[at], distance + step[at]);
      }
    }
    for (const node of touched) best[node] = Infinity;
  };
}

export function networkMetric(network: NetworkGeometry): Metric {
  const { clientNode, facilityNode, nodeCount } = network;
  const whole = network.length.every(Number.isInteger);
  const outward = dijkstra(network, network.from, network.to);
  const inward = network.directed ? dijkstra(network, network.to, network.from) : outward;

  /** For each node, the longest path to it that could still go on to end within a client's radius. */
  function slackOf(radius: Float64Array): Float64Array {
    const slack = new Float64Array(nodeCount).fill(-1);
    const sources: Parameters<Search>[0] = [];
    radius.forEach((reach, client) => {
      if (reach >= 0) sources.push([clientNode[client], -reach * (1 + 1e-9)]);
    });
    inward(sources, (node, distance) => {
      if (distance > 0) return 'stop';
      slack[node] = -distance;
      return 'continue';
    });
    return slack;
  }

  return {
    measure({ clients, facilities }) {
      const distances = new Float64Array(clients.length);
      const { start, members } = groupBy(facilities, facilityNode.length);
      const found = new Float64Array(nodeCount);
      const wantedBy = new Int32Array(nodeCount).fill(-1);
      facilityNode.forEach((source, facility) => {
        if (start[facility] === start[facility + 1]) return;
        const pairs = members.subarray(start[facility], start[facility + 1]);
        let missing = 0;
        for (const pair of pairs) {
          const node = clientNode[clients[pair]];
          if (wantedBy[node] !== facility) missing++;
          wantedBy[node] = facility;
          found[node] = Infinity;
        }
        outward([[source, 0]], (node, distance) => {
          found[node] = distance;
          return wantedBy[node] === facility && --missing === 0 ? 'stop' : 'continue';
        });
        for (const pair of pairs) distances[pair] = found[clientNode[clients[pair]]];
      });
      return distances;
    },
    forEachWithin(radius, sites, visit) {
      const slack = slackOf(radius);
      const { start, members } = groupBy(clientNode, nodeCount);
      for (const site of sites) {
        outward([[facilityNode[site], 0]], (node, distance) => {
          if (distance > slack[node]) return 'prune';
          for (let at = start[node]; at < start[node + 1]; at++) {
            if (distance <= radius[members[at]]) visit(members[at], site, distance);
          }
          return 'continue';
        });
      }
    },
    gainBounds: (offers, { siteGroups }) => networkGains(network, offers, slackOf, siteGroups),
    // Unless its sums are exact, a path's length depends on the end from which it is added up.
    error: (distance) => (whole && distance <= Number.MAX_SAFE_INTEGER ? 0 : 1e-11 * distance),
  };
}
