import { errorWith } from '../errors.ts';
import { counted } from '../wording.ts';

/** The largest files accepted. Anything larger is refused as `TOO_LARGE`. */
export const FILE_LIMITS = Object.freeze({
  /** Bytes in a file, or characters in a string. */
  bytes: 200_000_000,
  /** Bytes of a workbook, or of a layer in a zip archive, once unpacked. */
  unpackedBytes: 200_000_000,
  /** Rows of a table, empty ones included. */
  rows: 5_000_000,
  /** Cells of a table, or values in a JSON file. */
  cells: 20_000_000,
  /** Bytes of an OpenStreetMap file, once unpacked. */
  mapBytes: 2_000_000_000,
  /** Nodes of an OpenStreetMap file, on roads or not. */
  mapNodes: 40_000_000,
});

export function checkFileSize(
  size: number,
  measure: keyof typeof FILE_LIMITS,
  unit: string,
  limit: number = FILE_LIMITS[measure],
): void {
  if (size <= limit) return;
  const allowed = limit.toLocaleString('en-US');
  const message = `The file has ${counted(size, unit)}, but the limit is ${allowed}.`;
  throw errorWith('TOO_LARGE', message, {
    reason: 'fileTooLarge',
    measure,
    size: Math.min(size, Number.MAX_VALUE),
    limit,
  });
}

export function occurrences(text: string, character: string): number {
  const code = character.charCodeAt(0);
  let count = 0;
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) === code) count++;
  return count;
}
