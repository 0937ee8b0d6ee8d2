import type { Fields } from '../input/checks.ts';
import { checkOptions, type OptionName, TABLE_OPTIONS } from './options.ts';
import { amountsOf, COORDINATES, type PlaceSubject } from './places/fields.ts';
import { readIds, sumRepeats } from './places/ids.ts';
import { matchColumns } from './places/match.ts';
import { splitPairColumn } from './places/pair-column.ts';
import { readPositions } from './places/positions.ts';
import { statusReader } from './places/status.ts';
import { labelAt } from './tables/labels.ts';
import { numberReader } from './tables/numbers.ts';
import { readTable } from './tables/read-table.ts';
import type { Table } from './tables/table.ts';
import { checkTotals } from './tables/totals.ts';
import type {
  ColumnField,
  LimitField,
  NamedClient,
  NamedFacility,
  ReadOptions,
  Source,
  TableResult,
} from './types.ts';

function toPlaces(table: Table, subject: PlaceSubject): Fields[] {
  splitPairColumn(table);
  const columns = matchColumns(table, subject);
  const position = COORDINATES.flatMap((axis) => columns.get(axis) ?? []);
  const wanted = amountsOf(subject, table.reading.options);
  const amounts = wanted.flatMap(({ field }) => columns.get(field) ?? []);
  const numeric = [...position, ...amounts];
  checkTotals(table, columns.get('id'), position, amounts.slice(0, 1));
  const places = table.rows.map((): Fields => ({}));

  /** '' and NaN stand for a cell with no value. */
  function fill(
    field: ColumnField | LimitField,
    fallback: string,
    read: (row: number, column: number) => string | number,
  ): void {
    const column = columns.get(field);
    if (column === undefined) return;
    const gaps: number[] = [];
    for (let row = 0; row < places.length; row++) {
      const value = read(row, column);
      if (value === '' || Number.isNaN(value)) gaps.push(row);
      else places[row][field] = value;
    }
    if (field !== 'name') table.warnOfGaps(field, column, gaps, fallback);
  }

  const ids = readIds(table, columns);
  if (ids) fill('id', 'the index', (row) => ids[row]);
  fill('name', '', (row, column) => labelAt(table, 'name', row, column));
  for (const [axis, values] of Object.entries(readPositions(table, columns, numeric))) {
    fill(axis as ColumnField, '', (row) => values[row]);
  }
  fill('node', 'the id', (row, column) => labelAt(table, 'node', row, column));
  for (const { field, rule, fallback } of wanted) {
    const column = columns.get(field);
    if (column !== undefined)
      fill(field, fallback, numberReader(table, field, rule, [column], numeric));
  }
  const status = columns.get('status');
  if (status !== undefined)
    fill('status', "'candidate'", statusReader(table, status, columns.isSettled('status')));
  for (const [name, column] of columns.properties) {
    places.forEach((place, row) => {
      const text = labelAt(table, name, row, column);
      if (text !== '') place[name] = text;
    });
  }
  return table.reading.options.sumRepeats ? sumRepeats(places) : places;
}

async function readPlaces(
  source: Source,
  subject: PlaceSubject,
  options: ReadOptions,
): Promise<TableResult<Fields[]>> {
  const known: OptionName[] = [...TABLE_OPTIONS, 'properties'];
  checkOptions(options, subject === 'clients' ? [...known, 'sumRepeats'] : known);
  return readTable(source, subject, options, (table) => ({ data: toPlaces(table, subject) }));
}

/** Reads clients from CSV, TSV, pasted cells, xlsx, JSON, GeoJSON, KML or a shapefile. */
export function readClients(
  source: Source,
  options: ReadOptions = {},
): Promise<TableResult<NamedClient[]>> {
  return readPlaces(source, 'clients', options);
}

/** Reads candidate sites from CSV, TSV, pasted cells, xlsx, JSON, GeoJSON, KML or a shapefile. */
export function readFacilities(
  source: Source,
  options: ReadOptions = {},
): Promise<TableResult<NamedFacility[]>> {
  return readPlaces(source, 'facilities', options);
}
