import { FacilityLocationError, loadSolver, verify } from 'facility-location';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { asMatrix } from '../support/model.js';
import {
  anyProblem,
  limitedProblem,
  linksOf,
  mangled,
  problems,
  stretched,
} from './arbitraries.js';

const solver = await loadSolver();

// For a longer hunt: FUZZ_SEED=7 FUZZ_FACTOR=50 npx vitest run tests/api/properties
const seed = Number(process.env.FUZZ_SEED ?? 1);
const factor = Number(process.env.FUZZ_FACTOR ?? 1);
const holds = (runs, ...property) =>
  fc.assert(fc.property(...property), { seed, numRuns: runs * factor });

const options = fc.record({
  algorithm: fc.constantFrom('auto', 'auto', 'auto', 'greedy', 'greedy', 'jms', 'jain-vazirani'),
  gap: fc.constantFrom(0, 1e-4, 0.2),
  timeLimitMs: fc.constantFrom(0, 200),
  seed: fc.nat(),
  trace: fc.boolean(),
});

/** 'solved', or the code of the error. */
function soundOutcome(problem, settings) {
  let solution;
  try {
    solution = solver.solve(problem, settings);
  } catch (error) {
    if (!(error instanceof FacilityLocationError) || error.code === 'ENGINE_FAILED') throw error;
    expect(error.message).not.toMatch(/undefined|\[object/);
    return error.code;
  }
  expect(verify(problem, solution).faults).toEqual([]);
  // JSON would turn NaN and Infinity into null.
  expect(JSON.parse(JSON.stringify(solution))).toStrictEqual(solution);
  return 'solved';
}

describe('gives a verified solution or a clear error', () => {
  function shareSolved(runs, cases) {
    const outcomes = [];
    holds(runs, cases, (each) => void outcomes.push(soundOutcome(each.problem, each.options)));
    return {
      outcomes,
      share: outcomes.filter((outcome) => outcome === 'solved').length / outcomes.length,
    };
  }
  const cases = fc.record({ problem: anyProblem, options });

  test('for any valid problem', () => {
    const { outcomes, share } = shareSolved(2000, cases);
    expect(outcomes).not.toContain('INVALID_INPUT');
    expect(share).toBeGreaterThan(0.3);
  });

  test('for any problem with extreme amounts', () => {
    expect(shareSolved(2000, stretched(cases)).share).toBeGreaterThan(0.2);
  });

  test('for any problem with limits on loads, and with extreme amounts too', () => {
    const auto = options.map((each) => ({ ...each, algorithm: 'auto' }));
    const limited = fc.record({ problem: limitedProblem, options: auto });
    expect(shareSolved(200, limited).share).toBeGreaterThan(0.3);
    expect(shareSolved(400, stretched(limited)).share).toBeGreaterThan(0.2);
  });

  test('for any mangled problem', () => {
    const { outcomes, share } = shareSolved(4000, mangled(cases));
    expect(outcomes).toContain('INVALID_INPUT');
    expect(share).toBeGreaterThan(0.05);
  });
});

test('verify never throws on a mangled solution', () => {
  const problem = {
    clients: [{ connections: 2 }, { demand: 0 }],
    distances: [
      [1, 2],
      [3, 4],
    ],
  };
  const solution = solver.solve(problem);
  holds(1000, mangled(fc.constant(solution)), (changed) => {
    const { ok, cost, certifiedBound } = verify(problem, changed);
    expect(certifiedBound).toBeLessThanOrEqual(3);
    expect(ok ? cost : 3).toBe(3);
  });
});

test("verify's searches for near pairs miss none that a scan of the whole matrix finds", () => {
  const levels = fc.array(fc.constantFrom(0, 0.5, 3, 8, 40, 900, 12_000, 30_000), { minLength: 8 });
  let positive = 0;
  holds(1000, problems('plane', 'sphere', 'network'), levels, (given, level) => {
    const problem = { ...given, maxDistance: undefined };
    const multipliers = problem.clients.map(({ demand = 1 }, client) => demand * level[client]);
    const bound = (each) => verify(each, { certificate: { multipliers } }).certifiedBound;
    const expected = bound(asMatrix(problem));
    expect(bound(problem)).toBeCloseTo(expected, 5);
    if (expected > 0) positive++;
  });
  expect(positive).toBeGreaterThan(100);
});

describe('the optimum is unchanged by', () => {
  /** The range that the optimum is proven to lie in. Only soft capacities may leave it open. */
  function optimum(problem, scale = 1) {
    try {
      const { cost, lowerBound, status } = solver.solve(problem, { gap: 0, timeLimitMs: 2000 });
      if (!problem.facilities.some(({ moduleSize }) => moduleSize)) expect(status).toBe('optimal');
      return { least: lowerBound / scale, most: cost / scale };
    } catch (error) {
      if (error.code !== 'INFEASIBLE') throw error;
      return { least: Infinity, most: Infinity };
    }
  }

  function expectSame(a, b) {
    expect(a.least).toBeLessThanOrEqual(b.most * (1 + 1e-9));
    expect(b.least).toBeLessThanOrEqual(a.most * (1 + 1e-9));
  }

  test('reordering clients and facilities', () => {
    const order = (list) => fc.shuffledSubarray([...list.keys()], { minLength: list.length });
    const orders = (problem) =>
      fc.tuple(fc.constant(problem), order(problem.clients), order(problem.facilities));
    holds(400, anyProblem.chain(orders), ([problem, clients, facilities]) => {
      const reordered = {
        ...problem,
        clients: clients.map((id) => ({ ...problem.clients[id], id })),
        facilities: facilities.map((id) => ({ ...problem.facilities[id], id })),
        distances:
          problem.distances && clients.map((j) => facilities.map((i) => problem.distances[j][i])),
      };
      expectSame(optimum(problem), optimum(reordered));
    });
  });

  test('scaling all costs', () => {
    holds(400, anyProblem, fc.constantFrom(1e-6, 0.3, 1e12), (problem, scale) => {
      const times = (cost) => cost && cost * scale;
      const scaled = {
        ...problem,
        openingCost: times(problem.openingCost),
        costPerDistance: times(problem.costPerDistance ?? 1),
        clients: problem.clients.map((client) => ({ ...client, penalty: times(client.penalty) })),
        facilities: problem.facilities.map((site) => ({
          ...site,
          openingCost: times(site.openingCost),
          unitCost: times(site.unitCost),
        })),
      };
      expectSame(optimum(problem), optimum(scaled, scale));
      expect(soundOutcome(scaled)).toMatch(/solved|INFEASIBLE/);
    });
  });

  test('giving the same distances by another route', () => {
    holds(300, problems('plane'), (problem) => {
      const { clients, facilities } = problem;
      const rows = clients.map((a) =>
        facilities.map((b) => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2)),
      );
      const links = linksOf(rows);
      const edges = links.map((link) => ({
        from: `site ${link.facility}`,
        to: link.client,
        length: link.distance,
      }));
      const routes = [
        { distances: rows },
        { distances: new Float64Array(rows.flat()) },
        { links },
        {
          network: { edges, directed: true },
          facilities: facilities.map((site, at) => ({ ...site, node: `site ${at}` })),
        },
      ];
      const expected = optimum(problem);
      for (const route of routes) expectSame(expected, optimum({ ...problem, ...route }));
    });
  });
});
