/** Files that hold everything: a scenario, the package's problem JSON, or a benchmark instance. */
import { FacilityLocationError, type Problem, type Warning } from 'facility-location';
import { loadIo } from '../files/io.ts';
import { looksLikeScenario, readScenario } from '../files/scenario-file.ts';
import { newKey, type Scenario } from '../model/scenario.ts';
import { messageOf } from '../wording/index.ts';

export type WholeFile = { name: string } & (
  { scenario: Scenario } | { problem: Problem; warnings: Warning[] } | { fault: string }
);

const SNIFFED_BYTES = 1000;
/** A workbook, or a first line with tabs, which is how rows arrive from a spreadsheet. */
const SURELY_A_TABLE = /^PK|^.*\S\t/;

function isForTables(error: unknown): boolean {
  if (!(error instanceof FacilityLocationError)) return false;
  const { details } = error;
  if (details.reason === 'unsupportedFile') return ['kml', 'shapefile'].includes(details.kind);
  return details.reason === 'notAProblem';
}

/** Null for a file that is to be read as a table. */
export async function readWholeFile(file: File): Promise<WholeFile | null> {
  const { name } = file;
  try {
    const start = await file.slice(0, SNIFFED_BYTES).text();
    if (looksLikeScenario(start))
      return { name, scenario: readScenario(await file.text(), newKey()) };
    if (SURELY_A_TABLE.test(start)) return null;
    const { data, warnings } = await (await loadIo()).readProblem(file);
    return { name, problem: data, warnings };
  } catch (error) {
    return isForTables(error) ? null : { name, fault: messageOf(error) };
  }
}
