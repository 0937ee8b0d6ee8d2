// A position in one column, such as "51.5, -0.12" or "POINT (-0.12 51.5)", becomes two columns.
import { show } from '../../wording.ts';
import { axesIn } from '../geo/crs.ts';
import { geometryOf, isWkt, sridOf } from '../geo/wkt.ts';
import { pointOf, warnOfZones } from '../geo/zones.ts';
import { type Cell, cellText } from '../input/grid.ts';
import { hemisphereOf, looksNumeric, parseAngle } from '../tables/number-text.ts';
import type { Table } from '../tables/table.ts';
import { LOOSE, ranksOf } from '../tables/vocabulary.ts';
import { wordsOf } from '../tables/words.ts';
import { COORDINATES } from './fields.ts';

type Axis = (typeof COORDINATES)[number];
type Order = [Axis, Axis];

const ORDERS_IN_HEADERS: [RegExp, Order][] = [
  [/\blat(itude)? ?(per |and )?(long?|lng|longitude)\b/, ['lat', 'lon']],
  [/\b(long?|lng|longitude) ?(per |and )?lat(itude)?\b/, ['lon', 'lat']],
  [/\bx ?(per |and )?y\b/, ['x', 'y']],
];
const POSITION_HEADER = /\b(coord\w*|koordinaten|position|(geo)?(location|point)|gps|geometry)\b/;
/** The likeliest first, since a comma may be a decimal mark and a space may follow the degrees. */
const SEPARATORS = [';', ', ', ',', /(?<=[NS])\s/, /\s+/];

const isCoordinate = (part: Cell): boolean =>
  looksNumeric(part) || !Number.isNaN(parseAngle(cellText(part)));

function partsOf(cell: Cell): Cell[] | undefined {
  if (Array.isArray(cell)) return cell.length === 2 ? cell : undefined;
  const text = cellText(cell);
  const bare = text.replace(/^[([]|[)\]]$/g, '').trim();
  for (const separator of SEPARATORS) {
    const parts = bare.split(separator);
    if (parts.length === 2 && parts.every(isCoordinate)) return parts;
  }
  return undefined;
}

interface Pair {
  column: number;
  order: Order;
  isGuess: boolean;
  isWkt?: boolean;
}

function pairIn(table: Table, column: number): Pair | undefined {
  const cells = table.sample(column);
  const mostly = (passes: (cell: Cell) => unknown): boolean =>
    2 * cells.filter(passes).length > cells.length;
  if (mostly((cell) => isWkt(cellText(cell))))
    return { column, order: ['lon', 'lat'], isGuess: false, isWkt: true };
  const words = wordsOf(table.titles[column]);
  const order = ORDERS_IN_HEADERS.find(([pattern]) => pattern.test(words))?.[1];
  // "12,5" is one number, whatever the header says.
  const isPair = (cell: Cell): unknown => !looksNumeric(cell) && partsOf(cell);
  if (order) return mostly(isPair) ? { column, order, isGuess: false } : undefined;
  if (!POSITION_HEADER.test(words) || !mostly(isPair)) return undefined;
  if (mostly(Array.isArray)) return { column, order: ['lon', 'lat'], isGuess: true };
  // Whole numbers under "Location" are as likely an aisle and a shelf.
  if (!mostly((cell) => /\d[.,]\d|°/.test(cellText(cell)))) return undefined;
  const isGuess = !mostly((cell) => hemisphereOf(cellText(cell)));
  return { column, order: ['lat', 'lon'], isGuess };
}

function hasSeparateAxes(table: Table, apartFrom: number): boolean {
  const has = (axis: Axis): boolean =>
    table.titles.some(
      (title, at) =>
        at !== apartFrom && (ranksOf(title, table.reading.subject).get(axis) ?? Infinity) <= LOOSE,
    );
  return (has('lat') && has('lon')) || (has('x') && has('y'));
}

/** The coordinate system is in each cell, or in a column of its own. */
function splitWkt(table: Table, column: number): void {
  const srid = table
    .sample(column)
    .map((cell) => sridOf(cellText(cell)))
    .find(Boolean);
  const beside = table.titles.findIndex((title) => /^(srid|crs|epsg)$/i.test(title));
  const named = srid
    ? `EPSG:${srid}`
    : beside < 0
      ? undefined
      : table
          .sample(beside)
          .map(cellText)
          .find((text) => text !== '0');
  const axes = axesIn(named, table.reading);
  const zones: number[] = [];
  const [first, second] = table.split(column, (cell, row) => {
    const text = cellText(cell);
    const point = (sridOf(text) ?? srid) === srid ? pointOf(geometryOf(text)) : undefined;
    if (point?.isZone) zones.push(row);
    return point?.position ?? [cell, cell];
  });
  table.grid.fixed = { [axes[0]]: first, [axes[1]]: second };
  warnOfZones(table.reading, table.rowsAt(zones));
}

export function splitPairColumn(table: Table): void {
  if (table.grid.fixed) return;
  const choices = Object.entries(table.reading.options.columns ?? {});
  const isAxis = (field: string): boolean => COORDINATES.includes(field as Axis);
  const pairs = table.headers
    .map((header, at) =>
      choices.some(([field, chosen]) => chosen === header && !isAxis(field))
        ? undefined
        : pairIn(table, at),
    )
    .filter((each) => each !== undefined);
  // A zone's own marker, in another column, is better than a point made from its outline.
  const isOutline = ({ column }: Pair): boolean =>
    /POLYGON/i.test(cellText(table.sample(column)[0]));
  const pair = pairs.find((each) => !isOutline(each)) ?? pairs[0];
  if (!pair || hasSeparateAxes(table, pair.column)) return;
  const { column, order, isGuess } = pair;
  if (pair.isWkt) return splitWkt(table, column);
  const header = table.headers[column];
  // A cell that is no pair stays whole, so that the error about it quotes it.
  const [first, second] = table.split(column, (cell) => partsOf(cell) ?? [cell, cell]);
  table.grid.fixed = { [order[0]]: first, [order[1]]: second };
  if (!isGuess || choices.some(([field, chosen]) => isAxis(field) && chosen !== undefined)) return;
  table.warn(
    'GUESSED_COLUMN',
    `The column ${show(header)} was taken to hold ${order[0]} and then ${order[1]}. If that is wrong, set the columns option.`,
    { reason: 'guessedAxisOrder', fields: order, column: header },
  );
}
