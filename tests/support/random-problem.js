// Seeded problems with any mix of the model's fields.
import { GEOMETRIES } from './geometries.js';
import { sum } from './lists.js';
import { totalLoad } from './model.js';
import { seeded } from './random.js';

const fill = (list, field, share, value) => (problem, random) => {
  for (const record of problem[list]) if (random.chance(share)) record[field] = value(random);
};

const countOf = (problem, status) => problem.facilities.filter((s) => s.status === status).length;

// Applied in this order, so that the counts agree with the statuses and with each other.
const FIELDS = {
  demands: fill('clients', 'demand', 1, (random) =>
    random.pick([1, 2, 3, 0.5, 0.1, random.real(0.1, 4)]),
  ),
  zeroDemands: fill('clients', 'demand', 0.2, () => 0),
  penalties: fill('clients', 'penalty', 0.7, (random) => random.integer(0, 30)),
  connections: fill('clients', 'connections', 0.6, (random) => random.integer(1, 3)),
  twoConnections: fill('clients', 'connections', 1, () => 2),
  unitCosts: fill('facilities', 'unitCost', 0.8, (random) => random.integer(0, 12) / 2),
  modules: fill('facilities', 'moduleSize', 0.8, (random) => random.pick([1, 2, 2.5, 3, 4, 8])),
  statuses: fill('facilities', 'status', 0.25, (random) => random.pick(['required', 'forbidden'])),
  outliers(problem, random) {
    problem.outliers = random.integer(1, Math.min(problem.clients.length, 4));
  },
  costPerDistance(problem, random) {
    problem.costPerDistance = random.pick([0, 0.3, 2]);
  },
  maxDistance(problem, random) {
    // Off the whole numbers, a coordinate distance cannot round across the limit.
    problem.maxDistance = random.integer(5, 16) + ('x' in problem.clients[0] ? 0.01 : 0);
  },
  minFacilities(problem, random) {
    const usable = problem.facilities.length - countOf(problem, 'forbidden');
    problem.minFacilities = random.integer(0, usable);
  },
  maxFacilities(problem, random) {
    const least = Math.max(1, countOf(problem, 'required'), problem.minFacilities ?? 0);
    problem.maxFacilities = least + random.pick([0, 0, 1, 2, problem.facilities.length >> 2]);
  },
};

/** A limit near `typical`: whole, fractional, or exactly the demand of some clients. */
function limitNear(typical, { clients }, random) {
  const share = typical / (totalLoad({ clients }) || 1);
  return random.pick([
    () => Math.ceil(typical),
    () => Math.round(typical * random.real(0.5, 1.5)),
    () => typical * random.real(0.7, 1.3),
    () => sum(clients.filter(() => random.chance(share)).map(({ demand = 1 }) => demand)),
  ])();
}

/** The load of a site, if about as many open as may. */
const meanLoad = (problem) =>
  totalLoad(problem) / Math.min(problem.facilities.length, problem.maxFacilities ?? Infinity);

// Applied after the others. They range from loose to impossible. `anyFields` leaves them out.
const LIMIT_FIELDS = {
  capacities(problem, random) {
    const typical = meanLoad(problem) * random.pick([0.7, 1, 1.2, 1.5, 2, 3]);
    const draw = () => limitNear(typical, problem, random);
    if (random.chance(0.3)) problem.capacity = draw();
    const share = random.pick('capacity' in problem ? [0, 0.3] : [0.7, 1, 1]);
    fill('facilities', 'capacity', share, draw)(problem, random);
  },
  minLoads(problem, random) {
    const typical = meanLoad(problem) * random.pick([0.3, 0.6, 1, 1.5, 3]);
    const draw = () => limitNear(typical, problem, random);
    const capacityOf = (site) => site.capacity ?? problem.capacity ?? Infinity;
    if (random.chance(0.3)) {
      problem.minLoad = Math.min(draw(), ...problem.facilities.map(capacityOf));
      return;
    }
    for (const site of problem.facilities) {
      if (random.chance(0.8)) site.minLoad = Math.min(draw(), capacityOf(site));
    }
  },
  split(problem) {
    problem.splitDemand = true;
  },
};

const ALL_FIELDS = { ...FIELDS, ...LIMIT_FIELDS };

/** The fields that `split` cannot be mixed with. */
export const UNSPLITTABLE = ['connections', 'twoConnections', 'outliers'];

const OPENING_COSTS = [
  (random) => random.integer(0, 30),
  (random) => random.real(0, 60),
  (random) => random.pick([0, 6, 12]),
  () => 12,
];

/** `clients` and `facilities` are [least, most] counts, and `geometries` is a set to pick from. */
export function randomProblem(seed, options = {}) {
  const { fields = [], geometries = GEOMETRIES, clients = [1, 12], facilities = [1, 7] } = options;
  const unknown = fields.filter((field) => !(field in ALL_FIELDS));
  if (unknown.length > 0) throw new Error(`No generator for ${unknown}`);

  const random = seeded(seed);
  const layOut = random.pick(Object.values(geometries));
  const problem = layOut(random, random.integer(...clients), random.integer(...facilities));
  fill('facilities', 'openingCost', 1, random.pick(OPENING_COSTS))(problem, random);
  for (const [field, add] of Object.entries(ALL_FIELDS)) {
    if (fields.includes(field)) add(problem, random);
  }
  return problem;
}

/** A seeded mix of fields, leaving out those in `without`. */
export function anyFields(seed, without = []) {
  const random = seeded(~seed);
  return Object.keys(FIELDS).filter((field) => random.chance(0.3) && !without.includes(field));
}

/** A seeded mix of fields with capacities, minimum loads or both, split or not. */
export function anyLimitedFields(seed, without = []) {
  const limits = [['capacities'], ['minLoads'], ['capacities', 'minLoads']][seed % 3];
  if (seed % 2 === 0) return [...anyFields(seed, without), ...limits];
  return [...anyFields(seed, [...without, ...UNSPLITTABLE]), ...limits, 'split'];
}
