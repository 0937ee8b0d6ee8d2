// JSON as a table: records, rows, columns, JSON Lines or GeoJSON.
import { warningWith } from '../../errors.ts';
import { type Fields, isRecord } from '../../input/checks.ts';
import { show } from '../../wording.ts';
import { badFile, quoted } from '../faults.ts';
import { geoJsonGrid, isGeoJson } from '../geo/features.ts';
import { checkFileSize } from '../limits.ts';
import { routingGrid } from '../links/routing.ts';
import { headerScore } from '../tables/header-row.ts';
import { namesSubject } from '../tables/subjects.ts';
import { cellText, type Grid, type Reading } from './grid.ts';
import { parseJsonOrLines } from './json.ts';
import { recordGrid } from './record-grid.ts';
import { otherFile } from './signatures.ts';

function listGrid(list: unknown[]): Grid {
  if (list.length === 0 || !list.every(Array.isArray)) return recordGrid(list);
  checkFileSize(list.length, 'rows', 'row');
  return { rows: list, rowNoun: 'row' };
}

/** Objects within an object: a matrix by ids, records by id, or columns by row as pandas writes them. */
function keyedGrid(json: Record<string, Fields>, reading: Reading): Grid | undefined {
  const outer = Object.keys(json);
  const { rows, headers: inner = [] } = recordGrid(Object.values(json));
  if (headerScore(outer, reading) >= 2 && inner.every((key) => /^\d+$/.test(key))) {
    const turned = inner.map((_, at) => rows.map((row) => row[at]));
    return { rows: turned, headers: outer, rowNoun: 'record' };
  }
  const isMatrix = reading.subject === 'links';
  // Keys with dots in them come from objects nested deeper still.
  const isFlat = Object.values(json).every((record) => !Object.values(record).some(isRecord));
  if (isMatrix ? !isFlat : headerScore(inner, reading) === 0) return undefined;
  const headers = [isMatrix ? '' : 'key', ...inner];
  return { rows: rows.map((row, at) => [outer[at], ...row]), headers, rowNoun: 'record' };
}

function columnGrid(json: Fields, reading: Reading): Grid {
  const headers = Object.keys(json);
  if (headers.length === 0 || !Object.values(json).every(Array.isArray)) {
    const isKeyed = headers.length > 0 && Object.values(json).every(isRecord);
    const grid = isKeyed && keyedGrid(json as Record<string, Fields>, reading);
    if (grid) return grid;
    const advice = 'clients' in json ? ' For a whole problem, use readProblem.' : '';
    throw badFile(`The JSON holds no array of records.${advice}`, { reason: 'noRecords' });
  }
  const columns = json as Record<string, unknown[]>;
  const { length } = columns[headers[0]];
  const odd = headers.find((header) => columns[header].length !== length);
  if (odd !== undefined) {
    throw badFile(
      `The column ${show(odd)} has ${columns[odd].length} values, but ${show(headers[0])} has ${length}.`,
      {
        reason: 'unevenColumns',
        column: odd,
        length: columns[odd].length,
        firstColumn: headers[0],
        needed: length,
      },
      { headers },
    );
  }
  checkFileSize(length, 'rows', 'record');
  const rows = Array.from({ length }, (_, at) => headers.map((header) => columns[header][at]));
  return { rows, headers, rowNoun: 'record' };
}

const isTable = (value: unknown): boolean =>
  Array.isArray(value) && typeof value[0] === 'object' && value[0] !== null;

/** As pandas writes a frame with `orient='split'`. */
function splitGrid({ index, columns, data }: Fields): Grid | undefined {
  if (!Array.isArray(columns) || !Array.isArray(data) || !data.every(Array.isArray))
    return undefined;
  const hasHeader = String(data[0]?.map(cellText)) === String(columns.map(cellText));
  if (hasHeader || columns.some(isRecord) || data.some(({ length }) => length !== columns.length))
    return undefined;
  const labels = Array.isArray(index) ? index : [...data.keys()];
  return listGrid([['', ...columns], ...data.map((row, at) => [labels[at], ...row])]);
}

/** Such as `{ "customers": [...] }`, `{ "data": [...] }` or `{ "x": [...], "y": [...] }`. */
function objectGrid(json: Fields, reading: Reading): Grid {
  const split = splitGrid(json);
  if (split) return split;
  const keys = Object.keys(json);
  const naming = keys.filter((key) => namesSubject(key, reading.subject));
  // As a key among objects, "distance" or "Customer 1" is a column or a row, and not the whole table.
  const isNested = (value: unknown): boolean =>
    isRecord(value) &&
    Object.values(value).some((inner) => typeof inner === 'object' && inner !== null);
  const isColumns = (key: string): boolean =>
    namesSubject(key, reading.subject) &&
    isNested(json[key]) &&
    (naming.length === 1 || Object.values(json[key] as Fields).every(Array.isArray));
  const lists = keys.filter((key) => isTable(json[key]) || isColumns(key));
  if (lists.length === 0) {
    const isFlat = Object.values(json).every(
      (value) => typeof value !== 'object' || value === null,
    );
    return isFlat ? recordGrid([json]) : columnGrid(json, reading);
  }
  const named = lists.filter((key) => namesSubject(key, reading.subject));
  const [key, second] = named.length > 0 ? named : lists;
  if (second !== undefined) {
    throw badFile(
      `The JSON holds the lists ${quoted(lists)}. Name the one to read "${reading.subject}".`,
      { reason: 'severalLists', keys: lists, wanted: reading.subject },
    );
  }
  if (keys.length > 1) {
    const others = keys.filter((other) => other !== key);
    const message = `The list ${show(key)} was read, and not ${quoted(others)}.`;
    reading.warnings.push(
      warningWith('UNUSED_SECTION', message, { reason: 'unusedKeys', key, others }),
    );
  }
  const list = json[key];
  return Array.isArray(list) ? listGrid(list) : columnGrid(list as Fields, reading);
}

export function jsonGrid(text: string, reading: Reading): Grid {
  const json = parseJsonOrLines(text) as Fields | unknown[];
  if (isGeoJson(json)) return geoJsonGrid(json, reading);
  if (!Array.isArray(json) && json.type === 'Topology' && 'arcs' in json)
    throw otherFile('topojson');
  if (!Array.isArray(json) && /Polygon$/.test(cellText(json.type)) && 'coordinates' in json)
    return geoJsonGrid({ ...json, type: 'Feature', geometry: json }, reading);
  const answer = reading.subject === 'links' ? routingGrid(json, reading) : undefined;
  const grid = answer ?? (Array.isArray(json) ? listGrid(json) : objectGrid(json, reading));
  return { ...grid, usualDecimal: '.' };
}
