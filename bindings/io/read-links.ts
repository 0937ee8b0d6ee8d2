import { listed } from '../details/build.ts';
import type { TableWarnings } from '../details/tables.ts';
import type { Link } from '../types.ts';
import { counted, show } from '../wording.ts';
import { badFile, quoted } from './faults.ts';
import { describeUnknown, KnownIds } from './links/known-ids.ts';
import { layoutOf } from './links/layout.ts';
import { matchLong, readLong } from './links/long.ts';
import { cornerOrientation, matrixColumns, readMatrix } from './links/matrix.ts';
import type { Orientation, Pairs, Side } from './links/pairs.ts';
import { checkSymmetry, mirrored } from './links/symmetry.ts';
import { checkOptions, type OptionName, TABLE_OPTIONS } from './options.ts';
import { Columns } from './tables/columns.ts';
import { readTable } from './tables/read-table.ts';
import type { Table } from './tables/table.ts';
import type { LinksResult, ReadOptions, Source } from './types.ts';

const OPTIONS: OptionName[] = [
  ...TABLE_OPTIONS,
  'layout',
  'rows',
  'symmetric',
  'clients',
  'facilities',
  'skipUnknown',
];

type Known = [clients?: KnownIds, facilities?: KnownIds];
type SideAt = TableWarnings['guessedOrientation']['clientsIn'];
type Interpreted = Pick<LinksResult<Link[]>, 'data' | 'layout' | 'rows'>;

/** What says which side is the clients, in order of authority. The ids come between the two. */
interface Clues {
  chosen?: Orientation;
  headed?: Orientation;
  /** Where each side stands in the table, and the option that settles it. */
  sides: [SideAt, SideAt];
  option: string;
}

function nameSide(side: SideAt): string {
  if (typeof side === 'object') return `the column ${show(side.column)}`;
  return side === 'rows' ? 'the first column' : 'the header';
}

const someIds = (ids: string[]): { count: number; ids: string[] } => ({
  count: ids.length,
  ids: listed(ids.length, (at) => ids[at]),
});

function byIds({ sides }: Pairs, known: Known): Orientation | undefined {
  const [asGiven, turned] = [0, 1].map((turn) =>
    known.reduce((matches, ids, at) => {
      const side = sides[at ^ turn];
      return ids ? matches + side.ids.length - ids.strangersIn(side).length : matches;
    }, 0),
  );
  if (asGiven === turned) return undefined;
  return asGiven > turned ? 0 : 1;
}

function orient(table: Table, pairs: Pairs, known: Known, clues: Clues): Orientation {
  const isSymmetric = checkSymmetry(table, pairs);
  const settled = clues.chosen ?? byIds(pairs, known) ?? clues.headed;
  if (settled !== undefined || isSymmetric) return settled ?? 0;
  const guess = pairs.sides[1].ids.length > pairs.sides[0].ids.length ? 1 : 0;
  const [clientsIn, { ids }] = [clues.sides[guess], pairs.sides[guess]];
  const taken = `${nameSide(clientsIn)} (${quoted(ids)})`;
  table.warn(
    'AMBIGUOUS_ORIENTATION',
    `The clients were taken to be the ids in ${taken}. The ${clues.option} option settles it.`,
    { reason: 'guessedOrientation', clientsIn, ...someIds(ids) },
  );
  return guess;
}

/** Each id as the links will have it, or undefined for one to be left out. */
function checkedIds(table: Table, side: Side, known: KnownIds | undefined): (string | undefined)[] {
  if (!known) return side.ids;
  const strangers = known.strangersIn(side);
  if (strangers.length > 0) {
    const unknown = known.report(side, strangers);
    const message = describeUnknown(unknown);
    if (!table.reading.options.skipUnknown || strangers.length === side.ids.length)
      throw badFile(message, { reason: 'unknownIds', path: 'links', ...unknown });
    table.warn('UNKNOWN_IDS', `${message} They were left out.`, {
      reason: 'skippedIds',
      ...unknown,
    });
  }
  const absent = known.absentFrom(side);
  if (absent.length > 0) {
    const count = counted(absent.length, known.name === 'clients' ? 'client' : 'facility');
    table.warn(
      'NO_DISTANCES',
      `The table has no distances for ${count}, and so none is in reach: ${quoted(absent)}.`,
      { reason: 'placesWithoutDistances', list: known.name, ...someIds(absent) },
    );
  }
  return side.ids.map((id) => known.spelling(id));
}

function link(table: Table, given: Pairs, clues: Clues): [Link[], Orientation] {
  const { options } = table.reading;
  const known = (['clients', 'facilities'] as const).map(
    (name) => options[name] && new KnownIds(name, options[name]),
  ) as Known;
  const pairs = options.symmetric ? mirrored(given) : given;
  const turn = orient(table, pairs, known, clues);
  const [clientIds, facilityIds] = known.map((ids, at) =>
    checkedIds(table, pairs.sides[at ^ turn], ids),
  );
  const [clientAt, facilityAt] = turn ? [pairs.second, pairs.first] : [pairs.first, pairs.second];
  const links: Link[] = [];
  pairs.distance.forEach((distance, at) => {
    const [client, facility] = [clientIds[clientAt[at]], facilityIds[facilityAt[at]]];
    if (client !== undefined && facility !== undefined) links.push({ client, facility, distance });
  });
  if (links.length === 0)
    throw badFile('The table holds no distances: every pair in it is unreachable.', {
      reason: 'allUnreachable',
    });
  return [links, turn];
}

function fromMatrix(table: Table): Interpreted {
  const { rows } = table.reading.options;
  const [data, turn] = link(table, readMatrix(table), {
    chosen: rows && (rows === 'clients' ? 0 : 1),
    headed: cornerOrientation(table.titles[matrixColumns(table)[0]]),
    sides: ['rows', 'header'],
    option: 'rows',
  });
  return { data, layout: 'matrix', rows: turn ? 'facilities' : 'clients' };
}

function fromLong(table: Table, columns: Columns): Interpreted {
  const matched = matchLong(table, columns);
  const { ends } = matched;
  const report = (turn: Orientation): void => {
    columns.take('client', ends[turn]);
    columns.take('facility', ends[1 - turn]);
  };
  report(0);
  const [data, turn] = link(table, readLong(table, matched), {
    chosen: columns.isSettled('client') || columns.isSettled('facility') ? 0 : undefined,
    headed: matched.isOriented ? 0 : undefined,
    sides: [{ column: table.headers[ends[0]] }, { column: table.headers[ends[1]] }],
    option: 'columns',
  });
  report(turn);
  return { data, layout: 'long' };
}

/**
 * Reads distances from a long table (from, to, distance) or a matrix with labelled rows and
 * columns. Give the `clients` and `facilities` options to have the ids matched and checked.
 */
export async function readLinks(
  source: Source,
  options: ReadOptions = {},
): Promise<LinksResult<Link[]>> {
  checkOptions(options, OPTIONS);
  return readTable(source, 'links', options, (table) => {
    const columns = new Columns(table, ['client', 'facility', 'distance']);
    return layoutOf(table, columns) === 'long' ? fromLong(table, columns) : fromMatrix(table);
  });
}
