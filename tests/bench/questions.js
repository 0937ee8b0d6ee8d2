// Objectives, service levels and free positions against the project's targets, at the default limit.
import { DATA_FOLDER, NO_DATA } from '../support/published.js';
import { duration, figure, inOwnProcess, percent } from './measure.js';
import { QUESTION_CASES } from './question-cases.js';

/** Radii are published to two decimals, and other values to ten digits. */
const RADIUS_ROUNDING = 0.005;
const ROUNDED = 1e-9;

const most = (runs, field) => Math.max(...runs.map((run) => run[field]));
const countOf = (runs, holds) => `${runs.filter(holds).length} of ${runs.length}`;
const gaps = (runs) => `gap ${runs.map(({ gap }) => percent(gap)).join(', ')}`;

/** In a process of its own. A run that fails, or whose figures cannot be true, has `fault`. */
function solveOne(name) {
  const run = inOwnProcess('question-child.js', { name }) ?? { fault: 'crashed' };
  const { objective, value, bound, published } = run;
  if (published) {
    const sign = objective === 'coverage' ? -1 : 1;
    const rounding = objective === 'worstDistance' ? RADIUS_ROUNDING : ROUNDED * published;
    if (sign * (bound - published) > rounding) run.fault ??= 'bound beyond the published value';
    run.worse = sign * (value / published - 1);
    run.matches = sign * (value - published) <= rounding;
  }
  const figures = () =>
    `${objective} ${value}${published ? ` (${percent(run.worse)} worse)` : ''}, bound ${bound}, ` +
    `gap ${percent(run.gap)}, ${run.open} open, ${duration(run.ms)}, verify ${duration(run.verifyMs)}`;
  console.error(`  ${name}: ${run.fault ?? figures()}`);
  return { name, ...run };
}

// A judge gives what was measured, and whether the target is met.
function provenInASecond(runs) {
  const isProven = ({ status, matches }) => status === 'optimal' && matches;
  return [
    `${countOf(runs, isProven)} proven, slowest ${duration(most(runs, 'ms'))}`,
    runs.every(isProven) && most(runs, 'ms') <= 1000,
  ];
}
const listedValues = (runs) => [
  `${countOf(runs, ({ matches }) => matches)} found, at worst ${percent(most(runs, 'worse'))} above`,
  runs.every(({ matches }) => matches),
];
const within =
  (share, gap = 1) =>
  (runs) => [
    `at worst ${percent(most(runs, 'worse'))} above, gap ${percent(most(runs, 'gap'))}`,
    most(runs, 'worse') <= share && most(runs, 'gap') <= gap,
  ];
const gapOf = (share) => (runs) => [gaps(runs), most(runs, 'gap') <= share];
const besideCandidates = ([anywhere, listed]) => [
  `${gaps([anywhere])}, ${percent(1 - anywhere.value / listed.value)} cheaper`,
  anywhere.gap <= 0.02 && anywhere.value <= listed.value,
];
const oneSiteOff = ([{ value, bound }]) => [
  `${value} sites, bound ${figure(bound)}`,
  value - bound <= 1,
];

// prettier-ignore
const GROUPS = {
  'center-pmed': ['p-center on pmed', /^center-pmed/, 'all proven, each within 1 s', provenInASecond],
  'center-u1060': ['p-center on u1060', /^center-u1060/, 'the listed radii', listedValues],
  'center-u1817': ['p-center on u1817', /^center-u1817/, 'within 1%', within(0.01)],
  'center-us': ['p-center on the US places, 10 sites', /^center-us/, 'gap 3%', gapOf(0.03)],
  'anywhere-p654': ['Anywhere, p654', /^anywhere-p654/, 'within 0.01%, gap 2%', within(1e-4, 0.02)],
  'anywhere-us': ['Anywhere, the US places, 10 sites', /^(anywhere|candidates)-us/, 'gap 2%, no dearer than on candidates', besideCandidates],
  coverage: ['Coverage on city-cover', /^coverage/, 'gap 2%', gapOf(0.02)],
  'fewest-us': ['US places: fewest sites with 80% within 300 km', /^fewest-us/, 'within one site of the bound', oneSiteOff],
  'levels-us': ['US places: least cost, 80% within 300 km and 99% within 800', /^levels-us/, 'gap 3%', gapOf(0.03)],
};

export const QUESTION_GROUPS = Object.keys(GROUPS);

/** `groups` are names from `QUESTION_GROUPS`. Each case's own figures go to standard error. */
export function questions({ report, groups }) {
  for (const group of groups) {
    const [work, names, target, judge] = GROUPS[group];
    const runs = Object.keys(QUESTION_CASES)
      .filter((name) => names.test(name))
      .map(solveOne);
    if (!DATA_FOLDER && runs.length === 0) {
      report({ work, measured: `skipped: ${NO_DATA}` });
      continue;
    }
    const failed = runs.filter(({ fault }) => fault).map(({ name }) => name);
    const [measured, met] =
      failed.length > 0 ? [`failed: ${failed.join(', ')}`, false] : judge(runs);
    report({ work, target, measured, met, figures: runs });
  }
}
