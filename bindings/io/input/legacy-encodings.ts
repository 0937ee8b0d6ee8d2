// Which code page a file that is not UTF-8 is in: the one under which its words are least surprising.
// Detectors made for prose, such as chardet, miss on a table whose only text is a few place names.
import { canDecode, decodeAs } from './decoders.ts';

/** The surprise of one letter, in bits. `lead` is its first byte. */
type LetterCost = (letter: string, lead: number) => number;

const SAMPLE_BYTES = 1_000_000;
const WORDS_SAMPLED = 200;

/** In bits. A rare letter has a chance of about 1 in 2^15. */
const RARE = 15;
const SIGN = 7;
const MISPLACED = 12;
const NO_TEXT = 25;

/** `common` has the letters that make up about nine tenths of the language. */
const alphabet =
  (common: string, others: RegExp): LetterCost =>
  (letter) => {
    if (common.includes(letter.toLowerCase())) return 4.5;
    return others.test(letter) ? 7 : RARE;
  };
const latin: LetterCost = () => 7;
/** Its own letters stand where Windows-1252 has letters that only Icelandic uses. */
const turkish: LetterCost = (letter) => {
  if (/[ıİşŞğĞ]/.test(letter)) return 3;
  return /[çöüâîû]/i.test(letter) ? 7 : RARE;
};
const CYRILLIC = alphabet('оеаинтсрвлкмдпуягь', /[а-яёієї]/i);

/** The national standards put their everyday characters in a block of their own. */
const ideographs =
  (firstLead: number, lastLead: number, bits: number, script: RegExp): LetterCost =>
  (letter, lead) =>
    script.test(letter) && lead >= firstLead && lead <= lastLead ? bits : RARE + 4;
const HAN = /\p{sc=Han}/u;
const kanji = ideographs(0x88, 0x98, 10.5, HAN);
const japanese: LetterCost = (letter, lead) => {
  if (/[\u3041-\u30ff々]/.test(letter)) return 7;
  return /[\uff66-\uff9f]/.test(letter) ? 8 : kanji(letter, lead);
};

/** Hangul has the same bytes as half of everyday Chinese, so only its usual syllables tell it. */
const SYLLABLES = `가간감강개거건경계고곡공과관광교구국군권귀금기김나남내노녕농다단달담당대덕도동두등라락랑래량령로록롱료류륙릉리름림마
  만매명모목무문물미민박반방배백번별병보복본봉부북분비사산삼상생서석선설성세센소속송수순스시식신실아안암야약양업여역연영예오
  옥온와완왕요용우운울원월위유은음읍의이익인일임자작장재전점정제조종좌주죽중지진창천철청초촌총추춘충치코태택터통트파판평포표
  품풍하학한함합항해행현호홍화황회효후흥객드`;
const korean: LetterCost = (letter) => {
  if (SYLLABLES.includes(letter)) return 8;
  return /\p{sc=Hangul}/u.test(letter) ? 13 : RARE + 4;
};

/** Each with a handicap, so that one odd word does not turn a Western file into something rarer. */
const CANDIDATES: [encoding: string, handicap: number, cost: LetterCost][] = [
  ['windows-1252', 0, latin],
  ['windows-1250', 14, latin],
  ['windows-1254', 6, turkish],
  ['windows-1251', 6, CYRILLIC],
  ['koi8-r', 12, CYRILLIC],
  ['ibm866', 12, CYRILLIC],
  ['windows-1253', 10, alphabet('αάοόιίεέτσςνηήυρπκμλ', /\p{sc=Greek}/u)],
  ['windows-1255', 12, alphabet('יוהלרתאבמשנעםדקח', /\p{sc=Hebrew}/u)],
  ['windows-1256', 12, alphabet('اليمونرتبةعدسفهكق', /\p{sc=Arabic}/u)],
  ['gbk', 6, ideographs(0xb0, 0xd7, 10.5, HAN)],
  ['big5', 9, ideographs(0xa4, 0xc6, 11, HAN)],
  ['shift_jis', 6, japanese],
  ['euc-kr', 6, korean],
];

const isLetter = (character = ''): boolean => /\p{L}/u.test(character);
const isLatin = (character = ''): boolean => /\p{sc=Latin}/u.test(character);
const isWide = (character: string): boolean => /[\u2e80-\uff60]/.test(character);

/** What a character's neighbours make of it. */
function contextCost(before = '', character: string, after = ''): number {
  if (!isLetter(character)) {
    if (/[\p{C}\ufffd\u2500-\u25ff]/u.test(character)) return NO_TEXT;
    if (isWide(character) || /[\s’´–—·]/.test(character)) return SIGN;
    const isUnit = /m[²³]|°[CFNSEW]|[€£¥][kmKM]/.test(before + character + after);
    return (
      SIGN +
      (!isUnit && (isLetter(before) || isLetter(after)) ? MISPLACED : 0) +
      (before > '\x7f' ? SIGN : 0)
    );
  }
  const flipsCase = /\p{Ll}/u.test(before) && /\p{Lu}/u.test(character);
  const mixesScripts = [before, after].some(
    (next) => isLetter(next) && isLatin(next) !== isLatin(character),
  );
  const pilesAccents = isLatin(character) && before > '\x7f' && after > '\x7f';
  const standsAlone = !isWide(character) && !isLetter(before) && !isLetter(after);
  return MISPLACED * [flipsCase, mixesScripts, pilesAccents, standsAlone].filter(Boolean).length;
}

function wordCost(word: Uint8Array, encoding: string, letterCost: LetterCost): number {
  const text = decodeAs(encoding, word);
  if (text === undefined) return NO_TEXT * word.length;
  const characters = [...text];
  let [bits, offset] = [0, 0];
  characters.forEach((character, at) => {
    const lead = word[offset];
    offset += isWide(character) ? 2 : 1;
    if (character < '\x80') {
      bits += isLetter(character) ? 4.5 : SIGN;
      return;
    }
    bits += contextCost(characters[at - 1], character, characters[at + 1]);
    if (isLetter(character)) bits += letterCost(character, lead);
  });
  return bits;
}

/** The distinct words with a byte above 127. No second byte of a character is below "@". */
function foreignWords(bytes: Uint8Array): Uint8Array[] {
  const words = new Map<string, Uint8Array>();
  const first = bytes.findIndex((byte) => byte > 0x7f);
  let [start, isForeign] = [Math.max(0, first - 100), false];
  const end = Math.min(bytes.length, start + SAMPLE_BYTES);
  for (let at = start; at <= end && words.size < WORDS_SAMPLED; at++) {
    if (at < end && bytes[at] >= 0x40) {
      isForeign ||= bytes[at] > 0x7f;
      continue;
    }
    const word = bytes.subarray(start, Math.min(at, start + 200));
    if (isForeign) words.set(word.join(), word);
    [start, isForeign] = [at + 1, false];
  }
  return [...words.values()];
}

/** The likeliest first. */
export function rankEncodings(bytes: Uint8Array): string[] {
  const words = foreignWords(bytes);
  // Korean has spaces between its words, and Chinese has none.
  const isSpaced = bytes
    .subarray(0, SAMPLE_BYTES)
    .some((byte, at) => byte === 0x20 && bytes[at - 1] > 0x7f && bytes[at + 1] > 0x7f);
  const spacing = (encoding: string): number =>
    isSpaced && ['gbk', 'big5'].includes(encoding) ? NO_TEXT : 0;
  return CANDIDATES.filter(([encoding]) => canDecode(encoding))
    .map(([encoding, handicap, cost]) => ({
      encoding,
      bits: words.reduce(
        (sum, word) => sum + wordCost(word, encoding, cost),
        handicap + spacing(encoding),
      ),
    }))
    .sort((a, b) => a.bits - b.bits)
    .map(({ encoding }) => encoding);
}

/** Whether most words that are not ASCII are sound UTF-8, which a code page gives only by rare chance. */
export function isMostlyUtf8(bytes: Uint8Array): boolean {
  const words = foreignWords(bytes);
  return 2 * words.filter((word) => decodeAs('utf-8', word) !== undefined).length >= words.length;
}
