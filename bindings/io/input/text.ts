// The one place where bytes become text.
import type { Excerpt, OtherFile } from '../../details/files.ts';
import { type DetailedWarning, warningWith } from '../../errors.ts';
import { mustBe } from '../../input/checks.ts';
import { show } from '../../wording.ts';
import { badFile, unsupported } from '../faults.ts';
import { occurrences } from '../limits.ts';
import { startsWith } from './source.ts';

const OTHER_FILES: [signature: string, kind: OtherFile, words: string][] = [
  [
    '\xd0\xcf\x11\xe0',
    'xls',
    'an old .xls or a password-protected workbook. Save it as plain .xlsx or CSV',
  ],
  ['PK\x03\x04', 'workbook', 'a workbook or a zip archive, but text is needed here'],
  ['\x1f\x8b', 'gzip', 'compressed with gzip. Unpack it first'],
  ['%PDF', 'pdf', 'a PDF document. Save the table as CSV or .xlsx'],
  ['\xff\xfe\0\0', 'utf-32', 'in UTF-32. Save it as UTF-8'],
  ['\0\0\xfe\xff', 'utf-32', 'in UTF-32. Save it as UTF-8'],
];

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

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw mustBe('options.encoding', encoding, 'an encoding that TextDecoder knows', 'text');
  }
}

/** Undefined if the bytes are not in this encoding. */
function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  const decoder = decoderFor(encoding);
  // Unless streaming, some versions of Node decode Windows-1252 as Latin-1, which has no euro sign.
  const stream = decoder.encoding === 'windows-1252';
  try {
    return decoder.decode(bytes, { stream });
  } catch {
    return undefined;
  }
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

function decode(
  bytes: Uint8Array,
  chosen: string | undefined,
  warnings: DetailedWarning[],
): string {
  const other = OTHER_FILES.find(([signature]) => startsWith(bytes, signature));
  if (other)
    throw unsupported(`The file is ${other[2]}.`, { reason: 'unsupportedFile', kind: other[1] });
  const marked = BYTE_ORDER_MARKS.find(([mark]) => startsWith(bytes, mark))?.[1];
  const encoding = marked ?? chosen ?? unmarkedUtf16(bytes);
  const text = decodeAs(encoding ?? 'utf-8', bytes);
  if (text !== undefined) return tidy(text);
  if (encoding)
    throw badFile(`The file is not valid ${encoding} text. It may be damaged or cut short.`, {
      reason: 'badEncoding',
      encoding,
    });
  refuseDamagedUtf8(bytes);
  const western = tidy(decodeAs('windows-1252', bytes) ?? '');
  const example = excerptAt(western, western.search(/[\x80-\uffff]/));
  const message = `The file is not UTF-8, so it was read as Windows-1252: ${cite(example)}. If that is wrong, set the encoding option.`;
  warnings.push(
    warningWith('ENCODING', message, {
      reason: 'assumedEncoding',
      encoding: 'windows-1252',
      ...example,
    }),
  );
  return western;
}

/** The text with no byte-order mark, and with "\n" for every kind of line end. */
export function textOf(
  content: string | Uint8Array,
  encoding: string | undefined,
  warnings: DetailedWarning[],
): string {
  const text = unfenced(
    typeof content === 'string' ? tidy(content) : decode(content, encoding, warnings),
  );
  if (!/\S/.test(text)) throw badFile('The file is empty.', { reason: 'emptyFile' });
  if (text.includes('\0')) {
    const line = lineAt(text, text.indexOf('\0'));
    throw badFile(
      `Line ${line} has a NUL character: the file is not text, or was decoded wrongly.`,
      { reason: 'nulCharacter', line },
    );
  }
  if (/^\s*<(\?xml|!doctype|html|table|kml)/i.test(text)) {
    throw unsupported('The file is HTML or XML. Save the table as CSV or .xlsx.', {
      reason: 'unsupportedFile',
      kind: 'markup',
    });
  }
  const lost = text.indexOf('\ufffd');
  if (lost >= 0) {
    const example = excerptAt(text, lost);
    const message = `Some characters were lost when the text was decoded: ${cite(example)}. Pass the original bytes.`;
    warnings.push(warningWith('ENCODING', message, { reason: 'lostCharacters', ...example }));
  }
  return text;
}
