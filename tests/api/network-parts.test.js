// Problems that have no plan because their network is in parts.
import { evaluate, loadSolver, solve } from 'facility-location';
import { describe, expect, test, vi } from 'vitest';
import { allowedOpenSets, costOfOpening } from '../support/brute-force.js';
import { times } from '../support/lists.js';
import { toModel } from '../support/model.js';
import { errorOf } from '../support/outcome.js';
import { anyFields, randomProblem } from '../support/random-problem.js';
import { detailsOf } from '../support/reasons.js';
import { forSeeds } from '../support/seeds.js';
import { islands, towns } from './examples.js';

const solver = await loadSolver();
const failure = (change) =>
  errorOf(() => solver.solve({ ...towns(), network: islands(), ...change }));
const roads = (...pairs) => pairs.map(([from, to]) => ({ from, to, length: 1 }));

describe('more parts than maxFacilities', () => {
  test('is refused before any search, with the parts', async () => {
    const onProgress = vi.fn();
    const problem = { ...towns(), network: islands(), maxFacilities: 1 };
    const error = await solve(problem, { onProgress }).catch((thrown) => thrown);
    expect(error).toMatchObject({
      code: 'INFEASIBLE',
      path: 'maxFacilities',
      message:
        'maxFacilities is 1, but it takes 2 facilities to reach every client that must be served. ' +
        'The network is in 2 parts, the largest of 3 nodes. No facility can serve two of them: ' +
        '3 nodes with 2 clients ("c", "d"); 2 nodes with 2 clients ("a", "b").',
    });
    expect(error).not.toHaveProperty('clients');
    expect(onProgress).not.toHaveBeenCalled();
  });

  test('counts a required site in a part with no client', () => {
    const facilities = [{ id: 'a' }, { id: 'c', status: 'required' }];
    expect(failure({ clients: [{ id: 'b' }], facilities, maxFacilities: 1 }).message).toMatch(
      /takes 2 facilities.*\("b"\)\. The count includes 1 required facility\.$/,
    );
  });

  test('counts the parts that one-way roads leave but do not enter', () => {
    const network = { edges: roads('ab', 'ba', 'bc', 'dc'), directed: true };
    expect(failure({ network, maxFacilities: 1 }).message).toBe(
      'maxFacilities is 1, but it takes at least 2 facilities to reach every client that must be ' +
        'served. One-way roads leave no way into 2 parts of the network, which only their own ' +
        'facilities can serve: 2 nodes with 2 clients ("a", "b"); 1 node with 1 client ("d").',
    );
  });

  test('is not blamed where one part needs too many by itself', () => {
    const clients = [{ id: 'a', connections: 2 }];
    const facilities = [...'abc'].map((id) => ({ id }));
    expect(failure({ clients, facilities, maxFacilities: 1 }).details.reason).toBe(
      'tooFewFacilities',
    );
  });

  test('cuts long lists short, and leaves the smallest parts to the outliers', () => {
    const edges = times(300, (at) => ({ from: at, to: at < 150 ? 0 : at, length: 1 }));
    const change = { clients: times(300, () => ({})), network: { edges } };
    const error = failure({ ...change, maxFacilities: 10, outliers: 20 });
    expect(error.message).toMatch(/takes 131 .* 151 parts.*4 and 145 more\); .* and 146 more\.$/);
    const { count, parts } = detailsOf(error).network;
    expect([count, parts.length, parts[0].count, parts[0].ids.length]).toEqual([
      151, 100, 150, 100,
    ]);
  });
});

describe('clients in a part with too few facilities', () => {
  test('are told so after the usual sentences', async () => {
    const problem = { ...towns(), network: islands(), facilities: [{ id: 'a' }] };
    await expect(solve(problem)).rejects.toMatchObject({
      code: 'INFEASIBLE',
      clients: [2, 3],
      message:
        '2 clients cannot reach any facility: "c", "d". Add a facility, add a route, or allow for ' +
        'them with penalty or outliers. The network is in 2 parts, the largest of 3 nodes. Too few ' +
        'facilities lie in 1 of them: 3 nodes with 2 clients ("c", "d") and 0 facilities.',
    });
  });

  test('count only the open facilities in evaluate', async () => {
    const error = await evaluate({ ...towns(), network: islands() }, [2]).catch((thrown) => thrown);
    expect(error.message).toMatch(/Too few open facilities lie in 1 of them: 2 nodes/);
    expect(detailsOf(error).network.parts).toEqual([
      { nodes: 2, facilities: 0, count: 2, ids: ['a', 'b'] },
    ]);
  });

  test('are told apart from those that one-way roads cut off', () => {
    const network = { edges: roads('ja', 'ab', 'bc', 'cd'), directed: true };
    const { message, details } = failure({ network, facilities: [{ id: 'c' }] });
    expect(message).toMatch(
      /outliers\. One-way roads let nothing from a facility into 3 nodes with 2 clients \("a", "b"\)\.$/,
    );
    expect(details).not.toHaveProperty('network');
  });

  test('are not the cause where a longer reach would do', () => {
    const change = { facilities: [{ id: 'a' }], outliers: 2, maxDistance: 0 };
    expect(failure(change).message).toMatch(/as outliers\. The smallest maxDistance .* is 1\.$/);
  });
});

// A few trees with some more edges. With `directed`, most roads lead only towards the root.
const inParts = (directed) => (random, clientCount, facilityCount) => {
  const [partCount, nodeCount] = [random.integer(1, directed ? 2 : 4), random.integer(4, 9)];
  const inPartOf = (node) =>
    (node % partCount) + partCount * random.integer(0, Math.floor(node / partCount) - 1);
  const edges = times(nodeCount + 2, (at) => at % nodeCount).flatMap((node) => {
    const [other, length] = [node < partCount ? node : inPartOf(node), random.integer(0, 9)];
    const ways = [
      { from: node, to: other, length },
      { from: other, to: node, length },
    ];
    return random.chance(0.3) ? ways : [ways[Number(random.chance(0.2))]];
  });
  const place = () => ({ node: random.integer(0, nodeCount - 1) });
  return {
    clients: times(clientCount, place),
    facilities: times(facilityCount, place),
    network: { edges, directed },
  };
};

function seededProblem(seed, directed) {
  const fields = [...anyFields(seed, ['modules', 'minFacilities']), 'maxFacilities'];
  const geometries = [inParts(directed)];
  return randomProblem(seed, { fields, geometries, clients: [2, 9], facilities: [5, 9] });
}

function fewestByBruteForce(problem) {
  const model = toModel({ ...problem, maxFacilities: Infinity });
  const plans = allowedOpenSets(model).filter((open) => costOfOpening(model, open) < Infinity);
  return Math.min(...plans.map((open) => open.length));
}

function refusalOf(problem) {
  try {
    solver.solve(problem, { gap: 1 });
  } catch (error) {
    return error;
  }
}

describe.each([false, true])('against brute force, with directed %s', (directed) => {
  const generate = (seed) => seededProblem(seed, directed);

  test('the parts never claim more facilities than it takes', () => {
    const seen = { refused: 0, outliers: 0, special: 0 };
    forSeeds(700, generate, (problem) => {
      const fewest = fewestByBruteForce(problem);
      const error = refusalOf(problem);
      expect(error?.code).toBe(fewest > problem.maxFacilities ? 'INFEASIBLE' : undefined);
      if (error?.details.reason !== 'tooFewForParts') {
        // On two-way roads with no limit, only `connections` can take more than the parts do.
        const plain =
          !directed && !problem.maxDistance && problem.clients.every((each) => !each.connections);
        if (plain) expect(error?.details.reason).not.toBe('tooFewFacilities');
        return;
      }
      const { atLeast, enough, oneWay } = detailsOf(error);
      expect(atLeast).toBeGreaterThan(problem.maxFacilities);
      expect(atLeast).toBeLessThanOrEqual(fewest);
      if (enough) expect(atLeast).toBe(fewest);
      seen.refused++;
      if (problem.outliers) seen.outliers++;
      if (directed ? oneWay : enough) seen.special++;
    });
    expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(10);
  });

  test('the clients said to be stranded or cut off are so at any distance', () => {
    const seen = { stranded: 0, cutOff: 0 };
    forSeeds(400, generate, (problem) => {
      const { reason, wouldDo, network, cutOff, ids } = refusalOf(problem)?.details ?? {};
      if (reason !== 'outOfReach' || wouldDo !== null) return;
      const reaches = (oneWay) => {
        const change = { network: { ...problem.network, directed: oneWay }, maxDistance: Infinity };
        const { clients, facilities } = toModel({ ...problem, ...change });
        const usable = facilities.filter(({ status }) => status !== 'forbidden');
        return clients.map(
          ({ rate }) => usable.filter(({ index }) => rate[index] < Infinity).length,
        );
      };
      const [joined, reached] = [reaches(false), reaches(directed)];
      const usable = problem.facilities.filter(({ status }) => status !== 'forbidden').length;
      const needs = (id) => problem.clients[id].connections ?? 1;
      const stranded = ids.filter((id) => joined[id] < needs(id) && needs(id) <= usable);
      expect((network?.parts ?? []).flatMap((part) => part.ids).sort()).toEqual(stranded);
      for (const part of network?.parts ?? []) expect(part.facilities).toBe(joined[part.ids[0]]);
      expect(cutOff?.ids ?? []).toEqual(ids.filter((id) => joined[id] > 0 && reached[id] === 0));
      if (network) seen.stranded++;
      if (cutOff) seen.cutOff++;
    });
    expect(seen.stranded).toBeGreaterThan(10);
    expect(seen.cutOff > 10).toBe(directed);
  });
});
