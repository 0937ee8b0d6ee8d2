// Which columns of a table of edges fill which fields, and in what unit.
import { show } from '../../wording.ts';
import { badFile, quoted } from '../faults.ts';
import { Columns } from '../tables/columns.ts';
import type { Table } from '../tables/table.ts';
import { wordsOf } from '../tables/words.ts';
import type { EdgeField, Measure } from './types.ts';

const NEEDED: EdgeField[] = ['from', 'to', 'length'];
const POSITIONS: EdgeField[] = ['fromLat', 'fromLon', 'toLat', 'toLon'];
const FIELDS: EdgeField[] = [...NEEDED, 'reverseLength', 'oneway', ...POSITIONS];

/** A header's last word, and what one such unit is in the measure. */
const UNITS: Record<Measure, [word: RegExp, scale: number][]> = {
  km: [
    [/\b(km|kilomet(re|er)s)$/, 1],
    [/\b(m|met(re|er)s)$/, 0.001],
    [/\b(mi|miles)$/, 1.609344],
    [/\b(ft|feet)$/, 0.0003048],
  ],
  minutes: [
    [/\b(mins?|minutes)$/, 1],
    [/\b(s|secs?|seconds)$/, 1 / 60],
    [/\b(h|hrs?|hours)$/, 60],
  ],
};
const QUANTITIES: Record<Measure, RegExp> = { km: /\b(len|dist)/, minutes: /time|duration/ };

export const unitOf = (header: string, measure: Measure): number | undefined =>
  UNITS[measure].find(([word]) => word.test(wordsOf(header)))?.[1];

/** What to multiply a column's numbers by. */
export function scaleOf(table: Table, column: number, measure: Measure | undefined): number {
  if (measure === undefined) return 1;
  const header = table.headers[column];
  const scale = unitOf(header, measure);
  if (scale !== undefined) return scale;
  table.warn(
    'UNIT_NOT_APPLIED',
    `The header ${show(header)} names no unit that converts to ${measure}, so its numbers were read as they stand.`,
    { reason: 'unknownUnit', column: header, measure },
  );
  return 1;
}

function guessLength(table: Table, columns: Columns, measure: Measure | undefined): void {
  const fitting = columns.candidates('length').filter((at) => {
    const header = table.headers[at];
    return measure && (unitOf(header, measure) ?? QUANTITIES[measure].test(wordsOf(header)));
  });
  if (fitting.length > 0) columns.guess('length', fitting);
  else columns.guessAmount('length');
}

function lacks(table: Table, field: EdgeField): Error {
  const { headers } = table;
  return badFile(
    `None of the headers ${quoted(headers)} was taken for ${field}. Name it in the columns option.`,
    { reason: 'missingEdgeColumn', path: `options.columns.${field}`, field, headers },
  );
}

export function matchEdgeColumns(table: Table, measure: Measure | undefined): Columns {
  const columns = new Columns(table, FIELDS);
  for (const field of FIELDS) {
    if (field === 'length') guessLength(table, columns, measure);
    else columns.guess(field);
  }
  const has = (field: EdgeField): boolean => columns.get(field) !== undefined;
  if (!NEEDED.some(has)) table.requireHeaders();
  const lacking = [...NEEDED, ...(POSITIONS.some(has) ? POSITIONS : [])].find(
    (field) => !has(field),
  );
  if (lacking) throw lacks(table, lacking);
  const taken = FIELDS.flatMap((field) => columns.get(field) ?? []);
  if (new Set(taken).size < taken.length) {
    throw badFile('The columns option must name a different column for each field.', {
      reason: 'sameColumnTwice',
      path: 'options.columns',
    });
  }
  return columns;
}
