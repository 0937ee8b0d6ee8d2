// OSM JSON, which the API and Overpass give.
import { type Fields, isRecord } from '../../../input/checks.ts';
import { addTag, type Extract } from './extract.ts';

type OverpassJson = Fields & { elements: unknown[] };

export const isOverpassJson = (json: unknown): json is OverpassJson =>
  isRecord(json) &&
  Array.isArray(json.elements) &&
  ('version' in json || 'osm3s' in json || isElement(json.elements[0]));

const isElement = (value: unknown): boolean =>
  isRecord(value) && (value.type === 'node' || value.type === 'way');

const numberOf = (value: unknown): number => (typeof value === 'number' ? value : NaN);

export function readOverpassJson({ elements, remark }: OverpassJson, extract: Extract): void {
  if (typeof remark === 'string') extract.addRemark(remark);
  for (const element of elements) {
    if (!isRecord(element)) throw new Error('an element is no object');
    const { type, id, lat, lon, nodes, geometry } = element;
    const tags = new Map<string, string>();
    for (const [key, value] of Object.entries(element.tags ?? {})) addTag(tags, key, value);
    if (type === 'node' && (lat ?? lon) !== undefined)
      extract.addNode(numberOf(id), numberOf(lat), numberOf(lon), tags);
    if (type !== 'way') continue;
    extract.addWay(numberOf(id), tags, () => {
      if (!Array.isArray(nodes)) throw new Error(`way ${id} lists no nodes`);
      // "out geom" gives each node's position, or null outside the box that was asked for.
      if (Array.isArray(geometry)) {
        geometry.forEach((point, at) => {
          if (isRecord(point))
            extract.addNode(numberOf(nodes[at]), numberOf(point.lat), numberOf(point.lon));
        });
      }
      return nodes.map(numberOf);
    });
  }
}
