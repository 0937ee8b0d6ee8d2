/** The readers' messages name their options and fields. These are the dialog's words for them. */
import type { ColumnField } from 'facility-location/io';
import { NOUNS, reword, type Phrase } from '../model/wording.ts';
import { FIELD_NAMES } from '../reading/roles.ts';

export const OPTION_NAMES = {
  sheet: 'Sheet',
  decimal: 'Decimal mark',
  delimiter: 'Separator',
  encoding: 'Encoding',
  headerRow: 'Header row',
  skipRows: 'Skip rows',
  missing: 'Means no value',
  keepTotals: 'Rows of totals',
  layout: 'Layout',
  rows: 'Matrix rows',
  symmetric: 'Same both ways',
  skipUnknown: 'Unknown ids',
};
export type OptionName = keyof typeof OPTION_NAMES;

const OPTION = `(${Object.keys(OPTION_NAMES).join('|')})`;
const option = (name: string): string => `“${OPTION_NAMES[name as OptionName]}”`;

const PHRASES: Phrase[] = [
  [
    /The columns option (?:chooses|settles)( one| a pair| it)/g,
    (what) => (what === ' it' ? 'Check the columns below' : `Choose${what} below`),
  ],
  [/read the table as facilities too/, 'choose “Use the customers’ file” under Sites'],
  [/\bcolumns option\b/g, 'choice of columns below'],
  [/\bto null\b/g, 'to “Not used”'],
  [/ to true to fill such gaps, or to false\b/, ' to Yes to fill such gaps, or to No'],
  [new RegExp(`\\b${OPTION} option\\b`, 'g'), (name) => `reading option ${option(name)}`],
  [new RegExp(`(?:\\boptions\\.|(?<=\\bset ))${OPTION}\\b`, 'g'), option],
  [/\b(keepTotals|skipUnknown)\b/g, option],
  [/the problem's openingCost/g, '“Opening a site”'],
  [
    /(?<!\.)\b(openingCost|unitCost|moduleSize)\b/g,
    (field) => FIELD_NAMES[field as ColumnField].toLowerCase(),
  ],
  ...NOUNS,
];

export const inImportWords = (message: string): string => reword(message, PHRASES);
