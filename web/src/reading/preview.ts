/** Reads the files of a draft, and makes the scenario that they would open as. */
import { FacilityLocationError, type Problem } from 'facility-location';
import type { LinksResult, ReadOptions } from 'facility-location/io';
import { checkData } from '../files/check-data.ts';
import { loadIo } from '../files/io.ts';
import { hasPosition } from '../model/places.ts';
import type { DistanceUnit, Scenario } from '../model/scenario.ts';
import { messageOf } from '../wording/index.ts';
import { ROLE_INFO, ROLES, type Role } from './roles.ts';
import { problemFromTables, toDataset, toScenario, type Tables } from './to-scenario.ts';
import type { WholeFile } from './whole-file.ts';

export interface Upload {
  file: File;
  options: ReadOptions;
}

export interface Draft {
  uploads: Partial<Record<Role, Upload>>;
  /** Stands in place of the uploads. */
  whole?: WholeFile;
  /** As the person chose it. */
  unit?: DistanceUnit;
}

/** What a reader made of a table. With a fault there are at most its headers. */
export type Reading<T = object> = Partial<LinksResult<T[]>> & { fault?: string };
type Readings = { [R in Role]?: Reading<NonNullable<Tables[R]>[number]> };

export interface Preview {
  draft: Draft;
  readings: Readings;
  scenario?: Scenario;
  /** What is wrong with the files taken together. */
  fault?: string;
}

const UNITS_IN_HEADERS: [DistanceUnit, RegExp][] = [
  ['km', /(?<![a-z])(km|kilomet)/i],
  ['mi', /(?<![a-z])mi(les?)?\b/i],
  ['min', /(?<![a-z])min(utes?|s)?\b/i],
  ['m', /(?<![a-z])m(et(re|er)s?)?\b/i],
];

async function attempt<T>(read: () => Promise<Reading<T>>): Promise<Reading<T>> {
  try {
    return await read();
  } catch (error) {
    const headers = error instanceof FacilityLocationError ? error.headers : undefined;
    return { fault: messageOf(error), headers };
  }
}

/** An upload that has not changed keeps its reading. Distances depend on the places too. */
async function readTables({ uploads }: Draft, earlier: Preview): Promise<Readings> {
  const isSame = (role: Role): boolean => uploads[role] === earlier.draft.uploads[role];
  const places = async (role: Role, reader: 'readClients' | 'readFacilities') => {
    const upload = uploads[role];
    if (isSame(role)) return earlier.readings[role];
    return (
      upload && attempt<object>(async () => (await loadIo())[reader](upload.file, upload.options))
    );
  };
  const clients = await places('clients', 'readClients');
  const facilities = await places('facilities', 'readFacilities');
  const upload = uploads.links;
  if (!upload || ROLES.every(isSame)) {
    return { clients, facilities, links: upload && earlier.readings.links };
  }
  const options = { ...upload.options, clients: clients?.data, facilities: facilities?.data };
  const links = await attempt(async () => (await loadIo()).readLinks(upload.file, options));
  return { clients, facilities, links };
}

function requirePositions(readings: Readings): void {
  const role = (['clients', 'facilities'] as const).find(
    (each) => readings[each]?.data?.some(hasPosition) === false,
  );
  if (!role) return;
  throw new Error(
    `The ${ROLE_INFO[role].noun}s have no coordinates. Choose the columns that hold them, or add a table under “Distances”.`,
  );
}

async function checked(problem: Problem, name: string, unit: DistanceUnit): Promise<Scenario> {
  const data = toDataset(problem, unit);
  await checkData(data);
  return toScenario(problem, data, name);
}

async function scenarioOf(
  { whole, uploads, unit }: Draft,
  readings: Readings,
): Promise<Scenario | undefined> {
  if (whole) {
    if ('fault' in whole) throw new Error(whole.fault);
    if ('problem' in whole) return checked(whole.problem, whole.name, unit ?? 'units');
    await checkData(whole.scenario.data);
    return whole.scenario;
  }
  if (ROLES.some((role) => readings[role]?.fault)) return undefined;
  const { clients, facilities, links } = readings;
  const problem = problemFromTables(
    {
      clients: clients?.data,
      facilities: facilities?.data,
      links: links?.data,
    },
    links?.margins,
  );
  if (!problem) return undefined;
  if (!links) requirePositions(readings);
  const header = links?.columns?.distance ?? clients?.columns?.x ?? '';
  unit ??= UNITS_IN_HEADERS.find(([, pattern]) => pattern.test(header))?.[0] ?? 'units';
  const scenario = await checked(
    problem,
    (uploads.clients ?? uploads.links)?.file.name ?? '',
    unit,
  );
  return {
    ...scenario,
    about: scenario.about || 'The transport rate began as a guess. Put in your own.',
  };
}

export async function previewOf(draft: Draft, earlier: Preview): Promise<Preview> {
  const readings = await readTables(draft, earlier);
  try {
    return { draft, readings, scenario: await scenarioOf(draft, readings) };
  } catch (error) {
    return { draft, readings, fault: messageOf(error) };
  }
}
