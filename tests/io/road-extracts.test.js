// Real extracts of OpenStreetMap, from FACILITY_LOCATION_DATA.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadSolver, verify } from 'facility-location';
import { readNetwork } from 'facility-location/io';
import { beforeEach, expect, test } from 'vitest';
import { dijkstra } from '../support/dijkstra.js';
import { sum } from '../support/lists.js';
import { DATA_FOLDER, NO_DATA } from '../support/published.js';
import { codes } from './support.js';

const solver = await loadSolver();
const read = (name, options) => readNetwork(readFileSync(join(DATA_FOLDER, 'osm', name)), options);

beforeEach(({ skip }) => skip(!DATA_FOLDER, NO_DATA));

test('the XML and the PBF of Andorra give one network for cars', async () => {
  const [xml, pbf] = [await read('andorra.osm.gz'), await read('andorra.osm.pbf')];
  expect(pbf.data.edges.length).toBeGreaterThan(30_000);
  expect(JSON.stringify(xml.data) === JSON.stringify(pbf.data)).toBe(true);
  expect(xml.warnings).toEqual(pbf.warnings);
});

test('from Andorra la Vella to Pas de la Casa is about 30 km of mountain road', async () => {
  const clients = [{ lat: 42.5425, lon: 1.7333 }];
  const facilities = [{ lat: 42.5075, lon: 1.5218 }];
  const by = async (measure) => {
    const { data: network } = await read('andorra.osm.pbf', { measure });
    return solver.evaluate({ clients, facilities, network }, [0]).distance[0];
  };
  expect(Math.abs((await by('km')) - 30)).toBeLessThan(5);
  expect(Math.abs((await by('minutes')) - 30)).toBeLessThan(10);
});

test.each([
  ['andorra.osm.pbf', 'drive', ['ISLANDS']],
  ['Helsinki.osm.pbf', 'walk', ['UNREAD_TAGS', 'CUT_WAYS', 'ISLANDS']],
])("a plan on %s to %s has a plain Dijkstra's distances", async (name, profile, warned) => {
  const result = await read(name, { profile });
  expect(codes(result)).toEqual(warned);
  const { data: network } = result;
  const numberOf = new Map(network.nodes.map(({ id }, at) => [id, at]));
  const renumbered = (tail, head) => ({
    directed: network.directed,
    edges: network.edges.map((edge) => ({
      from: numberOf.get(edge[tail]),
      to: numberOf.get(edge[head]),
      length: edge.length,
    })),
  });
  const [outward, inward] = [
    dijkstra(renumbered('from', 'to')),
    dijkstra(renumbered('to', 'from')),
  ];

  // A part with over half of the nodes is the largest.
  const partOf = (hub) => {
    const [there, back] = [outward(hub), inward(hub)];
    return [...there.keys()].filter((node) => there[node] + back[node] < Infinity);
  };
  let part = [];
  for (let hub = 0; 2 * part.length <= network.nodes.length; hub += 100) part = partOf(hub);

  const step = Math.floor(network.nodes.length / 40);
  const clients = network.nodes
    .filter((_, at) => at % step === 0)
    .map(({ lat, lon }) => ({ lat: lat + 0.0002, lon: lon - 0.0003 }));
  const [sin, cos] = [Math.sin, Math.cos].map((f) => (degrees) => f((degrees * Math.PI) / 180));
  const standing = clients.map(({ lat, lon }) => {
    const haversines = part.map((node) => {
      const other = network.nodes[node];
      return (
        sin((lat - other.lat) / 2) ** 2 +
        cos(lat) * cos(other.lat) * sin((lon - other.lon) / 2) ** 2
      );
    });
    return part[haversines.indexOf(Math.min(...haversines))];
  });

  const problem = { clients, network, maxFacilities: 5 };
  const plan = solver.solve(problem);
  const fromOpen = plan.open.map(({ index }) => outward(standing[index]));
  const nearest = standing.map((node) => Math.min(...fromOpen.map((distance) => distance[node])));
  expect(plan.distance).toEqual(nearest.map((distance) => expect.closeTo(distance, 9)));
  expect(plan.cost).toBeCloseTo(sum(nearest), 7);
  expect(verify(problem, plan).faults).toEqual([]);
});
