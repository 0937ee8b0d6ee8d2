/** Country outlines from Natural Earth, bundled so that the map needs no network. */
import type { MultiPolygon, Polygon, Position } from 'geojson';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import outlinesUrl from 'world-atlas/countries-50m.json?url';

type Ring = [lat: number, lon: number][];

/** The outlines are off by kilometres. With more pixels than this across the world, that shows. */
export const CLOSEST_OUTLINES = 90_000;

const ANTARCTICA = '010';

/** Lets a ring run past 180°, where it would otherwise jump across the whole map. */
function unwrap(ring: Position[]): Ring {
  let previous = ring[0][0];
  return ring.map(([lon, lat]) => {
    previous = lon - 360 * Math.round((lon - previous) / 360);
    return [lat, previous];
  });
}

const isBeyond = (lon: number): boolean => Math.abs(lon) > 180.01;

/** A polygon across the date line is cut in two, a part for each edge of the map. */
function atBothEdges(rings: Ring[]): Ring[][] {
  const beyond = rings[0].find(([, lon]) => isBeyond(lon));
  if (!beyond) return [rings];
  const shift = -360 * Math.sign(beyond[1]);
  const partAt = (turn: number): Ring[] =>
    rings
      .map((ring) =>
        ring.flatMap(([lat, lon]): Ring => (isBeyond(lon + turn) ? [] : [[lat, lon + turn]])),
      )
      .filter((ring) => ring.length > 2);
  return [partAt(0), partAt(shift)].filter((part) => part.length > 0);
}

async function fetchOutlines(): Promise<Ring[][]> {
  const response = await fetch(outlinesUrl);
  const topology = (await response.json()) as Topology<{ countries: GeometryCollection }>;
  return feature(topology, topology.objects.countries)
    .features.filter(({ id }) => id !== ANTARCTICA)
    .map(({ geometry }) => geometry as Polygon | MultiPolygon)
    .flatMap((shape) => (shape.type === 'Polygon' ? [shape.coordinates] : shape.coordinates))
    .flatMap((rings) => atBothEdges(rings.map(unwrap)));
}

let outlines: Promise<Ring[][]> | undefined;

export const loadOutlines = (): Promise<Ring[][]> => (outlines ??= fetchOutlines());
