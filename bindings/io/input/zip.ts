import { Unzip, UnzipInflate, type Unzipped, unzipSync } from 'fflate';
import { checkFileSize } from '../limits.ts';

/** Deflate expands at most about 1,000 times, so one such piece unpacks in a moment. */
const PIECE_BYTES = 16_384;

const isXml = ({ name }: { name: string }): boolean => /\.(xml|rels)$/.test(name);

function declaredSize(bytes: Uint8Array): number {
  let total = 0;
  unzipSync(bytes, {
    filter(entry) {
      if (isXml(entry)) total += entry.compression === 0 ? entry.size : entry.originalSize;
      return false;
    },
  });
  return total;
}

/** Counts without keeping anything. Other faults are left for the real unpacking to report. */
function exceeds(bytes: Uint8Array, size: number): boolean {
  let total = 0;
  const stream = new Unzip((entry) => {
    if (!isXml(entry)) return;
    entry.ondata = (error, piece) => (total += error ? 0 : piece.length);
    entry.start();
  });
  stream.register(UnzipInflate);
  for (let at = 0; at < bytes.length && total <= size; at += PIECE_BYTES) {
    stream.push(bytes.subarray(at, at + PIECE_BYTES));
  }
  return total > size;
}

/** The XML files of a zip archive, if they are within the limit. */
export function unpackXml(bytes: Uint8Array): Unzipped {
  const size = declaredSize(bytes);
  checkFileSize(size, 'unpackedBytes', 'unpacked byte');
  // `unzipSync` would work through all of an understated entry, and silently cut it short.
  if (exceeds(bytes, size)) throw new Error('it unpacks to more than its directory says');
  return unzipSync(bytes, { filter: isXml });
}
