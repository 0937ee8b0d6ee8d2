// Google's Distance Matrix API, and computeRouteMatrix of its Routes API.
import { warningWith } from '../../errors.ts';
import { counted, shortened, show } from '../../wording.ts';
import type { Reading } from '../input/grid.ts';
import { arranged, cells, fieldsOf, isRows, malformed, type Offer } from './offers.ts';

/** Pairs on which the service failed, as opposed to finding that there is no route. */
function warnOfFailures(statuses: unknown[], { warnings }: Reading): void {
  if (statuses.length === 0) return;
  const [count, status] = [statuses.length, shortened(String(statuses[0]))];
  const message = `The service could not work out ${counted(count, 'pair')}, which were taken to be unreachable. The first has the status ${show(status)}.`;
  warnings.push(warningWith('MISSING_VALUE', message, { reason: 'failedPairs', count, status }));
}

export function googleDistanceMatrix(list: unknown[], reading: Reading): Offer {
  const rows = list.map((row) => fieldsOf(row).elements);
  if (!isRows(rows)) throw malformed('rows');
  const statusOf = (cell: unknown): string =>
    show(fieldsOf(cell).status ?? 'OK')
      .normalize('NFKC')
      .replace(/\W/g, '')
      .toUpperCase();
  warnOfFailures(
    rows
      .flat()
      .map(statusOf)
      .filter((status) => status !== 'OK' && status !== 'ZERO_RESULTS'),
    reading,
  );
  return cells(
    rows,
    { distance: ['distance'], time: ['duration_in_traffic', 'duration'] },
    (cell, key) => {
      const measured = cell[key] ?? (key === 'distance' ? undefined : cell.duration);
      return statusOf(cell) === 'OK' ? (fieldsOf(measured).value ?? '(no value)') : null;
    },
  );
}

export function googleRoutes(list: unknown[], reading: Reading): Offer {
  const failureOf = (cell: unknown): unknown => {
    const { code, message } = fieldsOf(fieldsOf(cell).status);
    return code ? (typeof message === 'string' ? message : show(code)) : undefined;
  };
  warnOfFailures(list.map(failureOf).filter(Boolean), reading);
  const keys = { distance: ['distanceMeters'], time: ['duration', 'staticDuration'] };
  return cells(arranged(list, 'originIndex', 'destinationIndex'), keys, (cell, key) => {
    const hasFigures = Object.values(keys)
      .flat()
      .some((each) => each in cell);
    const exists = cell.condition === undefined ? hasFigures : cell.condition === 'ROUTE_EXISTS';
    if (!exists || failureOf(cell)) return null;
    // A distance of 0 is left out, and a duration is text such as "160s".
    const value = cell[key] ?? 0;
    return typeof value === 'string' ? value.replace(/s$/, '') : value;
  });
}
