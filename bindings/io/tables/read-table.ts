import { FacilityLocationError } from '../../errors.ts';
import { unreadable } from '../faults.ts';
import type { Grid, Reading } from '../input/grid.ts';
import { loadGrid } from '../input/load.ts';
import type { ReadOptions, TableResult } from '../types.ts';
import { shapeTable } from './shape.ts';
import type { Table } from './table.ts';

/** What every table reader does around its own work. An error carries what had been found. */
export async function readTable<Result extends { data: unknown }>(
  source: unknown,
  subject: Reading['subject'],
  options: ReadOptions,
  interpret: (table: Table) => Result,
  prepare: (grid: Grid, reading: Reading) => Grid = (grid) => grid,
): Promise<Result & Omit<TableResult<unknown>, 'data'>> {
  const reading: Reading = { subject, options, warnings: [], found: {} };
  try {
    const table = shapeTable(prepare(await loadGrid(source, reading), reading), reading);
    const result = interpret(table);
    return {
      ...result,
      warnings: reading.warnings,
      columns: {},
      headers: table.headers,
      ...reading.found,
    };
  } catch (error) {
    if (!(error instanceof FacilityLocationError)) throw unreadable(error);
    // A wrong guess at the encoding may be the real cause.
    const encoding = reading.warnings.find(({ code }) => code === 'ENCODING');
    if (encoding) {
      error.message += ` ${encoding.message}`;
      error.details.encodingDoubt = encoding.details;
    }
    throw Object.assign(error, reading.found);
  }
}
