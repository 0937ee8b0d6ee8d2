/** Reads a map of roads, and moves a scenario onto it. */
import type { Place } from 'facility-location';
import type { NetworkResult, Profile } from 'facility-location/io';
import { sourcesOf } from '../examples/index.ts';
import { looksLikeScenario } from '../files/scenario-file.ts';
import { newKey, type Dataset, type Scenario } from '../model/scenario.ts';
import { fileWords } from '../wording/index.ts';
import { PROFILE_NAMES } from '../wording/names.ts';
import { sentences } from '../wording/phrases.ts';
import { readInBackground, type Watch } from './background.ts';

export interface RoadsUpload {
  file: File;
  /** Undefined is the reader's default, which a table of edges has no use for. */
  profile?: Profile;
}

export type RoadsReading = Partial<NetworkResult> & { fault?: string };

const SNIFFED_BYTES = 2000;
const MAP_NAME = /\.(pbf|o5m|osm(\.(xml|gz|bz2|xz|zst))*)$/i;
const MAP_START = /^.{0,8}OSMHeader|<osm[\s>]|"osm3s"|"elements"\s*:\s*\[|"(Multi)?LineString"/s;
const HAS_POINTS = /"(Point|(Multi)?Polygon)"/;

export async function looksLikeMap(file: File): Promise<boolean> {
  if (MAP_NAME.test(file.name)) return true;
  // A file that cannot be read is reported by whichever reader gets it.
  const start = await file
    .slice(0, SNIFFED_BYTES)
    .text()
    .catch(() => '');
  return (
    MAP_START.test(start) &&
    !looksLikeScenario(start) &&
    !HAS_POINTS.test(start) &&
    !/"(rows|clients)"/.test(start)
  );
}

export async function readRoads(
  { file, profile }: RoadsUpload,
  watch: Watch,
): Promise<RoadsReading> {
  const read = await readInBackground('readNetwork', file, { profile }, watch);
  return 'fault' in read ? { fault: fileWords(read.fault) } : read;
}

/** A map gives minutes. The unit of a table of edges is for the person to say. */
export function roadsOfDataset(
  { data: network, format, attribution }: RoadsReading,
  { profile = 'drive' }: RoadsUpload,
): Partial<Dataset> {
  if (format === 'table') return { network };
  return { network, unit: 'min', profile, sources: attribution ? ['openstreetmap'] : [] };
}

/** So that the copies for each way to travel can be told apart. */
function renamed(name: string, { profile }: Dataset): string {
  const stem = name.replace(/, (driving|cycling|walking)$/, '');
  return profile ? `${stem}, ${PROFILE_NAMES[profile].toLowerCase()}` : stem;
}

const offItsNode = <T extends Place>(place: T): T =>
  place.node === undefined ? place : { ...place, node: undefined };

/** A copy with its places, edits and rules, but for those that another unit makes meaningless. */
export function movedOnto(scenario: Scenario, roads: Partial<Dataset>): Scenario {
  const { clients, facilities, unit } = scenario.data;
  const sources = sourcesOf(scenario);
  const data: Dataset = {
    clients: clients.map(offItsNode),
    ...(facilities && { facilities: facilities.map(offItsNode) }),
    unit,
    ...roads,
    sources: [...sources.filter((source) => source !== 'openstreetmap'), ...(roads.sources ?? [])],
  };
  const moved = {
    ...scenario,
    key: newKey(),
    name: renamed(scenario.name, data),
    example: null,
    data,
    settings: { ...scenario.settings, anywhere: false },
  };
  if (data.unit === unit) return moved;
  return {
    ...moved,
    about: sentences(
      scenario.about,
      'Moved onto roads. Limits on distance were cleared, and the transport rate kept its number in the new unit.',
    ),
    displayUnit: data.unit,
    settings: { ...moved.settings, maxDistance: null, radius: null, serviceLevels: [] },
    pinned: null,
  };
}
