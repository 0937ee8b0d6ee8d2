// Stands places that are given by latitude and longitude at the nodes of a network.
import { listed } from '../details/build.ts';
import { type DetailedWarning, warningWith } from '../errors.ts';
import type { Id } from '../types.ts';
import { counted, firstFew, show } from '../wording.ts';
import { invalid } from './checks.ts';
import { type FindNearest, nearestAmong } from './nearest.ts';
import { largestPart, type Roads, strongParts } from './network-parts.ts';
import { breaks, LATITUDE, LONGITUDE, numberUnder, type Rule } from './numbers.ts';
import type { Table } from './table.ts';

export const NOT_SNAPPED = -1;

/** Longer than a driveway or the gap between a country road's nodes. */
const FAR_KM = 1;

/** By node. The latitude is NaN where none is given. */
export type Positions = Record<'lat' | 'lon', Float64Array>;

export const idAt = (table: Table, index: number): Id => (table.at('id', index) ?? index) as Id;

/** From a node outside the largest part, a place could reach few others or be reached by few. */
function nearestInLargestPart(roads: Roads, { lat, lon }: Positions): FindNearest {
  const parts = strongParts(roads);
  const largest = largestPart(parts);
  const usable = parts.partOf
    .map((part, node) => (part === largest && !Number.isNaN(lat[node]) ? node : -1))
    .filter((node) => node >= 0);
  if (usable.length > 0) return nearestAmong(usable, lat, lon);
  throw invalid('network.nodes', 'has no node of the largest part of the network', {
    reason: 'noNodeToStandAt',
  });
}

function degrees(table: Table, field: 'lat' | 'lon', index: number, rule: Rule): number {
  const value = table.at(field, index);
  if (Number.isNaN(numberUnder(rule, value))) throw breaks(rule, table.path(field, index), value);
  return value as number;
}

function farWarning(table: Table, far: [index: number, km: number][]): DetailedWarning {
  far.sort((a, b) => b[1] - a[1]);
  const [list, count] = [table.name, far.length];
  const ids = listed(count, (at) => idAt(table, far[at][0]));
  const km = listed(count, (at) => far[at][1]);
  const named = firstFew(count, (at) => `${show(ids[at])} (${km[at].toFixed(1)} km)`);
  return warningWith(
    'FAR_FROM_NETWORK',
    `The largest part of the network is over ${FAR_KM} km from ${counted(count, list === 'clients' ? 'client' : 'facility')}, and the way there is not counted: ${named}.`,
    { reason: 'farFromNetwork', list, count, ids, km },
  );
}

/** Gives each place's node, or `NOT_SNAPPED` if it names one or has no position. */
export function snapper(
  roads: Roads,
  positions: Positions,
  warnings: DetailedWarning[],
): (table: Table) => Int32Array {
  let findNearest: FindNearest | undefined;
  return (table) => {
    const far: [number, number][] = [];
    const snapped = new Int32Array(table.count).map((_, index) => {
      const hasPosition = (table.at('lat', index) ?? table.at('lon', index)) != null;
      if (!hasPosition || table.at('node', index) !== undefined) return NOT_SNAPPED;
      findNearest ??= nearestInLargestPart(roads, positions);
      const [node, km] = findNearest(
        degrees(table, 'lat', index, LATITUDE),
        degrees(table, 'lon', index, LONGITUDE),
      );
      if (km > FAR_KM) far.push([index, km]);
      return node;
    });
    if (far.length > 0) warnings.push(farWarning(table, far));
    return snapped;
  };
}
