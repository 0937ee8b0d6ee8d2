/** What can be told from the shape of a map's roads. */
import type { Client, Network } from 'facility-location';
import { distanceBetween } from '../model/places.ts';
import { graphOf } from '../model/road-graph.ts';
import type { Position } from '../model/scenario.ts';

/** Lengthens a straight line to a trip by road. */
const DETOUR = 1.3;
/** Between points farther apart than this, a road runs through open country. */
const LONGEST_BLOCK_KM = 0.1;
const TRIES_FOR_THE_MAIN_PART = 5;
const SAMPLED_EDGES = 5000;

function straightKm(network: Network): (edge: number) => number {
  const { from, to, positions } = graphOf(network);
  return (edge) => distanceBetween(positions[from[edge]], positions[to[edge]]) || 0;
}

/** About how long a trip is, in the network's unit, for each kilometre as the crow flies. */
export function paceOf(network: Network): number {
  const { edges } = network;
  const kmOf = straightKm(network);
  let [length, km] = [0, 0];
  for (let edge = 0; edge < edges.length; edge += Math.ceil(edges.length / SAMPLED_EDGES)) {
    length += edges[edge].length;
    km += kmOf(edge);
  }
  return (DETOUR * length) / km;
}

/** For each node, its distance from one that reaches most of them. */
function reachOfMainPart(network: Network): Float64Array {
  const { edges } = network;
  let best: { distance: Float64Array; reached: number } = {
    distance: new Float64Array(),
    reached: 0,
  };
  for (
    let turn = 0;
    turn < TRIES_FOR_THE_MAIN_PART && 2 * best.reached <= best.distance.length;
    turn++
  ) {
    const start = edges[Math.floor(((turn + 0.5) / TRIES_FOR_THE_MAIN_PART) * edges.length)].from;
    const { distance } = graphOf(network).spread([[start, 0]]);
    const reached = distance.reduce((count, each) => count + (each < Infinity ? 1 : 0), 0);
    if (reached > best.reached) best = { distance, reached };
  }
  return best.distance;
}

/** One at every so many metres of street, always the same ones. Fewer if the streets are short. */
export function customersAlong(network: Network, count: number): Client[] {
  const { to, positions } = graphOf(network);
  const [reach, kmOf] = [reachOfMainPart(network), straightKm(network)];
  const weights = Float64Array.from(to, (node, edge) =>
    reach[node] < Infinity ? Math.min(kmOf(edge), LONGEST_BLOCK_KM) : 0,
  );
  const spacing = weights.reduce((sum, weight) => sum + weight, 0) / count;
  const nodes = new Set<number>();
  let walked = spacing / 2;
  weights.forEach((weight, edge) => {
    walked += weight;
    // One that finds its point taken goes to the next.
    if (walked < spacing || weight === 0 || nodes.has(to[edge])) return;
    nodes.add(to[edge]);
    walked -= spacing;
  });
  return [...nodes].map((node, at) => {
    const { lat, lon } = positions[node];
    return { id: `Point ${at + 1}`, lat, lon };
  });
}

/** The share of the places that lie within the map's bounds. */
export function shareOnMap({ nodes = [] }: Network, places: Position[]): number {
  let [south, north, west, east] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { lat, lon } of nodes) {
    [south, north] = [Math.min(south, lat), Math.max(north, lat)];
    [west, east] = [Math.min(west, lon), Math.max(east, lon)];
  }
  const inside = places.filter(
    ({ lat = NaN, lon = NaN }) => lat >= south && lat <= north && lon >= west && lon <= east,
  );
  return inside.length / places.length;
}
