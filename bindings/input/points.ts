import type { PointGeometry } from '../engine-types.ts';
import { invalid } from './checks.ts';
import { COORDINATE, LATITUDE, LONGITUDE } from './numbers.ts';
import type { Field, Table } from './table.ts';

function firstPath(tables: Table[], fields: Field[]): string | undefined {
  for (const table of tables) {
    for (const field of fields) {
      const index = table.firstWith(field);
      if (index >= 0) return table.path(field, index);
    }
  }
  return undefined;
}

function readKind(clients: Table, sites: Table): PointGeometry['kind'] {
  const plane = firstPath([clients, sites], ['x', 'y']);
  const sphere = firstPath([clients, sites], ['lat', 'lon']);
  if (plane && sphere) {
    const complaint = `is given, and so is ${plane}, but x/y and lat/lon cannot be mixed`;
    throw invalid(sphere, complaint, { reason: 'conflictingFields', otherPath: plane });
  }
  if (plane || sphere) return plane ? 'plane' : 'sphere';
  const ways = 'give x and y, or lat and lon, or give the problem distances, links or a network';
  throw invalid('clients[0]', `has no coordinates: ${ways}`, { reason: 'noCoordinates' });
}

/** `sites` is `clients` itself when each client's place is a candidate. */
export function readPoints(clients: Table, sites: Table): PointGeometry {
  const kind = readKind(clients, sites);
  const read = (table: Table): Float64Array[] =>
    kind === 'plane'
      ? [table.numbers('x', COORDINATE), table.numbers('y', COORDINATE)]
      : [table.numbers('lon', LONGITUDE), table.numbers('lat', LATITUDE)];
  const [clientX, clientY] = read(clients);
  const [facilityX, facilityY] = sites === clients ? [clientX, clientY] : read(sites);
  return { kind, clientX, clientY, facilityX, facilityY };
}
