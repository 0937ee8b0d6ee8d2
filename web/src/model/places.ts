import type { Id, Place } from 'facility-location';
import type { Position } from './scenario.ts';

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;

export const KM_PER_DEGREE = EARTH_RADIUS_KM * RADIANS;

export const idOf = (places: Place[], index: number): Id => places[index].id ?? index;

/** The indices of these ids, which are compared as text. */
export function indicesOf(places: Place[], ids: Id[]): number[] {
  if (ids.length === 0) return [];
  const wanted = new Set(ids.map(String));
  return [...places.keys()].filter((index) => wanted.has(String(idOf(places, index))));
}

export const nodeOf = (places: Place[], index: number): Id =>
  places[index].node ?? idOf(places, index);

function labelOf(kind: string, places: Place[], index: number): string {
  const { name } = places[index] as { name?: unknown };
  if (typeof name === 'string' && name !== '') return name;
  const id = idOf(places, index);
  return typeof id === 'number' ? `${kind} ${id}` : id;
}

export const siteLabel = (sites: Place[], index: number): string => labelOf('Site', sites, index);
export const clientLabel = (clients: Place[], index: number): string =>
  labelOf('Customer', clients, index);

export function positionOf({ x, y, lat, lon }: Position): Position {
  if (typeof lat === 'number' && typeof lon === 'number') return { lat, lon };
  return typeof x === 'number' && typeof y === 'number' ? { x, y } : {};
}

export const hasPosition = (place: Position): boolean => Object.keys(positionOf(place)).length > 0;

/** Great-circle kilometres for lat/lon, else the straight line. */
export function distanceBetween(a: Position, b: Position): number {
  if (a.lat === undefined || a.lon === undefined || b.lat === undefined || b.lon === undefined) {
    return Math.hypot((a.x ?? NaN) - (b.x ?? NaN), (a.y ?? NaN) - (b.y ?? NaN));
  }
  const northSouth = Math.sin(((b.lat - a.lat) * RADIANS) / 2) ** 2;
  const eastWest = Math.sin(((b.lon - a.lon) * RADIANS) / 2) ** 2;
  const haversine = northSouth + Math.cos(a.lat * RADIANS) * Math.cos(b.lat * RADIANS) * eastWest;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
}
