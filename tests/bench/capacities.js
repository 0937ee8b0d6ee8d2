// Capacities and modules against the project's targets, at the default time limit.
import { verify } from 'facility-location';
import { loadHighs, wholeProgram } from '../support/highs.js';
import { mean, median, times } from '../support/lists.js';
import { toModel } from '../support/model.js';
import { DATA_FOLDER, NO_DATA } from '../support/published.js';
import { seeded } from '../support/random.js';
import { CAPACITY_CASES } from './capacity-cases.js';
import {
  duration,
  figure,
  inOwnProcess,
  megabytes,
  percent,
  timeMedian,
  timeOnce,
} from './measure.js';

const GAP = 1e-4;
const HIGHS_LIMIT_S = 60;
const WORTH_REPEATING_MS = 1000;
const EDITS = 21;
/** Published values are rounded, some to seven digits. */
const ROUNDED = 1e-6;

const most = (runs, field) => Math.max(...runs.map((run) => run[field] ?? Infinity));
const countOf = (runs, holds) => `${runs.filter(holds).length} of ${runs.length}`;
const isProven = ({ status }) => status === 'optimal';
const progress = (name, text) => console.error(`  ${name}: ${text}`);

/** Each in a process of its own. A run that fails, or whose figures cannot be true, has `fault`. */
function solveEach(names) {
  return names.map((name) => {
    const run = inOwnProcess('capacity-child.js', { name }) ?? { fault: 'crashed' };
    const { cost, lowerBound, published } = run;
    if (lowerBound > published * (1 + ROUNDED)) run.fault ??= 'bound above the published value';
    if (published && cost) run.above = cost / published - 1;
    const figures = () =>
      `cost ${cost}${published ? ` (${percent(run.above)} above)` : ''}, gap ${percent(run.gap)}, ` +
      `${run.open} open, first plan ${duration(run.firstPlanMs)}, ${duration(run.ms)}, ` +
      `verify ${duration(run.verifyMs)}`;
    progress(name, run.fault ?? figures());
    return { name, ...run };
  });
}

/** A group that solves each of its cases once. `judge` gives what was measured, and whether it is met. */
const solved = (work, names, target, judge) => ({
  work,
  names,
  target,
  measure(chosen) {
    const runs = solveEach(chosen);
    const failed = runs.filter(({ fault }) => fault).map(({ name }) => name);
    const [measured, met] =
      failed.length > 0 ? [`failed: ${failed.join(', ')}`, false] : judge(runs);
    return { measured, met, figures: runs };
  },
});

const allProven = (runs, limitMs = Infinity) => [
  `${countOf(runs, isProven)} proven, slowest ${duration(most(runs, 'ms'))}`,
  runs.every(isProven) && most(runs, 'ms') <= limitMs,
];
const within = (share) => (runs) => [
  `at worst ${percent(most(runs, 'above'))} above, gap ${percent(most(runs, 'gap'))}`,
  most(runs, 'above') <= share,
];
const gapOf = (share) => (runs) => [
  `gap ${runs.map(({ gap }) => percent(gap)).join(', ')}; ends by ${duration(most(runs, 'ms'))}`,
  most(runs, 'gap') <= share,
];

function holmberg(runs) {
  const isFound = ({ optimumMs }) => optimumMs <= 2000;
  return [
    `${countOf(runs, isFound)} found in 2 s, ${countOf(runs, isProven)} proven`,
    runs.every(isFound) && runs.filter(isProven).length >= 0.9 * runs.length,
  ];
}

function hundredThousand(runs) {
  const [firstPlanMs, gap, bytes] = ['firstPlanMs', 'gap', 'peakBytes'].map((f) => most(runs, f));
  return [
    `first plan ${duration(firstPlanMs)}, gap ${percent(gap)}, ${megabytes(bytes)}`,
    firstPlanMs <= 2000 && gap <= 0.01 && bytes <= 6e8,
  ];
}

/** Both to a gap of 1e-4. The time of `highs` leaves out building its program. */
async function versusHighs(names, solver) {
  const runs = [];
  for (const name of names) {
    const { problem } = await CAPACITY_CASES[name].make();
    const [highs, program] = [await loadHighs(), wholeProgram(toModel(problem))];
    const options = { mip_rel_gap: GAP, time_limit: HIGHS_LIMIT_S };
    const solve = () => program.solve(highs, options);
    const once = timeOnce(solve);
    const theirs = once.ms > WORTH_REPEATING_MS ? once : timeMedian(solve, { runs: 3, warmUps: 0 });
    if (!theirs.result.proven) {
      progress(name, 'highs unproven');
      continue;
    }
    const ours = timeMedian(() => solver.solve(problem, { gap: GAP }), { runs: 3, warmUps: 0 });
    const proven = isProven(ours.result);
    if (proven && Math.abs(ours.result.cost / theirs.result.cost - 1) > 1.01 * GAP) {
      throw new Error(
        `The solvers disagree on ${name}: ${ours.result.cost} and ${theirs.result.cost}`,
      );
    }
    progress(
      name,
      `${duration(ours.ms)}${proven ? '' : ' unproven'}, highs ${duration(theirs.ms)}`,
    );
    runs.push({ name, proven, oursMs: ours.ms, highsMs: theirs.ms });
  }
  const ratios = runs.filter(({ proven }) => proven).map((run) => run.highsMs / run.oursMs);
  if (ratios.length === 0) return { measured: 'none is proven by both', met: false };
  const [typical, least] = [Math.exp(mean(ratios.map(Math.log))), Math.min(...ratios)];
  return {
    measured: `geometric mean ${figure(typical)}x, least ${figure(least)}x, ${ratios.length} of its ${runs.length} proven`,
    met: typical >= 50 && least >= 1 && ratios.length === runs.length,
    figures: runs,
  };
}

/** Each edit raises or lowers the capacity of an open site by a fifth. */
async function afterAnEdit(names, solver) {
  const runs = [];
  for (const name of names) {
    const { problem } = await CAPACITY_CASES[name].make();
    const initial = solver.solve(problem, { gap: 0.005 }).open.map(({ index }) => index);
    const random = seeded(1);
    const edits = times(EDITS, () => {
      const capacity = problem.facilities.x.map(() => problem.capacity);
      capacity[random.pick(initial)] *= random.pick([0.8, 1.2]);
      const edited = { ...problem, facilities: { ...problem.facilities, capacity } };
      const { ms, result } = timeOnce(() =>
        solver.solve(edited, { gap: 0.01, initial, timeLimitMs: 2000 }),
      );
      return { ms, proven: isProven(result) && verify(edited, result).ok };
    });
    const timings = edits.map(({ ms }) => ms);
    const run = {
      name,
      ms: median(timings),
      worstMs: Math.max(...timings),
      proven: edits.every(({ proven }) => proven),
    };
    progress(
      name,
      `median ${duration(run.ms)}, worst ${duration(run.worstMs)}, ${countOf(edits, ({ proven }) => proven)} proven`,
    );
    runs.push(run);
  }
  return {
    measured: `median ${runs.map(({ ms }) => duration(ms)).join(', ')}; worst ${duration(most(runs, 'worstMs'))}`,
    met: most(runs, 'ms') <= 200 && runs.every(({ proven }) => proven),
    figures: runs,
  };
}

const SMALL_KLOSE = /^klose-goertz\/T[12]00x100_/;

// prettier-ignore
const GROUPS = {
  orlib: solved('OR-Library up to 50 x 50, split and single source', /^cap\d/, 'all proven, each within 0.2 s', (runs) => allProven(runs, 200)),
  'capac-split': solved('capa and capc, split', /^cap[ac]-.*split/, 'all proven', allProven),
  'capac-single': solved('capa and capc, single source', /^cap[ac]-.*single/, 'within 0.02%', within(2e-4)),
  'klose-small': solved('Klose-Goertz up to 200 x 100, split', SMALL_KLOSE, 'all proven', allProven),
  'klose-large': solved('Klose-Goertz, larger, split', /^klose-goertz\/(?!T[12]00x100_)/, 'gap 0.5%', gapOf(0.005)),
  holmberg: solved('Holmberg', /^holmberg/, 'every optimum in 2 s, 90% proven', holmberg),
  yang: solved('Yang', /^yang/, 'within 0.5%', within(0.005)),
  avella: solved('Avella-Boccia', /^avella/, 'within 1%', within(0.01)),
  sjc: solved('Lorena SJC', /^lorena\/SJC/, 'within 0.1%', within(0.001)),
  p3038: solved('Lorena p3038_600', /^lorena\/p3038/, 'within 1%', within(0.01)),
  // On larger programs highs runs far past its limit.
  'versus-highs': { work: 'Beside highs, where it proves within 60 s', names: /^cap\d|^holmberg|T100x100|yang\/30-|SJC1/, target: 'geometric mean 50x, never slower', measure: versusHighs },
  'us-capacity': solved('US places, capacity 9,000, split and single source', /^us-(split|single)/, 'gap 2%', gapOf(0.02)),
  'us-modules': solved('US places, modules of 9,000: all, and the largest 3,000', /^us-.*modules/, 'gap 2%', gapOf(0.02)),
  '100k-in-all': solved('100,000 x 1,000, total capacity twice the demand', /^100k-twice-in-all/, 'first plan 2 s, gap 1%, 600 MB', hundredThousand),
  '100k-each': solved('100,000 x 1,000, each capacity twice the mean load', /^100k-twice-each/, 'first plan 2 s, gap 1%, 600 MB', hundredThousand),
  edit: { work: 'Changing one capacity at 2,000 x 200, from initial', names: /^warm/, target: 'gap 1% in 200 ms', measure: afterAnEdit },
};

export const CAPACITY_GROUPS = Object.keys(GROUPS);

/** `groups` are names from `CAPACITY_GROUPS`. Each case's own figures go to standard error. */
export async function capacities({ solver, report, skipHighs, groups }) {
  for (const group of groups) {
    const { work, names, target, measure } = GROUPS[group];
    const chosen = Object.keys(CAPACITY_CASES).filter((name) => names.test(name));
    if (!DATA_FOLDER && chosen.length === 0) report({ work, measured: `skipped: ${NO_DATA}` });
    else if (skipHighs && measure === versusHighs) report({ work, measured: 'skipped' });
    else report({ work, target, ...(await measure(chosen, solver)) });
  }
}
