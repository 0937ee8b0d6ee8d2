import KDBush from 'kdbush';
import type { PointGeometry } from '../engine-types.ts';
import { measureEach, type Metric } from './metric.ts';
import { pointGains, type Space } from './point-gains.ts';

export const EARTH_RADIUS_KM = 6371.0088;
export const RADIANS = Math.PI / 180;

/** Least x, least y, greatest x, greatest y. */
type Box = [number, number, number, number];

interface Surface {
  between(client: number, facility: number): number;
  /** Disjoint boxes that together hold every point within `radius` of the client. */
  boxes(client: number, radius: number): Box[];
  /** The x under which a facility is indexed. */
  indexedX(facility: number): number;
  error(distance: number): number;
  inSpace(): Space;
}

export function flatVectors(x: Float64Array, y: Float64Array): Float64Array {
  const vectors = new Float64Array(3 * x.length);
  for (let at = 0; at < x.length; at++) {
    vectors[3 * at] = x[at];
    vectors[3 * at + 1] = y[at];
  }
  return vectors;
}

function plane({ clientX, clientY, facilityX, facilityY }: PointGeometry): Surface {
  return {
    between(client, facility) {
      const x = clientX[client] - facilityX[facility];
      const y = clientY[client] - facilityY[facility];
      return Math.sqrt(x * x + y * y);
    },
    boxes(client, radius) {
      // Squares underflow below 1e-154, which makes such points coincide.
      const half = radius * (1 + 1e-9) + 1e-150;
      const [x, y] = [clientX[client], clientY[client]];
      return [[x - half, y - half, x + half, y + half]];
    },
    indexedX: (facility) => facilityX[facility],
    // IEEE 754 fixes the result of each step in `between`.
    error: () => 0,
    inSpace: () => ({
      clients: flatVectors(clientX, clientY),
      facilities: flatVectors(facilityX, facilityY),
      bend: 0,
    }),
  };
}

export function unitVectors(lon: Float64Array, lat: Float64Array): Float64Array {
  const vectors = new Float64Array(3 * lon.length);
  for (let at = 0; at < lon.length; at++) {
    const ring = Math.abs(lat[at]) === 90 ? 0 : Math.cos(lat[at] * RADIANS);
    vectors[3 * at] = ring * Math.cos(wrapped(lon[at]) * RADIANS);
    vectors[3 * at + 1] = ring * Math.sin(wrapped(lon[at]) * RADIANS);
    vectors[3 * at + 2] = Math.sin(lat[at] * RADIANS);
  }
  return vectors;
}

/** The same longitude, from -180 up to 180. */
function wrapped(lon: number): number {
  if (lon >= 180) return lon - 360;
  return lon < -180 ? lon + 360 : lon;
}

function sphere({ clientX, clientY, facilityX, facilityY }: PointGeometry): Surface {
  const from = unitVectors(clientX, clientY);
  const to = unitVectors(facilityX, facilityY);
  const inKm = (length: number): number => length * EARTH_RADIUS_KM;
  /** With sign -1, the chord between the two; with 1, that from one to the other's antipode. */
  function chord(client: number, facility: number, sign: number): number {
    const x = from[3 * client] + sign * to[3 * facility];
    const y = from[3 * client + 1] + sign * to[3 * facility + 1];
    const z = from[3 * client + 2] + sign * to[3 * facility + 2];
    return Math.sqrt(x * x + y * y + z * z);
  }
  return {
    between(client, facility) {
      const direct = chord(client, facility, -1);
      const half =
        direct < 1 ? Math.asin(direct / 2) : Math.atan2(direct, chord(client, facility, 1));
      return 2 * EARTH_RADIUS_KM * half;
    },
    boxes(client, radius) {
      const arc = (radius / EARTH_RADIUS_KM / RADIANS) * (1 + 1e-6) + 1e-9;
      const [lon, lat] = [wrapped(clientX[client]), clientY[client]];
      const band = (west: number, east: number): Box => [west, lat - arc, east, lat + arc];
      if (Math.abs(lat) + arc >= 90) return [band(-180, 180)];
      const sine = Math.sin(arc * RADIANS) / Math.cos(lat * RADIANS);
      const half = Math.asin(Math.min(1, sine)) / RADIANS;
      const beyondDateLine = [-360, 360].filter((turn) => Math.abs(lon + turn) - half <= 180);
      return [0, ...beyondDateLine].map((turn) => band(lon + turn - half, lon + turn + half));
    },
    indexedX: (facility) => wrapped(facilityX[facility]),
    error: (distance) => 1e-13 * distance + 1e-10,
    inSpace: () => ({
      clients: from.map(inKm),
      facilities: to.map(inKm),
      bend: 1 / (2 * EARTH_RADIUS_KM),
    }),
  };
}

export function pointMetric(points: PointGeometry): Metric {
  const { between, boxes, indexedX, error, inSpace } = (points.kind === 'plane' ? plane : sphere)(
    points,
  );
  return {
    measure: (pairs) => measureEach(pairs, between),
    forEachWithin(radius, sites, visit) {
      const index = new KDBush(sites.length, 16);
      for (const site of sites) index.add(indexedX(site), points.facilityY[site]);
      index.finish();
      for (let client = 0; client < radius.length; client++) {
        if (radius[client] < 0) continue;
        for (const box of boxes(client, radius[client])) {
          for (const hit of index.range(...box)) {
            const distance = between(client, sites[hit]);
            if (distance <= radius[client]) visit(client, sites[hit], distance);
          }
        }
      }
    },
    gainBounds: (offers, { open }) => pointGains(offers, inSpace(), between, open.length),
    error,
  };
}
