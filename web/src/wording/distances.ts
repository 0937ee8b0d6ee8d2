/** What is wrong or doubtful in a table of distances. */
import { counted } from '../model/format.ts';
import { fieldName, option, PLACE_NOUNS } from './names.ts';
import {
  firstFew,
  nameCell,
  quote,
  quoteCell,
  quoteFew,
  sentences,
  type DetailsOf,
  type Wording,
} from './phrases.ts';

const IF_LONG = `If the table has a row for each pair, say so in the ${option('layout')}.`;
const IF_MATRIX = `set the ${option('layout')} to “A matrix”`;

function strangers(details: DetailsOf<'unknownIds' | 'skippedIds'>): string {
  const { list, count, ids, at, similarId, isName } = details;
  const places = `${PLACE_NOUNS[list]}s`;
  const named = ids.map((id, each) => `${quote(id)} (${nameCell(at[each])})`);
  return sentences(
    `The table has ${counted(count, 'id')} not among the ${places}: ${firstFew(named, count)}.`,
    similarId !== undefined && `There is ${quote(similarId)}, but ids must match exactly.`,
    isName && `${quote(ids[0])} is a name there: take the ids of the ${places} from that column.`,
  );
}

function guessedOrientation({ clientsIn, count, ids }: DetailsOf<'guessedOrientation'>): string {
  const [side, remedy] =
    typeof clientsIn === 'object'
      ? [`the column ${quote(clientsIn.column)}`, 'Check the columns below.']
      : [
          clientsIn === 'rows' ? 'the first column' : 'the header',
          `The ${option('rows')} settles it.`,
        ];
  return `The customers were taken to be the ids in ${side} (${quoteFew(ids, count)}). ${remedy}`;
}

export const DISTANCES: Wording = {
  unknownLayout: () =>
    `The table could have a row for each pair, or be a matrix. Say which in the ${option('layout')}.`,
  conflictingLayout: () =>
    `The choices disagree: columns are for a table with a row for each pair, and the ${option('rows')} is for a matrix.`,
  missingLinkColumn: ({ field }) =>
    `No column was taken for ${fieldName(field)}. Choose it below, or ${IF_MATRIX}.`,
  sameColumnTwice: () => 'Customer, site and distance must be three different columns.',
  unlabelledMatrix: ({ corner }) =>
    `The matrix seems to have no ids along its first row and column: it starts with ${quote(corner)}. If they are distances, import as many customers and sites as it has rows and columns, or set the ${option('headerRow')} to 0. If they are ids, ${IF_MATRIX}.`,
  wrongMatrixSize: ({ rows, columns }) =>
    `The matrix has no ids, so it needs a row or a column for each customer and site, in order. Its ${counted(rows, 'row')} and ${counted(columns, 'column')} do not match their numbers.`,
  missingMeasure: ({ key, measure }) =>
    `The answer has only ${quote(key)}, and no ${measure}. Set the ${option('measure')} to “Guess”.`,
  repeatedMatrixId: ({ id, at }) =>
    `The matrix has the id ${quote(id)} twice: in ${at.map(nameCell).join(' and in ')}. ${IF_LONG}`,
  noDistanceColumn: () =>
    `The table has no column of distances. It needs three columns (customer, site, distance) or a labelled matrix. If it has them, set the ${option('delimiter')}.`,
  twoDistances: ({ ids, cells }) =>
    `There are two distances for ${ids.map(quote).join(' and ')}: ${cells.map(quoteCell).join(', and ')}.`,
  missingMatrixId: ({ at }) => `The matrix has no id in ${nameCell(at)}.`,
  allUnreachable: () => 'The table holds no distances: every pair in it is out of reach.',
  unknownIds: strangers,

  skippedIds: (details) => `${strangers(details)} They were left out.`,
  guessedMeasure: ({ key, other }) =>
    `The answer's ${quote(key)} was read, and not its ${quote(other)}. The ${option('measure')} chooses one.`,
  matrixMargins: ({ labels }) =>
    `Left out of the matrix as not being places: ${quoteFew(labels)}. Demands and costs among these are used, unless the customers or sites have their own.`,
  sentinelDistance: ({ value, count }) =>
    `The distance ${value}, given for ${counted(count, 'pair')}, looks like a mark for no route. If it is, list it in the ${option('missing')}.`,
  totalColumn: ({ column }) =>
    `Left out as totals: the column ${quote(column)}. The ${option('keepTotals')} keeps it.`,
  guessedIdColumns: ({ columns }) =>
    `Ids were taken from ${quoteFew(columns)}. If that is wrong, choose the columns below.`,
  numbersAsIds: ({ column }) =>
    `The numbers in the column ${quote(column)} were taken for ids, not distances. If they are ids, ${IF_MATRIX}. If the matrix has no ids at all, set the ${option('headerRow')} to 0.`,
  numbersAsHeader: ({ corner }) =>
    `The numbers after ${quote(corner)} were taken for ids. If they are distances, import the customers and the sites too, to have them matched by order.`,
  guessedOrientation,
  placesWithoutDistances: ({ list, count, ids }) =>
    `The table has no distances for ${counted(count, PLACE_NOUNS[list])}, and so none is in reach: ${quoteFew(ids, count)}.`,
  halfTable: ({ lacks }) =>
    sentences(
      lacks === 'wayBack'
        ? 'Distances are given in one direction only, so the other is unreachable.'
        : 'No place has a distance to itself, so none can serve itself.',
      `Set the ${option('symmetric')} to Yes to fill such gaps, or to No if they are meant.`,
    ),
};
