/** A scenario as versioned JSON: the one form for exported files and for the browser's storage. */
import { importedSiteCount, type Dataset, type Scenario } from '../model/scenario.ts';
import { checkFields, isObject } from './scenario-schema.ts';

const FORMAT = 'facility-location-scenario';
const VERSION = 1;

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
  const { format, version, ...fields } = isObject(file) ? file : {};
  if (format !== FORMAT) throw new Error('It is not a scenario of this planner.');
  if (version !== VERSION) {
    throw new Error(`It has version ${String(version)}, and this page reads version ${VERSION}.`);
  }
  checkFields(fields);
  const scenario = { ...fields, key } as Scenario;
  checkIndices('siteEdits', scenario.siteEdits, importedSiteCount(scenario.data));
  checkIndices('clientEdits', scenario.clientEdits, scenario.data.clients.length);
  return scenario;
}
