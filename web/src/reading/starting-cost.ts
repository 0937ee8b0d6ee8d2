/** An opening cost for data that has none, at which the first plan opens a handful of sites. */
import { totalDemand } from '../model/figures.ts';
import { distanceBetween } from '../model/places.ts';
import type { Dataset } from '../model/scenario.ts';
import { paceOf } from './streets.ts';

const SAMPLE_SIZE = 1000;
const MOST_SITES = 10;
/** On a disc, the mean distance to the centre over the mean distance between two points. */
const TO_CENTRE = 0.74;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Evenly spread, and in a different order for each irrational `stride`. */
const pick = <T>(items: T[], turn: number, stride: number): T =>
  items[Math.floor(((turn * stride) % 1) * items.length)];

function sampleDistance(data: Dataset, turn: number): number | null | undefined {
  const { clients, facilities = clients, distances, links, network } = data;
  if (distances) return pick(pick(distances, turn, GOLDEN_RATIO), turn, Math.SQRT2);
  if (links) return pick(links, turn, GOLDEN_RATIO)?.distance;
  if (network && !network.nodes) return pick(network.edges, turn, GOLDEN_RATIO).length;
  return distanceBetween(pick(clients, turn, GOLDEN_RATIO), pick(facilities, turn, Math.SQRT2));
}

/** Transport to k sites costs about T / √k, so the k-th site saves T / (2 k √k). */
export function startingOpeningCost(data: Dataset, costPerDistance: number): number {
  const sample = Array.from({ length: SAMPLE_SIZE }, (_, turn) =>
    sampleDistance(data, turn),
  ).filter((distance): distance is number => Number.isFinite(distance));
  const pace = data.network?.nodes ? paceOf(data.network) : 1;
  const meanDistance = (pace * sample.reduce((sum, distance) => sum + distance, 0)) / sample.length;
  const toOneSite = totalDemand(data.clients) * costPerDistance * meanDistance * TO_CENTRE;
  const sites = Math.min(MOST_SITES, Math.max(2, Math.sqrt(data.clients.length)));
  return Number((toOneSite / (2 * sites ** 1.5)).toPrecision(2)) || 1;
}
