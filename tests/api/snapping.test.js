// Places given by lat and lon, on a network that has `nodes`.
import { evaluate, loadSolver, solve, verify } from 'facility-location';
import { readProblem, toGeoJson, writeProblem } from 'facility-location/io';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { packProblem } from '../../bindings/input/problem.ts';
import { dijkstra } from '../support/dijkstra.js';
import { times } from '../support/lists.js';
import { errorOf } from '../support/outcome.js';

const solver = await loadSolver();
const road = (from, to, length) => ({ from, to, length });
const bothWays = (from, to, length) => [road(from, to, length), road(to, from, length)];

/** A street a-b-c, a one-way dead end from c to d, and an island e-f. 0.001° is 111 m. */
const village = () => ({
  directed: true,
  edges: [
    ...bothWays('e', 'f', 1),
    ...bothWays('a', 'b', 2),
    ...bothWays('b', 'c', 5),
    road('c', 'd', 1),
  ],
  nodes: [...'abcdef'].map((id, at) => ({ id, lat: 0, lon: at / 1000 })),
});
const near = (lon, more) => ({ lat: 0.0001, lon, ...more });
const fromA = (clients, network = village()) =>
  solver.evaluate({ clients, facilities: [{ node: 'a' }], network }, [0]);

describe('a place stands', () => {
  test('at the nearest node', () => {
    const plan = fromA([near(0.0004), near(0.0006), near(0.0019)]);
    expect([plan.distance, plan.warnings]).toEqual([[0, 2, 7], []]);
  });

  test('neither on an island nor in a one-way dead end', () =>
    expect(fromA([near(0.003), near(0.005)]).distance).toEqual([7, 7]));

  test('where the plan says, which verify checks', () => {
    const clients = [near(0.0006), near(0.005), { node: 'd' }];
    const problem = { clients, facilities: [near(0.002), near(0)], network: village() };
    const plan = solver.evaluate(problem, [1]);
    expect(plan.nodes).toEqual({ clients: ['b', 'c', 'd'], open: ['a'] });
    expect(verify(problem, plan).faults).toEqual([]);
    const moved = { ...plan, nodes: { ...plan.nodes, open: ['b'] } };
    expect(verify(problem, moved).faults).toEqual([expect.stringContaining('nodes.open[0]')]);
  });

  test('not beyond a closed road', () => {
    const edges = [road('a', 'b', 2), road('b', 'c', Infinity)];
    expect(fromA([near(0.002)], { edges, nodes: village().nodes }).distance).toEqual([2]);
  });

  test('at its own node if it names one, and at its id only if it has no position', () => {
    const clients = [near(0, { node: 'd' }), near(0, { id: 'c' }), { id: 'b' }];
    expect(fromA(clients).distance).toEqual([8, 0, 2]);
  });

  test('at its id, whatever its position, if the network has no nodes', () => {
    const network = { ...village(), nodes: undefined };
    expect(fromA([near(0, { id: 'c' })], network).distance).toEqual([7]);
  });

  test('only at nodes that have a position and an edge', () => {
    const nodes = [{ id: 'z', lat: 0, lon: 0 }, village().nodes[1]];
    expect(fromA([near(0)], { ...village(), nodes }).distance).toEqual([2]);
  });

  test('likewise when given in columns', () =>
    expect(fromA({ lat: new Float64Array(2), lon: [0.002, 0.001] }).distance).toEqual([7, 2]));
});

test('far places are named, the farthest first, and each list by itself', () => {
  const clients = [near(0), near(0.012, { id: 'farm' }), near(0.0105), near(0.102, { id: 'hut' })];
  const { warnings } = solver.evaluate(
    { clients, facilities: [near(-1)], network: village() },
    [0],
  );
  expect(warnings.map(({ code, details }) => [code, details.list, details.ids])).toEqual([
    ['FAR_FROM_NETWORK', 'clients', ['hut', 'farm']],
    ['FAR_FROM_NETWORK', 'facilities', [0]],
  ]);
  expect(warnings[0].message).toMatch(/2 clients.*"hut" \(11\.1 km\), "farm" \(1\.1 km\)/);
});

test('every entry point takes the same problem', async () => {
  const clients = [near(0), near(0.001), near(0.005), { id: 'depot', node: 'b', demand: 0 }];
  const problem = { clients, network: village(), maxFacilities: 1 };
  const plan = await solve(problem);
  expect(plan).toMatchObject({ cost: 7, distance: [2, 0, 5, 0], warnings: [] });
  expect(solver.solve(problem).cost).toBe(7);
  expect((await evaluate(problem, [2])).cost).toBe(12);
  expect(verify(problem, plan).faults).toEqual([]);
  expect(verify({ ...problem, clients: clients.with(2, near(0)) }, plan).ok).toBe(false);
  expect((await readProblem(writeProblem(problem))).data).toEqual(problem);
  const drawn = toGeoJson(problem, plan).features.filter(
    (each) => each.properties.role === 'client',
  );
  expect(drawn.slice(2).map(({ geometry }) => geometry.coordinates)).toEqual([
    [0.005, 0.0001],
    [0.001, 0],
  ]);
  expect(problem.network).toEqual(village());
});

test.each([
  [{}, near(0), 'network.nodes'],
  [[null], near(0), 'network.nodes[0]'],
  [[{ lat: 0, lon: 0 }], near(0), 'network.nodes[0].id'],
  [[{ id: 'a', lat: 91, lon: 0 }], near(0), 'network.nodes[0].lat'],
  [[{ id: 'z', lat: 0, lon: '1' }], { node: 'a' }, 'network.nodes[0].lon'],
  [[...village().nodes, { id: 'a', lat: 1, lon: 1 }], near(0), 'network.nodes[6].id'],
  [village().nodes.slice(3), near(0), 'network.nodes'],
  [village().nodes, { lat: 0 }, 'clients[0].lon'],
  [village().nodes, { lat: NaN, lon: 0 }, 'clients[0].lat'],
  [village().nodes, { x: 0, y: 0 }, 'clients[0].node'],
])('bad input is refused by name: case %#', (nodes, client, path) =>
  expect(errorOf(() => fromA([client], { ...village(), nodes }))).toMatchObject({
    code: 'INVALID_INPUT',
    path,
  }),
);

test.each([
  ['past 32 bits', (at) => 9e9 + at],
  ['a power of two apart', (at) => at * 2 ** 40],
  ['at the end of the safe range', (at) => 2 ** 53 - 150 + 2 * at],
  ['around 0', (at) => (at - 150) / 2],
])('node ids %s are told apart, as numbers or as text', (_, idOf) => {
  const edges = times(300, (at) => road(idOf(at), String(idOf(at + 1)), 1));
  const clients = times(301, (at) => ({ node: idOf(at) }));
  const plan = solver.evaluate({ clients, network: { edges } }, [0]);
  expect(plan.distance).toEqual(times(301, (at) => at));
});

describe('against brute force', () => {
  const nodesOf = (clients, network) => [
    ...packProblem({ clients, network }).model.geometry.clientNode,
  ];
  /** Loops that come first make the packed numbers of the nodes their ids. */
  const loops = (count) => times(count, (node) => road(node, node, 0));

  function angle(a, b) {
    const [sin, cos] = [Math.sin, Math.cos].map((f) => (degrees) => f((degrees * Math.PI) / 180));
    const across = cos(a.lat) * cos(b.lat) * sin((a.lon - b.lon) / 2) ** 2;
    return Math.sqrt(sin((a.lat - b.lat) / 2) ** 2 + across);
  }

  const spread = (count, [south, north, west, east], start) =>
    times(count, (id) => ({
      id,
      lat: south + (north - south) * (((id + start) ** 2 * 0.754878) % 1),
      lon: west + (east - west) * (((id + start) ** 2 * 0.56984) % 1),
    }));

  test.each([
    ['a town', [48, 48.1, 11, 11.1], [47.9, 48.2, 10.9, 11.2]],
    ['across the date line', [-17, -16, 179.5, 180.5], [-17, -16, -181, -179]],
    ['around a pole', [89, 90, -180, 180], [88, 90, 0, 360]],
    ['from the antipodes', [48, 49, 11, 12], [-50, -47, -170, -167]],
    ['the globe', [-90, 90, -180, 180], [-90, 90, -360, 360]],
    ['nodes on one spot', [5, 5, 5, 5], [4, 6, 4, 6]],
  ])('the nearest node: %s', (_, nodeBox, placeBox) => {
    for (const count of [1, 17, 18, 36, 700]) {
      const nodes = spread(count, nodeBox, 1);
      for (const node of nodes) if (node.lon > 180) node.lon -= 360;
      const edges = [...loops(count), ...times(count, (node) => road(0, node, 1))];
      const places = spread(100, placeBox, 1000);
      const excess = nodesOf(places, { edges, nodes }).map(
        (node, at) =>
          angle(places[at], nodes[node]) -
          Math.min(...nodes.map((each) => angle(places[at], each))),
      );
      expect(Math.max(...excess)).toBeLessThan(1e-13);
    }
  });

  test('the largest part in which every node reaches every other', () => {
    const count = 12;
    const nodes = times(count, (id) => ({ id, lat: 0, lon: id }));
    const pairs = fc.array(fc.tuple(fc.nat(count - 1), fc.nat(count - 1)), {
      maxLength: 30,
      size: 'max',
    });
    fc.assert(
      fc.property(pairs, fc.boolean(), (ends, directed) => {
        const edges = [...loops(count), ...ends.map(([from, to]) => road(from, to, 1))];
        const distance = times(count, dijkstra({ edges, directed }));
        const parts = times(count, (a) =>
          times(count, (b) => b).filter((b) => distance[a][b] + distance[b][a] < Infinity),
        );
        const used = [...new Set(nodesOf(nodes, { edges, directed, nodes }))];
        expect(used).toEqual(parts[used[0]]);
        expect(used.length).toBe(Math.max(...parts.map(({ length }) => length)));
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
