import { fieldAt, givenOf } from '../details/build.ts';
import type { MatrixGeometry } from '../engine-types.ts';
import { errorWith, type FacilityLocationError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { counted } from '../wording.ts';
import { checkSize, invalid, isList, mustBe } from './checks.ts';
import { breaks, DISTANCE, explained, rangeOf } from './numbers.ts';

type Cells = MatrixGeometry['distances'];

// `instanceof` fails for arrays from an iframe or a test runner's sandbox.
function isCells(value: unknown): value is Cells {
  return (
    ArrayBuffer.isView(value) && /^Float(32|64)Array$/.test((value as Cells)[Symbol.toStringTag])
  );
}

/** A matrix is the one input large enough for its allocation to fail. */
export function allocateMatrix<T>(allocate: () => T): T {
  try {
    return allocate();
  } catch (cause) {
    const message = 'There is not enough memory for a copy of distances.';
    throw errorWith(
      'TOO_LARGE',
      message,
      { reason: 'noMemoryForCopy', ...fieldAt('distances') },
      { cause },
    );
  }
}

/** Returns the position of the first bad cell, or -1. */
function copyRow(row: ArrayLike<unknown>, cells: Float64Array, start: number): number {
  const { max } = DISTANCE;
  for (let at = 0; at < row.length; at++) {
    const cell = row[at];
    if (typeof cell === 'number' && cell >= 0 && cell <= max) cells[start + at] = cell;
    else if (cell === null || cell === Infinity) cells[start + at] = Infinity;
    else return at;
  }
  return -1;
}

function flatten(rows: unknown[], facilities: number): Float64Array {
  for (let client = 0; client < rows.length; client++) {
    const row = rows[client];
    if (!isList(row)) throw mustBe(`distances[${client}]`, row, 'an array of distances', 'array');
    if (row.length === facilities) continue;
    const complaint = `has ${counted(row.length, 'entry')}, but must have ${facilities}`;
    throw invalid(`distances[${client}]`, `${complaint}: one for each facility`, {
      reason: 'wrongLength',
      length: row.length,
      needed: facilities,
    });
  }
  const cells = allocateMatrix(() => new Float64Array(rows.length * facilities));
  for (let client = 0; client < rows.length; client++) {
    const row = rows[client] as ArrayLike<unknown>;
    const bad = copyRow(row, cells, client * facilities);
    if (bad >= 0) throw breaks(DISTANCE, `distances[${client}][${bad}]`, row[bad]);
  }
  return cells;
}

/** A typed array is passed on unread: whoever reads it reports `badCell`. */
export function readMatrix(source: unknown, clients: number, facilities: number): MatrixGeometry {
  if (!Array.isArray(source) && !isCells(source)) {
    throw mustBe(
      'distances',
      source,
      'an array of rows, a Float64Array or a Float32Array',
      'array',
    );
  }
  const cells = clients * facilities;
  checkSize('distances', cells, LIMITS.matrixCells, 'cells');
  if (isCells(source)) {
    if (source.length === cells) return { kind: 'matrix', distances: source };
    const shape = `${counted(clients, 'client')} by ${counted(facilities, 'facility')}`;
    throw invalid('distances', `has length ${source.length}, but must have ${cells}: ${shape}`, {
      reason: 'wrongLength',
      length: source.length,
      needed: cells,
    });
  }
  if (source.length !== clients) {
    const transposed = source.length === facilities;
    const hint = transposed ? '. It may be transposed' : '';
    const complaint = `has ${counted(source.length, 'row')}, but must have ${clients}`;
    throw invalid('distances', `${complaint}: one for each client${hint}`, {
      reason: 'wrongLength',
      length: source.length,
      needed: clients,
      transposed,
    });
  }
  return { kind: 'matrix', distances: flatten(source, facilities) };
}

export function badCell(cells: Cells, at: number, facilities: number): FacilityLocationError {
  const text = 'a number from 0 to 1e100, or Infinity for unreachable';
  const [client, facility] = [Math.floor(at / facilities), at % facilities];
  const rule = `${explained({ ...DISTANCE, text }, cells[at])}. That is client ${client}, facility ${facility}`;
  return invalid(`distances[${at}]`, `is ${cells[at]}, but must be ${rule}`, {
    reason: 'badMatrixCell',
    given: givenOf(cells[at]),
    expected: rangeOf(DISTANCE),
    client,
    facility,
  });
}
