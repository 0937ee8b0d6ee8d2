import { givenOf } from '../../details/build.ts';
import { warningWith } from '../../errors.ts';
import { type Fields, isRecord } from '../../input/checks.ts';
import { show } from '../../wording.ts';
import { badFile } from '../faults.ts';
import type { Grid, Reading } from './grid.ts';

/** WGS 84, and the datums that lie within a few metres of it. */
const DEGREES = /CRS:?8[34]$|\D(4326|4269|4258|4283|4979)$/i;

export function isGeoJson(json: Fields | unknown[]): boolean {
  const first = Array.isArray(json) ? json[0] : json;
  if (!isRecord(first)) return false;
  return first.type === 'FeatureCollection' || (first.type === 'Feature' && 'geometry' in first);
}

export function featuresOf(json: Fields | unknown[]): unknown[] {
  if (Array.isArray(json)) return json;
  const features = json.type === 'Feature' ? [json] : json.features;
  if (Array.isArray(features)) return features;
  throw badFile(`The "features" of the GeoJSON are ${show(features)}, but must be an array.`, {
    reason: 'badFeatures',
    given: givenOf(features),
  });
}

/** GeoJSON from before RFC 7946 may name another coordinate system. Undefined for degrees. */
export function projectionOf(json: Fields | unknown[]): string | undefined {
  const name = (json as { crs?: { properties?: { name?: unknown } } }).crs?.properties?.name;
  return typeof name !== 'string' || DEGREES.test(name) ? undefined : name;
}

function axesOf(
  json: Fields | unknown[],
  { warnings, options }: Reading,
): ['lon', 'lat'] | ['x', 'y'] {
  const name = projectionOf(json);
  if (name === undefined) return ['lon', 'lat'];
  if (!options.columns?.x && !options.columns?.lon) {
    const message = `The GeoJSON is in the coordinate system ${show(name)}, so its points were read as x and y on a plane.`;
    warnings.push(warningWith('PROJECTED', message, { reason: 'projectedGeoJson', crs: name }));
  }
  return ['x', 'y'];
}

function positionOf(geometry: unknown, number: number): unknown[] {
  if (geometry == null) return [];
  const { type, coordinates } = geometry as Fields;
  if (Array.isArray(coordinates)) {
    if (type === 'Point') return coordinates;
    const isLonePoint = type === 'MultiPoint' && coordinates.length === 1;
    if (isLonePoint && Array.isArray(coordinates[0])) return coordinates[0];
  }
  throw badFile(
    `The geometry of feature ${number} is ${show(type)}, but must be a Point with coordinates.`,
    { reason: 'notAPoint', row: number, rowNoun: 'feature', given: givenOf(type) },
  );
}

/** Each feature as one record: its id, its properties and its position. */
export function pointRecords(
  json: Fields | unknown[],
  reading: Reading,
): { records: Fields[]; fixed: Grid['fixed'] } {
  const axes = axesOf(json, reading);
  const [east, north] = axes.map((axis) => `geometry.${axis}`);
  const skipped = new Set(reading.options.skipRows);
  const records = featuresOf(json).map((feature, at) => {
    if (skipped.has(at + 1)) return {};
    if (!isRecord(feature))
      throw badFile(`Feature ${at + 1} is ${show(feature)}, but must be an object.`, {
        reason: 'badRecord',
        row: at + 1,
        rowNoun: 'feature',
        given: givenOf(feature),
      });
    const position = positionOf(feature.geometry, at + 1);
    const record: Fields = isRecord(feature.properties) ? { ...feature.properties } : {};
    if (feature.id != null) record['feature.id'] = feature.id;
    // A feature with no position must be refused, not passed over as an empty row.
    return Object.assign(record, { [east]: position[0] ?? 'null', [north]: position[1] ?? 'null' });
  });
  return { records, fixed: { [axes[0]]: east, [axes[1]]: north } };
}
