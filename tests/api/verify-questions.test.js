// verify under budgets, groups, service levels, objectives and free positions.
import { loadSolver, verify } from 'facility-location';
import assert from 'node:assert/strict';
import { describe, expect, test } from 'vitest';
import { packProblem } from '../../bindings/input/problem.ts';
import { greatestGain } from '../../bindings/verify/any-position.ts';
import { boundAgainst } from '../../bindings/verify/bound.ts';
import { assertAtMost } from '../support/audit.js';
import { allowedOpenSets, sumWithoutLargest } from '../support/brute-force.js';
import { GEOMETRIES } from '../support/geometries.js';
import { siteTerm } from '../support/lagrangian.js';
import { ascending, range, sum, times } from '../support/lists.js';
import { asMatrix, greatCircle, owedLoad, straightLine } from '../support/model.js';
import { byEnumeration, keepsGroups, questionModel } from '../support/question-optimum.js';
import { anyFields, randomProblem } from '../support/random-problem.js';
import { anyQuestions, RULES, withQuestions } from '../support/random-question.js';
import { seeded } from '../support/random.js';
import { forSeeds } from '../support/seeds.js';
import { towns } from './examples.js';
import { partsOf } from './verify-parts.js';

const solver = await loadSolver();
const SMALL = { clients: [1, 5], facilities: [1, 4] };

describe('tampering is rejected', () => {
  const SPREAD = { ...towns(), openingCost: 100 };
  const SQUARE = [0, 1, 2, 3].map((corner) => ({ x: 2 * (corner % 2), y: corner & 2 }));
  const PROBLEMS = {
    cost: towns(),
    budget: {
      ...towns(),
      budget: 15,
      openingCost: undefined,
      facilities: towns().clients.map((town) => ({ ...town, openingCost: 10 })),
    },
    levels: {
      ...SPREAD,
      openingCost: 1000,
      serviceLevels: [
        { within: 60, share: 0.1 },
        { within: 5, share: 1 },
      ],
    },
    facilities: { ...towns(), objective: 'facilities', maxDistance: 5 },
    coverage: { ...towns(), objective: 'coverage', maxDistance: 5, maxFacilities: 1 },
    worstDistance: { ...towns(), objective: 'worstDistance', maxFacilities: 2 },
    anywhere: { clients: SQUARE, placement: 'anywhere', maxFacilities: 1 },
    globe: {
      clients: SQUARE.map(({ x, y }) => ({ lon: 179 + x, lat: y })),
      placement: 'anywhere',
      maxFacilities: 1,
    },
  };
  const OBJECTIVES = ['facilities', 'coverage', 'worstDistance'];

  function faultsAfter(name, tamper) {
    const problem = structuredClone(PROBLEMS[name]);
    const solution = JSON.parse(JSON.stringify(solver.solve(problem)));
    expect(verify(problem, solution).faults).toEqual([]);
    tamper(solution, problem);
    return verify(problem, solution).faults.join(' ');
  }

  // prettier-ignore
  test.each([
    ...['servedDemand', 'servedShare', 'meanDistance', 'worstDistance'].map((figure) =>
      [`summary.${figure}`, 'coverage', (s) => (s.summary[figure] *= 1 + 1e-9)]),
    ['summary.servedDemand', 'cost', (s) => (s.summary = null)],
    ['budget is 19', 'cost', (_, p) => (p.budget = 19)],
    ['groups[0].max is 1', 'cost', (_, p) => (p.groups = [{ facilities: ['b', 'd'], max: 1 }])],
    ['groups[1].min is 1', 'cost', (_, p) => (p.groups = [{ facilities: ['b'] }, { facilities: ['a'], min: 1 }])],
    ['serviceLevels[1].share is 0.95, but this plan has 0.9', 'cost', (_, p) => (p.serviceLevels = [{ within: 2, share: 1 }, { within: 1, share: 0.95 }])],
    ['objective.name', 'facilities', (s) => (s.objective.name = 'cost')],
    ['objective.name', 'facilities', (s) => delete s.objective],
    ['objective.name', 'cost', (s) => (s.objective = 5)],
    ['objective.value', 'cost', (s) => (s.objective.value += 1)],
    ['objective.bound', 'cost', (s) => (s.objective.bound -= 1)],
    ['objective.bound', 'coverage', (s) => (s.objective.bound = 5)],
    ['objective.bound', 'facilities', (s) => (s.objective.bound = 3)],
    ['objectiveCertificate', 'cost', (s) => (s.objectiveCertificate = s.certificate)],
    ['status', 'coverage', (s) => Object.assign(s, { gap: 0.4, objective: { ...s.objective, bound: 10 } })],
    ...OBJECTIVES.flatMap((name) => [
      ['objective.value', name, (s) => (s.objective.value = s.objective.bound *= 1.5)],
      ['gap', name, (s) => (s.gap += 1e-6)],
      ['objectiveCertificate.multipliers', name, (s) => s.objectiveCertificate.multipliers.pop()],
      ['objectiveCertificate.bound', name, (s) => s.objectiveCertificate.multipliers.fill(0)],
      ['objectiveCertificate.bound', name, (s) => (s.objectiveCertificate.bound = NaN)],
      // The same answer, for a problem that has a better one.
      ['objectiveCertificate.bound', name, (_, p) => (p.maxDistance ? (p.maxDistance = 60) : (p.maxFacilities = 3))],
    ]),
    ['certificate.rulePrices[0]', 'budget', (s) => (s.certificate.rulePrices = [-1])],
    ['certificate.rulePrices should', 'levels', (s) => (s.certificate.rulePrices = [0, 1])],
    ['certificate.bound', 'levels', (s) => (s.certificate.rulePrices = [0, 1e300, 0])],
    ['certificate.bound', 'levels', (_, p) => (p.serviceLevels[1].share = 0.5)],
    ['certificate.bound', 'budget', (_, p) => (p.budget = 20)],
    ['placed is', 'cost', (s) => (s.placed = [])],
    ['placed is', 'anywhere', (s) => delete s.placed],
    ['placed[0].x', 'anywhere', (s) => (s.placed = [{ lat: 1, lon: 1 }])],
    ['placed[0].lat', 'globe', (s) => (s.placed[0].lat = 91)],
    ['distance[0]', 'anywhere', (s) => (s.placed[0].x += 1e-6)],
    ['distance[0]', 'globe', (s) => (s.placed[0].lat += 1e-6)],
    ['Facility 1 is', 'anywhere', (s) => s.placed.push({ x: 0, y: 0 })],
    ['open[0].id', 'anywhere', (s) => (s.open[0].id = 0)],
    ['breakdown.opening', 'anywhere', (_, p) => (p.openingCost = 1)],
    ['certificate.bound', 'anywhere', (_, p) => (p.maxFacilities = 2)],
    ['certificate.bound', 'globe', (s) => (s.certificate.multipliers[0] *= 0.5)],
  ])('%s, under %s (case %#)', (fault, name, tamper) => {
    expect(faultsAfter(name, tamper)).toContain(fault);
  });

  test('a bound that holds only on the candidates does not hold anywhere', () => {
    const listed = { clients: SQUARE, facilities: SQUARE, maxFacilities: 1 };
    const atACorner = { ...solver.solve(listed), placed: [] };
    expect(verify({ ...listed, placement: 'anywhere' }, atACorner).faults).toEqual([
      expect.stringContaining('certificate.bound'),
    ]);
  });

  test('but a solution of the first release is not', () => {
    expect(faultsAfter('cost', (s) => delete s.summary && delete s.objective)).toBe('');
  });

  test.each([
    ['facilities', 2],
    ['coverage', 6],
    ['worstDistance', 2],
  ])('the certified bound on %s is reported', (name, optimum) => {
    const solution = solver.solve(PROBLEMS[name]);
    expect(verify(PROBLEMS[name], solution).certifiedObjectiveBound).toBeCloseTo(optimum, 2);
    delete solution.objectiveCertificate;
    expect(verify(PROBLEMS[name], solution)).toMatchObject({
      ok: true,
      certifiedObjectiveBound: name === 'coverage' ? 10 : 0,
    });
  });
});

function randomCertificate({ clients, serviceLevels = [] }, seed, scale = 10) {
  const random = seeded(seed + 5e6);
  const least = serviceLevels.length > 0 ? -0.3 : 0;
  return {
    multipliers: clients.map(({ demand = 1 }) => demand && demand * scale * random.real(least, 1)),
    rulePrices: [random.pick([0, 0.3]), ...serviceLevels.map(() => scale * random.real(0, 0.4))],
  };
}

const provenBy = (problem, certificate) => verify(problem, { certificate }).certifiedBound;

/** The Lagrangian from its definition, over every open set. */
function byDefinition(model, { multipliers, rulePrices: [given, ...prices] }) {
  const { facilities, levels, budget } = model;
  const budgetPrice = budget < Infinity ? given : 0;
  const bonus = (distance) => sum(prices.filter((_, at) => distance <= levels[at].within));
  const clients = model.clients.map((client) => ({
    ...client,
    rate: client.rate.map((rate, site) => rate - bonus(client.distance[site])),
  }));
  const rho = facilities.map(
    (site) =>
      siteTerm(
        { clients },
        { ...site, openingCost: site.openingCost * (1 + budgetPrice) },
        multipliers,
      ).rho,
  );
  const values = clients.map(({ index, connections, penalty }) =>
    Math.min(connections * multipliers[index], penalty),
  );
  const affordable = allowedOpenSets({ facilities, minFacilities: 0, maxFacilities: Infinity })
    .filter((open) => sum(open.map((site) => facilities[site].openingCost)) * (1 - 1e-11) <= budget)
    .map(({ length }) => length);
  const sets = allowedOpenSets(model).filter(
    (open) =>
      keepsGroups(model, open) &&
      open.length >= Math.sign(owedLoad(model)) &&
      open.length <= Math.max(...affordable),
  );
  return Math.max(
    0,
    sumWithoutLargest(
      values,
      Math.min(model.outliers, values.filter((value) => value > 0).length),
    ) +
      sum(prices.map((price, at) => price * levels[at].demand)) -
      (budgetPrice && budgetPrice * budget) +
      Math.min(...sets.map((open) => sum(open.map((site) => rho[site])))),
  );
}

describe('arbitrary multipliers and prices', () => {
  const generate = (seed) =>
    withQuestions(
      randomProblem(seed, { fields: anyFields(seed), ...SMALL }),
      anyQuestions(seed),
      seed,
    );

  test('prove the Lagrangian, and no false bound on cost or on the objective', () => {
    let [positive, accepted] = [0, 0];
    forSeeds(400, generate, (problem, seed) => {
      const model = questionModel(problem);
      const best = byEnumeration(model);
      if (!best) return;
      const certificate = randomCertificate(problem, seed);
      const proven = provenBy(problem, certificate);
      expect(proven).toBeCloseTo(byDefinition(model, certificate), 7);
      assertAtMost(proven, best.leastCost, 'bound');
      if (proven > 0) positive++;
      if (model.objective === 'cost') return;
      const isAccepted = (bound) => {
        const objectiveCertificate = { ...randomCertificate(problem, seed, 1), bound };
        return (
          verify(problem, { certificate, objectiveCertificate }).certifiedObjectiveBound === bound
        );
      };
      const step = model.objective === 'coverage' ? -1 : 1;
      assert(!isAccepted(best.value + step * 1e-5), 'a bound beyond the optimum');
      if (best.value > 1 && isAccepted(best.value - step * 0.9)) accepted++;
    });
    expect(positive).toBeGreaterThan(50);
    expect(accepted).toBeGreaterThan(20);
  });

  test('prove the same by the method for large problems', () => {
    const { plane, sphere, network } = GEOMETRIES;
    const large = (seed) => {
      const sizes = {
        clients: [60, 150],
        facilities: [15, 30],
        geometries: { plane, sphere, network },
      };
      const problem = withQuestions(
        randomProblem(seed, { fields: ['demands', 'unitCosts'], ...sizes }),
        RULES,
        seed,
      );
      problem.serviceLevels.sort((a, b) => ascending(a.within, b.within));
      for (const site of problem.facilities) site.openingCost += 300;
      return { ...problem, budget: 3000 };
    };
    let positive = 0;
    forSeeds(24, large, (problem, seed) => {
      const certificate = randomCertificate(problem, seed);
      const truth = provenBy(asMatrix(problem), certificate);
      if (truth === 0) return;
      positive++;
      const { frame, offers, metric } = partsOf(
        problem,
        certificate.multipliers,
        certificate.rulePrices,
      );
      for (const share of [0.5, 1 - 1e-8, 1 + 1e-8]) {
        const { least, most } = boundAgainst(share * truth, frame, offers, metric, { open: [0] });
        assertAtMost(least, truth, 'lower end');
        assertAtMost(truth, most, 'upper end');
        assert.equal(least >= share * truth, share < 1);
      }
    });
    expect(positive).toBeGreaterThan(12);
  });
});

// prettier-ignore
describe.each([
  ['the plane', straightLine, 30, (u, v) => ({ x: 1e6 + 30 * u, y: 30 * v })],
  ['the date line', greatCircle, 200, (u, v) => ({ lon: 179 + 2 * u, lat: 60 + v })],
  ['the globe', greatCircle, 25_000, (u, v) => ({ lon: 360 * u - 180, lat: 180 * v - 90 })],
])('the greatest gain on %s', (_, between, reach, placeAt) => {
  test('is proven to within 1e-6, and never below what some position gains', () => {
    const generate = (seed) => {
      const random = seeded(seed);
      const share = () => (random.chance(0.2) ? random.pick([0, 0.5, 1]) : random.real(0, 1));
      return times(random.integer(1, 9), () => ({ at: [share(), share()], demand: random.real(0.5, 2), level: reach * random.real(0, 1) }));
    };
    forSeeds(20, generate, (bidders) => {
      const clients = bidders.map(({ at, demand }) => ({ ...placeAt(...at), demand }));
      const gainAt = (at) => sum(bidders.map(({ demand, level }, index) => demand * Math.max(0, level - between(clients[index], placeAt(...at)))));
      const clamp = (share) => Math.min(1, Math.max(0, share));
      const climb = (at) => {
        for (let step = 0.1; step > 1e-8; step *= 0.8) {
          const around = range(9).map((way) => [clamp(at[0] + step * ((way % 3) - 1)), clamp(at[1] + step * (Math.floor(way / 3) - 1))]);
          const gains = around.map(gainAt);
          at = around[gains.indexOf(Math.max(...gains))];
        }
        return gainAt(at);
      };
      const found = Math.max(...bidders.flatMap(({ at }) => [gainAt(at), climb(at)]));
      const { model } = packProblem({ clients, placement: 'anywhere' });
      const multipliers = bidders.map(({ demand, level }) => demand * level);
      const search = (limit) => greatestGain(model, multipliers, limit);
      assert.equal(search(found * (1 - 1e-7)).proven, Infinity);
      assertAtMost(found, search(1.2 * found).proven, 'a loose bound');
      // The climb may have ended below the summit.
      let top = found;
      let result;
      while ((result = search(top * (1 + 1e-6))).proven === Infinity) {
        assert(result.reached > top, 'neither proven nor refuted');
        top = result.reached;
      }
      assertAtMost(top, result.proven, 'a tight bound');
    });
  });
});
