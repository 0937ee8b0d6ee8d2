import Papa from 'papaparse';
import type { Fields } from '../../input/checks.ts';
import type { Plan, Problem } from '../../types.ts';
import { escapeFormulas, pinAsText } from '../formulas.ts';
import { checkOptions } from '../options.ts';

import type { CsvFiles, CsvOptions } from '../types.ts';
import { type Flow, reportOf } from './report.ts';

/** Without it, Excel takes UTF-8 for the local code page. */
const BYTE_ORDER_MARK = '\ufeff';

const LABELS = ['id', 'name', 'node', 'client', 'facility', 'facilityName', 'backups'];

function cellOf(field: string, value: unknown, { decimal = '.', pinText }: CsvOptions): string {
  if (typeof value === 'number')
    return String(value).replace('.', LABELS.includes(field) ? '.' : decimal);
  // Papa Parse's own escaping cannot tell the number "-1,5" from a name.
  const text = escapeFormulas(Array.isArray(value) ? value.join(' | ') : String(value ?? ''));
  return pinText ? pinAsText(text) : text;
}

function write(fields: string[], records: Fields[], options: CsvOptions): string {
  const rows = records.map((record) =>
    fields.map((field) => cellOf(field, record[field], options)),
  );
  const text = Papa.unparse([fields, ...rows], { delimiter: options.decimal === ',' ? ';' : ',' });
  return `${BYTE_ORDER_MARK}${text}\r\n`;
}

function writeFlows(flows: Flow[], options: CsvOptions): string {
  const records = flows.map((flow) => ({
    ...flow,
    client: flow.client.id,
    facility: flow.facility.id,
  }));
  return write(['client', 'facility', 'demand', 'share'], records, options);
}

/** The open facilities and each client's assignment, as CSV that a spreadsheet opens safely. */
export function toCsv(problem: Problem, plan: Plan, options: CsvOptions = {}): CsvFiles {
  checkOptions(options, ['decimal', 'pinText']);
  const report = reportOf(problem, plan);
  return {
    facilities: write(report.facilityFields, report.facilities, options),
    clients: write(report.clientFields, report.clients, options),
    ...(report.flows && { flows: writeFlows(report.flows, options) }),
  };
}
