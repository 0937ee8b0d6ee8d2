import { loadSolver, verify } from 'facility-location';
import { describe, expect, test } from 'vitest';
import { algorithm1 } from '../support/algorithm1.js';
import * as audit from '../support/audit.js';
import { bruteForce } from '../support/brute-force.js';
import { GEOMETRIES, METRIC } from '../support/geometries.js';
import { basicProgram, loadHighs } from '../support/highs.js';
import { mean, sum, times } from '../support/lists.js';
import { asMatrix, toModel } from '../support/model.js';
import { paperInstance } from '../support/paper-instance.js';
import { randomProblem } from '../support/random-problem.js';
import { forSeeds } from '../support/seeds.js';

const { assertAtMost, assertClose, assertSameEvents, auditPlan, auditSolution } = audit;
const solver = await loadSolver();
const greedy = (problem) => solver.solve(problem, { algorithm: 'greedy', trace: true });

const { plane, grid, sphere, manhattan, arbitrary, tied } = GEOMETRIES;
const COMPLETE = { plane, grid, sphere, manhattan, arbitrary, tied };
const generator = (options) => (seed) =>
  randomProblem(seed, { fields: seed % 2 ? ['demands'] : [], ...options });

describe('Theorem 1: the events are those of Algorithm 1', () => {
  const check = (problem) => {
    const model = toModel(problem);
    const solution = greedy(problem);
    const events = algorithm1(model);
    assertSameEvents(solution.events, events);
    for (const { client, facility, time } of events.filter(({ type }) => type === 'connect')) {
      expect(solution.assignment[client]).toBe(facility);
      assertClose(solution.contributions[client], time * model.clients[client].demand, 'alpha');
    }
    auditPlan(model, solution);
    assertClose(sum(solution.contributions), solution.cost, 'sum of contributions');
  };

  test.each(Object.keys(COMPLETE))('%s distances', (name) => {
    const geometries = { name: COMPLETE[name] };
    forSeeds(150, generator({ geometries, clients: [1, 30], facilities: [1, 12] }), check);
  });

  test('when neighbour lists have to grow many times', () => {
    const generate = generator({ geometries: COMPLETE, clients: [60, 120], facilities: [80, 300] });
    const dearer = (seed) => {
      const problem = generate(seed);
      for (const site of problem.facilities) site.openingCost += 20 * (seed % 10);
      return problem;
    };
    forSeeds(40, dearer, check);
  });

  test("on the paper's generator", () => {
    forSeeds(3, (seed) => paperInstance(300, 50, seed), check);
  });
});

test('bound <= optimum <= cost <= 1.861 x optimum on a metric', () => {
  forSeeds(600, generator({ geometries: METRIC }), (problem) => {
    const model = toModel(problem);
    const solution = greedy(problem);
    expect(solution.guarantee).toBe(1.861);
    auditSolution(model, solution, bruteForce(model));
    assertAtMost(solution.cost, 1.861 * solution.lowerBound, 'cost against bound');
    expect(verify(problem, solution).faults).toEqual([]);
  });
});

test('coordinates and their matrix give the same run', () => {
  const options = { geometries: { plane, grid, sphere }, clients: [1, 60], facilities: [1, 60] };
  forSeeds(200, generator(options), (problem) => {
    const [fromPoints, fromMatrix] = [problem, asMatrix(problem)].map(greedy);
    assertSameEvents(fromPoints.events, fromMatrix.events);
    assertClose(fromPoints.cost, fromMatrix.cost, 'cost');
    assertClose(fromPoints.lowerBound, fromMatrix.lowerBound, 'bound');
  });
});

describe('the certificate', () => {
  // The least R is the largest (sum of alpha) / (cost) over all stars. Here it is bisected.
  function leastR({ clients, facilities }, alpha) {
    const offer = ({ demand, rate, index }, site, R) =>
      Math.max(0, alpha[index] / R - demand * rate[site.index]);
    const fits = (R) =>
      facilities.every((site) => sum(clients.map((c) => offer(c, site, R))) <= site.openingCost);
    let [low, high] = [0.5, 1000];
    while (high - low > 1e-13 * high) {
      const middle = (low + high) / 2;
      [low, high] = fits(middle) ? [low, middle] : [middle, high];
    }
    return high;
  }

  test('is alpha / R, with the least R that fits the instance', () => {
    const factors = [];
    forSeeds(400, generator({ geometries: COMPLETE, clients: [1, 40] }), (problem) => {
      const { cost, contributions, certificate, lowerBound } = greedy(problem);
      if (cost === 0) return;
      const R = leastR(toModel(problem), contributions);
      factors.push(R);
      assertClose(certificate.bound, cost / R, 'bound');
      assertClose(lowerBound, cost / R, 'lowerBound');
      contributions.forEach((alpha, client) =>
        assertClose(certificate.multipliers[client], alpha / R, `multiplier ${client}`),
      );
    });
    expect(factors.filter((R) => R > 1.05).length).toBeGreaterThan(100);
  });

  test("stays below the LP optimum, which the cost exceeds by the paper's 3%", async () => {
    const highs = await loadHighs();
    const ratios = times(40, (seed) => {
      const problem = paperInstance(100, 20, seed);
      const relaxation = basicProgram(toModel(problem), { relaxed: true }).solve(highs).cost;
      const { cost, lowerBound } = greedy(problem);
      assertAtMost(lowerBound, relaxation, 'bound against relaxation');
      return cost / relaxation;
    });
    expect(mean(ratios)).toBeGreaterThan(1.015);
    expect(mean(ratios)).toBeLessThan(1.04);
  });
});
