// Random problems for fast-check. Small grids make for many ties and duplicate points.
import fc from 'fast-check';

const whole = (max, min = 0) => fc.integer({ min, max });
const sometimes = (value) => fc.option(value, { nil: undefined, freq: 2 });
const rarely = (value) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 4 }, value);
const record = (fields) => fc.record(fields, { noNullPrototype: true });
const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const tenths = (max) => whole(max * 10).map((count) => count / 10);

const PLACES = {
  plane: { x: whole(12), y: whole(12) },
  sphere: {
    lat: fc.oneof(fc.constantFrom(-90, 0, 89.99, 90), tenths(0.2), whole(90, -90)),
    lon: fc.oneof(
      fc.constantFrom(-360, -180, -179.99, 179.99, 180, 360),
      tenths(0.2),
      whole(360, -360),
    ),
  },
  network: { node: whole(5) },
  matrix: {},
  links: {},
};

function distanceFields(kind, clients, facilities) {
  const rows = listOf(listOf(fc.option(tenths(20), { freq: 8 }), facilities), clients);
  if (kind === 'matrix') return { distances: rows };
  if (kind === 'links') return { links: rows.map(linksOf) };
  if (kind !== 'network') return {};
  const loops = [0, 1, 2, 3, 4, 5].map((node) => ({ from: node, to: node, length: 0 }));
  const edge = record({ from: whole(5), to: whole(5), length: tenths(6) });
  const edges = fc.array(edge, { minLength: 6, maxLength: 16 }).map((some) => [...some, ...loops]);
  return { network: record({ edges, directed: fc.boolean() }) };
}

export function linksOf(rows) {
  const all = rows.flatMap((row, client) =>
    row.map((distance, facility) => ({ client, facility, distance })),
  );
  return all.filter(({ distance }) => distance !== null);
}

/** Valid problems, not always feasible, with distances of one of these kinds. */
export function problems(...kinds) {
  const shape = fc.tuple(fc.constantFrom(...kinds), whole(8, 1), whole(6, 1));
  return shape.chain(([kind, clients, facilities]) => {
    const client = record({
      ...PLACES[kind],
      demand: sometimes(fc.oneof(whole(4), tenths(3))),
      penalty: rarely(whole(40)),
      connections: rarely(whole(2, 1)),
    });
    const facility = record({
      ...PLACES[kind],
      openingCost: sometimes(whole(30)),
      unitCost: rarely(tenths(2)),
      moduleSize: rarely(fc.constantFrom(0.3, 2, 5)),
      status: rarely(fc.constantFrom('required', 'forbidden', 'candidate')),
    });
    return record({
      clients: listOf(client, clients),
      facilities: listOf(facility, facilities),
      ...distanceFields(kind, clients, facilities),
      openingCost: whole(20),
      costPerDistance: sometimes(fc.constantFrom(0, 0.01, 1, 2.5)),
      maxDistance: rarely(kind === 'sphere' ? fc.constantFrom(0, 20, 9000) : tenths(15)),
      minFacilities: rarely(whole(2)),
      maxFacilities: rarely(whole(4, 2)),
      outliers: rarely(whole(3)),
    });
  });
}

export const anyProblem = problems(...Object.keys(PLACES));

/** The same with capacities and minimum loads, and with split demand where that is allowed. */
export const limitedProblem = anyProblem.chain((problem) => {
  const limits = record({
    minLoad: rarely(tenths(3)),
    room: sometimes(fc.oneof(whole(8), tenths(8))),
  });
  const canSplit = !problem.outliers && !problem.clients.some(({ connections }) => connections > 1);
  const limit = (site, { minLoad, room }) => ({
    ...site,
    minLoad,
    capacity: room === undefined ? undefined : (minLoad ?? 0) + room,
  });
  return fc.tuple(listOf(limits, problem.facilities.length), fc.boolean()).map(([each, split]) => ({
    ...problem,
    facilities: problem.facilities.map((site, at) => limit(site, each[at])),
    splitDemand: split && canSplit,
  }));
});

const EXTREMES = [
  0,
  -0,
  -1,
  0.5,
  5e-324,
  1e-100,
  1e-17,
  2 ** 31 - 1,
  2 ** 32,
  2 ** 53,
  1e30,
  1e100,
  -1e100,
  1e308,
  Infinity,
  NaN,
];
const junk = fc.oneof(
  { arbitrary: fc.constantFrom(...EXTREMES), weight: 6 },
  fc.constantFrom(undefined, null, '1', true, 1n, Symbol('junk'), () => 1),
  fc.anything({
    maxDepth: 1,
    withTypedArray: true,
    withMap: true,
    withNullPrototype: true,
    withSparseArray: true,
  }),
);

function slotsOf(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])]);
}

function edited(values, replacements, isTarget) {
  const edit = fc.tuple(fc.noBias(fc.nat()), replacements);
  return fc.tuple(values, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([value, edits]) => {
    const copy = structuredClone(value);
    const slots = slotsOf(copy).filter(([, key]) => isTarget(key));
    for (const [pick, replacement] of edits) {
      const [holder, key] = slots[pick % slots.length];
      holder[key] = replacement;
    }
    return copy;
  });
}

/** The same values with one to three parts, at any depth, replaced by something odd. */
export const mangled = (values) => edited(values, junk, () => true);

/** The same values with one to three amounts made extreme, and mostly still valid. */
export const stretched = (values) =>
  edited(values, fc.constantFrom(1e-100, 1e-17, 1e-6, 2 ** 31 - 1, 2 ** 53, 1e30, 1e100), (key) =>
    /^([xy]|demand|penalty|length|\w*[cC]ost\w*|moduleSize|capacity|minLoad|\w*[dD]istance)$/.test(
      key,
    ),
  );
