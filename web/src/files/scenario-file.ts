/** A scenario as versioned JSON: the one form for exported files and for the browser's storage. */
import { ALGORITHM_NAMES } from '../model/algorithms.ts';
import {
  DISTANCE_UNITS,
  importedSiteCount,
  type Dataset,
  type Scenario,
  type Settings,
} from '../model/scenario.ts';
import * as is from './shape.ts';

const FORMAT = 'facility-location-scenario';
const VERSION = 1;

const SETTINGS: Record<keyof Settings, is.Check> = {
  openingCost: is.amount,
  ownCostPercent: is.amount,
  costPerDistance: is.amount,
  unitCost: is.amount,
  moduleSize: is.orNull(is.amount),
  minFacilities: is.orNull(is.count),
  maxFacilities: is.orNull(is.count),
  maxDistance: is.orNull(is.amount),
  connections: is.count,
  outliers: is.amount,
  outliersAs: is.oneOf(['percent', 'count']),
  penalty: is.orNull(is.amount),
  penaltyPer: is.oneOf(['demand', 'client']),
  algorithm: is.oneOf(Object.keys(ALGORITHM_NAMES)),
  timeLimitSeconds: is.amount,
  gapPercent: is.amount,
  seed: is.count,
};

const POSITION = is.allOptional({ x: is.number, y: is.number, lat: is.number, lon: is.number });

const SITE_EDIT = {
  ...POSITION,
  ...is.allOptional({
    status: is.oneOf(['candidate', 'required', 'forbidden']),
    openingCost: is.amount,
    unitCost: is.amount,
    moduleSize: is.amount,
  }),
};

const PINNED = is.record({
  figures: is.record({
    cost: is.amount,
    opening: is.amount,
    transport: is.amount,
    handling: is.amount,
    penalty: is.amount,
    meanDistance: is.amount,
    longestDistance: is.amount,
    unserved: is.count,
  }),
  sites: is.listOf(is.record({ id: is.id, label: is.text, ...POSITION })),
  assignment: is.listOf(is.orNull(is.count)),
});

/** The records inside `data` are the solver's to check. */
const FILE = is.record({
  format: is.text,
  version: is.count,
  name: is.text,
  about: is.text,
  example: is.orNull(is.text),
  displayUnit: is.oneOf(DISTANCE_UNITS),
  settings: is.record(SETTINGS),
  addedSites: is.listOf(is.record({ id: is.text, ...SITE_EDIT })),
  siteEdits: is.byIndex(is.record(SITE_EDIT)),
  clientEdits: is.byIndex(
    is.record(is.allOptional({ demand: is.amount, penalty: is.amount, connections: is.count })),
  ),
  pinned: is.orNull(PINNED),
  lastOpen: is.listOf(is.count),
  data: is.record({
    unit: is.oneOf(DISTANCE_UNITS),
    clients: is.listOf(is.object),
    ...is.allOptional({
      facilities: is.listOf(is.object),
      distances: is.listOf(is.list),
      links: is.list,
      network: is.object,
    }),
  }),
});

/** The data is most of the text and never changes, so it is written once. */
const dataTexts = new WeakMap<Dataset, string>();

export function writeScenario(scenario: Scenario): string {
  const { data } = scenario;
  const dataText = dataTexts.get(data) ?? JSON.stringify(data);
  dataTexts.set(data, dataText);
  const rest = { format: FORMAT, version: VERSION, ...scenario, key: undefined, data: undefined };
  return `${JSON.stringify(rest).slice(0, -1)},"data":${dataText}}`;
}

export const looksLikeScenario = (start: string): boolean => start.includes(`"${FORMAT}"`);

function checkIndices(field: string, edits: object, count: number): void {
  const beyond = Object.keys(edits).find((index) => Number(index) >= count);
  if (beyond) throw new Error(`${field}[${beyond}] has no place in the data, which has ${count}.`);
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Error('It is not complete JSON; it may have been cut short.', { cause });
  }
}

/** Throws an error that names the first field at fault. */
export function readScenario(text: string, key: string): Scenario {
  const file = parse(text);
  is.object(file, 'The file');
  const { format, version, ...fields } = file as Record<string, unknown>;
  if (format !== FORMAT) throw new Error('It is not a scenario of this planner.');
  if (version !== VERSION) {
    throw new Error(`It has version ${String(version)}, and this page reads version ${VERSION}.`);
  }
  FILE(file, '');
  const scenario = { ...fields, key } as Scenario;
  checkIndices('siteEdits', scenario.siteEdits, importedSiteCount(scenario.data));
  checkIndices('clientEdits', scenario.clientEdits, scenario.data.clients.length);
  return scenario;
}
