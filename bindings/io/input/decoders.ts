import { mustBe } from '../../input/checks.ts';
import { unsupported } from '../faults.ts';

const CODE_PAGES: Record<string, string> = {
  65001: 'utf-8',
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
};

/** Builds of Node without ICU know few encodings. */
export function canDecode(encoding: string): boolean {
  try {
    return Boolean(new TextDecoder(encoding));
  } catch {
    return false;
  }
}

export function requireDecoder(encoding: string): void {
  if (typeof TextDecoder === 'undefined') {
    throw unsupported(
      'This environment has no TextDecoder, so bytes cannot be read. Pass the file as a string, or define globalThis.TextDecoder.',
      { reason: 'noTextDecoder' },
    );
  }
  if (!canDecode(encoding))
    throw mustBe('options.encoding', encoding, 'an encoding that TextDecoder knows', 'text');
}

/** Undefined if the bytes are not in this encoding. */
export function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  requireDecoder(encoding);
  const decoder = new TextDecoder(encoding, { fatal: true });
  // Unless streaming, some versions of Node decode Windows-1252 as Latin-1, which has no euro sign.
  const stream = decoder.encoding === 'windows-1252';
  try {
    return decoder.decode(bytes, { stream });
  } catch {
    return undefined;
  }
}

/** For a name such as "UTF-8", "ANSI 1251", "CP936" or "88591". Undefined if it is not known. */
export function encodingOfCodePage(name: string | undefined): string | undefined {
  if (!name) return undefined;
  const number = /\d{3,6}$/.exec(name)?.[0] ?? '';
  const spellings = [name, CODE_PAGES[number], `windows-${number}`, `iso${number}`];
  return spellings.find((spelling) => spelling && canDecode(spelling));
}
