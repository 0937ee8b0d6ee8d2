// Writes small extracts in OpenStreetMap's formats. An extract is `{ nodes, ways }`, with nodes as
// `{ id, lat, lon, tags? }` and ways as `{ id, nodes, tags }`.
import { deflateSync } from 'node:zlib';
import { PbfWriter } from 'pbf';

const PER_BLOCK = 8000;

/** From text such as 'highway=primary, oneway=yes'. */
export const tagsOf = (text) =>
  Object.fromEntries(text.split(', ').flatMap((tag) => (tag ? [tag.split('=')] : [])));

const escaped = (text) => text.replace(/[&<"]/g, (each) => `&#${each.charCodeAt(0)};`);
const tagsXml = (tags = {}) =>
  Object.entries(tags).map(([key, value]) => `<tag k="${escaped(key)}" v="${escaped(value)}"/>`);

export function* xmlLines({ nodes, ways }) {
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<osm version="0.6">\n';
  for (const { id, lat, lon, tags } of nodes) {
    const start = `<node id="${id}" lat="${lat.toFixed(7)}" lon="${lon.toFixed(7)}"`;
    yield tags ? `${start}>${tagsXml(tags).join('')}</node>\n` : `${start}/>\n`;
  }
  for (const { id, nodes: refs, tags } of ways) {
    const parts = [...refs.map((ref) => `<nd ref="${ref}"/>`), ...tagsXml(tags)];
    yield `<way id="${id}">${parts.join('')}</way>\n`;
  }
  yield '</osm>\n';
}

export const toXml = (extract) => [...xmlLines(extract)].join('');

export const toOsmJson = ({ nodes, ways }) =>
  JSON.stringify({
    version: 0.6,
    elements: [
      ...ways.map((way) => ({ type: 'way', ...way })),
      ...nodes.map((node) => ({ type: 'node', ...node })),
    ],
  });

export function message(write) {
  const pbf = new PbfWriter();
  write(pbf);
  return pbf.finish();
}

/** One block of a PBF file, around the fields of its blob. */
export function framed(type, writeBlob) {
  const blob = message(writeBlob);
  const header = message((pbf) => {
    pbf.writeStringField(1, type);
    pbf.writeVarintField(3, blob.length);
  });
  return Buffer.concat([Uint8Array.of(0, 0, 0, header.length), header, blob]);
}

const differences = (values) => values.map((value, at) => value - (values[at - 1] ?? 0));

function dataBlock(nodes, ways, { dense = true, granularity = 100, offset = 0, positions }) {
  const strings = new Map([['', 0]]);
  const index = (text) => strings.get(text) ?? strings.set(text, strings.size).size - 1;
  const units = (degrees) => Math.round((degrees * 1e9 - offset) / granularity);
  const writeTags = (pbf, tags = {}) => {
    pbf.writePackedVarint(2, Object.keys(tags).map(index));
    pbf.writePackedVarint(3, Object.values(tags).map(index));
  };
  const writePositions = (pbf, field, points) =>
    ['lat', 'lon'].forEach((axis, at) =>
      pbf.writePackedSVarint(field + at, differences(points.map((point) => units(point[axis])))),
    );
  const writeNode = ({ id, lat, lon, tags }, pbf) => {
    pbf.writeSVarintField(1, id);
    writeTags(pbf, tags);
    pbf.writeSVarintField(8, units(lat));
    pbf.writeSVarintField(9, units(lon));
  };
  const writeDense = (_, pbf) => {
    pbf.writePackedSVarint(1, differences(nodes.map(({ id }) => id)));
    writePositions(pbf, 8, nodes);
    pbf.writePackedVarint(
      10,
      nodes.flatMap(({ tags = {} }) => [...Object.entries(tags).flat().map(index), 0]),
    );
  };
  const writeWay = (way, pbf) => {
    pbf.writeVarintField(1, way.id);
    writeTags(pbf, way.tags);
    pbf.writePackedSVarint(8, differences(way.nodes));
    if (positions) writePositions(pbf, 9, way.nodes.map(positions));
  };
  const group = message((pbf) => {
    if (!dense) for (const node of nodes) pbf.writeMessage(1, writeNode, node);
    else if (nodes.length > 0) pbf.writeMessage(2, writeDense);
    for (const way of ways) pbf.writeMessage(3, writeWay, way);
  });
  return message((pbf) => {
    pbf.writeMessage(1, () => strings.forEach((_, text) => pbf.writeStringField(1, text)));
    pbf.writeBytesField(2, group);
    pbf.writeVarintField(17, granularity);
    for (const field of [19, 20]) pbf.writeVarintField(field, offset);
  });
}

/** `style.positions` gives a node's position by its id, to be written on the ways. */
export function toPbf({ nodes, ways }, { raw, features = ['OsmSchema-V0.6'], ...style } = {}) {
  const block = (type, bytes) =>
    framed(type, (pbf) => pbf.writeBytesField(raw ? 1 : 3, raw ? bytes : deflateSync(bytes)));
  const header = message((pbf) => features.forEach((each) => pbf.writeStringField(4, each)));
  const blocks = [block('OSMHeader', header)];
  for (let at = 0; at < nodes.length; at += PER_BLOCK)
    blocks.push(block('OSMData', dataBlock(nodes.slice(at, at + PER_BLOCK), [], style)));
  for (let at = 0; at < ways.length; at += PER_BLOCK)
    blocks.push(block('OSMData', dataBlock([], ways.slice(at, at + PER_BLOCK), style)));
  return Buffer.concat(blocks);
}

/** One degree of the equator. */
export const DEGREE_KM = (6371.0088 * Math.PI) / 180;

/** One way along the equator, through nodes 1, 2 and so on, each 0.009 degrees from the last. */
export const street = (tags, count = 2) => {
  const nodes = Array.from({ length: count }, (_, at) => ({
    id: at + 1,
    lat: 0,
    lon: (9 * at) / 1000,
  }));
  return { nodes, ways: [{ id: 7, nodes: nodes.map(({ id }) => id), tags: tagsOf(tags) }] };
};
export const STEP_KM = 0.009 * DEGREE_KM;

/** Ids past 32 bits and below 0, a one-way street, a bollard, a building and awkward text. */
export const town = () => ({
  nodes: [
    { id: -4, lat: -33.451, lon: -70.66 },
    { id: 3, lat: -33.4512345, lon: -70.6612345, tags: { name: 'Ñuñoa > "Plaza"' } },
    { id: 9_000_000_001, lat: -33.452, lon: -70.661 },
    { id: 9_000_000_002, lat: -33.453, lon: -70.662, tags: { barrier: 'bollard' } },
    { id: 9_000_000_003, lat: -33.454, lon: -70.663 },
  ],
  ways: [
    { id: -1, nodes: [-4, 3, 9_000_000_001], tags: tagsOf('highway=primary, maxspeed=30 mph') },
    { id: 2, nodes: [9_000_000_001, -4], tags: tagsOf('highway=residential, oneway=yes') },
    { id: 3, nodes: [3, 9_000_000_002, 9_000_000_003], tags: tagsOf('highway=service') },
    { id: 4, nodes: [3, 9_000_000_003, -4, 3], tags: tagsOf('building=yes') },
  ],
});

export const lineString = (coordinates, properties) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'LineString', coordinates },
});
export const collection = (features, more) =>
  JSON.stringify({ type: 'FeatureCollection', features, ...more });
