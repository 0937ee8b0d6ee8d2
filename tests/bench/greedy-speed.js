// The greedy on a large matrix, and on the inputs that are worst for it.
import { paperInstance } from '../support/paper-instance.js';
import { equalCosts, withMatrix } from './instances.js';
import { duration, figure, timeMedian } from './measure.js';

const timeGreedy = (solver, problem) =>
  timeMedian(() => solver.solve(problem, { algorithm: 'greedy' }));

function plainSum(values) {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  return total;
}

export function matrixScan({ solver, report }) {
  for (const [name, generate] of [
    ["generator's costs", paperInstance],
    ['equal costs', equalCosts],
  ]) {
    const problem = withMatrix(generate(5000, 2000, 1));
    const pass = timeMedian(() => plainSum(problem.distances)).ms;
    const greedy = timeGreedy(solver, problem).ms;
    report({
      work: `Greedy on a 5000 x 2000 matrix, ${name}`,
      measured: `${duration(greedy)}, ${figure(greedy / pass)}x a summing pass (${duration(pass)})`,
      target: '<= 4x',
      met: greedy <= 4 * pass,
    });
  }
}

const oneOpening = (clients, sites) => ({ ...equalCosts(clients, sites, 1), openingCost: 1e12 });

const BAD_CASES = {
  'all points equal': (clients, sites) => {
    const origin = (count) => ({ x: new Float64Array(count), y: new Float64Array(count) });
    return { clients: origin(clients), facilities: origin(sites), openingCost: 5000 };
  },
  'all distances equal': (clients, sites) => {
    const problem = withMatrix(equalCosts(clients, sites, 1));
    problem.distances.fill(7);
    return problem;
  },
  'one site opens, coordinates': oneOpening,
  'one site opens, matrix': (clients, sites) => withMatrix(oneOpening(clients, sites)),
};

/** With 9 times the pairs m, time in m log m grows 10-fold, and in m^1.5 27-fold. */
export function badCases({ solver, report }) {
  for (const [name, generate] of Object.entries(BAD_CASES)) {
    const [small, large] = [1000, 3000].map((sites) => {
      const { ms } = timeGreedy(solver, generate(2 * sites, sites));
      const pairs = 2 * sites * sites;
      return { ms, perStep: ms / (pairs * Math.log(pairs)) };
    });
    const growth = large.perStep / small.perStep;
    report({
      work: `Greedy, ${name}, 2000 x 1000 to 6000 x 3000`,
      measured: `${duration(small.ms)} to ${duration(large.ms)}, ${figure(growth)}x per m log m`,
      target: '<= 2x',
      met: growth <= 2,
    });
  }
}
