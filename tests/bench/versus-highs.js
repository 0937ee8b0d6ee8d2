// This solver beside the npm package `highs` on program (1), both to a gap of 1e-4. Our time takes
// in checking and copying the input. That of `highs` leaves out building the program's arrays.
import { basicProgram, loadHighs } from '../support/highs.js';
import { mean } from '../support/lists.js';
import { toModel } from '../support/model.js';
import { paperInstance } from '../support/paper-instance.js';
import { DATA_FOLDER, loadInstance, NO_DATA, publishedInstances } from '../support/published.js';
import { startTable } from '../support/table.js';
import { cities, equalCosts, skewedDemands } from './instances.js';
import { duration, figure, timeMedian } from './measure.js';

const GAP = 1e-4;
const HIGHS_LIMIT_S = 120;
const FILES = /^(orlib-uncap\/cap[abc]|euclid|m-star\/MO|kmedian\/500-100)/;

async function* instances() {
  yield ['generator 400 x 150', paperInstance(400, 150, 1), true];
  yield ['generator 1000 x 200', paperInstance(1000, 200, 1), true];
  for (const instance of publishedInstances().filter(({ name }) => FILES.test(name))) {
    yield [instance.name, await loadInstance(instance), true];
  }
  // Kinds of input that the target does not cover.
  yield ['equal costs 400 x 150', equalCosts(400, 150, 1), false];
  yield ['skewed demands 400 x 150', skewedDemands(400, 150, 1), false];
  yield ['world cities 400 x 150', { ...cities(400, 150), openingCost: 1e10 }, false];
}

async function timeHighs(problem) {
  // A fresh module each time, since one that has run out of memory is unusable.
  const highs = await loadHighs();
  const options = { mip_rel_gap: GAP, time_limit: HIGHS_LIMIT_S };
  basicProgram(toModel(paperInstance(200, 50, 0))).solve(highs, options);
  const program = basicProgram(toModel(problem));
  try {
    return timeMedian(() => program.solve(highs, options), { runs: 3, warmUps: 0 });
  } catch (error) {
    console.error(`highs failed: ${error.message}`);
    return null;
  }
}

export async function versusHighs({ solver, report, skipHighs }) {
  if (!DATA_FOLDER) console.log(`The public instances are skipped: ${NO_DATA}.\n`);
  const printRow = startTable({ Instance: 24, Ours: 9, highs: 9, 'Speed-up': 9, Note: 24 });
  const rows = [];
  for await (const [name, problem, inTarget] of instances()) {
    const ours = timeMedian(() => solver.solve(problem, { gap: GAP }));
    const theirs = skipHighs ? null : await timeHighs(problem);
    const proven = ours.result.status === 'optimal';
    if (theirs?.result.proven && proven) {
      const costs = [ours.result.cost, theirs.result.cost];
      if (Math.min(...costs) < Math.max(...costs) * (1 - GAP - 1e-9)) {
        throw new Error(`The solvers disagree on ${name}: ${costs.join(' and ')}`);
      }
    }
    const speedUp = theirs && proven ? theirs.ms / ours.ms : null;
    const notes = [
      !proven && 'ours unproven',
      theirs && !theirs.result.proven && 'highs unproven',
      !inTarget && 'not in the mean',
    ];
    const theirTime = theirs ? duration(theirs.ms) : skipHighs ? 'skipped' : 'failed';
    const ratio = speedUp ? `${figure(speedUp)}x` : '';
    printRow(name, duration(ours.ms), theirTime, ratio, notes.filter(Boolean).join(', '));
    rows.push({ name, inTarget, proven, oursMs: ours.ms, highsMs: theirs?.ms ?? null, speedUp });
  }
  console.log();

  const wanted = rows.filter(({ inTarget }) => inTarget);
  const ratios = wanted.map(({ speedUp }) => speedUp).filter(Boolean);
  if (ratios.length > 0) {
    const [typical, least] = [Math.exp(mean(ratios.map(Math.log))), Math.min(...ratios)];
    report({
      work: `Speed-up over highs, ${ratios.length} of ${wanted.length} instances`,
      measured: `geometric mean ${figure(typical)}x, least ${figure(least)}x`,
      target: '>= 500x, none below 50x',
      met: typical >= 500 && least >= 50 && wanted.every(({ proven }) => proven),
    });
  }
  return rows;
}
