/** The fields of a version 1 scenario. Each schema's message says what its value must be. */
import * as v from 'valibot';
import { ALGORITHM_NAMES } from '../model/algorithms.ts';
import { DISTANCE_UNITS, type Settings } from '../model/scenario.ts';

const LONGEST_QUOTE = 40;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const text = v.string('text');
const id = v.union([v.string(), v.number()], 'text or a number');
const number = v.pipe(v.number('a number'), v.finite('a number'));
const amount = v.message(v.pipe(v.number(), v.finite(), v.minValue(0)), 'a number from 0');
const count = v.message(v.pipe(v.number(), v.integer(), v.minValue(0)), 'a whole number');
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

const SETTINGS: Record<keyof Settings, v.GenericSchema> = {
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

const POSITION = optional({ x: number, y: number, lat: number, lon: number });

const SITE_EDIT = {
  ...POSITION,
  ...optional({
    status: oneOf(['candidate', 'required', 'forbidden']),
    openingCost: amount,
    unitCost: amount,
    moduleSize: amount,
  }),
};

const PINNED = fields({
  figures: fields({
    cost: amount,
    opening: amount,
    transport: amount,
    handling: amount,
    penalty: amount,
    meanDistance: amount,
    longestDistance: amount,
    unserved: count,
  }),
  sites: listOf(fields({ id, label: text, ...POSITION })),
  assignment: listOf(v.nullable(count)),
});

/** The records inside `data` are the solver's to check. */
const SCENARIO = fields({
  name: text,
  about: text,
  example: v.nullable(text),
  displayUnit: oneOf(DISTANCE_UNITS),
  settings: fields(SETTINGS),
  addedSites: listOf(fields({ id: text, ...SITE_EDIT })),
  siteEdits: byIndex(fields(SITE_EDIT)),
  clientEdits: byIndex(fields(optional({ demand: amount, penalty: amount, connections: count }))),
  pinned: v.nullable(PINNED),
  lastOpen: listOf(count),
  data: fields({
    unit: oneOf(DISTANCE_UNITS),
    clients: listOf(object),
    ...optional({
      facilities: listOf(object),
      distances: listOf(list),
      links: list,
      network: object,
    }),
  }),
});

function describe({ path, type, input, message }: v.BaseIssue<unknown>): string {
  const steps = (path ?? []).map(({ key }) => (isIndex(String(key)) ? `[${key}]` : `.${key}`));
  const field = steps.join('').replace(/^\./, '');
  if (type === 'strict_object') return `${field} is not a known field.`;
  if (type === 'check') return `${field} ${message}.`;
  const found = typeof input === 'number' ? String(input) : (JSON.stringify(input) ?? 'missing');
  return `${field} must be ${message}, but is ${found.slice(0, LONGEST_QUOTE)}.`;
}

/** Throws an error that names the first field at fault, its rule and its value. */
export function checkFields(scenario: unknown): void {
  const { issues } = v.safeParse(SCENARIO, scenario, { abortEarly: true });
  if (issues) throw new Error(describe(issues[0]));
}
