// Columns that were not read, but that their author may expect to count.
import { show } from '../../wording.ts';
import { quoted } from '../faults.ts';
import type { Columns } from '../tables/columns.ts';
import type { Table } from '../tables/table.ts';
import { LOOSE, type Meaning } from '../tables/vocabulary.ts';
import { AMOUNTS, COORDINATES, couldBeLimit, type PlaceSubject } from './fields.ts';
import { couldBeIds } from './id-column.ts';
import { couldBeStatus, meaningOfFlag, readsAsStatus } from './status.ts';

const named = (table: Table, list: number[]): string => quoted(table.headersOf(list));

/** Returns the columns that it has named, as `warnOfStatus` does. */
function warnOfLimits(table: Table, columns: Columns, subject: PlaceSubject): number[] {
  const unread = (field: Meaning): number[] =>
    columns.get(field) === undefined
      ? columns
          .candidates(field)
          .filter((at) => columns.rank(field, at) <= LOOSE || table.kindOf(at) === 'numbers')
      : [];
  const isSoft = columns.isSettled('moduleSize');
  const limits = [...(isSoft ? [] : unread('capacity')), ...unread('minLoad')];
  if (limits.length === 0) return [];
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
  return limits;
}

function warnOfOtherLimits(
  table: Table,
  columns: Columns,
  spare: number[],
  subject: PlaceSubject,
): void {
  if (columns.isSettled('capacity') || columns.isSettled('moduleSize')) return;
  const limits = spare.filter(
    (at) =>
      table.kindOf(at) === 'numbers' &&
      couldBeLimit(table.titles[at], subject) &&
      Math.min(columns.rank('capacity', at), columns.rank('minLoad', at)) === Infinity,
  );
  if (limits.length === 0) return;
  const advice =
    subject === 'facilities'
      ? ' If it limits the load of a site, name it as capacity or minLoad in the columns option.'
      : '';
  table.warn(
    'UNUSED_COLUMN',
    `The column ${named(table, limits)} may be a limit, but is not used.${advice} A limit on distance is the problem's maxDistance.`,
    { reason: 'limitColumns', columns: table.headersOf(limits) },
  );
}

function warnOfStatus(table: Table, columns: Columns, spare: number[]): number[] {
  if (columns.isSettled('status')) return [];
  const flags = spare.filter((at) => couldBeStatus(table, at));
  for (const at of flags) {
    const column = table.headers[at];
    const [yes, no] = meaningOfFlag(table.titles[at]);
    const isReadable = readsAsStatus(table, at);
    const advice = isReadable
      ? `If so, name it as status in the columns option: yes then means '${yes}', and no '${no}'.`
      : "If so, head it \"status\" and fill it with 'candidate', 'required' or 'forbidden'.";
    table.warn(
      'UNUSED_COLUMN',
      `The column ${show(column)} is not used, but may say which sites must or must not open. ${advice}`,
      { reason: 'statusColumn', column, ...(isReadable && { yes, no }) },
    );
  }
  return flags;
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

/** The id, the position or an amount may be there under a header that is not known. */
function warnOfUnknown(
  table: Table,
  columns: Columns,
  spare: number[],
  subject: PlaceSubject,
): void {
  const isLacking = (field: Meaning): boolean =>
    columns.get(field) === undefined && !columns.isSettled(field);
  const known = (['id', 'capacity', 'minLoad', ...COORDINATES] as const).flatMap((each) =>
    columns.resembling(each).filter((at) => each === 'id' || columns.rank(each, at) <= LOOSE),
  );
  const unknown = spare.filter(
    (at) => !known.includes(at) && columns.rank('openingCost', at) >= LOOSE,
  );
  const numbers = unknown.filter((at) => table.kindOf(at) === 'numbers');
  const main = AMOUNTS[subject][0].field;
  const isUnplaced = [...COORDINATES, 'node' as const].every(isLacking);
  const wantsCapacity = subject === 'facilities' && table.reading.options.capacities;
  const suspects: [field: string, columns: number[]][] = [
    ['id', isLacking('id') ? unknown.filter((at) => couldBeIds(table, at)) : []],
    ['position', isUnplaced ? unknown : []],
    [main, isLacking(main) ? (isUnplaced ? unknown : numbers) : []],
    ['capacity', wantsCapacity && isLacking('capacity') ? numbers : []],
  ];
  const lacking = suspects.filter(([, found]) => found.length > 0).map(([field]) => field);
  const listed = unknown.filter((at) => suspects.some(([, found]) => found.includes(at)));
  if (listed.length === 0) return;
  table.warn(
    'UNUSED_COLUMN',
    `No column was taken for ${lacking.join(' or ').replace('position', 'a position')}. ` +
      `If one of these holds it, name it in the columns option: ${named(table, listed)}.`,
    { reason: 'unknownColumns', columns: table.headersOf(listed), lacking },
  );
}

export function warnOfLeftovers(table: Table, columns: Columns, subject: PlaceSubject): void {
  let spare = table.usedColumns().filter((at) => columns.isFree(at) && !table.isIndex(at));
  const setAside = (mentioned: number[]): void => {
    spare = spare.filter((at) => !mentioned.includes(at));
  };
  setAside([...columns.properties.values()]);
  setAside(warnOfLimits(table, columns, subject));
  if (subject === 'clients') warnOfSiteCosts(table, columns);
  else setAside(warnOfStatus(table, columns, spare));
  warnOfUnknown(table, columns, spare, subject);
  warnOfOtherLimits(table, columns, spare, subject);
}
