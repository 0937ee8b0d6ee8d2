import { FacilityLocationError } from 'facility-location';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { detailsOf } from '../support/reasons.js';

export const lines = (...rows) => `${rows.join('\n')}\n`;
export function codes({ warnings }) {
  warnings.forEach(detailsOf);
  return warnings.map(({ code }) => code);
}

export const valuesOf = ({ data }, field) => data.map((record) => record[field]);
export const warningOf = ({ warnings }, code) =>
  warnings.find((each) => each.code === code)?.message;

/** The error with which a read must fail. */
export async function refusal(reading) {
  const error = await reading.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(FacilityLocationError);
  expect(detailsOf(error).path).toBe(error.path);
  return error;
}

/** An .xlsx file from rows by sheet name. */
export function workbook(rowsBySheet) {
  const sheets = Object.entries(rowsBySheet).map(([sheet, data]) => ({ sheet, data }));
  return writeExcelFile(sheets).toBuffer();
}

/** The workbook with the XML of its first sheet changed. */
export function editSheet(bytes, edit) {
  const files = unzipSync(bytes);
  const name = 'xl/worksheets/sheet1.xml';
  const xml = strFromU8(files[name]);
  const edited = edit(xml);
  expect(edited === xml).toBe(false);
  return zipSync({ ...files, [name]: strToU8(edited) }, { level: 1 });
}

export const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
export const places = (...ids) => ids.map((id) => ({ id }));

/** Links as "client>facility=distance", sorted. */
export const linksOf = ({ data }) =>
  data
    .map(({ client, facility, distance }) => `${client}>${facility}=${distance}`)
    .sort()
    .join(' ');
