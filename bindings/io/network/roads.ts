// Recognises a file of roads by its content, and hands it to its reader.
import type { OtherMap } from '../../details/roads.ts';
import { type DetailedWarning, warningWith } from '../../errors.ts';
import { isGeoJson } from '../geo/features.ts';
import { looksLikeJson, parseJsonOrLines } from '../input/json.ts';
import { contentOf, startsWith } from '../input/source.ts';
import { textOf } from '../input/text.ts';
import { checkFileSize } from '../limits.ts';
import { readEdgeTable } from './edge-table.ts';
import { asDamage, otherMap } from './faults.ts';
import { isLineGeometry, readLines } from './geojson-lines.ts';
import { Extract } from './osm/extract.ts';
import { isOverpassJson, readOverpassJson } from './osm/json.ts';
import { isPbf, readPbf } from './osm/pbf.ts';
import { looksLikeXml, readXml } from './osm/xml.ts';
import type { NetworkFormat, NetworkOptions, NetworkResult } from './types.ts';
import { Allowance, startOf, inflate, joined, type OnProgress, slices } from './unpack.ts';
import type { MapReading } from './ways.ts';

const GZIP = '\x1f\x8b';
const OTHER_MAPS: [signature: string, kind: OtherMap][] = [
  ['BZh', 'bzip2'],
  ['\xfd7zXZ', 'xz'],
  ['\x28\xb5\x2f\xfd', 'zstd'],
  ['\xff\xe0\x04o5', 'o5m'],
  ['\0\0\x27\x0a', 'shapefile'],
  ['SQLite format', 'sqlite'],
];
/** What starts each feature of a GeoJSON text sequence (RFC 8142). */
const RECORD_SEPARATOR = '\x1e';

type Content = string | Uint8Array;

function unusedOptions(options: NetworkOptions, format: NetworkFormat): DetailedWarning[] {
  const isForMaps = (option: string): boolean => option === 'profile';
  const isForBoth = (option: string): boolean =>
    option === 'measure' ||
    option === 'onProgress' ||
    (option === 'encoding' && format.endsWith('json'));
  return Object.entries(options).flatMap(([option, value]) => {
    if (value === undefined || isForBoth(option)) return [];
    if (isForMaps(option) !== (format === 'table')) return [];
    const message = `The ${option} option does not apply to ${format === 'table' ? 'a table of edges' : 'a map'}.`;
    return warningWith('UNUSED_OPTION', message, { reason: 'unusedNetworkOption', option, format });
  });
}

async function fromOsm(
  format: NetworkFormat,
  reading: MapReading,
  fill: (extract: Extract) => void | Promise<void>,
): Promise<NetworkResult> {
  const extract = new Extract(reading);
  try {
    await fill(extract);
  } catch (thrown) {
    throw asDamage(format.replace('-', ' ').toUpperCase(), thrown);
  }
  return { ...extract.toNetwork(), warnings: reading.warnings, format };
}

/** Undefined unless the content is JSON. */
function jsonOf(content: Content, start: string, options: NetworkOptions): object | undefined {
  if (options.delimiter !== undefined || !looksLikeJson(start.replace(RECORD_SEPARATOR, '')))
    return undefined;
  const text = textOf(content, options.encoding, []).replaceAll(RECORD_SEPARATOR, '');
  return parseJsonOrLines(text) as object;
}

async function readContent(given: Content, options: NetworkOptions): Promise<NetworkResult> {
  const { profile = 'drive', measure = 'minutes' } = options;
  const reading: MapReading = { profile, measure, warnings: [] };
  const allowance = new Allowance(given.length);
  const isGzip = typeof given !== 'string' && startsWith(given, GZIP);
  const pieces = (onProgress?: OnProgress): AsyncIterable<Content> | Iterable<Content> =>
    isGzip ? inflate(given, 'gzip', allowance, onProgress) : slices(given, onProgress);

  // XML is many times the size of its roads, so it is never held whole.
  const { text: start, encoding } = await startOf(pieces());
  if (looksLikeXml(start))
    return fromOsm('osm-xml', reading, (extract) =>
      readXml(pieces(options.onProgress), encoding, extract),
    );

  const content = isGzip
    ? await joined(inflate(given, 'gzip', allowance), (size) =>
        checkFileSize(size, 'bytes', 'unpacked byte'),
      )
    : given;
  if (typeof content !== 'string') {
    const other = OTHER_MAPS.find(([signature]) => startsWith(content, signature));
    if (other) throw otherMap(other[1]);
    if (isPbf(content))
      return fromOsm('osm-pbf', reading, (extract) =>
        readPbf(content, allowance, extract, options.onProgress),
      );
  }
  const json = jsonOf(content, start, options);
  if (isOverpassJson(json))
    return fromOsm('osm-json', reading, (extract) => readOverpassJson(json, extract));
  if (json && (isGeoJson(json as unknown[]) || isLineGeometry(json)))
    return { ...readLines(json, reading), warnings: reading.warnings, format: 'geojson' };
  return readEdgeTable(content, options);
}

export async function readRoads(source: unknown, options: NetworkOptions): Promise<NetworkResult> {
  const content = await contentOf(source);
  // What the listener throws must not be taken for damage to the file.
  const thrown: unknown[] = [];
  const onProgress: OnProgress = (share) => {
    try {
      options.onProgress?.(share);
    } catch (error) {
      thrown.push(error);
      throw error;
    }
  };
  const result = await readContent(content, { ...options, onProgress }).catch((error) => {
    throw thrown.length > 0 ? thrown[0] : error;
  });
  result.warnings.push(...unusedOptions(options, result.format));
  return result;
}
