// Reproduces Section 3 of Mahdian, Markakis, Saberi and Vazirani: z_k from the factor-revealing
// program, and an instance on which the greedy pays z_k times the optimum.
// Usage: npm run paper:factor [-- --large]   (--large adds k = 300, which takes minutes)
import { loadSolver } from 'facility-location';
import { parseArgs } from 'node:util';
import { solveFactorProgram, tightInstance } from '../support/factor-program.js';
import { loadHighs } from '../support/highs.js';
import { startTable } from '../support/table.js';

const { large } = parseArgs({ options: { large: { type: 'boolean' } } }).values;
const [solver, highs] = await Promise.all([loadSolver(), loadHighs()]);

const printRow = startTable({ k: 3, z_k: 6, 'Greedy cost': 0, Optimum: 0, Ratio: 6 });
for (const k of [2, 3, 5, 10, 20, 50, 100, ...(large ? [300] : [])]) {
  const worstCase = solveFactorProgram(highs, k, { solver: 'ipm' });
  const problem = tightInstance(worstCase);
  const greedy = solver.solve(problem, { algorithm: 'greedy' }).cost;
  // The other sites are free, so the only choice is whether to open the hub.
  const sites = [...problem.facilities.keys()];
  const costs = [sites, sites.slice(0, -1)].map((open) => solver.evaluate(problem, open).cost);
  const optimum = Math.min(...costs);
  printRow(k, ...[worstCase.z, greedy, optimum, greedy / optimum].map((n) => n.toFixed(4)));
  if (Math.abs(greedy / optimum - worstCase.z) > 1e-5) {
    console.error(`The greedy's ratio at k = ${k} is not z_k.`);
    process.exitCode = 1;
  }
}
