import { givenOf } from '../../details/build.ts';
import { type Fields, isRecord } from '../../input/checks.ts';
import { show } from '../../wording.ts';
import { badFile } from '../faults.ts';
import { checkFileSize } from '../limits.ts';
import type { Grid, Row } from './grid.ts';

const DEEPEST_COLUMN = 3;

/** A column for each key. Those of nested objects are joined with dots. */
export function recordGrid(records: unknown[]): Grid {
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
