/** The parts of `details` that many reasons share, in words. */
import type {
  CellAt,
  ErrorReason,
  Expected,
  Given,
  Id,
  IdAt,
  NumberRange,
  RowAt,
  WarningReason,
} from 'facility-location';
import { formatExact, formatNumber } from '../model/format.ts';
import type { Settings } from '../model/scenario.ts';
import type { Units } from '../model/units.ts';

export type Details = ErrorReason | WarningReason;
export type DetailsOf<Reason> = Extract<Details, { reason: Reason }>;

/** Words for some of the reasons. Where there are none, the package's own message is shown. */
export type Wording<Context = void> = {
  [Reason in Details['reason']]?: (
    details: DetailsOf<Reason>,
    context: Context,
  ) => string | undefined;
};

/** What the words for a solve depend on. */
export type Situation = Settings & { units: Units };

const LONGEST_QUOTE = 60;
const ITEMS_NAMED = 5;

export function quote(text: Id): string {
  if (typeof text === 'number') return String(text);
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

/** `items` may be only the first of `count`. */
export function firstFew(items: string[], count = items.length, separator = ', '): string {
  const named = items.slice(0, ITEMS_NAMED);
  const rest = count - named.length;
  return named.join(separator) + (rest > 0 ? ` and ${formatNumber(rest)} more` : '');
}

export const allOf = (items: string[]): string => new Intl.ListFormat('en').format(items);

export const quoteFew = (texts: readonly Id[], count?: number): string =>
  firstFew(texts.map(quote), count);

/** Leaves out those that do not apply. */
export const sentences = (...parts: (string | false | undefined)[]): string =>
  parts.filter(Boolean).join(' ');

export const nameRow = ({ rowNoun, row }: RowAt): string => `${rowNoun} ${row}`;

export function nameRows({
  rowNoun,
  rows,
  count,
}: {
  rowNoun: string;
  rows: number[];
  count: number;
}): string {
  return `${rowNoun}${count > 1 ? 's' : ''} ${firstFew(rows.map(String), count)}`;
}

export const nameCell = (at: IdAt): string =>
  'columnNumber' in at
    ? `the header of column ${at.columnNumber}`
    : `${nameRow(at)}, column ${quote(at.column)}`;

export const quoteCell = (cell: CellAt & { text: string }): string =>
  `${quote(cell.text)} in ${nameCell(cell)}`;

const KINDS: Record<Given['type'] | Exclude<Expected['type'], 'choice'>, string> = {
  missing: 'empty',
  null: 'empty',
  boolean: 'true or false',
  number: 'a number',
  bigint: 'a number',
  text: 'text',
  id: 'text or a number',
  date: 'a date',
  array: 'a list',
  object: 'an object',
  function: 'a function',
  symbol: 'a symbol',
};

export function nameGiven({ type, value }: Given): string {
  if (value === undefined) return KINDS[type];
  return type === 'text' ? quote(String(value)) : String(value);
}

/** Limits beyond this only guard against overflow, and matter to nobody who has not met them. */
const FAR = 1e20;

function nameRange(
  { min = -Infinity, max = Infinity, whole, orZero }: NumberRange,
  given?: Given,
): string {
  const noun = whole ? 'a whole number' : 'a number';
  const size = Math.abs(Number(given?.value));
  const [top, least] = [Math.abs(max), Math.abs(min)];
  if (size > top && top >= FAR && top < Infinity) return `${noun} no larger than ${max}`;
  const isTiny = least > 0 && least < 1 / FAR;
  if (isTiny && size > 0 && size < least) return `${noun} no smaller than ${min}`;
  if (isTiny) return orZero ? `${noun}, 0 or more` : `${noun} above 0`;
  if (min === max) return formatExact(min);
  if (top < FAR)
    return least < FAR
      ? `${noun} from ${formatExact(min)} to ${formatExact(max)}`
      : `${noun} up to ${formatExact(max)}`;
  return least < FAR ? `${noun}, ${formatExact(min)} or more` : noun;
}

export function nameExpected(expected: Expected, given?: Given): string {
  if (expected.type === 'choice') return `one of ${quoteFew(expected.choices)}`;
  return expected.type === 'number' ? nameRange(expected, given) : KINDS[expected.type];
}

/** Such as `is "-2", but must be a number, 0 or more`. */
export const mismatch = ({ given, expected }: { given: Given; expected: Expected }): string =>
  `is ${nameGiven(given)}, but must be ${nameExpected(expected, given)}`;
