// Gives each field of a client or a facility its column.
import { show } from '../../wording.ts';
import { badFile, quoted } from '../faults.ts';
import { Columns } from '../tables/columns.ts';
import type { Table } from '../tables/table.ts';
import { isForeign, LOOSE } from '../tables/vocabulary.ts';
import { AMOUNTS, amountsOf, COORDINATES, fieldsOf, type PlaceSubject } from './fields.ts';
import { findIdColumn } from './id-column.ts';
import { warnOfLeftovers } from './leftovers.ts';
import { couldBeStatus } from './status.ts';

const SPHERE = ['lat', 'lon'] as const;
const PLANE = ['x', 'y'] as const;
type Axes = typeof SPHERE | typeof PLANE;

/** "Breite" and "Länge" also measure a parcel, so such words count only as a pair, and not beside x and y. */
function axisCandidates(columns: Columns, axes: Axes): number[][] {
  const found = axes.map((axis) => columns.candidates(axis));
  const isSure = (each: Axes): boolean =>
    each.some(
      (axis) =>
        columns.isSettled(axis) ||
        columns.candidates(axis).some((at) => !isForeign(columns.rank(axis, at))),
    );
  const isPair = found.every(({ length }) => length > 0);
  return isSure(axes) || (isPair && !isSure(axes === SPHERE ? PLANE : SPHERE)) ? found : [[], []];
}

/** The solver takes one kind of position: the caller's choice, else the format's, else the best named. */
function chooseAxes(table: Table, columns: Columns): Axes {
  const chosen = [SPHERE, PLANE].filter((axes) =>
    axes.some((axis) => columns.get(axis) !== undefined),
  );
  if (chosen.length > 1) {
    throw badFile('The columns option names both x/y and lat/lon, but only one pair can be used.', {
      reason: 'mixedAxes',
      path: 'options.columns',
    });
  }
  if (chosen.length > 0) return chosen[0];
  if (table.grid.fixed) return table.grid.fixed.x ? PLANE : SPHERE;
  const [sphere, plane] = [SPHERE, PLANE].map((axes) =>
    axisCandidates(columns, axes).flatMap((found) => found.slice(0, 1)),
  );
  if (sphere.length === 2 && plane.length === 2) {
    const [used, unused] = [sphere, plane].map((pair) => table.headersOf(pair));
    table.warn(
      'AMBIGUOUS_COLUMN',
      `The position was taken from ${quoted(used)}, and not from ${quoted(unused)}. The columns option chooses a pair.`,
      { reason: 'ambiguousPosition', columns: used, others: unused },
    );
  }
  return sphere.length >= plane.length ? SPHERE : PLANE;
}

function matchPosition(table: Table, columns: Columns): void {
  const axes = chooseAxes(table, columns);
  const candidates = axisCandidates(columns, axes);
  for (const [nth, axis] of axes.entries()) {
    const fixed = table.headers.indexOf(table.grid.fixed?.[axis] ?? '');
    if (fixed >= 0 && !columns.isSettled(axis) && columns.isFree(fixed)) columns.take(axis, fixed);
    else
      columns.guess(
        axis,
        candidates[nth].filter((at) => columns.isFree(at)),
      );
    columns.checkUnit(axis);
  }
}

function checkPair(table: Table, columns: Columns): void {
  for (const axes of [SPHERE, PLANE]) {
    const [has, lacks] = columns.get(axes[0]) === undefined ? [axes[1], axes[0]] : axes;
    const column = columns.get(has);
    if (column === undefined || columns.get(lacks) !== undefined) continue;
    const hasSpare = table.usedColumns().some((at) => columns.isFree(at));
    const advice = hasSpare ? ' Name it in the columns option.' : table.delimiterAdvice();
    throw badFile(
      `The column ${show(table.headers[column])} was taken for ${has}, but none of ${quoted(table.headers)} for ${lacks}.${advice}`,
      {
        reason: 'missingAxis',
        path: `options.columns.${lacks}`,
        field: lacks,
        otherField: has,
        column: table.headers[column],
        headers: table.headers,
      },
    );
  }
}

/** A column of names that the caller keeps, such as the towns, gives way to a column before it. */
const isKeptName = (columns: Columns, at: number): boolean =>
  at > 0 && columns.rank('name', at) < Infinity && [...columns.properties.values()].includes(at);

function matchId(columns: Columns): void {
  const ids = columns.candidates('id').filter((at) => !isKeptName(columns, at));
  columns.guess(
    'id',
    ids.filter((at) => columns.rank('id', at) === columns.rank('id', ids[0])),
  );
}

function matchName(columns: Columns): void {
  const hasId = columns.get('id') !== undefined;
  const [name] = columns.resembling('name').filter((at) => !(hasId && isKeptName(columns, at)));
  if (!columns.isSettled('name') && name !== undefined && columns.isFree(name))
    columns.take('name', name);
}

/** Zeros and ones under "fixed" or "opening" say whether a site exists, and not what it costs. */
function matchAmounts(table: Table, columns: Columns, subject: PlaceSubject): void {
  for (const { field } of amountsOf(subject, table.reading.options)) {
    const isAmount = (at: number): boolean =>
      columns.rank(field, at) < LOOSE || !couldBeStatus(table, at);
    columns.guessAmount(field, columns.candidates(field).filter(isAmount));
  }
}

function checkRecognised(table: Table, columns: Columns, subject: PlaceSubject): void {
  if (columns.properties.size > 0) return;
  const isPlaced = COORDINATES.some((axis) => columns.get(axis) !== undefined);
  if (!isPlaced && !fieldsOf(subject).some((field) => columns.isSettled(field)))
    table.requireHeaders();
  if ([...table.headers.keys()].some((at) => !columns.isFree(at)) || columns.isSettled('id'))
    return;
  if (columns.resembling('label').length + columns.resembling('area').length > 0) return;
  const split = table.delimiterAdvice();
  throw badFile(
    `None of the headers ${quoted(table.headers)} is known for ${subject}. ` +
      `Use headers such as id, lat, lon and ${AMOUNTS[subject][0].field}, or name yours in the columns option.${split}`,
    { reason: 'unknownHeaders', path: 'options.columns', list: subject, headers: table.headers },
  );
}

export function matchColumns(table: Table, subject: PlaceSubject): Columns {
  const columns = new Columns(table, fieldsOf(subject));
  matchPosition(table, columns);
  matchAmounts(table, columns, subject);
  columns.guess('node');
  if (subject === 'facilities') columns.guess('status');
  matchId(columns);
  checkRecognised(table, columns, subject);
  checkPair(table, columns);
  findIdColumn(table, columns, AMOUNTS[subject][0].field);
  matchName(columns);
  warnOfLeftovers(table, columns, subject);
  return columns;
}
