/** The fields of a scenario, in each version. Each schema's message says what its value must be. */
import * as v from 'valibot';
import { ALGORITHM_NAMES } from '../model/algorithms.ts';
import { GOALS } from '../model/goals.ts';
import { DISTANCE_UNITS, SOURCES, type AddedInVersion2, type Settings } from '../model/scenario.ts';

const LONGEST_QUOTE = 40;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const text = v.string('text');
const id = v.union([v.string(), v.number()], 'text or a number');
const number = v.pipe(v.number('a number'), v.finite('a number'));
const amount = v.message(v.pipe(v.number(), v.finite(), v.minValue(0)), 'a number from 0');
const count = v.message(v.pipe(v.number(), v.integer(), v.minValue(0)), 'a whole number');
const share = v.message(v.pipe(v.number(), v.minValue(0), v.maxValue(1)), 'a number from 0 to 1');
const flag = v.boolean('true or false');
const oneOf = (options: readonly string[]) => v.picklist(options, `one of ${options.join(', ')}`);
const listOf = (item: v.GenericSchema) => v.array(item, 'a list');
/** Not looked into, since it may hold millions of values. */
const list = v.custom(Array.isArray, 'a list');

// Valibot's own object schemas take an array too.
const object = v.custom<Record<string, unknown>>(isObject, 'an object');

const optional = (entries: v.ObjectEntries) => v.partial(v.object(entries)).entries;

/** An absent field is passed on as undefined, so that its own schema says what it must be. */
function fields(entries: v.ObjectEntries): v.GenericSchema {
  const absent = Object.fromEntries(Object.keys(entries).map((name) => [name, undefined]));
  return v.pipe(
    object,
    v.transform((given) => ({ ...absent, ...given })),
    v.strictObject(entries),
  );
}

// Valibot's record passes over keys such as "constructor", so the keys are checked apart.
const isIndex = (key: string): boolean => /^(0|[1-9]\d*)$/.test(key);
const strayKey = (edits: object) => Object.keys(edits).find((key) => !isIndex(key));
const byIndex = (item: v.GenericSchema) =>
  v.pipe(
    object,
    v.check(
      (edits) => strayKey(edits) === undefined,
      ({ input }) => `has a key that is no index: ${strayKey(input)}`,
    ),
    v.record(v.string(), item),
  );

const SETTINGS: Record<Exclude<keyof Settings, keyof AddedInVersion2>, v.GenericSchema> = {
  openingCost: amount,
  ownCostPercent: amount,
  costPerDistance: amount,
  unitCost: amount,
  moduleSize: v.nullable(amount),
  minFacilities: v.nullable(count),
  maxFacilities: v.nullable(count),
  maxDistance: v.nullable(amount),
  connections: count,
  outliers: amount,
  outliersAs: oneOf(['percent', 'count']),
  penalty: v.nullable(amount),
  penaltyPer: oneOf(['demand', 'client']),
  algorithm: oneOf(Object.keys(ALGORITHM_NAMES)),
  timeLimitSeconds: amount,
  gapPercent: amount,
  seed: count,
};

const SETTINGS_SINCE_2: Record<keyof AddedInVersion2, v.GenericSchema> = {
  goal: oneOf(GOALS),
  siteCount: v.nullable(count),
  radius: v.nullable(amount),
  radiusShare: share,
  capacity: v.nullable(amount),
  minLoad: v.nullable(amount),
  splitDemand: flag,
  budget: v.nullable(amount),
  serviceLevels: listOf(fields({ within: v.nullable(amount), share })),
  groups: listOf(
    fields({ name: text, sites: listOf(id), min: v.nullable(count), max: v.nullable(count) }),
  ),
  anywhere: flag,
};

const POSITION = optional({ x: number, y: number, lat: number, lon: number });

/** The records inside `data` are the solver's to check. */
function scenarioIn(version: number): v.GenericSchema {
  const since2 = (entries: v.ObjectEntries): v.ObjectEntries => (version >= 2 ? entries : {});
  const siteEdit = {
    ...POSITION,
    ...optional({
      status: oneOf(['candidate', 'required', 'forbidden']),
      openingCost: amount,
      unitCost: amount,
      moduleSize: amount,
      ...since2({ capacity: amount, minLoad: amount }),
    }),
  };
  const pinned = fields({
    figures: fields({
      cost: amount,
      opening: amount,
      transport: amount,
      handling: amount,
      penalty: amount,
      meanDistance: amount,
      longestDistance: amount,
      unserved: count,
      ...optional(since2({ servedShare: amount })),
    }),
    sites: listOf(fields({ id, label: text, ...POSITION })),
    assignment: listOf(v.nullable(count)),
  });
  return fields({
    name: text,
    about: text,
    example: v.nullable(text),
    displayUnit: oneOf(DISTANCE_UNITS),
    settings: fields({ ...SETTINGS, ...since2(SETTINGS_SINCE_2) }),
    addedSites: listOf(fields({ id: text, ...siteEdit })),
    siteEdits: byIndex(fields(siteEdit)),
    clientEdits: byIndex(fields(optional({ demand: amount, penalty: amount, connections: count }))),
    pinned: v.nullable(pinned),
    ...since2({ today: listOf(id) }),
    lastOpen: listOf(count),
    data: fields({
      unit: oneOf(DISTANCE_UNITS),
      clients: listOf(object),
      ...optional({
        facilities: listOf(object),
        distances: listOf(list),
        links: list,
        network: object,
        ...since2({ profile: oneOf(['drive', 'cycle', 'walk']), sources: listOf(oneOf(SOURCES)) }),
      }),
    }),
  });
}

function describe({ path, type, input, message }: v.BaseIssue<unknown>): string {
  const steps = (path ?? []).map(({ key }) => (isIndex(String(key)) ? `[${key}]` : `.${key}`));
  const field = steps.join('').replace(/^\./, '');
  if (type === 'strict_object') return `${field} is not a known field.`;
  if (type === 'check') return `${field} ${message}.`;
  const found = typeof input === 'number' ? String(input) : (JSON.stringify(input) ?? 'missing');
  return `${field} must be ${message}, but is ${found.slice(0, LONGEST_QUOTE)}.`;
}

/** Throws an error that names the first field at fault, its rule and its value. */
export function checkFields(scenario: unknown, version: number): void {
  const { issues } = v.safeParse(scenarioIn(version), scenario, { abortEarly: true });
  if (issues) throw new Error(describe(issues[0]));
}
