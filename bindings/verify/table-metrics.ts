import type { LinkGeometry, MatrixGeometry } from '../engine-types.ts';
import { groupBy } from '../grouping.ts';
import { badCell } from '../input/matrix.ts';
import { DISTANCE, numberUnder } from '../input/numbers.ts';
import { measureEach, type Metric } from './metric.ts';

export function matrixMetric({ distances }: MatrixGeometry, facilities: number): Metric {
  for (let at = 0; at < distances.length; at++) {
    if (Number.isNaN(numberUnder(DISTANCE, distances[at])))
      throw badCell(distances, at, facilities);
  }
  return {
    measure: (pairs) => measureEach(pairs, (client, site) => distances[client * facilities + site]),
    forEachWithin(radius, sites, visit) {
      for (let client = 0; client < radius.length; client++) {
        if (radius[client] < 0) continue;
        for (const site of sites) {
          const distance = distances[client * facilities + site];
          if (distance <= radius[client] && distance < Infinity) visit(client, site, distance);
        }
      }
    },
    error: () => 0,
  };
}

export function linkMetric(links: LinkGeometry, clients: number, facilities: number): Metric {
  const { start, members } = groupBy(links.client, clients);
  function between(client: number, facility: number): number {
    for (let at = start[client]; at < start[client + 1]; at++) {
      if (links.facility[members[at]] === facility) return links.distance[members[at]];
    }
    return Infinity;
  }
  return {
    measure: (pairs) => measureEach(pairs, between),
    forEachWithin(radius, sites, visit) {
      const wanted = new Uint8Array(facilities);
      for (const site of sites) wanted[site] = 1;
      links.distance.forEach((distance, at) => {
        const client = links.client[at];
        const site = links.facility[at];
        if (wanted[site] && distance <= radius[client]) visit(client, site, distance);
      });
    },
    error: () => 0,
  };
}
