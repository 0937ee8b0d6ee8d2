/** Puts the files of a draft together. Each function throws what is wrong with them as a whole. */
import type { Problem } from 'facility-location';
import { checkData } from '../files/check-data.ts';
import { counted } from '../model/format.ts';
import { hasPosition } from '../model/places.ts';
import type { Dataset, DistanceUnit, Scenario, Source } from '../model/scenario.ts';
import { quoteFew, sentences } from '../wording/phrases.ts';
import type { Preview } from './draft.ts';
import { EXTRA_NAMES } from './extras.ts';
import { movedOnto, roadsOfDataset } from './roads.ts';
import { ROLE_INFO } from './roles.ts';
import { groupsOf, openToday } from './site-extras.ts';
import { customersAlong } from './streets.ts';
import type { Reading, Row } from './tables.ts';
import { problemFromTables, toDataset, toScenario } from './to-scenario.ts';
import type { WholeFile } from './whole-file.ts';

const UNITS_IN_HEADERS: [DistanceUnit, RegExp][] = [
  ['km', /(?<![a-z])(km|kilomet)/i],
  ['mi', /(?<![a-z])mi(les?)?\b/i],
  ['min', /(?<![a-z])min(utes?|s)?\b/i],
  ['m', /(?<![a-z])m(et(re|er)s?)?\b/i],
];

async function checked(
  problem: Problem,
  name: string,
  known: Partial<Dataset> & { unit: DistanceUnit },
): Promise<Scenario> {
  const data = {
    ...toDataset(problem, known.unit),
    ...(known.profile && { profile: known.profile }),
  };
  if (known.sources?.length) data.sources = known.sources;
  await checkData(data);
  return toScenario(problem, data, name);
}

export async function scenarioFromWhole(
  whole: WholeFile,
  unit: DistanceUnit = 'units',
): Promise<Scenario> {
  if ('fault' in whole) throw new Error(whole.fault);
  if ('problem' in whole) return checked(whole.problem, whole.name, { unit });
  await checkData(whole.scenario.data);
  return whole.scenario;
}

function requirePositions({ places, readings: { roads } }: Preview): void {
  for (const role of ['clients', 'facilities'] as const) {
    const { noun } = ROLE_INFO[role];
    const list = places?.[role];
    if (list?.length === 0) throw new Error(`Every ${noun} has been left out.`);
    if (!list || roads?.format === 'table' || list.some(({ node }) => roads && node !== undefined))
      continue;
    if (roads && list.some(({ x }) => x !== undefined))
      throw new Error(
        `On a map of roads the ${noun}s need latitude and longitude, but they have x and y.`,
      );
    if (list.some(hasPosition)) continue;
    throw new Error(
      `The ${noun}s have no coordinates. Choose the columns that hold them, choose “Town names”, or add a table under “Distances”.`,
    );
  }
}

/** The extra columns have done their work, and the solver would take some for misspelled fields. */
function withoutExtras(rows: Row[] | undefined, reading: Reading | undefined): Row[] | undefined {
  if (!Object.values(reading?.extras ?? {}).some(Boolean)) return rows;
  return rows?.map((row) =>
    Object.fromEntries(Object.entries(row).filter(([field]) => !Object.hasOwn(EXTRA_NAMES, field))),
  );
}

function townsInWords({ placings = {} }: Preview): string | false {
  const matches = Object.values(placings).flatMap((placing) => placing.matches);
  const leftOut = matches.filter(({ town }) => town === null);
  const rows = leftOut.reduce((sum, { places }) => sum + places, 0);
  return (
    matches.length > 0 &&
    sentences(
      'Places stand at the centres of their towns.',
      rows > 0 &&
        `Left out: ${counted(rows, 'row')} in ${quoteFew(leftOut.map(({ text }) => text))}.`,
    )
  );
}

export async function scenarioFromTables(
  preview: Preview,
  open: Scenario,
): Promise<Scenario | undefined> {
  const { draft, readings, places = {}, customers, placings = {} } = preview;
  const { links } = readings;
  const roads = readings.roads && draft.roads && roadsOfDataset(readings.roads, draft.roads);
  if (roads && links)
    throw new Error(
      'Distances come from a table or from roads, but not from both. Remove one of them.',
    );
  if (roads && customers?.from === 'open' && !places.facilities) {
    const moved = movedOnto(open, roads);
    await checkData(moved.data);
    return moved;
  }
  const network = roads?.network;
  const clients =
    customers && network
      ? customers.from === 'open'
        ? open.data.clients
        : customersAlong(network, draft.streetCount)
      : withoutExtras(places.clients, readings.clients);
  const facilities = withoutExtras(places.facilities, readings.facilities);
  const problem = problemFromTables({ clients, facilities, links: links?.data }, links?.margins);
  if (!problem) return undefined;
  if (!links) requirePositions(preview);

  const header =
    links?.columns?.distance ??
    readings.roads?.columns?.length ??
    readings.clients?.columns?.x ??
    '';
  const unit =
    roads?.unit ??
    draft.unit ??
    UNITS_IN_HEADERS.find(([, pattern]) => pattern.test(header))?.[0] ??
    'units';
  const fromTowns: Source[] = Object.keys(placings).length > 0 ? ['geonames'] : [];
  const { file } = draft.uploads.clients ?? draft.uploads.links ?? draft.roads ?? {};
  const scenario = await checked({ ...problem, network }, file?.name ?? '', {
    unit,
    profile: roads?.profile,
    sources: [...fromTowns, ...(roads?.sources ?? [])],
  });
  const sites: Row[] = places.facilities ?? [];
  return {
    ...scenario,
    about: sentences(
      customers?.from === 'streets' && 'The customers are stand-ins, spread along the streets.',
      townsInWords(preview),
      scenario.about || 'The transport rate began as a guess.',
    ),
    settings: { ...scenario.settings, groups: groupsOf(sites) },
    today: openToday(sites),
  };
}
