import { Unzip, UnzipInflate, type Unzipped, unzipSync } from 'fflate';
import { checkFileSize } from '../limits.ts';

/** Deflate expands at most about 1,000 times, so one such piece unpacks in a moment. */
const PIECE_BYTES = 16_384;

type Filter = (path: string) => boolean;

function declaredSize(bytes: Uint8Array, isWanted: Filter): number {
  let total = 0;
  unzipSync(bytes, {
    filter(entry) {
      if (isWanted(entry.name)) total += entry.compression === 0 ? entry.size : entry.originalSize;
      return false;
    },
  });
  return total;
}

/** Counts without keeping anything. Other faults are left for the real unpacking to report. */
function exceeds(bytes: Uint8Array, size: number, isWanted: Filter): boolean {
  let total = 0;
  const stream = new Unzip((entry) => {
    if (!isWanted(entry.name)) return;
    entry.ondata = (error, piece) => (total += error ? 0 : piece.length);
    entry.start();
  });
  stream.register(UnzipInflate);
  for (let at = 0; at < bytes.length && total <= size; at += PIECE_BYTES) {
    stream.push(bytes.subarray(at, at + PIECE_BYTES));
  }
  return total > size;
}

export function namesIn(bytes: Uint8Array): string[] {
  const names: string[] = [];
  unzipSync(bytes, {
    filter({ name }) {
      // A damaged directory may claim billions of entries, and each takes 46 bytes at least.
      if (46 * names.push(name) > bytes.length) throw new Error('its directory is too short');
      return false;
    },
  });
  return names;
}

/** The wanted files of a zip archive, if they are within the limit. */
export function unpack(bytes: Uint8Array, isWanted: Filter): Unzipped {
  const size = declaredSize(bytes, isWanted);
  checkFileSize(size, 'unpackedBytes', 'unpacked byte');
  // `unzipSync` would work through all of an understated entry, and silently cut it short.
  if (exceeds(bytes, size, isWanted)) throw new Error('it unpacks to more than its directory says');
  return unzipSync(bytes, { filter: ({ name }) => isWanted(name) });
}
