import { FacilityLocationError } from '../errors.ts';
import { counted } from '../wording.ts';

/** The largest files accepted. Anything larger is refused as `TOO_LARGE` before it is parsed. */
export const FILE_LIMITS = Object.freeze({
  /** Bytes in a file, or characters in a string. */
  bytes: 200_000_000,
  /** Bytes of XML in a workbook, once unpacked. */
  unpackedBytes: 200_000_000,
  /** Rows of a table, empty ones included. */
  rows: 5_000_000,
  /** Cells of a table, or values in a JSON file. */
  cells: 20_000_000,
});

export function checkFileSize(size: number, limit: keyof typeof FILE_LIMITS, unit: string): void {
  if (size <= FILE_LIMITS[limit]) return;
  const allowed = FILE_LIMITS[limit].toLocaleString('en-US');
  const message = `The file has ${counted(size, unit)}, but the limit is ${allowed}.`;
  throw new FacilityLocationError('TOO_LARGE', message);
}

export function occurrences(text: string, character: string): number {
  const code = character.charCodeAt(0);
  let count = 0;
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) === code) count++;
  return count;
}
