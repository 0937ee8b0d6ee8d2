/** Files that hold everything: a scenario, the package's problem JSON, or a benchmark instance. */
import type { Problem, Warning } from 'facility-location';
import { looksLikeScenario, readScenario } from '../files/scenario-file.ts';
import { newKey, type Scenario } from '../model/scenario.ts';
import { fileWords, messageOf } from '../wording/index.ts';
import { readInBackground, type Watch } from './background.ts';
import type { Fault } from './protocol.ts';

export type WholeFile = { name: string } & (
  | { scenario: Scenario }
  | { problem: Problem; warnings: Warning[]; file: File; capacities: boolean }
  | { fault: string }
);

const SNIFFED_BYTES = 1000;
/** A workbook, or a first line with tabs, which is how rows arrive from a spreadsheet. */
const SURELY_A_TABLE = /^PK|^.*\S\t/;

function isForTables({ details }: Fault): boolean {
  if (details?.reason === 'unsupportedFile') return ['kml', 'shapefile'].includes(details.kind);
  return details?.reason === 'notAProblem';
}

/** Null for a file that is to be read as a table. Benchmarks leave out their capacities unless asked. */
export async function readWholeFile(
  file: File,
  watch: Watch,
  capacities = false,
): Promise<WholeFile | null> {
  const { name } = file;
  try {
    const start = await file.slice(0, SNIFFED_BYTES).text();
    if (looksLikeScenario(start))
      return { name, scenario: readScenario(await file.text(), newKey()) };
    if (SURELY_A_TABLE.test(start)) return null;
  } catch (error) {
    return { name, fault: messageOf(error) };
  }
  const read = await readInBackground('readProblem', file, capacities ? { capacities } : {}, watch);
  if ('fault' in read)
    return isForTables(read.fault) ? null : { name, fault: fileWords(read.fault) };
  return { name, problem: read.data, warnings: read.warnings, file, capacities };
}
