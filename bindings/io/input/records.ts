// JSON as a table: records, rows, columns, JSON Lines or GeoJSON.
import { givenOf } from '../../details/build.ts';
import { warningWith } from '../../errors.ts';
import { type Fields, isRecord } from '../../input/checks.ts';
import { show } from '../../wording.ts';
import { badFile, quoted } from '../faults.ts';
import { checkFileSize } from '../limits.ts';
import { namesSubject } from '../tables/vocabulary.ts';
import { isGeoJson, pointRecords } from './geojson.ts';
import type { Grid, Reading, Row } from './grid.ts';
import { parseJsonOrLines } from './json.ts';

const DEEPEST_COLUMN = 3;

function recordGrid(records: unknown[]): Grid {
  checkFileSize(records.length, 'rows', 'record');
  const columnByHeader = new Map<string, number>();
  function fill(row: Row, record: Fields, prefix: string, depth: number): Row {
    for (const key of Object.keys(record)) {
      const [header, value] = [prefix + key, record[key]];
      if (isRecord(value) && depth < DEEPEST_COLUMN && !('$type' in value)) {
        fill(row, value, `${header}.`, depth + 1);
        continue;
      }
      if (!columnByHeader.has(header)) {
        columnByHeader.set(header, columnByHeader.size);
        checkFileSize(columnByHeader.size * records.length, 'cells', 'cell');
      }
      row[columnByHeader.get(header) as number] = value;
    }
    return row;
  }
  const rows = records.map((record, at) => {
    if (isRecord(record)) return fill([], record, '', 1);
    throw badFile(
      `Record ${at + 1} is ${show(record)}, but must be an object such as { "x": 1, "y": 2 }.`,
      { reason: 'badRecord', row: at + 1, rowNoun: 'record', given: givenOf(record) },
    );
  });
  return { rows, headers: [...columnByHeader.keys()], rowNoun: 'record' };
}

function listGrid(list: unknown[]): Grid {
  if (list.length === 0 || !list.every(Array.isArray)) return recordGrid(list);
  checkFileSize(list.length, 'rows', 'row');
  return { rows: list, rowNoun: 'row' };
}

function columnGrid(json: Fields): Grid {
  const headers = Object.keys(json);
  if (headers.length === 0 || !Object.values(json).every(Array.isArray)) {
    throw badFile('The JSON holds no array of records. For a whole problem, use readProblem.', {
      reason: 'noRecords',
    });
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

/** Such as `{ "customers": [...] }`, `{ "data": [...] }` or `{ "x": [...], "y": [...] }`. */
function objectGrid(json: Fields, reading: Reading): Grid {
  const keys = Object.keys(json);
  const isColumns = (key: string): boolean =>
    namesSubject(key, reading.subject) && isRecord(json[key]);
  const lists = keys.filter((key) => isTable(json[key]) || isColumns(key));
  if (lists.length === 0) {
    const isFlat = Object.values(json).every(
      (value) => typeof value !== 'object' || value === null,
    );
    return isFlat ? recordGrid([json]) : columnGrid(json);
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
  return Array.isArray(list) ? listGrid(list) : columnGrid(list as Fields);
}

export function jsonGrid(text: string, reading: Reading): Grid {
  const json = parseJsonOrLines(text) as Fields | unknown[];
  if (isGeoJson(json)) {
    const { records, fixed } = pointRecords(json, reading);
    return { ...recordGrid(records), fixed, rowNoun: 'feature', usualDecimal: '.' };
  }
  return {
    ...(Array.isArray(json) ? listGrid(json) : objectGrid(json, reading)),
    usualDecimal: '.',
  };
}
