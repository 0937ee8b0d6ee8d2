// Gives each field of a client or a facility its column, and warns of columns left over.
import { show } from '../../wording.ts';
import { badFile, quoted } from '../faults.ts';
import { Columns } from '../tables/columns.ts';
import { looksNumeric } from '../tables/number-text.ts';
import type { Table } from '../tables/table.ts';
import { LOOSE, type Meaning } from '../tables/vocabulary.ts';
import { AMOUNTS, COORDINATES, fieldsOf, type PlaceSubject } from './fields.ts';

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
      path: 'options.columns',
    });
  }
  if (chosen.length > 0) return chosen[0];
  if (table.grid.fixed) return table.grid.fixed.x ? PLANE : SPHERE;
  const [sphere, plane] = [SPHERE, PLANE].map((axes) =>
    axes.flatMap((axis) => columns.candidates(axis).slice(0, 1)),
  );
  if (sphere.length === 2 && plane.length === 2) {
    const [used, unused] = [sphere, plane].map((pair) =>
      quoted(pair.map((at) => table.headers[at])),
    );
    table.warn(
      'AMBIGUOUS_COLUMN',
      `The position was taken from ${used}, and not from ${unused}. The columns option chooses a pair.`,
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
      { path: `options.columns.${lacks}` },
    );
  }
}

function matchLabels(table: Table, columns: Columns): void {
  const ids = columns.candidates('id');
  columns.guess(
    'id',
    ids.filter((at) => columns.rank('id', at) === columns.rank('id', ids[0])),
  );
  // R and pandas write row names under an empty header.
  const [first] = table.usedColumns();
  const hasRowNames =
    table.titles[first] === '' && table.titles.some(Boolean) && !table.countsRows(first);
  if (ids.length === 0 && !columns.isSettled('id') && hasRowNames && columns.isFree(first))
    columns.take('id', first);
  const [name] = columns.resembling('name');
  if (!columns.isSettled('name') && name !== undefined && columns.isFree(name))
    columns.take('name', name);
}

function warnOfLeftovers(table: Table, columns: Columns, subject: PlaceSubject): void {
  const named = (list: number[]): string => quoted(list.map((at) => table.headers[at]));
  const capacities = columns.isSettled('moduleSize') ? [] : columns.candidates('capacity');
  if (capacities.length > 0) {
    table.warn(
      'UNUSED_CAPACITY',
      `The column ${named(capacities)} is not used: hard capacities are not supported. For a soft capacity, read it as the moduleSize of facilities.`,
    );
  }
  const isExact = (field: Meaning) => (at: number) => columns.rank(field, at) < LOOSE;
  const misplaced = AMOUNTS.facilities.flatMap(({ field }) =>
    subject === 'clients' ? columns.candidates(field).filter(isExact(field)) : [],
  );
  if (misplaced.length > 0) {
    table.warn(
      'UNUSED_COLUMN',
      `The column ${named(misplaced)} is not used for clients. To apply it to the sites, read the table as facilities too.`,
    );
  }

  const isLacking = (field: Meaning): boolean =>
    columns.get(field) === undefined && !columns.isSettled(field);
  const main = AMOUNTS[subject][0].field;
  const isUnplaced = [...COORDINATES, 'node' as const].every(isLacking);
  if (!isUnplaced && !isLacking(main)) return;
  const known = (['id', 'capacity', 'x', 'y', 'lat', 'lon'] as const).flatMap((meaning) =>
    columns.resembling(meaning),
  );
  const spare = table.usedColumns().filter((at) => {
    if (!columns.isFree(at) || known.includes(at) || misplaced.includes(at)) return false;
    return (isUnplaced || table.kindOf(at) === 'numbers') && !(at === 0 && table.countsRows(at));
  });
  if (spare.length === 0) return;
  const lacking = [isUnplaced && 'a position', isLacking(main) && main]
    .filter(Boolean)
    .join(' or ');
  table.warn(
    'UNUSED_COLUMN',
    `No column was taken for ${lacking}. If one of these holds it, name it in the columns option: ${named(spare)}.`,
  );
}

function checkRecognised(table: Table, columns: Columns, subject: PlaceSubject): void {
  const { headerRow } = table.reading.options;
  const isUsed = (at: number): boolean => !columns.isFree(at);
  const placed = COORDINATES.some((axis) => columns.get(axis) !== undefined);
  const isData =
    headerRow === undefined && !table.grid.headers && !placed && table.titles.some(looksNumeric);
  if (isData && !fieldsOf(subject).some((field) => columns.isSettled(field))) {
    throw badFile(
      `The table seems to have no header row: it starts with ${quoted(table.titles)}. Add one, or set headerRow to 0 and name the columns in the columns option.`,
      { path: 'options.headerRow' },
    );
  }
  if (
    [...table.headers.keys()].some(
      (at) => isUsed(at) && (table.titles[at] !== '' || headerRow === 0),
    ) ||
    columns.isSettled('id')
  )
    return;
  throw badFile(
    `None of the headers ${quoted(table.headers)} is known for ${subject}. Use headers such as id, lat, lon and ${AMOUNTS[subject][0].field}, or name yours in the columns option.`,
    { path: 'options.columns' },
  );
}

export function matchColumns(table: Table, subject: PlaceSubject): Columns {
  const columns = new Columns(table, fieldsOf(subject));
  matchPosition(table, columns);
  for (const { field } of AMOUNTS[subject]) columns.guessAmount(field);
  columns.guess('node');
  if (subject === 'facilities') columns.guess('status');
  matchLabels(table, columns);
  checkRecognised(table, columns, subject);
  checkPair(table, columns);
  warnOfLeftovers(table, columns, subject);
  return columns;
}
