import Papa from 'papaparse';
import type { Fields } from '../../input/checks.ts';
import type { Plan, Problem } from '../../types.ts';
import { checkOptions } from '../options.ts';
import { FORMULA_START } from '../tables/labels.ts';
import type { CsvFiles, CsvOptions } from '../types.ts';
import { reportOf } from './report.ts';

/** Without it, Excel takes UTF-8 for the local code page. */
const BYTE_ORDER_MARK = '\ufeff';

/** Excel in another locale splits at the other delimiter, so a formula could start there too. */
const FORMULA_AFTER_DELIMITER = /(?<=[,;\t\r\n])(?="*[=+\-@])/g;

function cellOf(value: unknown, decimal: string): string {
  if (typeof value === 'number') return String(value).replace('.', decimal);
  const text = Array.isArray(value) ? value.join(' | ') : String(value ?? '');
  // Papa Parse's own escaping cannot tell "-1,5" from a name, and misses text with a line break.
  return (FORMULA_START.test(text) ? `'${text}` : text).replace(FORMULA_AFTER_DELIMITER, "'");
}

function write(fields: string[], records: Fields[], decimal: string): string {
  const isId = (field: string): boolean =>
    field === 'id' || field === 'facility' || field === 'node';
  const rows = records.map((record) =>
    fields.map((field) => cellOf(record[field], isId(field) ? '.' : decimal)),
  );
  const text = Papa.unparse([fields, ...rows], { delimiter: decimal === ',' ? ';' : ',' });
  return `${BYTE_ORDER_MARK}${text}\r\n`;
}

/** The open facilities and each client's assignment, as CSV that a spreadsheet opens safely. */
export function toCsv(problem: Problem, plan: Plan, options: CsvOptions = {}): CsvFiles {
  checkOptions(options, ['decimal']);
  const { decimal = '.' } = options;
  const report = reportOf(problem, plan);
  return {
    facilities: write(report.facilityFields, report.facilities, decimal),
    clients: write(report.clientFields, report.clients, decimal),
  };
}
