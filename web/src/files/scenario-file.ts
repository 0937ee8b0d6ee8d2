/** A scenario as versioned JSON: the one form for exported files and for the browser's storage. */
import type { Id } from 'facility-location';
import { idOf, indicesOf } from '../model/places.ts';
import {
  importedSiteCount,
  VERSION_2_DEFAULTS,
  type Dataset,
  type Scenario,
} from '../model/scenario.ts';
import { checkFields, isObject } from './scenario-schema.ts';

const FORMAT = 'facility-location-scenario';
const VERSION = 2;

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

function checkIds(field: string, ids: Id[], { data, addedSites }: Scenario): void {
  if (ids.length === 0) return;
  const sites = [...(data.facilities ?? data.clients), ...addedSites];
  const known = new Set(indicesOf(sites, ids).map((site) => String(idOf(sites, site))));
  const at = ids.findIndex((id) => !known.has(String(id)));
  if (at >= 0) throw new Error(`${field}[${at}] is ${JSON.stringify(ids[at])}, the id of no site.`);
}

/** Version 2 only adds fields. */
const fromVersion1 = (stored: Scenario): Scenario => ({
  ...stored,
  settings: { ...VERSION_2_DEFAULTS, ...stored.settings },
  today: [],
});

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
  const { format, version, ...fields } = isObject(file) ? file : {};
  if (format !== FORMAT) throw new Error('It is not a scenario of this planner.');
  if (version !== 1 && version !== VERSION) {
    throw new Error(
      `It has version ${String(version)}, and this page reads versions 1 to ${VERSION}.`,
    );
  }
  checkFields(fields, version);
  const stored = { ...fields, key } as Scenario;
  const scenario = version === 1 ? fromVersion1(stored) : stored;
  checkIds('today', scenario.today, scenario);
  scenario.settings.groups.forEach(({ sites }, at) =>
    checkIds(`settings.groups[${at}].sites`, sites, scenario),
  );
  checkIndices('siteEdits', scenario.siteEdits, importedSiteCount(scenario.data));
  checkIndices('clientEdits', scenario.clientEdits, scenario.data.clients.length);
  return scenario;
}
