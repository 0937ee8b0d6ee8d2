/** What is wrong or doubtful in the rows and cells of a table, and in its choice of columns. */
import { counted } from '../model/format.ts';
import { controlFor, fieldName, lookUp, option, PLACE_NOUNS } from './names.ts';
import {
  firstFew,
  mismatch,
  nameCell,
  nameRow,
  nameRows,
  quote,
  quoteCell,
  quoteFew,
  sentences,
  type DetailsOf,
  type Wording,
} from './phrases.ts';

const NOT_A_PLACE = `If the row is not a place, leave it out with the ${option('skipRows')}.`;
const IF_WRONG = 'If that is wrong, choose another below.';

const HINTS = {
  swapped: 'Latitude and longitude may be swapped: exchange their columns below.',
  projected: 'If these are projected coordinates, choose “x, y” below.',
  notAPlace: NOT_A_PLACE,
  meansNoValue: `If it stands for no value, list it in the ${option('missing')}.`,
  hasUnit: 'Leave out the unit.',
  uncalculated: 'Open the workbook in a spreadsheet program, recalculate it and save it.',
  isFlag: 'Set Status below to “Not used”. To read it as yes and no, then choose the column again.',
  losesDigits: 'So long a number loses digits.',
};

/** What a place gets when its cell is empty and no control stands in. */
const FALLBACKS = {
  id: 'the place is known by its position in the list',
  node: 'the id is taken for the node',
  demand: 'demand there is 1',
  status: 'the site there is optional',
};

function fallbackFor(field: string): string {
  return lookUp(FALLBACKS, field) ?? `${controlFor(field) ?? 'the default'} applies there`;
}

function hintFor(details: DetailsOf<'badCell'>): string | undefined {
  if (details.hint === 'otherUnit')
    return `Its unit must be that of ${quoteCell(details.proof)}, since units are not converted.`;
  if (details.field === 'status' && !details.hint)
    return 'To leave the column unread, set it to “Not used” below.';
  if (details.hint !== 'otherDecimalMark') return details.hint && HINTS[details.hint];
  const why = details.proof
    ? `as in ${quoteCell(details.proof)}`
    : `as the ${option('decimal')} says`;
  return `The decimal mark is a ${details.decimal === '.' ? 'point' : 'comma'}, ${why}.`;
}

const twoReadings = (details: DetailsOf<'ambiguousDecimal' | 'guessedDecimal'>): string =>
  `The number ${quoteCell(details)} could be ${details.readings.map((value) => value ?? Infinity).join(' or ')}`;

const twice = (details: DetailsOf<'repeatedId' | 'repeatedName'>): string =>
  `The column ${quote(details.column)} has ${quote(details.id)} twice, in ${nameRows(details)}`;

const toSum = ({ canSum }: DetailsOf<'repeatedId' | 'repeatedName'>): string =>
  canSum ? ` The ${option('sumRepeats')} adds up the demand of such rows.` : '';

const statusName = (status: string): string => (status === 'candidate' ? 'optional' : status);

const pair = (columns: string[]): string => `The columns ${columns.map(quote).join(' and ')}`;

const ifOneColumn = (headers: string[]): string | false =>
  headers.length === 1 && `If the one column is really several, set the ${option('delimiter')}.`;

export const TABLES: Wording = {
  noRows: ({ rowNoun, sheet }) =>
    `The ${sheet === undefined ? 'table' : `sheet ${quote(sheet)}`} has no ${rowNoun}s of data.`,
  rowTooLong: (details) =>
    sentences(
      `There are ${counted(details.length, 'cell')} in ${nameRow(details)}, but the header has ${details.width}.`,
      details.delimiter &&
        `Put quotes around any value that contains ${quote(details.delimiter)}, and give each column a header.`,
    ),
  noHeaderRow: ({ firstRow }) =>
    `The table seems to have no header row: it starts with ${quoteFew(firstRow)}. Give its number in the ${option('headerRow')}, or give 0 and choose the columns below.`,
  badCell: (details) =>
    sentences(
      `In ${nameCell(details)}, ${fieldName(details.field)} ${mismatch(details)}.`,
      hintFor(details),
    ),
  ambiguousDecimal: (details) =>
    `${twoReadings(details)}. Say which with the ${option('decimal')}.`,
  unknownHeaders: ({ list, headers }) =>
    sentences(
      `None of the headers ${quoteFew(headers)} is known for ${PLACE_NOUNS[list]}s. Choose the columns below.`,
      ifOneColumn(headers),
    ),
  missingAxis: ({ field, otherField, column, headers }) =>
    sentences(
      `The column ${quote(column)} was taken for ${fieldName(otherField)}, but none for ${fieldName(field)}.`,
      ifOneColumn(headers) || 'Choose it below.',
    ),
  mixedAxes: () => 'Choose columns for latitude and longitude, or for x and y, but not both.',
  repeatedId: (details) =>
    `${twice(details)}, but ids must be unique.${toSum(details)} To number the rows instead, set Id to “Not used” below.`,

  skippedRows: ({ headerRow, rows, texts, count }) =>
    `Row ${headerRow} was taken for the header. Left out as titles, units or notes: ${firstFew(
      rows.map((row, at) => `row ${row} (${quote(texts[at])})`),
      count,
    )}.`,
  totalRows: (details) =>
    `Left out as totals: ${nameRows(details)}. The ${option('keepTotals')} keeps such rows.`,
  possibleTotalRows: (details) =>
    `Kept, though it may be a total: ${nameRows(details)}. The ${option('skipRows')} leaves a row out, and the ${option('keepTotals')} confirms it.`,
  missingValues: (details) =>
    `The column ${quote(details.column)} lacks ${counted(details.count, 'value')} (${nameRows(details)}), so ${fallbackFor(details.field)}.`,
  guessedDecimal: (details) =>
    `${twoReadings(details)}, and was read as the ${details.decimal === '.' ? 'first' : 'second'}. The ${option('decimal')} settles it.`,
  ambiguousColumn: ({ field, column, others }) =>
    `The column ${quote(column)} was taken for ${fieldName(field)}, but ${quoteFew(others)} could be meant. Choose one below.`,
  ambiguousPosition: ({ columns, others }) =>
    `The position was taken from ${quoteFew(columns)}, and not from ${quoteFew(others)}. Choose a pair below.`,
  guessedColumn: ({ field, column }) =>
    `The column ${quote(column)} was taken for ${fieldName(field)}. ${IF_WRONG}`,
  guessedAxisOrder: ({ fields, column }) =>
    `The column ${quote(column)} was taken to hold ${fields.map(fieldName).join(' and then ')}. If that is wrong, press “Swap the two”.`,
  repeatedName: (details) =>
    `${twice(details)}, so it gives no ids: the rows are numbered from 0.${toSum(details)}`,
  swappedCoordinates: (details) =>
    `${pair(details.columns)} look swapped: many places lie at sea or near a pole, and would be on land the other way round. In ${nameRow(details)}, latitude is ${details.lat} and longitude is ${details.lon}. If so, press “Swap the two”.`,
  zeroPosition: (details) =>
    `${pair(details.columns)} are both 0 in ${nameRows(details)}, which is at sea and may stand for an unknown position. ${NOT_A_PLACE}`,
  looksLikeDegrees: (details) =>
    `${pair(details.columns)} were read as a plane, but look like degrees: ${nameRow(details)} has ${details.x} and ${details.y}. If so, choose “Latitude, longitude” below.`,
  capacityColumns: ({ columns }) =>
    `The column ${quoteFew(columns)} is not used. If it limits the load of the sites, choose it for Capacity or Minimum load under Sites, where “Use the customers’ file” reads one file as both.`,
  limitColumns: ({ columns }) => `The column ${quoteFew(columns)} may be a limit, but is not used.`,
  statusColumn: ({ column, yes, no }) =>
    sentences(
      `The column ${quote(column)} is not used, but may say which sites must or must not open.`,
      yes && no
        ? `If so, choose it for Status below: yes then means ${statusName(yes)}, and no ${statusName(no)}.`
        : 'If so, head it "status" and fill it with "candidate", "required" or "forbidden".',
    ),
  tablesSideBySide: ({ columns, others }) =>
    `Tables stand side by side. The one with ${quoteFew(columns)} was read, and not ${quoteFew(others)}. To read another, choose its columns below.`,
  facilityColumns: ({ columns }) =>
    `The column ${quoteFew(columns)} is not used for customers. To apply it to the sites, choose “Use the customers’ file” under Sites.`,
  unknownColumns: ({ columns, lacking }) =>
    `No column was taken for ${lacking.map(fieldName).join(' or ')}. If one of these holds it, choose it below: ${quoteFew(columns)}.`,
};
