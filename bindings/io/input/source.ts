import { mustBe } from '../../input/checks.ts';
import { show } from '../../wording.ts';
import { badFile, unreadable } from '../faults.ts';
import { checkFileSize } from '../limits.ts';

const FILE_NAME =
  /^[^\n\r,;\t{[]{1,260}\.(csv|tsv|txt|xlsx?|json|geojson|tsp|osm|pbf|xml|gz|bz2|shp|km[lz]|zip|gpkg)$/i;

// `instanceof` fails for objects from an iframe or a test runner's sandbox.
export const kindOf = (value: unknown): string =>
  Object.prototype.toString.call(value).slice('[object '.length, -1);

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  checkFileSize(blob.size, 'bytes', 'byte');
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch (cause) {
    throw unreadable(cause);
  }
}

/** Any source as text or bytes, within the size limit. */
export async function contentOf(source: unknown): Promise<string | Uint8Array> {
  if (typeof source === 'string') {
    checkFileSize(source.length, 'bytes', 'character');
    if (!FILE_NAME.test(source)) return source;
    throw badFile(`${show(source)} looks like a file's name. Pass the file's content instead.`, {
      reason: 'fileNameGiven',
      name: source,
    });
  }
  const kind = kindOf(source);
  if (kind === 'Blob' || kind === 'File') return bytesOf(source as Blob);
  if (kind !== 'ArrayBuffer' && kind !== 'Uint8Array') {
    throw mustBe(
      'source',
      source,
      "a file's content: a string, Uint8Array, ArrayBuffer or Blob",
      'text',
    );
  }
  const bytes =
    kind === 'Uint8Array' ? (source as Uint8Array) : new Uint8Array(source as ArrayBuffer);
  checkFileSize(bytes.length, 'bytes', 'byte');
  return bytes;
}

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, at) => bytes[at] === character.charCodeAt(0));
}
