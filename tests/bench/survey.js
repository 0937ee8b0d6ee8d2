// Asks the survey's questions one after another, and prints a row for each and a tally.
import { parseArgs } from 'node:util';
import { range } from '../support/lists.js';
import { ask, tally } from '../support/survey/ask.js';
import { question } from '../support/survey/questions.js';
import { questionWith, VARIATION_NAMES } from '../support/survey/variations.js';
import { startTable } from '../support/table.js';
import { duration, machine, percent } from './measure.js';

const USAGE = `Usage: npm run bench:survey -- [questions] [--ms <limit>] [--countries <codes>] [--with <name>]
  questions    numbers and ranges, such as 7,60-65 (default: 1-100)
  --ms         the time limit of each (default: 10000)
  --countries  where the towns are, such as AU,UA
  --with       one thing more: ${VARIATION_NAMES.join(', ')}`;

function seedsIn(text) {
  if (!/^\d+(-\d+)?(,\d+(-\d+)?)*$/.test(text)) throw new Error(`${text} names no questions.`);
  return text.split(',').flatMap((part) => {
    const [first, last = first] = part.split('-').map(Number);
    return range(last - first + 1).map((offset) => first + offset);
  });
}

function readArguments() {
  const text = { type: 'string' };
  try {
    const options = { ms: text, countries: text, with: text };
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    if (values.with && !VARIATION_NAMES.includes(values.with))
      throw new Error(`There are no questions with ${values.with}.`);
    return {
      seeds: seedsIn(positionals.join(',') || '1-100'),
      timeLimitMs: Number(values.ms ?? 10_000),
      countries: values.countries?.split(','),
      variation: values.with,
    };
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(1);
  }
}

const { seeds, timeLimitMs, countries, variation } = readArguments();
console.log(`${machine()}\n`);
const printRow = startTable({
  No: 3,
  Question: 54,
  Rules: 32,
  Gap: 8,
  Value: 12,
  Bound: 12,
  Witness: 12,
  'First plan': 0,
  Ends: 7,
  Note: 0,
});
const answers = [];
for (const seed of seeds) {
  const asked = variation ? questionWith(variation, seed, countries) : question(seed, countries);
  const { plan, refusal, fault, firstMs, ms, marks } = await ask(asked, { timeLimitMs });
  answers.push({ marks });
  const figures = [plan?.objective.value, plan?.objective.bound, asked.witness];
  const flaws = ['worseThanWitness', 'slowFirstPlan', 'late'].filter((mark) => marks[mark]);
  printRow(
    seed,
    asked.name,
    asked.rules.join(', '),
    plan && percent(plan.gap),
    ...figures.map((figure) => figure?.toPrecision(7)),
    duration(firstMs),
    duration(ms),
    fault ? `WRONG: ${fault}` : [refusal, ...flaws].filter(Boolean).join(', '),
  );
}
const totals = tally(answers);
console.log(`\n${JSON.stringify({ asked: answers.length, ...totals })}`);
if (totals.wrong > 0) process.exitCode = 1;
