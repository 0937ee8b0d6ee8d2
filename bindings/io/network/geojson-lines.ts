// GeoJSON lines as roads. They meet where they share a vertex.
import { givenOf, listed } from '../../details/build.ts';
import { warningWith } from '../../errors.ts';
import { type Fields, isRecord } from '../../input/checks.ts';
import { LATITUDE, LONGITUDE, numberUnder } from '../../input/numbers.ts';
import type { Network } from '../../types.ts';
import { counted, show } from '../../wording.ts';
import { badFile, quoted, unsupported } from '../faults.ts';
import { featuresOf, projectionOf } from '../geo/features.ts';
import { nameRows } from '../tables/naming.ts';
import { tagsOf } from './line-tags.ts';
import { NumberList } from './number-list.ts';
import { isRoad } from './profiles/passage.ts';
import { DRIVING_KMH } from './profiles/rules.ts';
import { type MapReading, numbered, OSM_CREDIT, Ways } from './ways.ts';

/** About a centimetre, so that vertices which differ only by rounding meet. */
const STEPS_PER_DEGREE = 1e7;

/** A line with one of these says what it is. */
const CLASSES = ['highway', 'waterway', 'railway'];

/** Properties that one might expect to be read. */
const LOOKS_USEFUL =
  /(^|[^a-z])(length|len|dist(ance)?|km|cost|(travel)?time|minutes|speed(limit)?|dir(ection)?|one_way)([^a-z]|$)/;

interface Road {
  /** The feature's, from 1. */
  number: number;
  lines: unknown[];
  tags: Map<string, string>;
}

function badLine(row: number, part: unknown, rule: string): Error {
  const shown = Array.isArray(part) ? `[${quoted(part)}]` : show(part);
  return badFile(`Feature ${row} has ${shown} where it needs ${rule}.`, {
    reason: 'badLine',
    row,
    rowNoun: 'feature',
    given: givenOf(part),
  });
}

/** The coordinates of each line in a geometry. */
function linesIn(geometry: unknown, mayNest = true): unknown[] {
  if (!isRecord(geometry)) return [];
  const { type, coordinates, geometries } = geometry;
  if (type === 'LineString') return [coordinates];
  if (type === 'MultiLineString') return Array.isArray(coordinates) ? coordinates : [coordinates];
  const isCollection = type === 'GeometryCollection' && mayNest && Array.isArray(geometries);
  return isCollection ? geometries.flatMap((part) => linesIn(part, false)) : [];
}

export const isLineGeometry = (json: unknown): boolean => linesIn(json).length > 0;

/** Numbers the vertices. A node's id is its position, which no client's id is mistaken for. */
class Junctions {
  readonly ids: string[] = [];
  readonly lats = new NumberList();
  readonly lons = new NumberList();
  private readonly numbers = new Map<string, number>();

  along(line: unknown, feature: number): number[] {
    if (!Array.isArray(line)) throw badLine(feature, line, 'an array of positions');
    return line.map((position: unknown) => {
      const [lon, lat] = Array.isArray(position) ? position : [];
      if (Number.isNaN(numberUnder(LONGITUDE, lon) + numberUnder(LATITUDE, lat)))
        throw badLine(feature, position, 'a longitude and a latitude in degrees');
      // A line that crosses the antimeridian is cut there, at 180 and -180.
      return this.at(lat, lon > 180 ? lon - 360 : lon <= -180 ? lon + 360 : lon);
    });
  }

  private at(...degrees: [lat: number, lon: number]): number {
    const [lat, lon] = degrees.map(
      (each) => Math.round(each * STEPS_PER_DEGREE) / STEPS_PER_DEGREE + 0,
    );
    const id = `${lat},${lon}`;
    const known = this.numbers.get(id);
    if (known !== undefined) return known;
    this.lats.push(lat);
    this.lons.push(lon);
    this.numbers.set(id, this.ids.length);
    return this.ids.push(id) - 1;
  }
}

function warnOfSkipped(numbers: number[], { warnings }: MapReading): void {
  const count = numbers.length;
  if (count === 0) return;
  const rows = { count, rows: listed(count, (at) => numbers[at]), rowNoun: 'feature' as const };
  const message = `Left out, as no lines or no roads: ${nameRows(rows)}.`;
  warnings.push(warningWith('SKIPPED_FEATURES', message, { reason: 'skippedFeatures', ...rows }));
}

/** Lines that do not come from OpenStreetMap say little that is understood. */
function warnOfPlainLines(roads: Road[], reading: MapReading): void {
  const keys = new Set(roads.slice(0, 100).flatMap(({ tags }) => [...tags.keys()]));
  const properties = [...keys].filter((key) => LOOKS_USEFUL.test(key)).slice(0, 100);
  if (properties.length > 0) {
    const message = `Lengths come from the lines, and speeds and directions from "maxspeed" and "oneway". Not read: ${quoted(properties)}.`;
    reading.warnings.push(
      warningWith('UNUSED_PROPERTY', message, { reason: 'unusedLineProperties', properties }),
    );
  }
  const unsigned = roads.filter(({ tags }) => !tags.has('maxspeed')).map(({ number }) => number);
  if (reading.profile !== 'drive' || reading.measure !== 'minutes' || unsigned.length === 0) return;
  const kmPerHour = DRIVING_KMH.get('road') as number;
  const message = `With no "highway" or "maxspeed" property, ${counted(unsigned.length, 'line')} got a speed of ${kmPerHour} km/h. For distances, set measure to 'km'.`;
  reading.warnings.push(
    warningWith('ASSUMED_SPEED', message, {
      reason: 'assumedSpeed',
      ...numbered(unsigned),
      kmPerHour,
    }),
  );
}

export function readLines(
  json: object,
  reading: MapReading,
): { data: Network; attribution?: string } {
  const crs = projectionOf(json as Fields);
  if (crs !== undefined) {
    const message = `The GeoJSON is in the coordinate system ${show(crs)}, but roads must be in degrees. Save it in WGS 84.`;
    throw unsupported(message, { reason: 'projectedRoads', crs });
  }
  const given = isLineGeometry(json) ? [{ geometry: json }] : featuresOf(json as Fields);
  const features = given.map((feature, at): Road => {
    if (!isRecord(feature)) throw badLine(at + 1, feature, 'an object');
    return { number: at + 1, lines: linesIn(feature.geometry), tags: tagsOf(feature.properties) };
  });
  // Once some lines say what class of road they are, the rest are boundaries, fences and the like.
  const isTagged = features.some(
    ({ lines, tags }) => lines.length > 0 && tags.has('highway') && isRoad(tags),
  );
  const plain = isTagged
    ? []
    : features.filter(
        ({ lines, tags }) =>
          lines.length > 0 && !CLASSES.some((key) => tags.has(key)) && !isRoad(tags),
      );
  for (const { tags } of plain) tags.set('highway', 'road');
  const isUsed = ({ lines, tags }: Road): boolean => lines.length > 0 && isRoad(tags);
  const roads = features.filter(isUsed);
  warnOfSkipped(
    features.filter((each) => !isUsed(each)).map(({ number }) => number),
    reading,
  );
  warnOfPlainLines(plain, reading);

  const [ways, junctions] = [new Ways(reading), new Junctions()];
  for (const { number, lines, tags } of roads) {
    for (const line of lines) ways.add(number, tags, () => junctions.along(line, number));
  }
  const data = ways.toNetwork(ways.points.toArray(), {
    idOf: (vertex) => junctions.ids[vertex],
    lat: junctions.lats.toArray(),
    lon: junctions.lons.toArray(),
  });
  return isTagged ? { data, attribution: OSM_CREDIT } : { data };
}
