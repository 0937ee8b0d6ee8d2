import { checkKeys, choiceOf, type Expectation, isRecord, mustBe, oneOf } from '../input/checks.ts';
import type { NetworkOptions } from './network/types.ts';
import type { CsvOptions, ReadOptions } from './types.ts';

export type OptionName = keyof ReadOptions | keyof CsvOptions | keyof NetworkOptions;
type Check = [passes: (value: unknown) => boolean, rule: string, expected: Expectation];

const isText = (value: unknown): value is string => typeof value === 'string';
const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;
const isOrdinal = (value: unknown): boolean => isCount(value) && value !== 0;
export const among = (...names: string[]): Check => [
  (value) => names.includes(value as string),
  oneOf(names),
  choiceOf(names),
];
const listOf = (passes: Check[0], rule: string): Check => [
  (value) => Array.isArray(value) && value.every(passes),
  rule,
  'array',
];
const FLAG: Check = [(value) => typeof value === 'boolean', 'true or false', 'boolean'];
const PLACES: Check = [
  (value) => typeof value === 'object' && value !== null,
  'records or columns',
  'array',
];

const CHECKS: Record<OptionName, Check> = {
  columns: [isRecord, "an object such as { demand: 'Population' }", 'object'],
  properties: [isRecord, "an object such as { town: 'City' }", 'object'],
  onProgress: [(value) => typeof value === 'function', 'a function', 'function'],
  decimal: among('.', ','),
  delimiter: [(value) => isText(value) && /^[^"\r\n\ufeff]$/.test(value), 'one character', 'text'],
  encoding: [isText, "the name of an encoding, such as 'windows-1250'", 'text'],
  sheet: [(value) => isText(value) || isOrdinal(value), 'a name, or a number from 1', 'id'],
  headerRow: [
    isCount,
    'a row number from 1, or 0 for none',
    { type: 'number', min: 0, whole: true },
  ],
  skipRows: listOf(isOrdinal, 'an array of row numbers from 1'),
  keepTotals: FLAG,
  sumRepeats: FLAG,
  capacities: FLAG,
  missing: listOf(isText, 'an array of strings'),
  layout: among('long', 'matrix'),
  rows: among('clients', 'facilities'),
  symmetric: FLAG,
  clients: PLACES,
  facilities: PLACES,
  skipUnknown: FLAG,
  pinText: FLAG,
  profile: among('drive', 'cycle', 'walk'),
  measure: among('minutes', 'km'),
  directed: FLAG,
  format: among('json', 'or-library', 'ufllib', 'pmed', 'tsplib'),
};

/** What every reader of a table honours, whatever its rows stand for. */
export const SHEET_OPTIONS: OptionName[] = [
  'columns',
  'decimal',
  'delimiter',
  'encoding',
  'sheet',
  'headerRow',
  'skipRows',
  'missing',
];

export const TABLE_OPTIONS: OptionName[] = [...SHEET_OPTIONS, 'keepTotals', 'capacities'];

/** `known` is what the calling function honours: any other option is refused. `own` replaces checks. */
export function checkOptions(
  options: unknown,
  known: readonly OptionName[],
  own: Partial<typeof CHECKS> = {},
): void {
  if (!isRecord(options)) throw mustBe('options', options, 'an object', 'object');
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  checkKeys(Object.fromEntries(given), known, 'options.');
  for (const [name, value] of given) {
    const [passes, rule, expected] = own[name as OptionName] ?? CHECKS[name as OptionName];
    if (!passes(value)) throw mustBe(`options.${name}`, value, rule, expected);
  }
}
