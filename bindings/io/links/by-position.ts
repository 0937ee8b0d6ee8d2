// A matrix that lacks labels gets them from the order of the caller's clients and facilities.
import { warningWith } from '../../errors.ts';
import { counted } from '../../wording.ts';
import { badFile } from '../faults.ts';
import {
  type Cell,
  cellText,
  type Grid,
  isFilled,
  type LonLat,
  type Reading,
  type Row,
} from '../input/grid.ts';
import { firstRepeat } from '../tables/labels.ts';
import { looksNumeric, NO_VALUE, INFINITE } from '../tables/number-text.ts';
import { isQuantity } from '../tables/units.ts';
import { type Block, blockOf, edgesOf, firstRowOf, type Labels, sizeOf } from './block.ts';
import type { Known, KnownIds } from './known-ids.ts';
import { isHeadedByOptions } from './layout.ts';
import { orientationWarning } from './orientation.ts';
import type { Orientation } from './pairs.ts';

const TURNS: Orientation[] = [0, 1];
/** Positions settle the orientation if the places lie this many times nearer one way round. */
const CLEARLY_NEARER = 2;

const numbered = (count: number): string[] => Array.from({ length: count }, (_, at) => String(at));
/** With no facilities given, each client's place is a site, if the matrix is square. */
function listsFor(turn: Orientation, [clients, facilities]: Known, isSquare: boolean): Known {
  const lists: Known = [clients, facilities ?? (isSquare ? clients : undefined)];
  return turn ? [lists[1], lists[0]] : lists;
}

/** The orientations in which the matrix has a row or a column for each place. */
function fittingTurns(size: [number, number], known: Known, { options }: Reading): Orientation[] {
  const allowed = options.rows ? [TURNS[Number(options.rows === 'facilities')]] : TURNS;
  return allowed.filter((turn) =>
    listsFor(turn, known, size[0] === size[1]).every(
      (list, side) => !list || list.count === size[side],
    ),
  );
}

function meanOffset(given: LonLat[] | undefined, list: KnownIds | undefined): number {
  const own = list?.positions();
  if (!given || !own || given.length !== own.length) return NaN;
  return (
    own.reduce(
      (sum, [lon, lat], at) => sum + Math.hypot(lon - given[at][0], lat - given[at][1]),
      0,
    ) / own.length
  );
}

/** A service echoes the positions that it was asked about, moved to the nearest road. */
function turnByPositions({ answer }: Grid, known: Known): Orientation | undefined {
  const [asGiven, turned] = TURNS.map((turn) =>
    listsFor(turn, known, true).reduce(
      (sum, list, side) => sum + meanOffset(answer?.positions[side], list),
      0,
    ),
  );
  if (CLEARLY_NEARER * asGiven < turned) return 0;
  return CLEARLY_NEARER * turned < asGiven ? 1 : undefined;
}

function labelled(grid: Grid, block: Block, [rowIds, columnIds]: Labels, turn?: Orientation): Grid {
  const rows: Row[] = grid.rows.map(() => []);
  block.indices.forEach((index, at) => (rows[index] = [rowIds[at], ...block.rows[at]]));
  return { ...grid, rows, headers: ['', ...columnIds], byPosition: { turn } };
}

function wrongSize([rows, columns]: [number, number], known: Known): Error {
  const [clients, facilities] = known.map((list) => list?.count);
  const given = [
    clients !== undefined && counted(clients, 'client'),
    facilities !== undefined && counted(facilities, 'facility'),
  ];
  return badFile(
    `The matrix has no ids, so it needs a row or a column for each place, in order. It has ${counted(rows, 'row')} and ${counted(columns, 'column')}, for ${given.filter(Boolean).join(' and ')}.`,
    { reason: 'wrongMatrixSize', rows, columns, clients, facilities },
  );
}

/** The names in a service's answer, where they can be ids. */
function namesIn({ answer }: Grid, size: [number, number]): (string[] | undefined)[] {
  return size.map((count, side) => {
    const names = answer?.names[side]?.map((name) => name.trim());
    return names?.length === count && names.every(Boolean) && !firstRepeat(names)
      ? names
      : undefined;
  });
}

function labelWhole(grid: Grid, block: Block, known: Known, reading: Reading): Grid {
  const size = sizeOf(block);
  const isSquare = size[0] === size[1];
  const names = namesIn(grid, size);
  const own = size.map((count, side) => names[side] ?? numbered(count)) as Labels;
  const areKnown = (turn: Orientation): boolean =>
    known.every((list, at) => !list || names[at ^ turn]?.every((name) => list.has(name)));
  if (TURNS.some(areKnown)) return labelled(grid, block, own);

  const turns = fittingTurns(size, known, reading);
  if (turns.length === 0) throw wrongSize(size, known);
  const settled = turns.length === 1 ? turns[0] : turnByPositions(grid, known);
  const turn = settled ?? 0;
  const labels = listsFor(turn, known, isSquare).map(
    (list, side) => list?.all() ?? own[side],
  ) as Labels;
  const isSymmetric = (): boolean =>
    block.rows.every((row, from) =>
      row.every((cell, to) => cellText(cell) === cellText(block.rows[to]?.[from])),
    );
  if (settled === undefined && !isSymmetric())
    reading.warnings.push(orientationWarning('rows', labels[0], 'rows'));
  return labelled(grid, block, labels, turn);
}

/** Ids along one edge only: they are all of one list, and the other edge is as long as the other list. */
function labelOneEdge(
  grid: Grid,
  block: Block,
  known: Known,
  isValue: (cell: Cell) => boolean,
): Grid | undefined {
  const edges = edgesOf(block);
  for (const turn of TURNS) {
    const lists = listsFor(turn, known, true);
    for (const side of [0, 1]) {
      const other = lists[1 - side];
      if (!lists[side]?.isListed(edges[side]) || other?.count !== edges[1 - side].length - 1)
        continue;
      const rest =
        side === 0
          ? { ...block, rows: block.rows.map((row) => row.slice(1)) }
          : { rows: block.rows.slice(1), indices: block.indices.slice(1) };
      if (other.isListed(edges[1 - side].slice(1)) || !rest.rows.every((row) => row.every(isValue)))
        continue;
      return labelled(grid, rest, side === 0 ? [edges[0], other.all()] : [other.all(), edges[1]]);
    }
  }
  return undefined;
}

/** For a table that is all numbers: whether its first row and column are distances too. */
function isBare(block: Block, known: Known, reading: Reading): boolean {
  const { headerRow, layout, rows } = reading.options;
  const size = sizeOf(block);
  const [down, across] = edgesOf(block).map((edge) => edge.slice(1));
  const fits = known.some(Boolean) && fittingTurns(size, known, reading).length > 0;
  const areWhole = (column: number): boolean =>
    block.rows.every((row) => /^\d+$/.test(cellText(row[column])));
  const couldBeLong =
    size[1] === 3 &&
    !layout &&
    !rows &&
    areWhole(0) &&
    areWhole(1) &&
    firstRepeat(edgesOf(block)[0]);
  if (headerRow === 0) return (fits && known.every(Boolean)) || !couldBeLong;

  const hasCorner = isFilled(block.rows[0][0]);
  const areIds = (edge: string[]): boolean =>
    known.some(
      (list) => list && (hasCorner ? list.isListed(edge) : edge.some((id) => list.has(id))),
    );
  if (areIds(down) || areIds(across)) return false;
  // What looked like a title was the header.
  if (block.indices[0] > 0 && known.some((list) => list?.isListed(edgesOf(block)[0]))) return false;
  if (fits) return known.every(Boolean) || !couldBeLong;
  if (!hasCorner || (!layout && !rows)) return false;
  if (/[.,]\d*[1-9]/.test(cellText(block.rows[0][0]))) return true;
  const hasZeroDiagonal =
    size[0] === size[1] && block.rows.every((row, at) => Number(cellText(row[at])) === 0);
  const cannotBeIds = (edge: string[]): boolean =>
    firstRepeat(edge) !== undefined || edge.some((id) => /^\d{1,5}[.,]\d*[1-9]/.test(id));
  return (
    cannotBeIds(down) || cannotBeIds(across) || (hasZeroDiagonal && String(down) !== String(across))
  );
}

/** Any other grid is returned as it is. */
export function withLabels(grid: Grid, known: Known, reading: Reading): Grid {
  const { headerRow, missing = [] } = reading.options;
  if (grid.headers || isHeadedByOptions(reading.options)) return grid;
  const isValue = (cell: Cell): boolean => {
    const text = cellText(cell);
    return (
      looksNumeric(cell) ||
      NO_VALUE.test(text) ||
      INFINITE.test(text) ||
      missing.includes(text) ||
      isQuantity(cell)
    );
  };
  // A long table may have millions of rows, and its header gives it away.
  const first = grid.rows[firstRowOf(grid, known, reading)] ?? [];
  const couldBeEdge = (cell: Cell): boolean =>
    isValue(cell) || known.some((list) => list?.has(cellText(cell)));
  if (!grid.answer && !first.every(couldBeEdge)) return grid;
  const block = blockOf(grid, known, reading);
  if (!block.rows[0]?.length || block.rows.some(({ length }) => length !== block.rows[0].length))
    return grid;
  if (grid.answer) return labelWhole(grid, block, known, reading);

  const allValues = block.rows.every((row) => row.every(isValue));
  const result =
    labelOneEdge(grid, block, known, isValue) ??
    (allValues && isBare(block, known, reading) ? labelWhole(grid, block, known, reading) : grid);
  if (result !== grid && headerRow !== 0) {
    const message =
      'The matrix lacks ids, so its rows and columns were matched to the places by their order.';
    reading.warnings.push(warningWith('BY_POSITION', message, { reason: 'matchedByPosition' }));
  }
  return result;
}
