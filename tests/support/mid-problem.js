// Seeded mixes of the model's fields, scaled to a layout of mid-layouts.js.
import { ascending, sum, times } from './lists.js';
import { LAYOUTS } from './mid-layouts.js';
import { seeded } from './random.js';

const SEEDS_A_LAYOUT = 4;

// The latest layout of each name, since a network takes a second to measure.
const latest = new Map();

/** Adds `radius(share)`, a distance within which that share of the reachable pairs lie. */
function layOut(name, seed, counts) {
  const key = `${seed} ${counts}`;
  if (latest.get(name)?.key === key) return latest.get(name);
  const random = seeded(seed);
  const layout = LAYOUTS[name](random, counts);
  const any = (list) => random.integer(0, list.length - 1);
  const lengths = times(2000, () => layout.distance(any(layout.clients), any(layout.facilities)))
    .filter(Number.isFinite)
    .sort(ascending);
  // A whole distance tests the limit itself. Any other could round to either side of it.
  const whole = lengths.every(Number.isInteger);
  const radius = (share) => lengths[Math.floor(share * lengths.length)] * (whole ? 1 : 1.000123);
  return latest.set(name, { ...layout, radius, key }).get(name);
}

const some = (list, share, field, value) => (problem, random, length) => {
  for (const place of problem[list])
    if (random.chance(share)) place[field] = value(random, length, place);
};

const totalDemand = ({ clients }) => sum(clients.map(({ demand = 1 }) => demand));

// In the order applied. `length` is the median distance.
const FIELDS = {
  demands: some('clients', 1, 'demand', (random) => random.real(0.1, 1) ** -1.5),
  zeroDemands: some('clients', 0.1, 'demand', () => 0),
  penalties: some(
    'clients',
    0.6,
    'penalty',
    (random, length, { demand = 1 }) => demand * length * random.real(0.3, 2),
  ),
  connections: some('clients', 0.1, 'connections', () => 2),
  unitCosts: some('facilities', 0.8, 'unitCost', (random, length) => random.real(0, 0.1 * length)),
  forbidden: some('facilities', 0.1, 'status', () => 'forbidden'),
  required(problem, random) {
    random.pick(problem.facilities).status = 'required';
  },
  outliers(problem, random) {
    problem.outliers = random.pick([1, 5, problem.clients.length >> 5]);
  },
  costPerDistance(problem, random) {
    problem.costPerDistance = random.pick([0.7, 1.3]);
  },
  minFacilities(problem, random) {
    problem.minFacilities = random.integer(2, 3);
  },
  modules(problem, random) {
    const total = totalDemand(problem);
    for (const site of problem.facilities) site.moduleSize = total * random.pick([0.4, 0.7]);
  },
};

export const ALL_FIELDS = Object.keys(FIELDS);

/** Different for each name, so that no two tests try the same mixes. */
const offsetOf = (name) => sum([...name].map((letter, at) => letter.charCodeAt(0) * (at + 1)));

/**
 * A problem with a third of `fields`, which `finish(problem, tools)` completes. It comes with its
 * layout's `distance`, and the `random` that made it.
 */
export function midProblem(name, seed, { fields = ALL_FIELDS, counts, finish }) {
  const layout = layOut(name, Math.floor(seed / SEEDS_A_LAYOUT), counts);
  const { radius, distance } = layout;
  const random = seeded(1000 * offsetOf(name + fields + counts) + seed);
  const copies = (list) => list.map((place) => ({ ...place }));
  const problem = {
    ...layout.given,
    clients: copies(layout.clients),
    facilities: copies(layout.facilities),
  };
  const chosen = fields.filter((field) => random.chance(field === 'modules' ? 0.15 : 0.35));
  for (const field of chosen) FIELDS[field](problem, random, radius(0.5));

  /** About `cost` a site: the same for all, or not. */
  const setOpeningCosts = (cost) => {
    if (random.chance(0.5)) problem.openingCost = cost;
    else
      for (const site of problem.facilities)
        site.openingCost = cost * random.pick([1, 1.5, random.real(1, 2)]);
  };
  finish(problem, { random, radius, setOpeningCosts, haul: totalDemand(problem) * radius(0.5) });
  return { problem, distance, random, toJSON: () => ({ name, fields: chosen }) };
}

/** For `finish`: limits that bind, but leave so much room that a plan is easy to find. */
export function limitLoads(problem, { random }) {
  const { clients, facilities, outliers } = problem;
  const largest = clients.reduce((most, { demand = 1 }) => Math.max(most, demand), 0);
  const typical = Math.max(2 * largest, totalDemand(problem) / 20);
  const [hasCapacities, hasMinima] = random.pick([
    [true, false],
    [false, true],
    [true, true],
  ]);
  for (const site of facilities) {
    if (hasCapacities) site.capacity = typical * random.real(1, 2);
    if (hasMinima) site.minLoad = typical * (hasCapacities ? 0.5 : 4);
  }
  const canSplit = !outliers && clients.every(({ connections = 1 }) => connections === 1);
  problem.splitDemand = canSplit && random.chance(0.7);
}
