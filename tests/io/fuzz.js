// Feeds mangled copies of the samples to every reader, and prints what went wrong as JSON.
// Run by fuzz.test.js, in a process with little memory: node fuzz.js <readers> <rounds> <seed>
import { unzipSync } from 'fflate';
import { readdirSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { dbf, shp, zipOf } from './builders.js';

const [readers, rounds, seed] = process.argv.slice(2);
const io = await import(pathToFileURL(readers));

let state = Number(seed);
function below(limit) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * limit);
}
const pick = (items) => items[below(items.length)];

const folder = new URL('fixtures/', import.meta.url);
const ring = [
  [0, 0],
  [0, 4],
  [4, 4],
  [0, 0],
];
const SAMPLES = [
  ...readdirSync(folder).map((name) => readFileSync(new URL(name, folder))),
  zipOf({
    'a.shp': shp([[ring], [ring, ring]]),
    'a.dbf': dbf([
      { id: 'é', pop: 1 },
      { id: 'b', pop: 2 },
    ]),
    'a.cpg': 'UTF-8',
  }),
  '<kml><Placemark><name>a</name><Point><coordinates>8,50</coordinates></Point></Placemark></kml>',
  'id,geom\na,"POLYGON((0 0,0 4,4 4,0 0),(1 2,1 3,2 3,1 2))"\nb,POINT(1 2)',
  '[{"originIndex":0,"destinationIndex":1,"status":{},"distanceMeters":5,"duration":"9s"},{"destinationIndex":0,"condition":"ROUTE_NOT_FOUND"}]',
  '{"index":["a","b"],"columns":["x","y"],"data":[[1,2],[3,4]]}',
  '2 2\n6 10\n9 20\n4 8 12\n5 30 10',
  'DIMENSION: 2\nCAPACITY: 9\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nDEMAND_SECTION\n1 5\n2 6',
  readFileSync(new URL('problem-v1.json', import.meta.url)),
].map((sample) => Buffer.from(sample));

const PIECES = [
  '',
  ',',
  ';',
  '\t',
  '\n',
  '"',
  ',,',
  '\n\n',
  '-1',
  '1e999',
  '4294967295',
  '\xff\xff\xff\x7f',
  '\0',
  'Total',
  'Demand',
  '__proto__',
  '(',
  ')',
  '<',
  ' km',
];
const VALUES = [
  null,
  [],
  {},
  [[]],
  [null],
  '',
  'a',
  -1,
  0,
  1e308,
  1e9,
  true,
  { toString: 1, valueOf: 1 },
  [{ toString: 1 }],
];

function mangleBytes(bytes) {
  const at = below(bytes.length + 1);
  const piece = pick([
    () => Buffer.from(pick(PIECES), 'latin1'),
    () => Buffer.of(below(256)),
    () => bytes.subarray(below(bytes.length)).subarray(0, below(40)),
  ])();
  const cut = pick([0, piece.length, piece.length, below(30), below(bytes.length)]);
  return Buffer.concat([bytes.subarray(0, at), piece, bytes.subarray(at + cut)]);
}

function mangleJson(value) {
  const keys = typeof value === 'object' && value !== null ? Object.keys(value) : [];
  if (keys.length === 0 || below(6) === 0) return structuredClone(pick(VALUES));
  const key = pick(keys);
  return Object.assign(value, { [key]: below(8) === 0 ? undefined : mangleJson(value[key]) });
}

/** Damage to the bytes seldom gets past an archive's or JSON's own parser, so it mostly goes inside. */
function mangle(bytes) {
  try {
    if (below(5) > 0 && bytes.toString('latin1', 0, 2) === 'PK') {
      const files = unzipSync(bytes);
      const path = pick(Object.keys(files));
      return Buffer.from(zipOf({ ...files, [path]: mangleBytes(Buffer.from(files[path])) }));
    }
    if (below(5) > 0) return Buffer.from(JSON.stringify(mangleJson(JSON.parse(bytes))));
  } catch {
    // It is not, or is no longer, such a file.
  }
  return mangleBytes(bytes);
}

const places = (...ids) => ids.map((id, at) => ({ id, lat: at, lon: at }));
const KNOWN = { clients: places('Alder', 'Beech'), facilities: places('North', 'South') };
const CALLS = [
  ['readClients', [{}, { sumRepeats: true }, { decimal: ',' }, { headerRow: 0 }]],
  ['readFacilities', [{}, { capacities: true }]],
  [
    'readLinks',
    [
      {},
      KNOWN,
      { clients: KNOWN.clients },
      { layout: 'matrix' },
      { headerRow: 0 },
      { measure: 'time', symmetric: true },
    ],
  ],
  ['readProblem', [{}, { capacities: true }]],
];

const report = { read: 0, refused: 0, faults: [] };
for (let round = 0; round < Number(rounds); round++) {
  let bytes = SAMPLES[round % SAMPLES.length];
  for (let times = 1 + below(3); times > 0; times--) bytes = mangle(bytes);
  for (const [reader, choices] of CALLS) {
    const options = pick(choices);
    try {
      const { data } = await io[reader](bytes, options);
      const values = Array.isArray(data) ? data.flatMap(Object.values) : [];
      if (values.some((value) => Number.isNaN(value) || typeof value === 'object'))
        throw new Error('A value is NaN or an object');
      report.read++;
    } catch (error) {
      // A reader wraps its own crash as an unreadable file.
      if (error.details && error.details.reason !== 'unreadableFile') report.refused++;
      else
        report.faults.push({
          reader,
          options,
          file: bytes.toString('latin1'),
          stack: (error.cause ?? error).stack,
        });
    }
  }
}
console.log(JSON.stringify(report));
