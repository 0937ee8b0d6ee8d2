// Why a table of places or distances is refused or doubted. docs/files.md lists these reasons.
import type { Expected, Given, NoData } from './common.ts';

/** A row of a table. */
export interface RowAt {
  /** Its number in the file, from 1. */
  row: number;
  /** What the file's format calls a row. */
  rowNoun: 'row' | 'record' | 'feature';
}

/** A cell of a table. */
export interface CellAt extends RowAt {
  /** The header of its column. */
  column: string;
}

/** Where an id of a distance table stands: in a cell, or in the header of a column, from 1. */
export type IdAt = CellAt | { columnNumber: number };

export type CellText = CellAt & { text: string };
export type Rows = { count: number; rows: number[]; rowNoun: RowAt['rowNoun'] };

/** The likely cause of a bad cell. */
export type CellHint =
  | {
      hint?:
        | 'swapped'
        | 'projected'
        | 'notAPlace'
        | 'meansNoValue'
        | 'hasUnit'
        | 'losesDigits'
        | 'uncalculated'
        | 'isFlag';
    }
  | { hint: 'otherUnit'; proof: CellText }
  | { hint: 'otherDecimalMark'; decimal: '.' | ','; proof?: CellText };

export type UnknownIds = {
  list: 'clients' | 'facilities';
  count: number;
  ids: string[];
  at: IdAt[];
  /** A known id that differs from the first only in case or zeros. */
  similarId?: string;
  /** The first is the name of a place. */
  isName?: boolean;
};

/** What the cell is with a decimal point, and with a decimal comma. */
export type TwoReadings = CellText & { readings: (number | null)[] };
/** `canSum` says that the `sumRepeats` option would make one client of the rows. */
type Repeat = Rows & { column: string; id: string; canSum?: boolean };
type Path = { path: string };

export interface TableErrors {
  noRows: { rowNoun: RowAt['rowNoun']; sheet?: string };
  noHeaderRow: Path & { firstRow: string[] };
  rowTooLong: RowAt & { length: number; width: number; delimiter?: string };
  badCell: Path & CellAt & CellHint & { field: string; given: Given; expected: Expected };
  ambiguousDecimal: Path & TwoReadings;

  unknownHeaders: Path & { list: 'clients' | 'facilities'; headers: string[] };
  missingAxis: Path & { field: string; otherField: string; column: string; headers: string[] };
  mixedAxes: Path;
  repeatedId: Path & Repeat;

  unknownLayout: Path & { headers: string[] };
  conflictingLayout: Path;
  missingLinkColumn: Path & { field: string; headers: string[] };
  sameColumnTwice: Path;
  twoDistances: { ids: string[]; cells: CellText[] };
  unlabelledMatrix: Path & { corner: string };
  wrongMatrixSize: { rows: number; columns: number; clients?: number; facilities?: number };
  missingMatrixId: { at: IdAt };
  repeatedMatrixId: { id: string; at: IdAt[] };
  noDistanceColumn: NoData;
  allUnreachable: NoData;
  unknownIds: Path & UnknownIds;
}

export interface TableWarnings {
  skippedRows: Rows & { headerRow: number; texts: string[] };
  unevenRows: Rows & { width: number };
  missingCorner: NoData;
  tablesSideBySide: { columns: string[]; others: string[] };
  totalRows: Rows;
  possibleTotalRows: Rows;
  totalColumn: { column: string };
  missingValues: Rows & { field: string; column: string };
  guessedDecimal: TwoReadings & { decimal: '.' | ',' };
  mixedCurrencies: { cells: CellText[] };
  unitNotApplied: { field: string; column: string; unit: string };

  ambiguousColumn: { field: string; column: string; others: string[] };
  ambiguousPosition: { columns: string[]; others: string[] };
  guessedColumn: { field: string; column: string };
  guessedAxisOrder: { fields: string[]; column: string };
  repeatedName: Repeat;
  swappedCoordinates: RowAt & { columns: string[]; lat: number; lon: number };
  zeroPosition: Rows & { columns: string[] };
  looksLikeDegrees: RowAt & { columns: string[]; x: number; y: number };
  capacityColumns: { columns: string[] };
  limitColumns: { columns: string[] };
  statusColumn: { column: string; yes?: string; no?: string };
  facilityColumns: { columns: string[] };
  unknownColumns: { columns: string[]; lacking: string[] };

  guessedIdColumns: { columns: string[] };
  numbersAsIds: { column: string };
  numbersAsHeader: { corner: string };
  textColumn: { column: string };
  matrixMargins: { labels: string[]; fields: string[] };
  matchedByPosition: NoData;
  sentinelDistance: { value: number; count: number };
  guessedOrientation: {
    clientsIn: 'rows' | 'header' | { column: string };
    count: number;
    ids: string[];
  };
  skippedIds: UnknownIds;
  placesWithoutDistances: { list: 'clients' | 'facilities'; count: number; ids: string[] };
  halfTable: { lacks: 'wayBack' | 'diagonal' };
}
