/** Places are drawn in a unit square, x rightwards and y downwards, whatever their coordinates. */
import { hasPosition, KM_PER_DEGREE } from '../model/places.ts';
import type { Dataset, Position } from '../model/scenario.ts';

export type Point = [x: number, y: number];

export interface Projection {
  kind: 'sphere' | 'plane';
  /** NaN for a place with no coordinates. */
  toSquare: (place: Position) => Point;
  fromSquare: (point: Point) => Position;
  /** The ellipse that best shows everything within `distance` of a place. */
  circle: (place: Position, distance: number) => { centre: Point; radii: Point };
  /** The exact edge of the same. */
  outline: (place: Position, distance: number) => Point[];
}

const RADIANS = Math.PI / 180;
const MERCATOR_LIMIT = 85.0511;

function mercatorY(lat: number): number {
  const clamped = Math.max(-MERCATOR_LIMIT, Math.min(MERCATOR_LIMIT, lat));
  return 0.5 - Math.asinh(Math.tan(clamped * RADIANS)) / (2 * Math.PI);
}

const wrapLongitude = (lon: number): number =>
  Math.abs(lon) <= 180 ? lon : lon - 360 * Math.round(lon / 360);

const OUTLINE_STEPS = 72;
const BEARINGS = Array.from(
  { length: OUTLINE_STEPS + 1 },
  (_, step) => (2 * Math.PI * step) / OUTLINE_STEPS,
);

/** Longitudes run on past the date line, so that the edge stays one line. */
function outlineOnSphere({ lat = NaN, lon = NaN }: Position, distance: number): Point[] {
  const arc = (distance / KM_PER_DEGREE) * RADIANS;
  const toPole = (90 - Math.abs(lat)) * RADIANS;
  // Around a pole, the map has no closed curve to show.
  if (!(arc < toPole)) return [];
  const [sine, cosine] = [Math.sin(lat * RADIANS), Math.cos(lat * RADIANS)];
  return BEARINGS.map((bearing) => {
    const north = sine * Math.cos(arc) + cosine * Math.sin(arc) * Math.cos(bearing);
    const east = Math.atan2(
      Math.sin(bearing) * Math.sin(arc) * cosine,
      Math.cos(arc) - sine * north,
    );
    return [
      (wrapLongitude(lon) + east / RADIANS) / 360 + 0.5,
      mercatorY(Math.asin(north) / RADIANS),
    ];
  });
}

export const SPHERE: Projection = {
  kind: 'sphere',
  outline: outlineOnSphere,
  toSquare: ({ lat = NaN, lon = NaN }) => [wrapLongitude(lon) / 360 + 0.5, mercatorY(lat)],
  fromSquare: ([x, y]) => ({
    lat: Number((Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) / RADIANS).toFixed(5)),
    lon: Number(wrapLongitude((x - 0.5) * 360).toFixed(5)),
  }),
  circle: ({ lat = NaN, lon = NaN }, distance) => {
    const degrees = Math.min(distance / KM_PER_DEGREE, 90);
    const [top, bottom] = [mercatorY(lat + degrees), mercatorY(lat - degrees)];
    const eastward = Math.asin(Math.min(1, Math.sin(degrees * RADIANS) / Math.cos(lat * RADIANS)));
    return {
      centre: [wrapLongitude(lon) / 360 + 0.5, (top + bottom) / 2],
      radii: [eastward / (2 * Math.PI), (bottom - top) / 2],
    };
  },
};

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

function boxAround(places: Position[], pointOf: (place: Position) => Point): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const place of places) {
    const [x, y] = pointOf(place);
    if (Number.isNaN(x + y)) continue;
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

function planeAround(places: Position[]): Projection {
  const { left, top, right, bottom } = boxAround(places, ({ x = NaN, y = NaN }) => [x, y]);
  const size = Math.max(right - left, bottom - top) || 1;
  const decimals = Math.max(0, Math.min(20, 4 - Math.floor(Math.log10(size))));
  const toSquare = ({ x = NaN, y = NaN }: Position): Point => [
    (x - left) / size,
    (bottom - y) / size,
  ];
  return {
    kind: 'plane',
    toSquare,
    fromSquare: ([x, y]) => ({
      x: Number((left + x * size).toFixed(decimals)),
      y: Number((bottom - y * size).toFixed(decimals)),
    }),
    outline: ({ x = NaN, y = NaN }, distance) =>
      BEARINGS.map((bearing) =>
        toSquare({ x: x + distance * Math.sin(bearing), y: y + distance * Math.cos(bearing) }),
      ),
    circle: (place, distance) => ({
      centre: toSquare(place),
      radii: [distance / size, distance / size],
    }),
  };
}

export interface Extent {
  projection: Projection;
  box: Box;
}

/** Null when no place has coordinates. */
export function extentOf({
  clients,
  facilities = [],
}: Pick<Dataset, 'clients' | 'facilities'>): Extent | null {
  const places = [...clients, ...facilities];
  const first = places.find(hasPosition);
  if (!first) return null;
  const projection = first.lat === undefined ? planeAround(places) : SPHERE;
  return { projection, box: boxAround(places, projection.toSquare) };
}
