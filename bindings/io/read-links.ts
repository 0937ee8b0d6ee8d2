import type { Link } from '../types.ts';
import { counted } from '../wording.ts';
import { badFile, quoted } from './faults.ts';
import { noteUnused } from './input/unused-options.ts';
import { withLabels } from './links/by-position.ts';
import { describeUnknown, type Known, KnownIds } from './links/known-ids.ts';
import { cornerOrientation } from './links/label-column.ts';
import { layoutOf } from './links/layout.ts';
import { matchLong, readLong } from './links/long.ts';
import { orientationOf, placesFrom } from './links/margins.ts';
import { readMatrix } from './links/matrix.ts';
import { type Clues, orient, someIds } from './links/orientation.ts';
import type { Orientation, Pairs, Side } from './links/pairs.ts';
import { warnOfSentinel } from './links/sentinels.ts';
import { mirrored } from './links/symmetry.ts';
import { among, checkOptions, type OptionName, TABLE_OPTIONS } from './options.ts';
import { Columns } from './tables/columns.ts';
import { readTable } from './tables/read-table.ts';
import type { Table } from './tables/table.ts';
import type { LinksResult, ReadOptions, Source } from './types.ts';

const OPTIONS: OptionName[] = [
  ...TABLE_OPTIONS,
  'layout',
  'rows',
  'measure',
  'symmetric',
  'clients',
  'facilities',
  'skipUnknown',
];

const LISTS = ['clients', 'facilities'] as const;

type Interpreted = Pick<LinksResult<Link[]>, 'data' | 'layout' | 'rows' | 'margins'>;

interface Linked {
  data: Link[];
  turn: Orientation;
  /** Of the clients and of the facilities that were kept: each id in the table, and in the links. */
  ids: [string, string][][];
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

function link(table: Table, given: Pairs, known: Known, clues: Clues): Linked {
  const { options } = table.reading;
  warnOfSentinel(table, given.distance);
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
  const ids = [clientIds, facilityIds].map((kept, at) =>
    kept.flatMap((id, nth): [string, string][] =>
      id === undefined ? [] : [[pairs.sides[at ^ turn].ids[nth], id]],
    ),
  );
  return { data: links, turn, ids };
}

function fromMatrix(table: Table, known: Known): Interpreted {
  const { rows } = table.reading.options;
  const { pairs, margins, corner } = readMatrix(table, known);
  const { data, turn, ids } = link(table, pairs, known, {
    chosen: rows ? (rows === 'clients' ? 0 : 1) : table.grid.byPosition?.turn,
    headed: cornerOrientation(corner) ?? orientationOf(margins),
    sides: ['rows', 'header'],
    option: 'rows',
  });
  if (table.grid.answer) table.reading.found.columns = { distance: table.grid.answer.key };
  const places = LISTS.map((list, at) => [list, placesFrom(margins, list, ids[at])]).filter(
    ([, found]) => found,
  );
  return {
    data,
    layout: 'matrix',
    rows: LISTS[turn],
    ...(places.length > 0 && { margins: Object.fromEntries(places) }),
  };
}

function fromLong(table: Table, columns: Columns, known: Known): Interpreted {
  const matched = matchLong(table, columns);
  const { ends } = matched;
  const report = (turn: Orientation): void => {
    columns.take('client', ends[turn]);
    columns.take('facility', ends[1 - turn]);
  };
  report(0);
  const { data, turn } = link(table, readLong(table, matched), known, {
    chosen: columns.isSettled('client') || columns.isSettled('facility') ? 0 : undefined,
    headed: matched.isOriented ? 0 : undefined,
    sides: [{ column: table.headers[ends[0]] }, { column: table.headers[ends[1]] }],
    option: 'columns',
  });
  report(turn);
  return { data, layout: 'long' };
}

/**
 * Reads distances from a long table (from, to, distance), a matrix, or a routing service's saved
 * answer. Give the `clients` and `facilities` options to have the ids matched and checked.
 */
export async function readLinks(
  source: Source,
  options: ReadOptions = {},
): Promise<LinksResult<Link[]>> {
  checkOptions(options, OPTIONS, { measure: among('distance', 'time') });
  const known = LISTS.map((name) => options[name] && new KnownIds(name, options[name])) as Known;
  const interpret = (table: Table): Interpreted => {
    if (!table.grid.answer) noteUnused(table.reading, ['measure'], 'table');
    const columns = new Columns(table, ['client', 'facility', 'distance']);
    const isLong = layoutOf(table, columns, known) === 'long';
    return isLong ? fromLong(table, columns, known) : fromMatrix(table, known);
  };
  return readTable(source, 'links', options, interpret, (grid, reading) =>
    withLabels(grid, known, reading),
  );
}
