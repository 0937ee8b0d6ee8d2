// Distances where the engine does not read them all: in large matrices and on contracted networks.
import { loadSolver } from 'facility-location';
import { expect, test } from 'vitest';
import { assertClose } from '../support/audit.js';
import { range, times } from '../support/lists.js';
import { LAYOUTS, onNetwork } from '../support/mid-layouts.js';
import { errorOf } from '../support/outcome.js';
import { seeded } from '../support/random.js';
import { leftTheLists, run } from '../support/rivals.js';
import { forSeeds } from '../support/seeds.js';

const solver = await loadSolver();

const [CLIENTS, SITES] = [3000, 2200];
const { clients, facilities, given } = LAYOUTS['metric matrix'](seeded(1), [CLIENTS, SITES]);

test.each([
  ['aggregation', { maxFacilities: 2 }],
  ['row generation', { openingCost: 1, costPerDistance: 0, maxDistance: 25 }],
])('a bad cell of a matrix that is solved by %s is named by its own indices', (_, fields) => {
  const problem = { clients, facilities, ...given, ...fields };
  const options = { timeLimitMs: 0 };
  expect(leftTheLists(run(problem, options))).toBe(true);
  const generate = (seed) => {
    const random = seeded(seed);
    const corners = [
      [0, 0],
      [CLIENTS - 1, SITES - 1],
    ];
    const [client, facility] = corners[seed] ?? [
      random.integer(0, CLIENTS - 1),
      random.integer(0, SITES - 1),
    ];
    return { client, facility };
  };
  forSeeds(6, generate, ({ client, facility }, seed) => {
    const at = client * SITES + facility;
    const sound = given.distances[at];
    given.distances[at] = [NaN, -1, 1e200][seed % 3];
    try {
      expect(errorOf(() => solver.solve(problem, options))).toMatchObject({
        code: 'INVALID_INPUT',
        path: `distances[${at}]`,
        details: { reason: 'badMatrixCell', client, facility },
      });
    } finally {
      given.distances[at] = sound;
    }
  });
});

/** Chains between a few junctions, or back to the same one, with dead ends that branch in turn. */
function chainsAndDeadEnds(seed) {
  const random = seeded(seed);
  const directed = seed % 2 === 1;
  const junctions = random.integer(1, 8);
  const edges = [];
  let nodeCount = junctions;
  const length = () =>
    random.chance(0.1) ? 0 : seed % 4 < 2 ? random.integer(1, 9) : random.real(0, 9);
  const chain = (start, end) => {
    const stops = [start, ...times(random.integer(0, 40), () => nodeCount++), end ?? nodeCount++];
    const oneWayShare = random.pick([0, 0, 0.05, 1]);
    for (const [at, to] of stops.slice(1).entries()) {
      edges.push({ from: stops[at], to, length: length() });
      if (random.chance(directed ? 1 - oneWayShare : 0.05))
        edges.push({ from: to, to: stops[at], length: length() });
    }
  };
  for (const from of [...range(junctions), ...range(junctions)])
    chain(from, random.integer(0, junctions - 1));
  times(15, () => chain(random.integer(0, nodeCount - 1)));
  const draw = (count) => times(count, () => random.integer(0, nodeCount - 1));
  return onNetwork({ edges, directed }, draw(random.integer(1, 30)), draw(random.integer(1, 6)));
}

test("distances along chains and dead ends are those of Dijkstra's algorithm", () => {
  const seen = { reached: 0, unreached: 0 };
  forSeeds(100, chainsAndDeadEnds, (layout) => {
    const penalised = layout.clients.map((client) => ({ ...client, penalty: 1e9 }));
    const problem = {
      clients: penalised,
      facilities: layout.facilities,
      ...layout.given,
      openingCost: 0,
    };
    const assertNearest = (plan, sites) =>
      plan.distance.forEach((distance, client) => {
        const nearest = Math.min(...sites.map((site) => layout.distance(client, site)));
        assertClose(distance ?? Infinity, nearest, `distance of client ${client}`, 1e-12);
        seen[distance === null ? 'unreached' : 'reached']++;
      });
    const sites = range(layout.facilities.length);
    for (const site of sites) assertNearest(solver.evaluate(problem, [site]), [site]);
    assertNearest(solver.solve(problem, { gap: 0 }), sites);
  });
  expect(Math.min(seen.reached, seen.unreached)).toBeGreaterThan(500);
});
