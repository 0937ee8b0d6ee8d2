// Loaded only for such a file. The parser trusts the sizes that a file states, so they are checked here.
import type { Geometry } from 'geojson';
import { warningWith } from '../../errors.ts';
import type { Fields } from '../../input/checks.ts';
import { loaded, parsing } from '../faults.ts';
import { decodeAs, encodingOfCodePage, requireDecoder } from '../input/decoders.ts';
import type { Grid, Reading } from '../input/grid.ts';
import { detectEncoding } from '../input/text.ts';
import { checkFileSize } from '../limits.ts';
import { featureGrid } from './features.ts';
import { pointOf } from './zones.ts';

/** The files of one layer, by extension. */
export type Layer = { shp: Uint8Array } & Partial<Record<'dbf' | 'prj' | 'cpg', Uint8Array>>;

type Parser = typeof import('shpjs');

/** The size of a .dbf's heading, and of the description of each field. */
const DESCRIPTOR_BYTES = 32;
const END_OF_FIELDS = 0x0d;
const DELETED = '*'.charCodeAt(0);
const PROJECTED_NAME = /\bPROJC(?:R)?S\s*\[\s*"([^"]*)/i;

const viewOf = (bytes: Uint8Array): DataView<ArrayBuffer> =>
  new DataView(bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length);
const asText = (bytes?: Uint8Array): string | undefined =>
  bytes && decodeAs('windows-1252', bytes)?.replace(/^ï»¿/, '').trim();

function readShapes({ parseShp }: Parser, shp: Uint8Array, prj?: string): (Geometry | null)[] {
  const view = viewOf(shp);
  let end = 100;
  while (end + 8 <= shp.length) end += 8 + 2 * view.getUint32(end + 4);
  if (end > shp.length || 2 * view.getUint32(24) > shp.length)
    throw new Error('the .shp is shorter than it says');
  return parseShp(view, prj);
}

/** Undefined for a record that is marked as deleted. */
function readAttributes(
  { parseDbf }: Parser,
  dbf: Uint8Array,
  cpg: string | undefined,
  reading: Reading,
): (Fields | undefined)[] {
  const view = viewOf(dbf);
  const [count, start, width] = [
    view.getUint32(4, true),
    view.getUint16(8, true),
    view.getUint16(10, true),
  ];
  let fieldsEnd = DESCRIPTOR_BYTES;
  while (fieldsEnd < start && dbf[fieldsEnd] !== END_OF_FIELDS) fieldsEnd += DESCRIPTOR_BYTES;
  if (width === 0 || fieldsEnd >= start || start + count * width > dbf.length)
    throw new Error('the .dbf is shorter than it says');
  checkFileSize((count * fieldsEnd) / DESCRIPTOR_BYTES, 'cells', 'cell');
  const body = dbf.subarray(start, start + count * width);
  const encoding =
    reading.options.encoding ?? encodingOfCodePage(cpg) ?? detectEncoding(body, reading.warnings);
  requireDecoder(encoding);
  // The parser expects the records right after the fields, but some programs leave a gap.
  const packed = new Uint8Array(fieldsEnd + 1 + body.length);
  packed.set(dbf.subarray(0, fieldsEnd + 1));
  packed.set(body, fieldsEnd + 1);
  return parseDbf(viewOf(packed), encoding).map((record, at) => {
    if (body[at * width] === DELETED) return undefined;
    return Object.fromEntries(Object.entries(record).filter(([, value]) => !Number.isNaN(value)));
  });
}

function isBeyondDegrees(shape: Geometry | null): boolean {
  const [x, y] = (pointOf(shape)?.position ?? []).map(Number);
  return Math.abs(x) > 360 || Math.abs(y) > 90;
}

/** The shapes, in degrees if the .prj allows it, and otherwise the name of their system. */
function locate(parser: Parser, { shp, prj }: Layer): [shapes: (Geometry | null)[], crs?: string] {
  const definition = asText(prj) || undefined;
  const stored = readShapes(parser, shp);
  if (!definition) return [stored, stored.some(isBeyondDegrees) ? 'unknown' : undefined];
  const converted = readShapes(parser, shp, definition);
  // Given a projection that it does not know, the parser leaves the numbers as they are.
  const [before, after] = [stored, converted].map((shapes) => JSON.stringify(shapes.find(Boolean)));
  const name = PROJECTED_NAME.exec(definition)?.[1];
  if (before !== after) return name || !/Greenwich/i.test(definition) ? [converted] : [stored];
  return [stored, name ?? (stored.some(isBeyondDegrees) ? 'unknown' : undefined)];
}

export async function shapefileGrid(layer: Layer, reading: Reading): Promise<Grid> {
  requireDecoder('utf-8');
  // A static import would become a `require`, and that build of the parser fails in Node.
  const parser = await loaded(import('shpjs'));
  const [features, crs] = parsing('shapefile', () => {
    const [shapes, system] = locate(parser, layer);
    const records = layer.dbf && readAttributes(parser, layer.dbf, asText(layer.cpg), reading);
    if (records && records.length !== shapes.length)
      throw new Error(
        `the .shp has ${shapes.length} shapes, and the .dbf ${records.length} records`,
      );
    const all = shapes.map((geometry, at) => ({
      geometry,
      properties: records ? records[at] : {},
    }));
    return [all.filter(({ properties }) => properties), system] as const;
  });
  if (!layer.dbf) {
    const message =
      'A .shp file holds only positions. For ids, demands and costs, put it in a zip archive with its .dbf and .prj files.';
    reading.warnings.push(warningWith('NO_ATTRIBUTES', message, { reason: 'noAttributes' }));
  }
  return featureGrid(features, crs, reading);
}
