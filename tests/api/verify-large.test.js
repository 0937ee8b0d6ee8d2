// On large problems verify bounds the sites' gains, and tightens only those that matter. These tests
// hold that against a plain recomputation from every pair.
import { loadSolver, verify } from 'facility-location';
import { describe, expect, test } from 'vitest';
import { boundAgainst } from '../../bindings/verify/bound.ts';
import { assertAtMost, assertClose } from '../support/audit.js';
import { GEOMETRIES } from '../support/geometries.js';
import { range, sum, times } from '../support/lists.js';
import { asMatrix, toModel } from '../support/model.js';
import { anyFields, randomProblem } from '../support/random-problem.js';
import { seeded } from '../support/random.js';
import { forSeeds } from '../support/seeds.js';
import { gridProblem, streetGrid } from '../support/street-grid.js';
import { partsOf } from './verify-parts.js';

const solver = await loadSolver();

const places = (place) => (random, clientCount, facilityCount) => ({
  clients: times(clientCount, () => place(random)),
  facilities: times(facilityCount, () => place(random)),
});

/** Few places on many nodes, with dead ends, parts cut off, and roads of very unequal length. */
const streets = (directed) => (random, clientCount, facilityCount) => {
  const { edges } = streetGrid(13, random.integer(0, 1e6), { directed });
  const stretch = () => random.pick([0, 20, 20, 20, 20, 20, 20, 20, 20, 1e5]);
  for (const edge of edges) edge.length *= stretch();
  const nodes = times(random.integer(10, 150), () => random.pick(edges).from);
  const onNodes = places(() => ({ node: random.pick(nodes) }));
  return { ...onNodes(random, clientCount, facilityCount), network: { edges, directed } };
};

const { plane, grid, sphere } = GEOMETRIES;
/** A way to lay places out, and a typical distance in it. */
const LAYOUTS = {
  plane: [plane, 10],
  'stacked points': [grid, 10],
  'a plane far from its origin': [
    places((random) => ({ x: 1e12 + random.real(0, 20), y: random.real(0, 20) })),
    10,
  ],
  'the date line': [sphere, 10],
  'the whole globe': [
    places((random) => ({
      lat: random.pick([90, -90, 0, random.real(-90, 90), random.real(-90, 90)]),
      lon: random.pick([0, 180, random.real(-180, 180)]),
    })),
    12_000,
  ],
  streets: [streets(false), 10],
  'one-way streets': [streets(true), 10],
};

/** Levels are even, uneven, or mostly 0. A few are very high. */
function randomMultipliers(clients, distance, random) {
  const typical = distance * random.real(0.1, 1.5);
  const level = random.pick([
    () => typical,
    () => typical * random.real(0.5, 1.5),
    () => (random.chance(0.1) ? typical : 0),
  ]);
  return clients.map(({ demand = 1 }) => demand * level() * (random.chance(0.005) ? 30 : 1));
}

const problemsOn =
  ([layOut, distance]) =>
  (seed) => {
    const sizes = { clients: [100, 400], facilities: [20, 120] };
    const problem = randomProblem(seed, {
      fields: anyFields(seed),
      geometries: { layOut },
      ...sizes,
    });
    const random = seeded(seed + 1e6);
    const multipliers = randomMultipliers(problem.clients, distance, random);
    if (problem.maxDistance) problem.maxDistance *= distance / 10;
    // Unless sites are dear, arbitrary multipliers seldom prove more than 0.
    const surcharge = random.pick([0, 0.1, 0.3]) * sum(multipliers);
    for (const site of problem.facilities) site.openingCost += surcharge;
    // Any groups must be safe, however scattered.
    const groupCount = random.pick([0, 3, 15]);
    const siteGroups = groupCount
      ? problem.facilities.map(() => random.integer(1, groupCount))
      : undefined;
    return { problem, multipliers, siteGroups };
  };

/** The parts of verify that it keeps for large problems. */
function takeApart({ problem, multipliers, siteGroups }) {
  const { metric, offers, frame } = partsOf(problem, multipliers);
  const open = offers.sites.filter((site) => site % 20 === 0);
  const hints = { open, siteGroups };
  return { metric, offers, frame, hints, newBounds: () => metric.gainBounds(offers, hints) };
}

function plainGains({ problem, multipliers }) {
  const { clients, facilities } = toModel(problem);
  const offer =
    (site) =>
    ({ index, demand, rate }) =>
      demand > 0 ? Math.max(0, multipliers[index] - demand * rate[site]) : 0;
  return facilities.map(({ index }) => sum(clients.map(offer(index))));
}

describe.each(Object.entries(LAYOUTS))('on %s', (_, layout) => {
  test("a gain's bound is never below it, and ends at it", () => {
    let inexact = 0;
    forSeeds(20, problemsOn(layout), (trial) => {
      const { offers, newBounds } = takeApart(trial);
      const truth = plainGains(trial);
      const rounding = 1e-11 * sum(trial.multipliers);
      const { gain, isExact, tighten } = newBounds();
      for (let left = offers.sites; left.length > 0; left = left.filter((site) => !isExact[site])) {
        tighten(left);
        for (const site of left) {
          assertAtMost(truth[site] - gain[site], rounding, `shortfall at site ${site}`);
          if (isExact[site])
            assertAtMost(gain[site] - truth[site], rounding, `excess at site ${site}`);
          else inexact++;
        }
      }
    });
    expect(inexact).toBeGreaterThan(100);
  });

  test('a goal is reached just if the whole matrix proves it', () => {
    let positive = 0;
    forSeeds(50, problemsOn(layout), (trial) => {
      const { problem, multipliers } = trial;
      const truth = verify(asMatrix(problem), { certificate: { multipliers } }).certifiedBound;
      if (truth === 0) return;
      positive++;
      const { frame, offers, metric, hints } = takeApart(trial);
      for (const share of [0.5, 0.99, 1 - 1e-8, 1 + 1e-8, 1.5]) {
        const { least, most } = boundAgainst(share * truth, frame, offers, metric, hints);
        assertAtMost(least, truth, 'lower end');
        assertAtMost(truth, most, 'upper end');
        expect(least >= share * truth, `a goal of ${share} of the bound`).toBe(share < 1);
      }
    });
    expect(positive).toBeGreaterThan(8);
  });
});

const SITES = 6;
const scatter = (layOut) => layOut(seeded(1), 4000, 3000);
const onGrid = (directed) => {
  const { network, clients, facilities } = gridProblem({
    side: 90,
    clientCount: 3000,
    siteCount: 1500,
    directed,
  });
  const records = ({ node }) => Array.from(node, (each) => ({ node: each }));
  return { network, clients: records(clients), facilities: records(facilities) };
};

describe.each([
  ['the plane', () => scatter(plane), 5],
  ['the sphere', () => scatter(sphere), 5],
  ['a street grid', () => onGrid(false), 2.2],
  ['a street grid with one-way streets', () => onGrid(true), 2.2],
])('with over ten million pairs on %s', (_, layOut, level) => {
  const problem = { ...layOut(), maxFacilities: SITES };
  problem.facilities[9].status = 'forbidden';
  const plan = solver.evaluate(problem, range(SITES));
  const multipliers = problem.clients.map(() => level);
  const siteGroups = problem.facilities.map(({ node = 0, status }) =>
    status ? -1 : Math.floor(node / 10),
  );
  // With no bound to aim for, verify adds up every offer.
  const exact = verify(problem, { certificate: { multipliers } }).certifiedBound;

  function claiming(bound, change = {}) {
    const gap = (plan.cost - bound) / plan.cost;
    const claims = { status: 'feasible', lowerBound: bound, gap, targetGap: 0, guarantee: null };
    return verify(problem, { ...plan, ...claims, certificate: { multipliers, bound, ...change } });
  }

  describe.each([
    ['no hint', {}],
    ['a hint', { siteGroups }],
    [
      'a useless hint',
      { siteGroups: siteGroups.map((group, site) => (group < 0 ? -1 : site % 3)) },
    ],
  ])('and %s', (_, hint) => {
    test('all that the multipliers prove is accepted', () => {
      const { faults, certifiedBound } = claiming(exact, hint);
      expect(faults).toEqual([]);
      assertClose(certifiedBound, exact, 'bound');
    });

    test('a lesser claim is confirmed', () => {
      const { faults, certifiedBound } = claiming(0.8 * exact, hint);
      expect(faults).toEqual([]);
      expect(certifiedBound).toBeGreaterThanOrEqual(0.8 * exact);
      assertAtMost(certifiedBound, exact, 'bound');
    });

    test.each([
      ['a bound raised a little', 1 + 1e-7, multipliers],
      ['a bound raised a lot', 1.1, multipliers],
      ['three multipliers lowered', 1, multipliers.with(5, 0).with(6, 0).with(7, 0)],
      ['one multiplier raised', 1, multipliers.with(5, 1e4)],
      ['huge multipliers', 1, multipliers.map(() => 1e300)],
    ])('rejects %s', (_, share, changed) => {
      const { faults, certifiedBound } = claiming(share * exact, { ...hint, multipliers: changed });
      expect(faults).toEqual([expect.stringMatching(/^certificate.bound .* multipliers prove/)]);
      assertAtMost(certifiedBound, exact, 'bound');
    });
  });
});

test.each([
  ['text', 'abc', /siteGroups should be an array of length 3/],
  ['null', null, /siteGroups should be an array of length 3/],
  ['a site missing', [0, -1], /siteGroups should be an array of length 3/],
  ['a fraction', [0.5, -1, 0], /siteGroups\[0\] is 0.5, but should be a whole number/],
  ['a number as text', [0, -1, '1'], /siteGroups\[2\] is "1"/],
  ['a candidate left out', [0, -1, -1], /siteGroups\[2\] is -1/],
  ['a forbidden site in a group', [0, 0, 1], /siteGroups\[1\] is 0, but should be -1/],
])('rejects a hint with %s', (_, siteGroups, fault) => {
  const problem = {
    clients: [{ node: 0 }],
    facilities: [{ node: 0 }, { node: 1, status: 'forbidden' }, { node: 1 }],
    network: { edges: [{ from: 0, to: 1, length: 1 }] },
    openingCost: 2,
  };
  const solution = solver.solve(problem);
  const hinted = (groups) =>
    verify(problem, { ...solution, certificate: { ...solution.certificate, siteGroups: groups } });
  expect(hinted([0, -1, 1]).faults).toEqual([]);
  expect(hinted(siteGroups).faults).toEqual([expect.stringMatching(fault)]);
});
