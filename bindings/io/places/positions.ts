// Reads coordinates, and checks that they are the kind that their headers say.
import { COORDINATE, LATITUDE, LONGITUDE, numberUnder, rangeOf } from '../../input/numbers.ts';
import { show } from '../../wording.ts';
import { cellText, RECALCULATE, UNSAVED_FORMULA } from '../input/grid.ts';
import type { Columns } from '../tables/columns.ts';
import { nameRows } from '../tables/naming.ts';
import { hemisphereOf, looksNumeric, parseAngle } from '../tables/number-text.ts';
import { NOT_A_PLACE, numberReader } from '../tables/numbers.ts';
import type { Table } from '../tables/table.ts';
import { isNearLand } from './land.ts';

const ANGLES = {
  lat: { rule: LATITUDE, letters: 'NS' },
  lon: { rule: LONGITUDE, letters: 'EW' },
};
const HINTS = {
  swapped: 'Latitude and longitude may be swapped: the columns option can exchange them',
  projected: 'If these are projected coordinates, read them as x and y with the columns option',
  notAPlace: NOT_A_PLACE,
  uncalculated: RECALCULATE,
};

function readAngles(table: Table, axis: 'lat' | 'lon', column: number, other: number): number[] {
  const { rule, letters } = ANGLES[axis];
  const couldSwap = (): boolean =>
    !table.rows.some(
      (cells) => Math.abs(parseAngle(cellText(cells[axis === 'lat' ? other : column]))) > 90,
    );
  const bad = (row: number, hint?: keyof typeof HINTS): Error =>
    table.mustBe(
      axis,
      row,
      column,
      hint ? `${rule.text}. ${HINTS[hint]}` : rule.text,
      rangeOf(rule),
      { hint },
    );
  return table.rows.map((cells, row) => {
    const cell = cells[column];
    if (table.isMissing(cell)) throw bad(row, 'notAPlace');
    const text = typeof cell === 'string' ? cell.trim() : '';
    const angle = typeof cell === 'number' ? cell : parseAngle(text);
    const isOtherAxis = !Number.isNaN(angle) && !letters.includes(hemisphereOf(text));
    if (!isOtherAxis && !Number.isNaN(numberUnder(rule, angle))) return angle;
    if (isOtherAxis || (Math.abs(angle) <= 180 && couldSwap())) throw bad(row, 'swapped');
    if (cell === UNSAVED_FORMULA) throw bad(row, 'uncalculated');
    if (!/\d/.test(cellText(cell)) || /^-?9{3,}([.,]0*)?$/.test(cellText(cell)))
      throw bad(row, 'notAPlace');
    throw bad(row, looksNumeric(cell) && !/[°º˚]/.test(text) ? 'projected' : undefined);
  });
}

function readLengths(table: Table, axis: 'x' | 'y', column: number, others: number[]): number[] {
  const read = numberReader(table, axis, COORDINATE, [column], others);
  return table.rows.map((_, row) => {
    const value = read(row, column);
    if (Number.isNaN(value))
      throw table.mustBe(axis, row, column, `a number. ${HINTS.notAPlace}`, 'number', {
        hint: 'notAPlace',
      });
    return value;
  });
}

function share(values: number[], passes: (value: number, at: number) => boolean): number {
  return values.reduce((count, value, at) => count + Number(passes(value, at)), 0) / values.length;
}

/** Nearly all would be on land if swapped, and many are not as they stand. */
function looksSwapped(lats: number[], lons: number[]): boolean {
  if (lons.some((lon) => Math.abs(lon) > 90)) return false;
  const asGiven = share(lats, (lat, at) => isNearLand(lat, lons[at]));
  return asGiven <= 0.7 && share(lats, (lat, at) => isNearLand(lons[at], lat)) >= 0.95;
}

/** The rows at 0, 0, in the open sea, which is what many geocoders give for an unknown address. */
function unlocatedRows(lats: number[], lons: number[]): number[] {
  const rows = [...lats.keys()].filter((at) => lats[at] === 0 && lons[at] === 0);
  if (rows.length === 0 || 2 * rows.length >= lats.length) return [];
  const isLocated = (lat: number, at: number): boolean =>
    Math.hypot(lat, lons[at]) > 5 && isNearLand(lat, lons[at]);
  return share(lats, isLocated) >= 0.9 * (1 - rows.length / lats.length) ? rows : [];
}

/** Within the range of degrees, finely given, and not the unit square of a made-up example. */
function looksLikeDegrees(xs: number[], ys: number[]): boolean {
  const reach = [xs, ys].map((values) =>
    values.reduce((most, value) => Math.max(most, Math.abs(value)), 0),
  );
  if (Math.min(...reach) > 90 || Math.max(...reach) > 180 || Math.max(...reach) <= 1) return false;
  const isFine = (value: number): boolean => Math.abs(value * 10 - Math.round(value * 10)) > 1e-9;
  return share(xs, (x, at) => isFine(x) || isFine(ys[at])) > 0.5;
}

/** `numeric` is every column of numbers. */
export function readPositions(
  table: Table,
  columns: Columns,
  numeric: number[],
): Record<string, number[]> {
  const [lat, lon, x, y] = (['lat', 'lon', 'x', 'y'] as const).map((axis) => columns.get(axis));
  const pair = (a: number, b: number): string =>
    `The columns ${show(table.headers[a])} and ${show(table.headers[b])}`;
  const first = nameRows(table.rowsAt([0]));
  if (lat !== undefined && lon !== undefined) {
    const position = {
      lat: readAngles(table, 'lat', lat, lon),
      lon: readAngles(table, 'lon', lon, lat),
    };
    if (!columns.isSettled('lat') && looksSwapped(position.lat, position.lon)) {
      table.warn(
        'SWAPPED_COORDINATES',
        `${pair(lat, lon)} look swapped: many places lie at sea or near a pole, and would be on land the other way round. ` +
          `In ${first}, lat is ${position.lat[0]} and lon is ${position.lon[0]}. The columns option settles it.`,
        {
          reason: 'swappedCoordinates',
          columns: table.headersOf([lat, lon]),
          ...table.rowAt(0),
          lat: position.lat[0],
          lon: position.lon[0],
        },
      );
    }
    const unlocated = table.rowsAt(unlocatedRows(position.lat, position.lon));
    if (unlocated.count > 0) {
      table.warn(
        'ZERO_POSITION',
        `${pair(lat, lon)} are both 0 in ${nameRows(unlocated)}, which is at sea and may stand for an unknown position. ${HINTS.notAPlace}.`,
        { reason: 'zeroPosition', columns: table.headersOf([lat, lon]), ...unlocated },
      );
    }
    return position;
  }
  if (x === undefined || y === undefined) return {};
  const position = {
    x: readLengths(table, 'x', x, numeric),
    y: readLengths(table, 'y', y, numeric),
  };
  if (!columns.isSettled('x') && looksLikeDegrees(position.x, position.y)) {
    table.warn(
      'LOOKS_LIKE_DEGREES',
      `${pair(x, y)} were read as a plane, but look like degrees: ${first} has ${position.x[0]} and ${position.y[0]}. ` +
        'If so, read them as lon and lat with the columns option.',
      {
        reason: 'looksLikeDegrees',
        columns: table.headersOf([x, y]),
        ...table.rowAt(0),
        x: position.x[0],
        y: position.y[0],
      },
    );
  }
  return position;
}
