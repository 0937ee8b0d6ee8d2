// Plain readings of the public road and covering files in FACILITY_LOCATION_DATA.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { EARTH_RADIUS_KM } from '../support/model.js';
import { DATA_FOLDER } from '../support/published.js';

const RADIANS = Math.PI / 180;
/** The files' radii are metres on a sphere a little larger than the package's. */
export const CITY_COVER_SPHERE_M = 6_378_100;

const contents = (file) => readFileSync(join(DATA_FOLDER, file));
const numbersIn = (text) => text.trim().split(/\s+/).map(Number);

function greatCircleKm(a, b) {
  const haversine = (degrees) => Math.sin((degrees * RADIANS) / 2) ** 2;
  const rings = Math.cos(a.lat * RADIANS) * Math.cos(b.lat * RADIANS);
  const chord = Math.sqrt(haversine(a.lat - b.lat) + rings * haversine(a.lon - b.lon));
  return 2 * EARTH_RADIUS_KM * Math.asin(chord);
}

/** Every `highway` way of a gzipped OSM XML file, two-way, in km. Nodes are numbered as met. */
export function highways(file) {
  const xml = gunzipSync(contents(file)).toString();
  const positions = new Map();
  for (const [, id, lat, lon] of xml.matchAll(/<node id="(\d+)" lat="(.+?)" lon="(.+?)"/g)) {
    positions.set(id, { lat: Number(lat), lon: Number(lon) });
  }
  const numbers = new Map();
  const numberOf = (id) => numbers.get(id) ?? numbers.set(id, numbers.size).get(id);
  const edges = [];
  for (const [way] of xml.matchAll(/<way .*?<\/way>/gs)) {
    if (!way.includes('<tag k="highway"')) continue;
    const ids = Array.from(way.matchAll(/<nd ref="(\d+)"/g), ([, id]) => id);
    for (let at = 1; at < ids.length; at++) {
      const [from, to] = [ids[at - 1], ids[at]];
      if (!positions.has(from) || !positions.has(to)) continue;
      const length = greatCircleKm(positions.get(from), positions.get(to));
      edges.push({ from: numberOf(from), to: numberOf(to), length });
    }
  }
  return { network: { edges }, nodeCount: numbers.size };
}

/** An OR-Library set covering file: rows are clients, and columns are sites. */
export function setCover(file) {
  const numbers = numbersIn(contents(file).toString());
  const [rows, columns] = numbers;
  const links = [];
  for (let client = 0, at = 2 + columns; client < rows; client++) {
    for (let left = numbers[at++]; left > 0; left--) {
      links.push({ client, facility: numbers[at++] - 1, distance: 0 });
    }
  }
  return {
    clients: { demand: new Float64Array(rows).fill(1) },
    facilities: { openingCost: numbers.slice(2, 2 + columns) },
    links,
  };
}

/** The places of a maximal covering file of Maximo, Cordeau and Nascimento. */
export function cityBlocks(file) {
  const [, positions, demands] = contents(file)
    .toString()
    .split(/NODE_COORD_SECTION|DEMAND_SECTION|EOF/);
  const degrees = numbersIn(positions);
  return {
    lat: degrees.filter((_, at) => at % 2 === 0),
    lon: degrees.filter((_, at) => at % 2 === 1),
    demand: numbersIn(demands),
  };
}

/** A file of lines of x, y and weight. */
export function weberPoints(file) {
  const numbers = numbersIn(contents(file).toString());
  const column = (first) => numbers.filter((_, at) => at % 3 === first);
  return { x: column(0), y: column(1), demand: column(2) };
}

/** The rows of variant-optima.tsv, with parameters such as `p=5;radius=400` as numbers by name. */
export function variantOptima() {
  const [, ...lines] = contents('variant-optima.tsv').toString().trimEnd().split(/\r?\n/);
  return lines.map((line) => {
    const [file, problem, text, value] = line.split('\t');
    const pairs = Array.from(text.matchAll(/(\w+)=([^;]+)/g), ([, key, each]) => [
      key,
      Number(each),
    ]);
    return { file, problem, parameters: Object.fromEntries(pairs), value: Number(value) };
  });
}

/** The value that variant-optima.tsv lists for a file, with parameters that start as given. */
export function publishedValue(file, parameters = '') {
  const lines = contents('variant-optima.tsv').toString().split(/\r?\n/);
  const rows = lines.map((line) => line.split('\t'));
  return Number(rows.find((row) => row[0] === file && row[2].startsWith(parameters))[3]);
}
