import { strFromU8, strToU8, zipSync } from 'fflate';
import readXlsxFile, { type Sheet } from 'read-excel-file/universal';
import { FacilityLocationError, warningWith } from '../../errors.ts';
import { choiceOf, mustBe } from '../../input/checks.ts';
import { reasonOf, show } from '../../wording.ts';
import { badFile, quoted, unsupported } from '../faults.ts';
import { checkFileSize } from '../limits.ts';
import { bestHeaderScore } from '../tables/header-row.ts';
import { namesSubject } from '../tables/vocabulary.ts';
import { type Grid, hasContent, type Reading } from './grid.ts';
import { unpackXml } from './zip.ts';

const CELL = /<((?:\w{1,9}:)?)c(\s[^<>]*)(?<!\/)>/g;
const UNSAVED_FORMULA =
  /<((?:\w{1,9}:)?)c(\s[^<>]*)><\1f\b[^<>]*>(?:[^<]*<\/\1f>)?(?:<\1v ?\/>|<\1v><\/\1v>)?<\/\1c>/g;
const CELL_TYPE = /\st=["'](\w+)["']/;

/** The parser fills in every cell up to the last, so one far-off cell can exhaust memory. */
function cellsSpanned(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [, row] of xml.matchAll(/[<:]row\s(?:[^<>]*\s)?r=["'](\d+)/g))
    rows = Math.max(rows, Number(row));
  for (const [, , attributes] of xml.matchAll(CELL)) {
    const [, letters = '', row = 0] = /\sr=["']([A-Za-z]+)(\d+)/.exec(attributes) ?? [];
    let column = 0;
    for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
    [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, column)];
  }
  checkFileSize(rows, 'rows', 'row');
  return rows * columns;
}

/** The parser gives `#REF!`, and a formula never calculated, as empty: that would mean unreachable. */
function withFaultsAsText(xml: string): string {
  return xml
    .replace(CELL, (tag) => tag.replace(/\st=["']e["']/, ' t="str"'))
    .replace(UNSAVED_FORMULA, (cell, prefix: string, attributes: string) => {
      if (CELL_TYPE.exec(attributes)?.[1] === 'str') return cell;
      const value = `<${prefix}v>#formula with no saved result</${prefix}v>`;
      return `<${prefix}c${attributes.replace(CELL_TYPE, '')} t="str">${value}</${prefix}c>`;
    });
}

async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  const files = unpackXml(bytes);
  if (!files['xl/workbook.xml']) {
    throw unsupported(
      'The file is a zip archive, but not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.',
      { reason: 'unsupportedFile', kind: 'zip' },
    );
  }
  let cells = 0;
  for (const name of Object.keys(files)) {
    const xml = strFromU8(files[name]);
    if (!xml.includes('sheetData')) continue;
    checkFileSize((cells += cellsSpanned(xml)), 'cells', 'cell');
    files[name] = strToU8(withFaultsAsText(xml));
  }
  // Given compressed entries, the parser starts workers from blobs, which a strict page forbids.
  return readXlsxFile(new Blob([zipSync(files, { level: 0 }) as Uint8Array<ArrayBuffer>]));
}

function chooseSheet(sheets: Sheet[], reading: Reading): Sheet {
  const names = sheets.map(({ sheet }) => sheet);
  const wanted = reading.options.sheet;
  reading.found.sheets = names;
  if (wanted !== undefined) {
    const sheet = sheets[typeof wanted === 'number' ? wanted - 1 : names.indexOf(wanted)];
    if (!sheet)
      throw mustBe('options.sheet', wanted, `one of the sheets: ${quoted(names)}`, choiceOf(names));
    return sheet;
  }
  const filled = sheets.filter(({ data }) => data.some(hasContent));
  if (filled.length === 0) throw badFile('The workbook is empty.', { reason: 'emptyFile' });
  const named = filled.filter(({ sheet }) => namesSubject(sheet, reading.subject));
  const candidates = named.length > 0 ? named : filled;
  if (candidates.length === 1) return candidates[0];
  const scores = candidates.map(({ data }) => bestHeaderScore(data, reading));
  const chosen = candidates[scores.indexOf(Math.max(...scores))];
  const others = filled.filter((each) => each !== chosen).map(({ sheet }) => sheet);
  const message = `The sheet ${show(chosen.sheet)} was read, and not ${quoted(others)}. The sheet option chooses one.`;
  reading.warnings.push(
    warningWith('AMBIGUOUS_SHEET', message, {
      reason: 'guessedSheet',
      sheet: chosen.sheet,
      others,
    }),
  );
  return chosen;
}

export async function workbookGrid(bytes: Uint8Array, reading: Reading): Promise<Grid> {
  const sheets = await readSheets(bytes).catch((cause: unknown) => {
    if (cause instanceof FacilityLocationError) throw cause;
    throw badFile(
      `The workbook is damaged or cut short (${reasonOf(cause)}).`,
      { reason: 'damagedWorkbook', cause: reasonOf(cause) },
      { cause },
    );
  });
  return { rows: chooseSheet(sheets, reading).data, rowNoun: 'row' };
}
