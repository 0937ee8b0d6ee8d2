// A GeoJSON feature's properties as OpenStreetMap's tags, in the forms that its exporters give them.
import { type Fields, isRecord } from '../../input/checks.ts';

/** GDAL puts the tags that have no column of their own in one text: `"oneway"=>"yes",...`. */
const OTHER_TAG = /"([^"]{1,255})"=>"([^"]{0,255})"/g;

/** Geofabrik's shapefiles: from the start, toward it, or both. */
const DIRECTIONS = new Map(Object.entries({ f: 'yes', t: '-1', b: 'no' }));

export function tagsOf(properties: unknown): Map<string, string> {
  const tags = new Map<string, string>();
  if (!isRecord(properties)) return tags;
  const all: Fields = isRecord(properties.tags)
    ? { ...properties, ...properties.tags }
    : properties;
  for (const [key, given] of Object.entries(all)) {
    // OSMnx lists the values of the ways that it has merged.
    const value: unknown = Array.isArray(given) ? given[0] : given;
    if (value != null && value !== '' && typeof value !== 'object')
      tags.set(key.toLowerCase(), String(value).toLowerCase());
  }
  for (const [, key, value] of tags.get('other_tags')?.matchAll(OTHER_TAG) ?? [])
    tags.set(key, value);
  if (tags.get('maxspeed') === '0') tags.delete('maxspeed');
  const roadClass = tags.get('fclass');
  if (roadClass !== undefined && !tags.has('highway')) {
    tags.set('highway', roadClass.replace(/_grade\d$/, '').replace('unknown', 'road'));
    const oneway = DIRECTIONS.get(tags.get('oneway') ?? '');
    if (oneway) tags.set('oneway', oneway);
  }
  return tags;
}
