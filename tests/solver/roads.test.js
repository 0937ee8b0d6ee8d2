// Links, networks, and the explanation of a problem that has no plan.
import { loadSolver } from 'facility-location';
import { describe, expect, test } from 'vitest';
import { assertClose, assertSameEvents } from '../support/audit.js';
import { bruteForce } from '../support/brute-force.js';
import { GEOMETRIES } from '../support/geometries.js';
import { asMatrix, toModel } from '../support/model.js';
import { errorOf, solveOrNull } from '../support/outcome.js';
import { randomProblem } from '../support/random-problem.js';
import { forSeeds } from '../support/seeds.js';

const solver = await loadSolver();
const road = (from, to, length) => ({ from, to, length });

test.each(['links', 'network', 'oneWay'])('%s give the same run as their matrix', (name) => {
  const options = {
    geometries: { name: GEOMETRIES[name] },
    fields: ['demands', 'unitCosts', 'penalties', 'statuses'],
    clients: [10, 50],
    facilities: [10, 60],
  };
  const check = (problem) => {
    const [given, matrix] = [problem, asMatrix(problem)].map((each) =>
      solver.solve(each, { algorithm: 'greedy', trace: true }),
    );
    assertSameEvents(given.events, matrix.events);
    expect(given.distance).toEqual(matrix.distance);
    assertClose(given.lowerBound, matrix.lowerBound, 'bound');
  };
  forSeeds(60, (seed) => randomProblem(seed, options), check);
});

describe('a network', () => {
  const trip = (edges, directed) =>
    solver.solve(
      { clients: [{ id: 'town' }], facilities: [{ id: 'depot' }], network: { edges, directed } },
      { algorithm: 'greedy' },
    );

  test('is crossed by the shortest path, through junctions', () => {
    const edges = [road('depot', 'town', 9), road('fork', 'depot', 2), road('town', 'fork', 3)];
    expect(trip(edges, false)).toMatchObject({ distance: [5], guarantee: 1.861 });
  });

  test('with one-way roads is crossed from facility to client', () => {
    expect(trip([road('depot', 'town', 7), road('town', 'depot', 1)], true).distance).toEqual([7]);
    expect(errorOf(() => trip([road('town', 'depot', 1)], true)).code).toBe('INFEASIBLE');
  });

  test('in two pieces gets a site in each', () => {
    const { open, cost } = solver.solve({
      clients: ['a', 'b', 'c', 'd'].map((id) => ({ id })),
      network: { edges: [road('a', 'b', 1), road('c', 'd', 2)] },
      openingCost: 1000,
    });
    expect(open).toHaveLength(2);
    expect(cost).toBe(2003);
  });
});

describe('an impossible problem', () => {
  const clients = [0, 12, 3, 17].map((x) => ({ id: `at ${x}`, x, y: 0 }));
  const facilities = [0, 1].map((x) => ({ x, y: 0 }));

  test.each(['greedy', 'auto'])('has %s name the clients out of reach', (algorithm) => {
    const error = errorOf(() =>
      solver.solve({ clients, facilities, maxDistance: 5 }, { algorithm }),
    );
    expect(error).toMatchObject({ code: 'INFEASIBLE', clients: [1, 3] });
    expect(error.message).toMatch(/at 12.*at 17/);
    expect(error.message).toMatch(/maxDistance.*16/);
  });

  test('has too many connections explained', () => {
    const needy = clients.map((client, index) => ({ ...client, connections: index + 1 }));
    const error = errorOf(() => solver.solve({ clients: needy, facilities }));
    expect(error).toMatchObject({ code: 'INFEASIBLE', clients: [2, 3] });
    expect(error.message).toMatch(/connections/);
  });

  test('is cured by the maxDistance that the message offers, and by no less', () => {
    const { tied, gaps, network, plane, sphere } = GEOMETRIES;
    const generate = (seed) => {
      const fields = [
        'connections',
        'statuses',
        'zeroDemands',
        seed % 2 ? 'outliers' : 'penalties',
      ];
      const geometries = { tied, gaps, network, plane, sphere };
      return { ...randomProblem(seed, { fields, geometries }), maxDistance: 3 };
    };
    let cured = 0;
    forSeeds(400, generate, (problem) => {
      const feasibleAt = (maxDistance) =>
        bruteForce(toModel({ ...problem, maxDistance })) < Infinity;
      if (feasibleAt(problem.maxDistance) || !feasibleAt(Infinity)) return;
      const { message } = errorOf(() => solver.solve(problem));
      const offered = Number(message.match(/(\d+(?:\.\d+)?)\D*$/)[1]);
      expect(solveOrNull(solver, { ...problem, maxDistance: offered }), message).not.toBeNull();
      expect(feasibleAt(offered * 0.999), message).toBe(false);
      cured++;
    });
    expect(cured).toBeGreaterThan(50);
  });
});
