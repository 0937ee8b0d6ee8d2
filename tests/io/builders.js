// Files in binary formats, written byte by byte from each format's own description.
import { strToU8, zipSync } from 'fflate';

export const zipOf = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([path, data]) => [
        path,
        typeof data === 'string' ? strToU8(data) : data,
      ]),
    ),
    { mtime: '2020-01-01' },
  );

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** A cell is a number, a text, null, or `{ formula, saved }`. */
function cellXml(cell, address) {
  if (cell === null) return '';
  if (typeof cell === 'string')
    return `<c r="${address}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
  return `<c r="${address}"><f>${cell.formula}</f><v>${cell.saved}</v></c>`;
}

function sheetXml({ rows, merges = [], edit = (xml) => xml }) {
  const body = rows.map((cells, r) => {
    const xml = cells.map((cell, c) => cellXml(cell, String.fromCharCode(65 + c) + (r + 1)));
    return `<row r="${r + 1}">${xml.join('')}</row>`;
  });
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join('');
  return edit(
    `<worksheet xmlns="${MAIN}"><sheetData>${body.join('')}</sheetData>${merged && `<mergeCells>${merged}</mergeCells>`}</worksheet>`,
  );
}

/** Each sheet is its rows, or `{ rows, state, merges, edit }`. */
export function xlsx(byName, { awaitsCalculation = false } = {}) {
  const sheets = Object.entries(byName).map(([name, sheet], at) => ({
    name,
    number: at + 1,
    ...(Array.isArray(sheet) ? { rows: sheet } : sheet),
  }));
  const list = sheets.map(
    ({ name, number, state = 'visible' }) =>
      `<sheet name="${name}" sheetId="${number}" state="${state}" r:id="rId${number}"/>`,
  );
  const links = sheets.map(
    ({ number }) =>
      `<Relationship Id="rId${number}" Type="${RELATIONSHIPS}/worksheet" Target="worksheets/sheet${number}.xml"/>`,
  );
  return zipOf({
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><sheets>${list.join('')}</sheets><calcPr fullCalcOnLoad="${Number(awaitsCalculation)}"/></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
    ...Object.fromEntries(
      sheets.map((sheet) => [`xl/worksheets/sheet${sheet.number}.xml`, sheetXml(sheet)]),
    ),
  });
}

const ints = (...values) => Buffer.from(new Int32Array(values).buffer);
const doubles = (...values) => Buffer.from(new Float64Array(values).buffer);

/** Each shape is a point `[x, y]`, or the rings of a polygon. */
export function shp(shapes) {
  const type = Array.isArray(shapes[0][0]) ? 5 : 1;
  const records = shapes.flatMap((shape, at) => {
    const starts = type === 5 ? shape.map((_, ring) => shape.slice(0, ring).flat().length) : [];
    const outline =
      type === 5 ? [doubles(0, 0, 0, 0), ints(shape.length, shape.flat().length, ...starts)] : [];
    const content = Buffer.concat([ints(type), ...outline, doubles(...shape.flat(2))]);
    return [ints(at + 1, content.length / 2).swap32(), content];
  });
  const body = Buffer.concat(records);
  const heading = ints(9994, 0, 0, 0, 0, 0, 50 + body.length / 2).swap32();
  return Buffer.concat([heading, ints(1000, type), Buffer.alloc(64), body]);
}

const FIELD_BYTES = 20;

export function dbf(records, { encoding = 'utf-8', deleted = [] } = {}) {
  const padded = (text, length, fill) => {
    const bytes = Buffer.alloc(length, fill);
    bytes.set(encode(text, encoding));
    return bytes;
  };
  const fields = Object.keys(records[0]);
  const heading = Buffer.alloc(32);
  heading.set([3, 120, 1, 1]);
  heading.writeUInt32LE(records.length, 4);
  heading.writeUInt16LE(33 + 32 * fields.length, 8);
  heading.writeUInt16LE(1 + FIELD_BYTES * fields.length, 10);
  const descriptors = fields.map((field) => {
    const bytes = padded(field, 32, 0);
    bytes.write(typeof records[0][field] === 'number' ? 'N' : 'C', 11);
    bytes[16] = FIELD_BYTES;
    return bytes;
  });
  const rows = records.flatMap((record, at) => [
    Buffer.from(deleted.includes(at) ? '*' : ' '),
    ...fields.map((field) => padded(String(record[field] ?? ''), FIELD_BYTES, ' ')),
  ]);
  return Buffer.concat([
    heading,
    ...descriptors,
    Buffer.from([0x0d]),
    ...rows,
    Buffer.from([0x1a]),
  ]);
}

const tables = new Map();

/** Node decodes these encodings but does not write them, so its decoder is run backwards. */
function codesOf(encoding) {
  if (tables.has(encoding)) return tables.get(encoding);
  const decoder = new TextDecoder(encoding);
  const codes = new Map();
  for (let lead = 0x80; lead <= 0xff; lead++) {
    const alone = decoder.decode(Uint8Array.of(lead), { stream: true }) + decoder.decode();
    if (alone.length === 1 && alone !== '\ufffd') codes.set(alone, [lead]);
    for (let trail = 0x40; trail <= 0xfe && !codes.has(alone); trail++) {
      const character = decoder.decode(Uint8Array.of(lead, trail));
      if (character.length === 1 && character !== '\ufffd' && !codes.has(character))
        codes.set(character, [lead, trail]);
    }
  }
  return tables.set(encoding, codes).get(encoding);
}

export function encode(text, encoding) {
  if (encoding === 'utf-8') return Buffer.from(text);
  const codes = codesOf(encoding);
  return Buffer.from(
    [...text].flatMap((character) =>
      character < '\x80' ? character.charCodeAt(0) : [...codes.get(character)],
    ),
  );
}
