// Solves public instances and compares with their published values.
// Usage: npm run bench:quality [-- <part of a name> ...], with FACILITY_LOCATION_DATA set.
// It fails only on a wrong answer. A missed target is printed.
import { loadSolver, verify } from 'facility-location';
import { straightLine } from '../support/model.js';
import { DATA_FOLDER, loadInstance, NO_DATA, publishedInstances } from '../support/published.js';
import { startTable } from '../support/table.js';
import { duration, machine, percent, timeOnce, verdict } from './measure.js';
import { TARGETS } from './quality-targets.js';

if (!DATA_FOLDER) {
  console.log(`Skipped: ${NO_DATA}.`);
  process.exit(0);
}
const filters = process.argv.slice(2);
const chosen = ({ name }) => filters.length === 0 || filters.some((part) => name.includes(part));
const instancesOf = ({ names }) => publishedInstances().filter(({ name }) => names.test(name));
const targets = TARGETS.filter((target) => instancesOf(target).some(chosen));
if (targets.length === 0) {
  console.error(`No instance's name contains ${filters.join(' or ')}.`);
  process.exit(1);
}

/** Some published p-median values are for distances rounded down, which takes a matrix. */
function roundDistancesDown(problem) {
  const points = problem.clients;
  const distances = new Float32Array(points.length ** 2);
  points.forEach((client, row) => {
    const lengths = points.map((site) => Math.floor(straightLine(client, site)));
    distances.set(lengths, row * points.length);
  });
  return { ...problem, clients: points.map(({ id }) => ({ id })), distances };
}

function faultsOf(problem, solution, { value, precision, kind }) {
  const { faults, certifiedBound } = verify(problem, solution);
  // Some best-known values were summed from shortened distances, and no real plan costs so little.
  if (kind === 'best-known' && certifiedBound > value + precision) {
    console.log(`verify proves that no plan costs the ${value} published for the next instance.`);
  } else if (solution.lowerBound > value + precision) {
    faults.push('the bound is above a known plan');
  }
  if (kind === 'optimal' && solution.cost < value - precision) faults.push('below the optimum');
  return faults;
}

const solver = await loadSolver();
const overruns = [];

function run(problem, instance, options) {
  const { ms, result: solution } = timeOnce(() => solver.solve(problem, options));
  if (solution.status !== 'optimal') {
    overruns.push({
      ms: ms - options.timeLimitMs,
      allowed: Math.max(50, options.timeLimitMs / 10),
    });
  }
  for (const fault of faultsOf(problem, solution, instance)) {
    console.error(`WRONG on ${instance.name}: ${fault}`);
    process.exitCode = 1;
  }
  return { ...solution, ms };
}

console.log(`${machine()}\n`);
const printRun = startTable({
  Instance: 27,
  Published: 15,
  Cost: 15,
  Above: 7,
  Gap: 7,
  Status: 8,
  Time: 8,
  Limit: 0,
  Goal: 6,
});
const rounded = (cost) => Number(cost.toFixed(4));
const summary = [];
for (const target of targets) {
  const instances = instancesOf(target).filter(chosen);
  const counts = target.goals.map(() => 0);
  for (const instance of instances) {
    const stated = await loadInstance(instance);
    const problem = instance.roundedDown ? roundDistancesDown(stated) : stated;
    let result;
    for (const [at, { timeLimitMs, met }] of target.goals.entries()) {
      // A proof within a shorter limit answers the longer one too.
      if (result?.status !== 'optimal') {
        result = run(problem, instance, { timeLimitMs, gap: target.gap ?? 0 });
        const { name, value } = instance;
        const { cost, gap, status, ms } = result;
        const costs = [rounded(value), rounded(cost), percent(cost / value - 1), percent(gap)];
        const timing = [duration(ms), duration(timeLimitMs)];
        printRun(name, ...costs, status, ...timing, verdict(met(result, instance)));
      }
      if (met(result, instance)) counts[at]++;
    }
  }
  for (const [at, { text, share = 1 }] of target.goals.entries()) {
    const tally = `${counts[at]} of ${instances.length}`;
    summary.push([target.title, text, tally, verdict(counts[at] >= share * instances.length)]);
  }
}

console.log();
const widest = (column) => Math.max(...summary.map((row) => row[column].length));
const printTarget = startTable({ Instances: widest(0), Goal: widest(1), Reached: 8, Verdict: 0 });
for (const row of summary) printTarget(...row);

if (overruns.length > 0) {
  const kept = overruns.filter(({ ms, allowed }) => ms <= allowed).length;
  const worst = Math.max(0, ...overruns.map(({ ms }) => ms));
  console.log(
    `\nTime limit kept to within 10% or 50 ms in ${kept} of the ${overruns.length} runs that ` +
      `ended unproven, at worst ${duration(worst)} over: ${verdict(kept === overruns.length)}`,
  );
}
