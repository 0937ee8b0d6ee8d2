// verify under capacities, minimum loads and split demand. No plan here comes from the engine.
import { verify } from 'facility-location';
import { describe, expect, test } from 'vitest';
import { boundAgainst } from '../../bindings/verify/bound.ts';
import { assertAtMost, assertClose } from '../support/audit.js';
import { bruteForce } from '../support/brute-force.js';
import { GEOMETRIES } from '../support/geometries.js';
import { lagrangian, siteTerm } from '../support/lagrangian.js';
import { hasModules, toModel } from '../support/model.js';
import { anyLimitedFields, randomProblem } from '../support/random-problem.js';
import { seeded } from '../support/random.js';
import { forSeeds } from '../support/seeds.js';
import { partsOf } from './verify-parts.js';

const boundAt = (problem, multipliers) =>
  verify(problem, { certificate: { multipliers } }).certifiedBound;

describe('a split plan', () => {
  const problem = {
    clients: [
      { x: 0, y: 0, demand: 6 },
      { x: 10, y: 0, demand: 4, penalty: 100 },
      { x: 9, y: 0, demand: 0 },
    ],
    facilities: [
      { x: 0, y: 0, capacity: 4 },
      { x: 10, y: 0, capacity: 5, minLoad: 5, unitCost: 1 },
      { x: 50, y: 0 },
    ],
    openingCost: 1,
    splitDemand: true,
  };
  // The first client sends 2 over a distance of 10. A quarter of the second goes unserved.
  const honest = {
    status: 'feasible',
    cost: 52,
    breakdown: { opening: 2, transport: 20, handling: 5, penalty: 25 },
    open: [
      { index: 0, id: 0, clients: 1, demand: 4, modules: 1, utilisation: 1 },
      { index: 1, id: 1, clients: 3, demand: 5, modules: 1, utilisation: 1 },
    ],
    assignment: [0, 1, 1],
    distance: [0, 0, 1],
    flows: [
      { client: 0, facility: 0, demand: 4 },
      { client: 0, facility: 1, demand: 2 },
      { client: 1, facility: 1, demand: 3 },
      { client: 2, facility: 1, demand: 0 },
    ],
    unserved: [],
    lowerBound: 13,
    gap: 0.75,
    targetGap: 0,
    guarantee: null,
    // The values are 12 and 8. Two sites must open, or the third: rho is 1 - 8, 1 - 4 + 9 and 1.
    certificate: { multipliers: [12, 8, 0], bound: 13, loadPrices: [2, -9, 0] },
  };

  test('is accepted', () => {
    const { certifiedBound, ...verdict } = verify(problem, honest);
    expect(verdict).toEqual({ ok: true, cost: 52, faults: [] });
    expect(certifiedBound).toBeCloseTo(13, 9);
  });

  // prettier-ignore
  test.each([
    ['no flows', /^flows is missing/, (s) => delete s.flows],
    ['a flow that is no record', /^flows\[1\].client/, (s) => (s.flows[1] = null)],
    ['a flow of no client', /^flows\[3\].client/, (s) => (s.flows[3].client = 3)],
    ['flows out of order', /^flows\[3\].client/, (s) => s.flows.push(...s.flows.splice(1, 1))],
    ['a negative flow', /^flows\[1\].demand/, (s) => (s.flows[1].demand = -2)],
    ['a flow as text', /^flows\[1\].demand/, (s) => (s.flows[1].demand = '2')],
    ['a flow from an idle client', /^flows\[3\].demand/, (s) => (s.flows[3].demand = 1)],
    ['a second flow of an idle client', /^flows\[4\].demand/, (s) => s.flows.push({ client: 2, facility: 0, demand: 0 })],
    ['a flow to a closed site', /not an open facility/, (s) => (s.flows[1].facility = 2)],
    ['two flows to one site', /twice/, (s) => (s.flows[1].facility = 0)],
    ['an assignment that is not the first flow', /^flows\[0\].facility/, (s) => (s.assignment[0] = 1)],
    ['an assignment that is the lesser share', /^flows\[1\].demand/, (s) => ([s.flows[0].demand, s.flows[1].demand] = [2, 4])],
    ['a flow of an unserved client', /^flows\[2\].facility/, (s) => (s.assignment[1] = null)],
    ['a served client with no flow', /no flow/, (s) => s.flows.splice(2, 1)],
    ['a shortfall with no penalty', /client 0 add up to 5.99/, (s) => (s.flows[1].demand -= 1e-9)],
    ['more than the demand', /client 0 add up to 6.00/, (s) => (s.flows[1].demand += 1e-9)],
    ['a load above its capacity', /its capacity is 5/, (s) => (s.flows[2].demand += 1e-9)],
    ['a load below its minimum', /its minLoad is 5/, (s) => (s.flows[2].demand -= 1e-9)],
    ['a partial penalty', /^breakdown.penalty/, (s) => (s.breakdown.penalty -= 1e-9)],
    ['a utilisation', /^open\[0\].utilisation/, (s) => (s.open[0].utilisation = 0.99)],
    ['no utilisation', /^open\[0\].utilisation/, (s) => delete s.open[0].utilisation],
    ['a count of clients', /^open\[1\].clients/, (s) => s.open[1].clients--],
    ['a multiplier that is no number', /multipliers\[0\]/, (s) => (s.certificate.multipliers[0] = -Infinity)],
    ['a multiplier lowered', /multipliers prove/, (s) => (s.certificate.multipliers[1] = 7)],
    ['too few prices', /loadPrices should be an array of length 3/, (s) => s.certificate.loadPrices.pop()],
    ['a price that is no number', /loadPrices\[1\] is NaN/, (s) => (s.certificate.loadPrices[1] = NaN)],
  ])('is rejected with %s', (_, fault, tamper) => {
    const solution = structuredClone(honest);
    tamper(solution);
    expect(verify(problem, solution).faults).toContainEqual(expect.stringMatching(fault));
  });

  test.each([
    [/has flows, but splitDemand is not set/, { splitDemand: false }],
    [/utilisation is 1, but should be missing/, { facilities: [0, 10].map((x) => ({ x, y: 0 })) }],
  ])('is rejected for another problem: %s', (fault, change) => {
    const { faults } = verify({ ...problem, ...change }, honest);
    expect(faults).toContainEqual(expect.stringMatching(fault));
  });
});

/** Levels around a typical distance, and below 0 too where the problem allows it. */
function randomMultipliers({ clients, facilities }, random) {
  const least = facilities.some(({ minLoad }) => minLoad > 0) ? random.pick([-15, 0, 5]) : 0;
  const most = random.pick([10, 25]);
  return clients.map(({ demand }) => demand * random.real(least, most) + 0);
}

describe('the certified bound', () => {
  // At multipliers 5 and 7 the sites' bids are 4 and 1, 1 and 5, and -4 and -2.
  const distances = [
    [1, 4, 9],
    [6, 2, 9],
  ];
  const base = { clients: [{}, {}], facilities: [{}, {}, {}], distances, openingCost: 3 };
  const third = (fields) => ({ facilities: [{}, {}, { status: 'required', ...fields }] });

  test.each([
    [{ capacity: 1 }, 12 - 1 - 2],
    [{ capacity: 1.5 }, 12 - 1.5 - 2.5],
    // All three must open.
    [{ capacity: 0.75 }, 12 + 0 - 0.75 + 3],
    // Only one can.
    [{ minLoad: 1.5 }, 12 - 3],
    [third({ minLoad: 1.5 }), 12 - 5 + 3 + 2 + 2],
    [third({ minLoad: 1.5, moduleSize: 1 }), 12 - 5 + 6 + 2 + 2],
    [{ maxDistance: 5, facilities: [{ minLoad: 2 }, {}, {}] }, 12 - 3],
  ])('follows the formula with %j', (change, bound) => {
    expect(boundAt({ ...base, ...change }, [5, 7])).toBeCloseTo(bound, 9);
  });

  test('gives no outlier to a negative value', () => {
    const problem = { ...base, ...third({ minLoad: 2 }), outliers: 2 };
    expect(boundAt(problem, [-1, 7])).toBeCloseTo(-1 - 2 + 3 + 10 + 2, 9);
  });

  test('equals its definition, and is at most the optimum', () => {
    let positive = 0;
    const generate = (seed) =>
      randomProblem(seed, { fields: anyLimitedFields(seed), clients: [1, 6], facilities: [1, 4] });
    forSeeds(900, generate, (problem, seed) => {
      const model = toModel(problem);
      const optimum = bruteForce(model);
      if (optimum === Infinity) return;
      const multipliers = randomMultipliers(model, seeded(seed));
      const bound = boundAt(problem, multipliers);
      assertClose(bound + 1, lagrangian(model, multipliers) + 1, 'bound');
      assertAtMost(bound, optimum, 'bound against optimum');
      if (bound > 0) positive++;
    });
    expect(positive).toBeGreaterThan(300);
  });

  test.each([{ capacity: 3 }, { minLoad: 3 }, { minLoad: 3, capacity: 3, moduleSize: 1 }])(
    'cannot be forged from huge multipliers under %j',
    (limits) => {
      const clients = [0.3, 1, 1.7].map((demand) => ({ demand }));
      const problem = { clients, facilities: [limits], distances: [[9], [9], [9]] };
      const random = seeded(1);
      for (let huge = 1e14; huge < Infinity; huge *= huge < 1e20 ? 1.05 : 3) {
        const multipliers = clients.map(() => huge * random.real(limits.minLoad ? -1 : 0, 1));
        expect(boundAt(problem, multipliers)).toBeLessThanOrEqual(27);
      }
    },
  );
});

describe.each(['plane', 'sphere', 'network', 'oneWay'])('on a large %s', (name) => {
  const generate = (seed) =>
    randomProblem(seed, {
      fields: anyLimitedFields(seed),
      geometries: [GEOMETRIES[name]],
      clients: [30, 60],
      facilities: [5, 9],
    });

  test('a goal is reached just if the multipliers prove it, whatever the prices', () => {
    let [positive, byPrices] = [0, 0];
    forSeeds(60, generate, (problem, seed) => {
      const reference = toModel(problem);
      const random = seeded(seed);
      const multipliers = randomMultipliers(reference, random);
      const truth = lagrangian(reference, multipliers);
      if (truth === 0 || truth === Infinity) return;
      positive++;
      const { metric, offers, frame } = partsOf(problem, multipliers);
      const open = offers.sites.filter(() => random.chance(0.3));
      const terms = reference.facilities.map((site) => siteTerm(reference, site, multipliers));
      const right = terms.map(({ price }) => price);
      const wrong = [5, 1e17, 1e308].map((size) => right.map(() => size * random.real(-1, 1)));
      for (const loadPrices of [undefined, right, ...wrong]) {
        for (const share of [0.5, 1 - 1e-8, 1 + 1e-8]) {
          const { least, most } = boundAgainst(share * truth, frame, offers, metric, {
            open,
            loadPrices,
          });
          assertAtMost(least, truth, 'lower end');
          assertAtMost(truth, most, 'upper end');
          expect(least >= share * truth, `a goal of ${share} of the bound`).toBe(share < 1);
        }
      }
      if (hasModules(reference) || terms.some(({ rho }) => rho === Infinity)) return;
      byPrices++;
      const noKnapsack = { ...metric, forEachWithin: () => expect.unreachable('a knapsack') };
      const goal = truth * (1 - 1e-8);
      const { least } = boundAgainst(goal, frame, offers, noKnapsack, { open, loadPrices: right });
      expect(least).toBeGreaterThanOrEqual(goal);
    });
    expect(positive).toBeGreaterThan(15);
    expect(byPrices).toBeGreaterThan(8);
  });
});
