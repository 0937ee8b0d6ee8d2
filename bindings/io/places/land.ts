import { LAND_CELLS } from './land-cells.ts';

const SOUTH = -56;
const NORTH = 72;
const WEST = -90;
const COLUMNS = 180;

let bits: string | undefined;

/** Only longitudes within 90 degrees are known: no other could be mistaken for a latitude. */
export function isNearLand(lat: number, lon: number): boolean {
  if (lat < SOUTH || lat >= NORTH || lon < WEST || lon >= WEST + COLUMNS) return false;
  bits ??= atob(LAND_CELLS);
  const cell = Math.floor(lat - SOUTH) * COLUMNS + Math.floor(lon - WEST);
  return ((bits.charCodeAt(cell >> 3) >> (cell & 7)) & 1) === 1;
}
