// The one point that stands for a geometry.
import { polygonArea, polygonCentroid, polygonContains } from 'd3-polygon';
import polylabel from 'polylabel';
import type { Rows } from '../../details/tables.ts';
import { warningWith } from '../../errors.ts';
import { isRecord } from '../../input/checks.ts';
import type { Reading } from '../input/grid.ts';
import { nameRows } from '../tables/naming.ts';

type Point = [number, number];
/** The outline, then the holes. */
type Polygon = Point[][];

/** The search for an inner point stops at this share of the zone's extent. */
const PRECISION = 1 / 200;

const listOf =
  (passes: (item: unknown) => boolean) =>
  (value: unknown): boolean =>
    Array.isArray(value) && value.length > 0 && value.every(passes);
const isCoordinate = (value: unknown): boolean =>
  (typeof value === 'number' || typeof value === 'string') && Math.abs(Number(value)) < 1e100;
const isPoint = (value: unknown): boolean =>
  Array.isArray(value) && isCoordinate(value[0]) && isCoordinate(value[1]);
const isPolygon = listOf(listOf(isPoint));

const areaOf = ([outline]: Polygon): number => Math.abs(polygonArea(outline));
const holds = ([outline, ...holes]: Polygon, point: Point): boolean =>
  polygonContains(outline, point) && !holes.some((hole) => polygonContains(hole, point));

/** Rings may wind either way: their place in the polygon says which are holes. */
function centroidOf(polygons: Polygon[]): Point {
  let [x, y, total] = [0, 0, 0];
  for (const polygon of polygons) {
    polygon.forEach((ring, at) => {
      const area = Math.abs(polygonArea(ring)) * (at === 0 ? 1 : -1);
      if (area === 0) return;
      const centre = polygonCentroid(ring);
      [x, y, total] = [x + area * centre[0], y + area * centre[1], total + area];
    });
  }
  return [x / total, y / total];
}

/** The centroid, or where that lies outside, as in a bay, a point well inside the largest part. */
function innerPoint(polygons: Polygon[]): Point {
  const centroid = centroidOf(polygons);
  if (polygons.some((polygon) => holds(polygon, centroid))) return centroid;
  const areas = polygons.map(areaOf);
  const largest = polygons[areas.indexOf(areas.reduce((most, area) => Math.max(most, area)))];
  const [[x0, y0]] = largest[0];
  const extent = largest[0].reduce((most, [x, y]) => Math.max(most, Math.hypot(x - x0, y - y0)), 0);
  if (areaOf(largest) === 0) return [x0, y0];
  const [x, y] = polylabel(largest, extent * PRECISION);
  return [x, y];
}

/** Areas are differences of products, so they are worked out near the origin. */
function pointInZone(polygons: Polygon[]): Point {
  const [x0, y0] = polygons[0][0][0].map(Number);
  const moved = polygons.map((rings) =>
    rings.map((ring) => ring.map(([x, y]): Point => [x - x0, y - y0])),
  );
  const [x, y] = innerPoint(moved);
  return [x + x0, y + y0];
}

function partsOf(geometry: unknown, kind: 'Point' | 'Polygon'): unknown[] {
  if (!isRecord(geometry) || !Array.isArray(geometry.coordinates)) return [];
  if (geometry.type === kind) return [geometry.coordinates];
  return geometry.type === `Multi${kind}` ? geometry.coordinates : [];
}

/** Undefined for a line, several points, or a malformed geometry. A zone's own marker is preferred. */
export function pointOf(geometry: unknown): { position: unknown[]; isZone: boolean } | undefined {
  const members: unknown[] =
    isRecord(geometry) && Array.isArray(geometry.geometries) ? geometry.geometries : [geometry];
  const points = members.flatMap((member) => partsOf(member, 'Point'));
  if (points.length === 1 && Array.isArray(points[0]))
    return { position: points[0], isZone: false };
  const polygons = members.flatMap((member) => partsOf(member, 'Polygon'));
  if (!listOf(isPolygon)(polygons)) return undefined;
  return { position: pointInZone(polygons as Polygon[]), isZone: true };
}

export function warnOfZones({ warnings }: Reading, zones: Rows): void {
  if (zones.count === 0) return;
  const message = `Each polygon (${nameRows(zones)}) was read as one point: its centroid, or a point inside it if the centroid is not.`;
  warnings.push(warningWith('ZONES_AS_POINTS', message, { reason: 'zonesAsPoints', ...zones }));
}
