// Gives each field of a client or a facility its column.
import { show } from '../../wording.ts';
import { badFile, quoted } from '../faults.ts';
import { Columns } from '../tables/columns.ts';
import { firstRepeat } from '../tables/labels.ts';

import type { Table } from '../tables/table.ts';

import { AMOUNTS, amountsOf, COORDINATES, fieldsOf, type PlaceSubject } from './fields.ts';
import { warnOfLeftovers } from './leftovers.ts';

const SPHERE = ['lat', 'lon'] as const;
const PLANE = ['x', 'y'] as const;
type Axes = typeof SPHERE | typeof PLANE;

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
    axes.flatMap((axis) => columns.candidates(axis).slice(0, 1)),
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
  for (const axis of axes) {
    const fixed = table.headers.indexOf(table.grid.fixed?.[axis] ?? '');
    if (fixed >= 0 && !columns.isSettled(axis) && columns.isFree(fixed)) columns.take(axis, fixed);
    else columns.guess(axis);
    columns.checkUnit(axis);
  }
}

function checkPair(table: Table, columns: Columns): void {
  for (const axes of [SPHERE, PLANE]) {
    const [has, lacks] = columns.get(axes[0]) === undefined ? [axes[1], axes[0]] : axes;
    const column = columns.get(has);
    if (column === undefined || columns.get(lacks) !== undefined) continue;
    const advice =
      table.headers.length > 1
        ? 'Name it in the columns option'
        : 'The table has one column: set the delimiter option';
    throw badFile(
      `The column ${show(table.headers[column])} was taken for ${has}, but none of ${quoted(table.headers)} for ${lacks}. ${advice}.`,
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

function matchLabels(table: Table, columns: Columns): void {
  const ids = columns.candidates('id');
  columns.guess(
    'id',
    ids.filter((at) => columns.rank('id', at) === columns.rank('id', ids[0])),
  );
  const [name] = columns.resembling('name');
  if (!columns.isSettled('name') && name !== undefined && columns.isFree(name))
    columns.take('name', name);
}

/** With no header for it, the id is the first column: row names from R or pandas, or unique text. */
function matchFirstColumn(table: Table, columns: Columns): void {
  const [first] = table.usedColumns();
  if (columns.get('id') !== undefined || columns.isSettled('id') || !columns.isFree(first)) return;
  if (table.reading.options.headerRow === 0 || table.grid.headers) return;
  const holdsLabels =
    table.titles[first] === '' ? !table.isIndex(first) : table.kindOf(first) === 'text';
  if (holdsLabels && !firstRepeat(table.rows.map((_, row) => table.text(row, first))))
    columns.take('id', first);
}

function checkRecognised(table: Table, columns: Columns, subject: PlaceSubject): void {
  const isPlaced = COORDINATES.some((axis) => columns.get(axis) !== undefined);
  if (!isPlaced && !fieldsOf(subject).some((field) => columns.isSettled(field)))
    table.requireHeaders();
  if ([...table.headers.keys()].some((at) => !columns.isFree(at)) || columns.isSettled('id'))
    return;
  const split =
    table.headers.length > 1 ? '' : ' If the one column is several, set the delimiter option.';
  throw badFile(
    `None of the headers ${quoted(table.headers)} is known for ${subject}. ` +
      `Use headers such as id, lat, lon and ${AMOUNTS[subject][0].field}, or name yours in the columns option.${split}`,
    { reason: 'unknownHeaders', path: 'options.columns', list: subject, headers: table.headers },
  );
}

export function matchColumns(table: Table, subject: PlaceSubject): Columns {
  const columns = new Columns(table, fieldsOf(subject));
  matchPosition(table, columns);
  for (const { field } of amountsOf(subject, table.reading.options)) columns.guessAmount(field);
  columns.guess('node');
  if (subject === 'facilities') columns.guess('status');
  matchLabels(table, columns);
  checkRecognised(table, columns, subject);
  checkPair(table, columns);
  matchFirstColumn(table, columns);
  warnOfLeftovers(table, columns, subject);
  return columns;
}
