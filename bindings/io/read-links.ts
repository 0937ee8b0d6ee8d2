import type { Link } from '../types.ts';
import { counted, show } from '../wording.ts';
import { badFile, quoted } from './faults.ts';
import { KnownIds } from './links/known-ids.ts';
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
type Interpreted = Pick<LinksResult<Link[]>, 'data' | 'layout' | 'rows'>;

/** What says which side is the clients, in order of authority. The ids come between the two. */
interface Clues {
  chosen?: Orientation;
  headed?: Orientation;
  /** What messages call each side, and the option that settles it. */
  names: [string, string];
  option: string;
}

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
  const taken = `${clues.names[guess]} (${quoted(pairs.sides[guess].ids)})`;
  table.warn(
    'AMBIGUOUS_ORIENTATION',
    `The clients were taken to be the ids in ${taken}. The ${clues.option} option settles it.`,
  );
  return guess;
}

/** Each id as the links will have it, or undefined for one to be left out. */
function checkedIds(table: Table, side: Side, known: KnownIds | undefined): (string | undefined)[] {
  if (!known) return side.ids;
  const strangers = known.strangersIn(side);
  if (strangers.length > 0) {
    const message = known.describe(side, strangers);
    if (!table.reading.options.skipUnknown || strangers.length === side.ids.length)
      throw badFile(message, { path: 'links' });
    table.warn('UNKNOWN_IDS', `${message} They were left out.`);
  }
  const absent = known.absentFrom(side);
  if (absent.length > 0) {
    const count = counted(absent.length, known.name === 'clients' ? 'client' : 'facility');
    table.warn(
      'NO_DISTANCES',
      `The table has no distances for ${count}, and so none is in reach: ${quoted(absent)}.`,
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
    throw badFile('The table holds no distances: every pair in it is unreachable.');
  return [links, turn];
}

function fromMatrix(table: Table): Interpreted {
  const { rows } = table.reading.options;
  const [data, turn] = link(table, readMatrix(table), {
    chosen: rows && (rows === 'clients' ? 0 : 1),
    headed: cornerOrientation(table.titles[matrixColumns(table)[0]]),
    names: ['the first column', 'the header'],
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
    names: [
      `the column ${show(table.headers[ends[0]])}`,
      `the column ${show(table.headers[ends[1]])}`,
    ],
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
