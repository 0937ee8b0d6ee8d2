// One cell's text as a number or an angle. Anything doubtful gives NaN.
import type { Cell, DecimalMark } from '../input/grid.ts';

const LONGEST_NUMBER = 400;

export const NO_VALUE = /^(|na|n\/a|#n\/a|n\.a\.|<na>|nan|null|none|nil|\\n)$/i;
export const INFINITE =
  /^(\+?(inf|infinity|infinite|∞)|unreachable|not reachable|no (route|path))$/i;

const CURRENCY = String.raw`(?:US|CA|AU|NZ|HK|[ACRS])?\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|CZK|BRL|MXN|kr\.?|zł|Kč|Fr\.|Rs\.?`;
const CURRENCY_SIGN = new RegExp(String.raw`(?<=^[+-]?)(${CURRENCY})\s*|\s*(${CURRENCY})$`, 'u');

/** Thousands come in threes, or in twos and a last three as in India. */
function numberPattern(mark: string, other: string): RegExp {
  const grouped = String.raw`[1-9]\d{0,2}([${other}\s'’])\d{3}(?:\1\d{3})*|[1-9]\d?(?:[${other}]\d\d)+[${other}]\d{3}`;
  return new RegExp(
    String.raw`^[+-]?(?:(?:\d+|${grouped})(?:[${mark}]\d*)?|[${mark}]\d+)(?:e[+-]?\d+)?$`,
    'i',
  );
}

const PATTERNS = { '.': numberPattern('.', ','), ',': numberPattern(',', '.') };
const NOT_PART = { '.': /[,\s'’]/g, ',': /[.\s'’]/g };
const PLAIN = { '.': /^-?\d+(\.\d+)?$/, ',': /^-?\d+$/ };

/** Typographic minus signs and full-width digits as their plain forms. */
const plainForms = (text: string): string =>
  text
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC'));

export function parseNumber(text: string, mark: DecimalMark): number {
  if (PLAIN[mark].test(text)) return Number(text);
  if (text.length > LONGEST_NUMBER) return NaN;
  const bare = plainForms(text).replace(CURRENCY_SIGN, '');
  // Excel's accounting format shows 0 as a dash beside the currency sign.
  if (bare === '-' && text.length > 1) return 0;
  if (!PATTERNS[mark].test(bare)) return NaN;
  return Number(bare.replace(NOT_PART[mark], '').replace(',', '.'));
}

/** The currency sign of a text that `parseNumber` accepts. */
export function currencyOf(text: string): string | undefined {
  return /^\d/.test(text) && /\d$/.test(text) ? undefined : CURRENCY_SIGN.exec(text)?.[0].trim();
}

const PART = String.raw`(\d+(?:[.,]\d*)?|[.,]\d+)`;
const ANGLE = new RegExp(
  String.raw`^([NSEW]?) ?([+-]?)${PART}(?: ?[°º˚:] ?| |(?=[NSEW]?$))(?:${PART}(?: ?['′’:] ?| |(?=[NSEW]?$))(?:${PART} ?(?:["″”]|''|′′|’’)? ?)?)?([NSEW]?)$`,
  'i',
);

/** The letter N, S, E or W of an angle, or ''. */
export const hemisphereOf = (text: string): string =>
  /^[NSEW]|[NSEW]$/i.exec(text)?.[0].toUpperCase() ?? '';

/** Decimal degrees, or degrees, minutes and seconds. No angle reaches 1000, so any mark is decimal. */
export function parseAngle(text: string): number {
  if (text.length > LONGEST_NUMBER) return NaN;
  if (/^[+-]?\d+([.,]\d+)?(e[+-]?\d+)?$/i.test(text)) return Number(text.replace(',', '.'));
  const match = ANGLE.exec(plainForms(text).replace(/\s+/g, ' '));
  if (!match) return NaN;
  const [, before, sign, degrees, minutes, seconds, after] = match;
  const letter = (before + after).toUpperCase();
  const parts = [degrees, minutes, seconds].flatMap((part) =>
    part ? Number(part.replace(',', '.')) : [],
  );
  const contradicts = letter.length > 1 || (letter !== '' && sign !== '');
  const malformed = parts.some(
    (part, at) => (at > 0 && part >= 60) || (at < parts.length - 1 && part % 1 !== 0),
  );
  // With only spaces between its parts, "12 034" is as likely a number with thousands.
  const unmarked = parts.length > 1 && /^[-+\d\s.,]+$/.test(text) && /\s\d{3}/.test(text);
  if (contradicts || malformed || unmarked) return NaN;
  const angle = parts.reduce((sum, part, at) => sum + part / 60 ** at, 0);
  return sign === '-' || letter === 'S' || letter === 'W' ? -angle : angle;
}

export function looksNumeric(cell: Cell): boolean {
  if (typeof cell !== 'string') return typeof cell === 'number';
  const text = cell.trim();
  if (!/\p{Nd}/u.test(text)) return false;
  const isAngle = /[°º˚]/.test(text) && !Number.isNaN(parseAngle(text));
  return isAngle || !Number.isNaN(parseNumber(text, '.')) || !Number.isNaN(parseNumber(text, ','));
}
