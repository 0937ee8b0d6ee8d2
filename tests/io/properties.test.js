import { FacilityLocationError, loadSolver } from 'facility-location';
import {
  readClients,
  readFacilities,
  readLinks,
  readProblem,
  toCsv,
  writeProblem,
} from 'facility-location/io';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { codes, lines, valuesOf, workbook } from './support.js';

const numRuns = 300 * Number(process.env.MORE_SEEDS ?? 1);
const holds = (...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 1, numRuns });
const list = (item, maxLength = 6) => fc.array(item, { minLength: 1, maxLength });
const amount = fc
  .oneof(fc.nat(2e4), fc.nat(1e10))
  .chain((digits) => fc.constantFrom(digits, digits / 100, digits / 1000));
const matrix = fc
  .integer({ min: 1, max: 4 })
  .chain((width) => list(fc.array(amount, { minLength: width, maxLength: width })));
const delimiter = fc.constantFrom(',', ';', '\t');
const solver = await loadSolver();

test('numbers in any locale are read exactly, or else the doubt is voiced', () =>
  holds(
    list(amount),
    fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'pt-BR', 'sv-SE'),
    fc.constantFrom({}, { useGrouping: false }, { style: 'currency', currency: 'EUR' }),
    delimiter,
    async (demands, locale, style, delimiter) => {
      const format = new Intl.NumberFormat(locale, { ...style, maximumFractionDigits: 3 });
      const rows = demands.map((demand, at) => [`c${at}`, format.format(demand)]);
      const text = Papa.unparse([['id', 'demand'], ...rows], { delimiter });
      const decimal = format.formatToParts(0.5).find(({ type }) => type === 'decimal').value;
      expect(valuesOf(await readClients(text, { decimal }), 'demand')).toEqual(demands);

      const guessed = await readClients(text).catch((error) => error);
      if (guessed instanceof Error) return void expect(guessed.path).toBe('options.decimal');
      // Between commas, a plain 1.234 is by convention a decimal.
      const isConventional = delimiter === ',' && decimal === ',' && !text.includes('"');
      if (isConventional || codes(guessed).includes('AMBIGUOUS_NUMBER')) return;
      expect(valuesOf(guessed, 'demand')).toEqual(demands);
    },
  ));

test('degrees, minutes and seconds give the angle', () =>
  holds(
    fc.nat(89),
    fc.nat(59),
    fc.nat(599),
    fc.boolean(),
    fc.nat(3),
    async (d, m, tenths, south, style) => {
      const [s, letter, sign] = [tenths / 10, south ? 'S' : 'N', south ? '-' : ''];
      const text = [
        `${d}°${m}'${s}"${letter}`,
        `${letter} ${d}° ${m}′ ${s}″`,
        `${sign}${d}:${m}:${s}`,
        `${d} ${m} ${s} ${letter}`,
      ][style];
      const { data } = await readClients(JSON.stringify([{ lat: text, lon: 0 }]));
      expect(data[0].lat).toBeCloseTo((south ? -1 : 1) * (d + m / 60 + s / 3600), 12);
    },
  ));

test('any ids and coordinates come back from the CSV of a plan', () => {
  const character = fc.constantFrom(...'a07é,;|"\'=+-@#. \n');
  const id = fc.string({ unit: character, minLength: 1 }).filter((text) => text === text.trim());
  const coordinate = fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((value) => value + 0);
  const client = fc.record(
    { id, x: coordinate, y: coordinate, demand: amount },
    { noNullPrototype: true },
  );
  const table = fc.uniqueArray(client, { minLength: 1, selector: ({ id }) => id });
  return holds(
    table,
    fc.constantFrom('.', ','),
    fc.boolean(),
    async (clients, decimal, pinText) => {
      const files = toCsv({ clients }, solver.evaluate({ clients }, [0]), { decimal, pinText });
      expect((await readClients(files.clients, { decimal })).data).toEqual(clients);
    },
  );
});

test('a matrix, its transpose and its long form give the same links', () =>
  holds(
    matrix,
    fc.infiniteStream(fc.constantFrom(null, null, null, '', 'NA', 'Inf')),
    delimiter,
    async (rows, gaps, delimiter) => {
      const cells = rows.map((row, j) =>
        row.map((distance, i) => (i + j === 0 ? distance : (gaps.next().value ?? distance))),
      );
      const clients = rows.map((_, j) => `0${j}`);
      const facilities = rows[0].map((_, i) => `Site ${i}`);
      const pairs = clients.flatMap((client, j) =>
        facilities.map((facility, i) => ({ client, facility, distance: cells[j][i] })),
      );
      const known = { clients: { id: clients }, facilities: { id: facilities }, decimal: '.' };
      for (const table of [
        [['', ...facilities], ...clients.map((id, j) => [id, ...cells[j]])],
        [['', ...clients], ...facilities.map((id, i) => [id, ...cells.map((row) => row[i])])],
        [['distance', 'from', 'to'], ...pairs.map((pair) => Object.values(pair).reverse())],
      ]) {
        const { data } = await readLinks(Papa.unparse(table, { delimiter }), known);
        expect(new Set(data)).toEqual(
          new Set(pairs.filter(({ distance }) => typeof distance === 'number')),
        );
      }
    },
  ));

test('OR-Library and UflLib agree however they wrap, and a lost number is noticed', () =>
  holds(
    matrix,
    fc.infiniteStream(fc.constantFrom(' ', '\n', '\t', ' \r\n ')),
    fc.nat(),
    async (rows, spaces, lost) => {
      const sites = [...rows[0].keys()];
      const heading = `${sites.length} ${rows.length}`;
      const files = [
        [heading, [...sites.flatMap((i) => [0, i + 0.5]), ...rows.flatMap((row) => [9, ...row])]],
        [
          `FILE: a\n${heading} 0`,
          sites.flatMap((i) => [i + 1, i + 0.5, ...rows.map((row) => row[i])]),
        ],
      ];
      for (const [start, numbers] of files) {
        const write = (tokens) =>
          `${start}\n${tokens.map((token) => token + spaces.next().value).join('')}`;
        const { data } = await readProblem(write(numbers));
        expect([...data.distances]).toEqual(rows.flat());
        expect(data.facilities).toEqual(sites.map((i) => ({ openingCost: i + 0.5 })));
        await expect(
          readProblem(write(numbers.toSpliced(lost % numbers.length, 1))),
        ).rejects.toThrow(FacilityLocationError);
      }
    },
  ));

test('a problem with any extra properties reads back identically', () => {
  const key = fc.oneof(fc.string(), fc.constantFrom('$type', 'value', '__proto__'));
  const values = [
    fc.double(),
    fc.string(),
    fc.boolean(),
    fc.constant(null),
    fc.float32Array(),
    fc.int16Array(),
  ];
  return holds(fc.anything({ key, values, maxDepth: 3 }), async (extra) => {
    const problem = { clients: [{ x: 0, y: 0, extra }] };
    expect((await readProblem(writeProblem(problem))).data).toEqual(problem);
  });
});

test('a damaged file gives data or a FacilityLocationError, never a crash', async () => {
  const samples = [
    lines('id;lat;lon;demand;cost', '"a";1,5;2°E;3;4', 'Total;;;3;4'),
    lines(',A,B', 'c,1,', 'd,NA,2'),
    lines('from,to,km', 'a,b,1'),
    '{"type":"FeatureCollection","features":[{"geometry":{"type":"Point","coordinates":[1,2]}}]}',
    '{"clients":{"x":[1],"y":[2]},"sites":[[1],[]]}',
    writeProblem({ clients: [{}], distances: new Float32Array(1) }),
    lines('2 1 1', '1 2 5'),
    lines('DIMENSION: 1', 'NODE_COORD_SECTION', '1 2 3'),
    await workbook({
      Sheet1: [
        ['x', 'y'],
        [1, 2],
      ],
    }),
  ];
  const edit = fc.tuple(fc.nat(), fc.nat(4), fc.constantFrom('', ...',;"\n{}[]0-\xff'));
  await holds(fc.constantFrom(...samples), list(edit, 3), async (sample, edits) => {
    const bytes = [...Buffer.from(sample)];
    for (const [at, cut, text] of edits)
      bytes.splice(at % (bytes.length + 1), cut, ...Buffer.from(text, 'latin1'));
    for (const read of [readClients, readFacilities, readLinks, readProblem]) {
      const outcome = await read(Uint8Array.from(bytes)).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(FacilityLocationError);
      else expect(outcome.data).toBeInstanceOf(Object);
    }
  });
});
