// The one place where bytes become text.
import type { Excerpt } from '../../details/files.ts';
import { type DetailedWarning, warningWith } from '../../errors.ts';
import { show } from '../../wording.ts';
import { badFile } from '../faults.ts';
import { occurrences } from '../limits.ts';
import { canDecode, decodeAs } from './decoders.ts';
import { isMostlyUtf8, rankEncodings } from './legacy-encodings.ts';
import { isKml, kindOfFile, otherFile } from './signatures.ts';
import { startsWith } from './source.ts';

const BYTE_ORDER_MARKS = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

const SNIFFED_BYTES = 1000;

/** Digits and delimiters have a zero byte in UTF-16, and no other text encoding has any. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const zeros = [0, 0];
  const start = bytes.subarray(0, SNIFFED_BYTES);
  start.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  if (Math.abs(zeros[0] - zeros[1]) <= start.length / 8) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** As in `<?xml version="1.0" encoding="ISO-8859-1"?>`. Text that says "UTF-16" in single bytes is not. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 100));
  const name = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(start)?.[1];
  return name && canDecode(name) ? name : undefined;
}

export const lineAt = (text: string, at: number): number =>
  occurrences(text.slice(0, at), '\n') + 1;

function excerptAt(text: string, at: number): Excerpt {
  const from = Math.max(text.lastIndexOf('\n', at) + 1, at - 20);
  return { line: lineAt(text, at), text: text.slice(from, at + 20).split('\n')[0] };
}

const cite = ({ line, text }: Excerpt): string => `line ${line} has ${show(text)}`;

// A final Ctrl-Z is how DOS programs end a file.
function tidy(text: string): string {
  const end = text.endsWith('\x1a') ? -1 : undefined;
  return text
    .slice(0, end)
    .replace(/^\ufeff+/, '')
    .replace(/\r{1,2}\n|\r/g, '\n');
}

/** Read as Windows-1252, every sound accent in such a file would turn to nonsense. */
function refuseDamagedUtf8(bytes: Uint8Array): void {
  const text = tidy(new TextDecoder().decode(bytes));
  let balance = 0;
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) > 0x7f) balance += text[at] === '\ufffd' ? -1 : 1;
  }
  if (balance < 0) return;
  const example = excerptAt(text, text.indexOf('\ufffd'));
  throw badFile(
    `The file is partly UTF-8, but ${cite(example)}. Mend it there, or set the encoding option.`,
    { reason: 'mixedEncoding', ...example },
  );
}

/** Text pasted from Markdown. The fences become empty lines, so that the rest keep their numbers. */
const unfenced = (text: string): string =>
  /^\s*```/.test(text) ? text.replace(/^```\w*[ \t]*$/gm, '') : text;

/** For bytes that are not UTF-8. */
function guessAndDecode(
  bytes: Uint8Array,
  warnings: DetailedWarning[],
): [encoding: string, text: string] {
  const ranked = rankEncodings(bytes);
  if (ranked[0] === 'windows-1252' || isMostlyUtf8(bytes)) refuseDamagedUtf8(bytes);
  for (const encoding of ranked) {
    const decoded = decodeAs(encoding, bytes);
    if (decoded === undefined) continue;
    const text = tidy(decoded);
    const example = excerptAt(text, text.search(/[\x80-\uffff]/));
    const name = encoding.replace('windows', 'Windows');
    const message = `The file is not UTF-8, so it was read as ${name}: ${cite(example)}. If that is wrong, set the encoding option.`;
    warnings.push(
      warningWith('ENCODING', message, { reason: 'assumedEncoding', encoding, ...example }),
    );
    return [encoding, text];
  }
  throw notIn('utf-8');
}

/** For text that another parser will decode. */
export function detectEncoding(bytes: Uint8Array, warnings: DetailedWarning[]): string {
  const isUtf8 = decodeAs('utf-8', bytes) !== undefined || isMostlyUtf8(bytes);
  return isUtf8 ? 'utf-8' : guessAndDecode(bytes, warnings)[0];
}

function notIn(encoding: string): Error {
  return badFile(`The file is not valid ${encoding} text. It may be damaged or cut short.`, {
    reason: 'badEncoding',
    encoding,
  });
}

function refuseNul(text: string): void {
  if (!text.includes('\0')) return;
  const line = lineAt(text, text.indexOf('\0'));
  throw badFile(`Line ${line} has a NUL character: the file is not text, or was decoded wrongly.`, {
    reason: 'nulCharacter',
    line,
  });
}

function decode(
  bytes: Uint8Array,
  chosen: string | undefined,
  warnings: DetailedWarning[],
): string {
  const kind = kindOfFile(bytes);
  if (kind) throw otherFile(kind);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => startsWith(bytes, mark))?.[1];
  const encoding = marked ?? chosen ?? unmarkedUtf16(bytes) ?? declaredEncoding(bytes);
  const text = decodeAs(encoding ?? 'utf-8', bytes);
  if (text !== undefined) return tidy(text);
  if (encoding) throw notIn(encoding);
  // No choice of encoding would make text of a binary file.
  if (bytes.includes(0)) refuseNul(tidy(new TextDecoder().decode(bytes)));
  return guessAndDecode(bytes, warnings)[1];
}

/** The text with no byte-order mark, and with "\n" for every kind of line end. */
export function decodeText(
  content: string | Uint8Array,
  encoding: string | undefined,
  warnings: DetailedWarning[],
): string {
  const text = unfenced(
    typeof content === 'string' ? tidy(content) : decode(content, encoding, warnings),
  );
  if (!/\S/.test(text)) throw badFile('The file is empty.', { reason: 'emptyFile' });
  refuseNul(text);
  const lost = text.indexOf('\ufffd');
  if (lost >= 0) {
    const example = excerptAt(text, lost);
    const message = `Some characters were lost when the text was decoded: ${cite(example)}. Pass the original bytes.`;
    warnings.push(warningWith('ENCODING', message, { reason: 'lostCharacters', ...example }));
  }
  return text;
}

export function refuseMarkup(text: string): void {
  if (isKml(text)) throw otherFile('kml');
  if (/^\s*<(\?xml|!doctype|html|table|kml)/i.test(text)) throw otherFile('markup');
}

/** As `decodeText`, for a reader that takes no XML. */
export function textOf(
  content: string | Uint8Array,
  encoding: string | undefined,
  warnings: DetailedWarning[],
): string {
  const text = decodeText(content, encoding, warnings);
  refuseMarkup(text);
  return text;
}
