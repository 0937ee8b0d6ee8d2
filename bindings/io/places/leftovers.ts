// Columns that were not read, but that their author may expect to count.
import { quoted } from '../faults.ts';
import type { Columns } from '../tables/columns.ts';
import type { Table } from '../tables/table.ts';
import { LOOSE, type Meaning } from '../tables/vocabulary.ts';
import { AMOUNTS, COORDINATES, type PlaceSubject } from './fields.ts';

const named = (table: Table, list: number[]): string => quoted(table.headersOf(list));

function warnOfLimits(table: Table, columns: Columns, subject: PlaceSubject): void {
  const unread = (field: Meaning): number[] =>
    columns.get(field) === undefined ? columns.candidates(field) : [];
  const isSoft = columns.isSettled('moduleSize');
  const limits = [...(isSoft ? [] : unread('capacity')), ...unread('minLoad')];
  if (limits.length === 0) return;
  const remedy =
    subject === 'clients'
      ? 'To limit the load of the sites, read the table as facilities too, with the option capacities: true.'
      : table.reading.options.capacities
        ? 'If it limits the load of the sites, name it as capacity or minLoad in the columns option.'
        : 'To limit the load of the sites, set the option capacities: true.';
  table.warn(
    'UNUSED_CAPACITY',
    `The column ${named(table, limits)} is not used. ${remedy} ` +
      'For a soft capacity, read it as the moduleSize of facilities.',
    { reason: 'capacityColumns', columns: table.headersOf(limits) },
  );
}

function warnOfSiteCosts(table: Table, columns: Columns): void {
  const costs = AMOUNTS.facilities.flatMap(({ field }) =>
    columns.candidates(field).filter((at) => columns.rank(field, at) < LOOSE),
  );
  if (costs.length === 0) return;
  table.warn(
    'UNUSED_COLUMN',
    `The column ${named(table, costs)} is not used for clients. ` +
      'To apply it to the sites, read the table as facilities too.',
    { reason: 'facilityColumns', columns: table.headersOf(costs) },
  );
}

/** The position or the main amount may be there under a header that is not known. */
function warnOfUnknown(table: Table, columns: Columns, main: Meaning): void {
  const isLacking = (field: Meaning): boolean =>
    columns.get(field) === undefined && !columns.isSettled(field);
  const isUnplaced = [...COORDINATES, 'node' as const].every(isLacking);
  if (!isUnplaced && !isLacking(main)) return;
  const known = (['id', 'capacity', 'minLoad', ...COORDINATES] as const).flatMap((each) =>
    columns.resembling(each),
  );
  const spare = table.usedColumns().filter((at) => {
    if (!columns.isFree(at) || known.includes(at) || table.isIndex(at)) return false;
    if (columns.rank('openingCost', at) < LOOSE) return false;
    return isUnplaced || table.kindOf(at) === 'numbers';
  });
  if (spare.length === 0) return;
  const lacking = [...(isUnplaced ? ['position'] : []), ...(isLacking(main) ? [main] : [])];
  table.warn(
    'UNUSED_COLUMN',
    `No column was taken for ${isUnplaced ? 'a ' : ''}${lacking.join(' or ')}. ` +
      `If one of these holds it, name it in the columns option: ${named(table, spare)}.`,
    { reason: 'unknownColumns', columns: table.headersOf(spare), lacking },
  );
}

export function warnOfLeftovers(table: Table, columns: Columns, subject: PlaceSubject): void {
  warnOfLimits(table, columns, subject);
  if (subject === 'clients') warnOfSiteCosts(table, columns);
  warnOfUnknown(table, columns, AMOUNTS[subject][0].field);
}
