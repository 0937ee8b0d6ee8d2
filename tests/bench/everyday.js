// The everyday cases, each solved once at the default time limit and then verified.
import { DATA_FOLDER, NO_DATA } from '../support/published.js';
import { startTable } from '../support/table.js';
import { EVERYDAY_CASES } from './everyday-cases.js';
import { duration, figure, inOwnProcess, megabytes, percent } from './measure.js';

const COLUMNS = {
  Case: 26,
  'First plan': 0,
  'First bound': 0,
  Ends: 7,
  Cost: 11,
  Bound: 11,
  Gap: 8,
  Open: 0,
  Memory: 7,
  Verify: 7,
  'Verify / solve': 0,
  Note: 0,
};

/** The names that any of the regular expressions matches. All, if there are none. */
export function everydayNames(patterns) {
  const names = Object.keys(EVERYDAY_CASES);
  const unmatched = patterns.find((pattern) => !names.some((name) => name.match(pattern)));
  if (unmatched) throw new Error(`No case matches ${unmatched}. The cases: ${names.join(', ')}.`);
  return names.filter((name) => name.match(patterns.join('|')));
}

const moment = (ms) => (ms === undefined ? 'never' : duration(ms));
const amount = (value) =>
  value.toLocaleString('en-US', { maximumFractionDigits: value < 1e4 ? 2 : 0 });

function cellsOf(run) {
  const cells = {
    'First plan': moment(run.firstPlanMs),
    'First bound': moment(run.firstBoundMs),
    Ends: duration(run.ms),
    Memory: megabytes(run.peakBytes),
  };
  if (run.error) return { ...cells, Note: run.error };
  return {
    ...cells,
    Cost: amount(run.cost),
    Bound: amount(run.lowerBound),
    Gap: percent(run.gap),
    Open: run.open,
    Verify: run.faults.length === 0 ? 'accepts' : 'REJECTS',
    'Verify / solve': `${figure(run.verifyMs / run.ms)}x`,
    Note: run.faults[0] ?? (run.published && `published ${amount(run.published)}`),
  };
}

export function everyday({ cases }) {
  console.log();
  const printRow = startTable(COLUMNS);
  return cases.map((name) => {
    const { title, needsData } = EVERYDAY_CASES[name];
    const skipped = needsData && !DATA_FOLDER;
    const run = skipped ? null : inOwnProcess('everyday-child.js', { name });
    const cells = run ? cellsOf(run) : { Note: skipped ? `skipped: ${NO_DATA}` : 'failed' };
    printRow(...Object.keys(COLUMNS).map((column) => ({ Case: name, ...cells })[column]));
    return { name, title, figures: run };
  });
}
