// A file's content in pieces, unpacked as they are asked for.
import { checkFileSize, FILE_LIMITS } from '../limits.ts';
import { asDamage } from './faults.ts';

export type OnProgress = (share: number) => void;

/** Deflate expands at most about 1,000 times, and a browser unpacks all of a piece at once. */
const PIECE_BYTES = 65_536;
const START_BYTES = 1000;

/** Real extracts unpack to between 2 and 15 times their size. */
const MOST_EXPANSION = 100;
const ANY_FILE_MAY_FILL = 50_000_000;

/** How much a file may unpack to, so that the time it takes stays in step with its size. */
export class Allowance {
  private readonly limit: number;
  private spent = 0;

  constructor(fileBytes: number) {
    this.limit = Math.min(FILE_LIMITS.mapBytes, ANY_FILE_MAY_FILL + MOST_EXPANSION * fileBytes);
  }

  spend(bytes: number): void {
    checkFileSize((this.spent += bytes), 'mapBytes', 'unpacked byte', this.limit);
  }
}

export function* slices<Content extends string | Uint8Array>(
  content: Content,
  onProgress?: OnProgress,
): Generator<Content> {
  for (let at = 0; at < content.length; at += PIECE_BYTES) {
    onProgress?.(at / content.length);
    yield content.slice(at, at + PIECE_BYTES) as Content;
  }
}

/** By the platform's own decompressor, which unlike fflate tests the checksum. */
export async function* inflate(
  bytes: Uint8Array,
  format: 'gzip' | 'deflate',
  allowance: Allowance,
  onProgress?: OnProgress,
): AsyncGenerator<Uint8Array> {
  const input = slices(bytes as Uint8Array<ArrayBuffer>, onProgress);
  const reader = new ReadableStream({
    pull(controller) {
      const { done, value } = input.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  })
    .pipeThrough(new DecompressionStream(format))
    .getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      allowance.spend(next.value.length);
      yield next.value;
    }
  } catch (thrown) {
    throw format === 'gzip' ? asDamage('gzip', thrown) : thrown;
  } finally {
    // A stream that has failed fails again here, and that is already reported.
    await reader.cancel().catch(() => undefined);
  }
}

export async function joined(
  pieces: AsyncIterable<Uint8Array>,
  checkSize: (size: number) => void,
): Promise<Uint8Array> {
  const all: Uint8Array[] = [];
  let size = 0;
  for await (const piece of pieces) {
    checkSize((size += piece.length));
    all.push(piece);
  }
  const whole = new Uint8Array(size);
  for (const piece of all.reverse()) whole.set(piece, (size -= piece.length));
  return whole;
}

/** The first characters, and the encoding that a byte-order mark gives them. */
export async function startOf(
  pieces: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>,
): Promise<{ text: string; encoding: string }> {
  let [text, encoding] = ['', 'utf-8'];
  for await (const piece of pieces) {
    if (typeof piece === 'string') {
      text = piece.slice(0, START_BYTES);
    } else {
      if (piece[0] + piece[1] === 0xff + 0xfe)
        encoding = piece[0] === 0xff ? 'utf-16le' : 'utf-16be';
      text = new TextDecoder(encoding).decode(piece.subarray(0, START_BYTES));
    }
    break;
  }
  return { text, encoding };
}
