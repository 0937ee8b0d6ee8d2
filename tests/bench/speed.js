// Times the built package through its public API, against the project's targets.
import { loadSolver } from 'facility-location';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { startTable } from '../support/table.js';
import { capacities, CAPACITY_GROUPS } from './capacities.js';
import { speedUpChart } from './chart.js';
import { everyday, everydayNames } from './everyday.js';
import { firstCall } from './first-call.js';
import { badCases, matrixScan } from './greedy-speed.js';
import { fewSites, growth, hundredThousand, million, world } from './large.js';
import { machine, verdict } from './measure.js';
import { QUESTION_GROUPS, questions } from './questions.js';
import { usa } from './usa.js';
import { versusHighs } from './versus-highs.js';
import { warmStart } from './warm-start.js';

const SECTIONS = {
  highs: versusHighs,
  'first-call': firstCall,
  matrix: matrixScan,
  '100k': hundredThousand,
  million,
  world,
  'few-sites': fewSites,
  usa,
  warm: warmStart,
  growth,
  'bad-cases': badCases,
  everyday,
  capacities,
  questions,
};
const GROUPS = { capacities: CAPACITY_GROUPS, questions: QUESTION_GROUPS };
const CHART = fileURLToPath(new URL('../../docs/images/speedup.svg', import.meta.url));
const USAGE = `Usage: npm run bench -- [section ...] [case ...] [group ...] [--skip-highs] [--json <file>] [--chart]
  sections      ${Object.keys(SECTIONS).join(', ')} (default: all)
  cases         words or regular expressions that pick cases of the everyday section by name
  groups        rows of the capacities section (default: all): ${CAPACITY_GROUPS.join(', ')}
                or of the questions section: ${QUESTION_GROUPS.join(', ')}
  --skip-highs  time only this solver on the instances of the highs section, and skip versus-highs
  --json        write the results to a file
  --chart       draw the highs section as docs/images/speedup.svg`;

function readArguments() {
  const flag = { type: 'boolean' };
  const options = { 'skip-highs': flag, chart: flag, help: flag, json: { type: 'string' } };
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const isGroup = (name) => positionals.some((section) => GROUPS[section]?.includes(name));
    const groupsOf = (section) => {
      const named = positionals.filter((name) => GROUPS[section]?.includes(name));
      return named.length > 0 ? named : GROUPS[section];
    };
    const patterns = positionals.filter((name) => !Object.hasOwn(SECTIONS, name) && !isGroup(name));
    if (patterns.length > 0 && !positionals.includes('everyday')) {
      throw new Error(`There is no section or group ${patterns[0]}.`);
    }
    const wanted = (name) => positionals.length === 0 || positionals.includes(name);
    const sections = Object.keys(SECTIONS).filter(wanted);
    if (values.chart && (values['skip-highs'] || !sections.includes('highs'))) {
      throw new Error('The chart needs the times of highs.');
    }
    return { ...values, sections, groupsOf, cases: everydayNames(patterns) };
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(1);
  }
}

function write(file, contents) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, contents);
  console.log(`Wrote ${file}`);
}

const { sections, cases, groupsOf, json, chart, help, 'skip-highs': skipHighs } = readArguments();
if (help) {
  console.log(USAGE);
  process.exit(0);
}

console.log(`${machine()}\n`);
const results = { machine: machine(), rows: [], versusHighs: [], everyday: [] };
let printRow;
for (const section of sections) {
  const report = (row) => {
    printRow ??= startTable({ Work: 62, Measured: 62, Target: 38, Verdict: 0 });
    printRow(row.work, row.measured, row.target, row.target && verdict(row.met));
    results.rows.push({ section, ...row });
  };
  const rows = await SECTIONS[section]({
    solver: await loadSolver(),
    report,
    skipHighs,
    cases,
    groups: groupsOf(section),
  });
  if (section === 'highs') results.versusHighs = rows;
  if (section === 'everyday') results.everyday = rows;
}

if (json) write(json, `${JSON.stringify(results, null, 2)}\n`);
if (chart) write(CHART, speedUpChart(results.versusHighs.filter(({ speedUp }) => speedUp)));
