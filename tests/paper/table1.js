// Reproduces Table 1 of Mahdian, Markakis, Saberi and Vazirani: the greedy's cost over the optimum
// of the linear relaxation, on random instances. Usage: npm run paper:table1
import { loadSolver } from 'facility-location';
import { basicProgram, loadHighs } from '../support/highs.js';
import { mean, times } from '../support/lists.js';
import { toModel } from '../support/model.js';
import { paperInstance } from '../support/paper-instance.js';
import { startTable } from '../support/table.js';

const INSTANCES = 20;

// Clients, facilities, and the published mean and worst ratios.
const PUBLISHED = [
  [50, 20, 1.033, 1.07],
  [100, 20, 1.025, 1.071],
  [100, 50, 1.026, 1.059],
  [200, 50, 1.032, 1.059],
  [200, 100, 1.027, 1.064],
  [300, 50, 1.034, 1.07],
  [300, 80, 1.03, 1.057],
  [300, 100, 1.033, 1.053],
  [300, 150, 1.029, 1.048],
  [400, 100, 1.03, 1.06],
  [400, 150, 1.03, 1.05],
];

const [solver, highs] = await Promise.all([loadSolver(), loadHighs()]);

function ratioToRelaxation(problem) {
  const relaxation = basicProgram(toModel(problem), { relaxed: true }).solve(highs);
  return solver.solve(problem, { algorithm: 'greedy' }).cost / relaxation.cost;
}

console.log(`Greedy cost / LP optimum, ${INSTANCES} instances a row\n`);
const printRow = startTable({
  Clients: 0,
  Facilities: 0,
  Mean: 5,
  Worst: 5,
  "Paper's mean": 0,
  "Paper's worst": 0,
});
const means = PUBLISHED.map(([clients, facilities, ...published], row) => {
  const ratios = times(INSTANCES, (instance) =>
    ratioToRelaxation(paperInstance(clients, facilities, row * INSTANCES + instance)),
  );
  const figures = [mean(ratios), Math.max(...ratios), ...published];
  printRow(clients, facilities, ...figures.map((ratio) => ratio.toFixed(3)));
  return mean(ratios);
});
const paperMean = mean(PUBLISHED.map(([, , ratio]) => ratio));
console.log(`\nMean of all rows: ${mean(means).toFixed(3)} (paper: ${paperMean.toFixed(3)})`);
