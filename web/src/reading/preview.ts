/** Reads the files of a draft, and makes the scenario that they would open as. */
import { messageOf } from '../wording/index.ts';
import type { Watch } from './background.ts';
import { unsettledIn, type Draft, type Preview, type Readings } from './draft.ts';
import { scenarioFromTables, scenarioFromWhole } from './from-draft.ts';
import { readRoads } from './roads.ts';
import { ROLES, type Role } from './roles.ts';
import { shareOnMap } from './streets.ts';
import { readDistances, readPlaces } from './tables.ts';
import { loadGazetteer, placeByName } from './town-names.ts';
import type { Scenario } from '../model/scenario.ts';

/** Where distances go by id, places need no position, and their ids are not taken for towns. */
const needsPositions = ({ uploads }: Draft, roads: Readings['roads']): boolean =>
  !uploads.links && (!roads?.data || roads.data.nodes !== undefined);

/** An upload that has not changed keeps its reading. Distances and places depend on each other. */
async function readFiles(draft: Draft, earlier: Preview, watch: Watch): Promise<Readings> {
  const { uploads } = draft;
  const roads =
    draft.roads === earlier.draft.roads
      ? earlier.readings.roads
      : draft.roads && (await readRoads(draft.roads, watch));
  const mayBeTowns = needsPositions(draft, roads);
  const isSame = (role: Role): boolean => uploads[role] === earlier.draft.uploads[role];
  const places = (role: 'clients' | 'facilities', reader: 'readClients' | 'readFacilities') => {
    const upload = uploads[role];
    if (isSame(role) && mayBeTowns === needsPositions(earlier.draft, earlier.readings.roads))
      return earlier.readings[role];
    return upload && readPlaces(upload, reader, mayBeTowns, watch);
  };
  const clients = await places('clients', 'readClients');
  const facilities = await places('facilities', 'readFacilities');
  const known = { clients: clients?.data, facilities: facilities?.data };
  const links = ROLES.every(isSame)
    ? earlier.readings.links
    : uploads.links && (await readDistances(uploads.links, known, watch));
  return { clients, facilities, links, roads };
}

async function placeTowns(readings: Readings, { towns }: Draft): Promise<Preview['placings']> {
  const placings: Preview['placings'] = {};
  for (const role of ['clients', 'facilities'] as const) {
    const { data, extras } = readings[role] ?? {};
    if (data && extras?.town) placings[role] = placeByName(data, await loadGazetteer(), towns);
  }
  return placings;
}

/** The open scenario's customers are kept unasked only if most of them are on the map. */
function customersFor(draft: Draft, { roads }: Readings, open: Scenario): Preview['customers'] {
  if (draft.uploads.clients || draft.uploads.links || !roads?.data?.nodes) return undefined;
  const share = roads.format === 'table' ? 0 : shareOnMap(roads.data, open.data.clients);
  const usual = share >= 0.5 ? 'open' : 'streets';
  return { from: share > 0 ? (draft.customers ?? usual) : 'streets', canKeep: share > 0 };
}

/** Rejects only if it is cancelled. */
export async function previewOf(
  draft: Draft,
  earlier: Preview,
  open: Scenario,
  watch: Watch,
): Promise<Preview> {
  const readings = await readFiles(draft, earlier, watch);
  const preview: Preview = { draft, readings };
  try {
    if (draft.whole)
      return { ...preview, scenario: await scenarioFromWhole(draft.whole, draft.unit) };
    const placings = (preview.placings = await placeTowns(readings, draft));
    preview.customers = customersFor(draft, readings, open);
    preview.places = {
      clients: placings?.clients?.places ?? readings.clients?.data,
      facilities: placings?.facilities?.places ?? readings.facilities?.data,
      network: readings.roads?.data,
    };
    const hasFault = Object.values(readings).some((reading) => reading?.fault);
    if (hasFault || ROLES.some((role) => unsettledIn(placings?.[role]) > 0)) return preview;
    return { ...preview, scenario: await scenarioFromTables(preview, open) };
  } catch (error) {
    return { ...preview, fault: messageOf(error) };
  }
}
