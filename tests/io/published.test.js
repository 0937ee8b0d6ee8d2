import { solve } from 'facility-location';
import { readClients, readFacilities, readLinks, readProblem } from 'facility-location/io';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { DATA_FOLDER, NO_DATA } from '../support/published.js';
import { codes, warningOf } from './support.js';

const file = (name) => readFileSync(join(DATA_FOLDER, name));

beforeEach(({ skip }) => skip(!DATA_FOLDER, NO_DATA));

test('the San Francisco files give the published optimum for four stores', async () => {
  const tracts = file('spopt-sf/SF_demand_205_centroid_uniform_weight.csv');
  const stores = file('spopt-sf/SF_store_site_16_longlat.csv');
  const roads = file('spopt-sf/SF_network_distance_candidateStore_16_censusTract_205_new.csv');
  const { data: clients } = await readClients(tracts, { columns: { id: 'NAME' } });
  const { data: facilities } = await readFacilities(stores);
  const { data: links } = await readLinks(roads, { clients, facilities });
  const plan = await solve({ clients, facilities, links, minFacilities: 4, maxFacilities: 4 });
  expect(plan.cost).toBeCloseTo(2848268129.7145, 3);
  expect(plan.open.map(({ id }) => id)).toEqual(['Store_2', 'Store_11', 'Store_12', 'Store_15']);
});

test("Daskin's cities load as clients and as facilities", async () => {
  const clients = await readClients(file('daskin/city1990.csv'));
  const facilities = await readFacilities(file('daskin/city1990.csv'));
  expect([clients.data.length, facilities.data.length]).toEqual([88, 88]);
  expect(clients.columns).toEqual({
    id: 'city',
    lat: 'latitude',
    lon: 'longitude',
    demand: 'first.demand',
  });
  expect(warningOf(clients, 'AMBIGUOUS_COLUMN')).toContain('second.demand');
  expect([facilities.columns.openingCost, codes(facilities)]).toEqual(['fixed.cost', []]);
});

test('every listed instance has the size that optima.tsv gives', async () => {
  const [heading, ...rows] = file('optima.tsv')
    .toString()
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  const sizes = new Map(rows.map((row) => [row[0], Number(row[heading.indexOf('clients')])]));
  for (const [name, clients] of sizes) {
    if (name.endsWith('.csv')) continue;
    expect((await readProblem(file(name))).data.clients.length, name).toBe(clients);
  }
  expect(sizes.size).toBeGreaterThan(50);
});
