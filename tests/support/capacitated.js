// The public capacitated instances in FACILITY_LOCATION_DATA, read with none of the package's code.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { times } from './lists.js';
import { DATA_FOLDER } from './published.js';

const contents = (file) => readFileSync(join(DATA_FOLDER, file), 'latin1');
const wordsIn = (text) => text.match(/[^\s\0]+/g);

/** Returns a function that gives the next `count` numbers. A word is NaN. */
function reader(text) {
  const numbers = Float64Array.from(wordsIn(text), Number);
  let at = 0;
  return (count) => numbers.subarray(at, (at += count));
}

/** One column of a table that has `width` numbers in each row. */
const column = (table, width, at) => table.filter((_, cell) => cell % width === at);

/** `cost(client, site)` is that of the client's whole demand, so a distance is that over the demand. */
function withCosts(demand, facilities, cost) {
  const width = facilities.capacity.length;
  const distances = new Float64Array(demand.length * width);
  demand.forEach((weight, client) => {
    if (!(weight > 0)) throw new Error(`Client ${client} has a cost, but no demand`);
    for (let site = 0; site < width; site++) {
      distances[client * width + site] = cost(client, site) / weight;
    }
  });
  return { clients: { demand }, facilities, distances };
}

const sitesOf = (table, width) => ({
  capacity: column(table, width, 0),
  openingCost: column(table, width, 1),
});

function orLibrary(text, capacity) {
  const next = reader(text);
  const [siteCount, clientCount] = next(2);
  const facilities = sitesOf(next(2 * siteCount), 2);
  if (capacity) facilities.capacity.fill(capacity);
  const rows = times(clientCount, () => next(1 + siteCount));
  const demand = Float64Array.from(rows, (row) => row[0]);
  return withCosts(demand, facilities, (client, site) => rows[client][1 + site]);
}

function holmberg(text) {
  const next = reader(text);
  const [siteCount, clientCount] = next(2);
  const facilities = sitesOf(next(2 * siteCount), 2);
  const demand = next(clientCount).slice();
  const rows = times(siteCount, () => next(clientCount));
  return withCosts(demand, facilities, (client, site) => rows[site][client]);
}

function avellaBoccia(text) {
  const next = reader(text);
  const [siteCount, clientCount] = next(2);
  const [demand, capacity, openingCost] = [clientCount, siteCount, siteCount].map((count) =>
    next(count).slice(),
  );
  const rows = times(siteCount, () => next(clientCount));
  const cost = (client, site) => rows[site][client] * demand[client];
  return withCosts(demand, { capacity, openingCost }, cost);
}

function kloseGoertz(text) {
  const section = (name) => reader(text.split(`[${name}]`)[1].trim().replace(/.*/, ''));
  const [clientCount, siteCount] = /#customers: (\d+).*sites: (\d+)/
    .exec(text)
    .slice(1)
    .map(Number);
  const depots = section('DEPOTS')(6 * siteCount);
  const facilities = { ...sitesOf(depots, 6), unitCost: column(depots, 6, 2) };
  const demand = column(section('CUSTOMERS')(4 * clientCount), 4, 0);
  const costs = section('MATRIX')(siteCount * clientCount);
  return withCosts(demand, facilities, (client, site) => costs[site * clientCount + client]);
}

function lorena(text) {
  const next = reader(text);
  const [count, p] = next(2);
  const table = next(4 * count);
  const [x, y, capacity, demand] = times(4, (at) => column(table, 4, at));
  const cost = (client, site) => Math.sqrt((x[client] - x[site]) ** 2 + (y[client] - y[site]) ** 2);
  return { ...withCosts(demand, { capacity }, cost), minFacilities: p, maxFacilities: p };
}

const READERS = {
  'orlib-cap': orLibrary,
  'orlib-uncap': orLibrary,
  holmberg,
  yang: holmberg,
  'avella-boccia': avellaBoccia,
  'klose-goertz': kloseGoertz,
  lorena,
};

const folderOf = (file) => file.split('/')[0];

/** `value` is the published optimum or best known cost, and `precision` one in its last digit. */
function instance(file, splitDemand, parameters = '', value) {
  const folder = folderOf(file);
  const capacity = Number(/capacity=(\d+)/.exec(parameters)?.[1]) || undefined;
  const isOrLibrary = READERS[folder] === orLibrary;
  const stem = file.replace(/\.\w+$/, '').slice(isOrLibrary ? folder.length + 1 : 0);
  const name = [stem, capacity, isOrLibrary && (splitDemand ? 'split' : 'single')];
  // Whole values in OR-Library's single-source list are rounded to seven digits.
  const decimals = value?.split('.')[1]?.length ?? (isOrLibrary ? 0 : Infinity);
  return {
    name: name.filter(Boolean).join('-'),
    value: value && Number(value),
    precision: value && 10 ** -Math.min(decimals, decimals < Infinity ? 3 : 6),
    load: () => ({ ...READERS[folder](contents(file), capacity), splitDemand }),
  };
}

/** Named like `cap41-split`, `capa-8000-single` and `holmberg/p1`. */
export function capacitatedInstances() {
  if (!DATA_FOLDER) return [];
  const listed = contents('variant-optima.tsv')
    .split(/\r?\n/)
    .map((line) => line.split('\t'))
    .filter(([file]) => folderOf(file) in READERS)
    .map(([file, kind, parameters, value]) => instance(file, kind === 'split', parameters, value));
  const unlisted = readdirSync(join(DATA_FOLDER, 'klose-goertz'))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map((file) => instance(`klose-goertz/${file}`, true));
  return [...listed, ...unlisted];
}
