// GeoJSON as a table. Shapefiles and KML come here as GeoJSON too.
import { givenOf, listed } from '../../details/build.ts';
import { type Fields, isRecord } from '../../input/checks.ts';
import { show } from '../../wording.ts';
import { badFile } from '../faults.ts';
import type { Grid, Reading } from '../input/grid.ts';
import { recordGrid } from '../input/record-grid.ts';
import { axesIn, isInDegrees } from './crs.ts';
import { pointOf, warnOfZones } from './zones.ts';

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
  const { name, code } = (json as { crs?: { properties?: Fields } }).crs?.properties ?? {};
  const coded = typeof code === 'number' || typeof code === 'string' ? `EPSG:${code}` : undefined;
  const crs = typeof name === 'string' ? name : coded;
  return crs === undefined || isInDegrees(crs) ? undefined : crs;
}

function notAPoint(geometry: unknown, number: number): Error {
  const { type } = geometry as Fields;
  return badFile(
    `The geometry of feature ${number} is ${show(type)}, but must be a Point or a Polygon with coordinates. ` +
      'If the feature is not a place, leave it out with the skipRows option.',
    { reason: 'notAPoint', row: number, rowNoun: 'feature', given: givenOf(type) },
  );
}

/** A row for each feature: its id, its properties and its position. */
export function featureGrid(features: unknown[], crs: string | undefined, reading: Reading): Grid {
  const axes = axesIn(crs, reading);
  const [east, north] = axes.map((axis) => `geometry.${axis}`);
  const skipped = new Set(reading.options.skipRows);
  const zones: number[] = [];
  const records = features.map((feature, at) => {
    if (skipped.has(at + 1)) return {};
    if (!isRecord(feature))
      throw badFile(`Feature ${at + 1} is ${show(feature)}, but must be an object.`, {
        reason: 'badRecord',
        row: at + 1,
        rowNoun: 'feature',
        given: givenOf(feature),
      });
    const record: Fields = isRecord(feature.properties) ? { ...feature.properties } : {};
    if (feature.id != null) record['feature.id'] = feature.id;
    const point = pointOf(feature.geometry);
    // Distances come as lines between the places, of which only the properties matter.
    if (!point && reading.subject === 'links') return record;
    if (!point && feature.geometry != null) throw notAPoint(feature.geometry, at + 1);
    if (point?.isZone && reading.subject !== 'links') zones.push(at + 1);
    // A feature with no position must be refused, not passed over as an empty row.
    const [x, y] = point?.position ?? [];
    return Object.assign(record, { [east]: x ?? 'null', [north]: y ?? 'null' });
  });
  const count = zones.length;
  warnOfZones(reading, { count, rows: listed(count, (at) => zones[at]), rowNoun: 'feature' });
  const fixed = { [axes[0]]: east, [axes[1]]: north };
  return { ...recordGrid(records), fixed, rowNoun: 'feature', usualDecimal: '.' };
}

export const geoJsonGrid = (json: Fields | unknown[], reading: Reading): Grid =>
  featureGrid(featuresOf(json), projectionOf(json), reading);
