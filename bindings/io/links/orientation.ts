// Which side of a table of distances is the clients.
import { listed } from '../../details/build.ts';
import type { TableWarnings } from '../../details/tables.ts';
import { type DetailedWarning, warningWith } from '../../errors.ts';
import { show } from '../../wording.ts';
import { quoted } from '../faults.ts';
import type { Table } from '../tables/table.ts';
import type { Known } from './known-ids.ts';
import type { Orientation, Pairs } from './pairs.ts';
import { checkSymmetry } from './symmetry.ts';

type SideAt = TableWarnings['guessedOrientation']['clientsIn'];

/** What says which side is the clients, in order of authority. The ids come between the two. */
export interface Clues {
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

export const someIds = (ids: string[]): { count: number; ids: string[] } => ({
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

export function orientationWarning(
  clientsIn: SideAt,
  ids: string[],
  option: string,
): DetailedWarning {
  return warningWith(
    'AMBIGUOUS_ORIENTATION',
    `The clients were taken to be the ids in ${nameSide(clientsIn)} (${quoted(ids)}). The ${option} option settles it.`,
    { reason: 'guessedOrientation', clientsIn, ...someIds(ids) },
  );
}

export function orient(table: Table, pairs: Pairs, known: Known, clues: Clues): Orientation {
  const isSymmetric = checkSymmetry(table, pairs);
  const settled = clues.chosen ?? byIds(pairs, known) ?? clues.headed;
  if (settled !== undefined || isSymmetric) return settled ?? 0;
  const guess = pairs.sides[1].ids.length > pairs.sides[0].ids.length ? 1 : 0;
  table.reading.warnings.push(
    orientationWarning(clues.sides[guess], pairs.sides[guess].ids, clues.option),
  );
  return guess;
}
