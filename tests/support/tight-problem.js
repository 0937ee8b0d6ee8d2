// Small problems whose limits leave little or no slack, with many ties. They are hard for their size.
import { range, sum, times } from './lists.js';
import { seeded } from './random.js';

const DEMANDS = [
  () => 3,
  (random) => random.pick([2, 3]),
  (random) => random.integer(1, 9),
  (random) => random.integer(20, 100),
  (random) => random.real(1, 9),
];

function places(random, count) {
  const spots = times(random.pick([1, 3, count, count, count]), () => ({
    x: random.integer(0, 20),
    y: random.integer(0, 20),
  }));
  return range(count).map((at) => ({ ...spots[at % spots.length] }));
}

function addLoads(problem, random) {
  const { clients, facilities } = problem;
  const total = sum(clients.map(({ demand, connections = 1 }) => demand * connections));
  const mean = total / random.integer(2, facilities.length);
  const varied = random.chance(0.5);
  const [over, under] = [random.pick([1, 1.03, 1.1, 1.3]), random.pick([1, 0.97, 0.9, 0.7])];
  const [hasCapacity, hasMinLoad] = [random.chance(0.7), random.chance(0.45)];
  for (const site of facilities) {
    const size = mean * (varied ? random.real(0.7, 1.4) : 1);
    if (hasCapacity) site.capacity = Math.ceil(size * over);
    if (hasMinLoad) site.minLoad = Math.floor(size * under);
  }
  if (random.chance(0.25)) problem.moduleSize = Math.ceil(mean * random.pick([0.3, 0.5, 1]));
}

function addRules(problem, random) {
  const { facilities } = problem;
  if (random.chance(0.35)) {
    problem.serviceLevels = times(random.integer(1, 2), () => ({
      within: random.integer(3, 12) + 0.01,
      share: random.real(0.3, 0.95),
    }));
  }
  if (random.chance(0.2)) {
    problem.budget = Math.ceil(
      sum(facilities.map((site) => site.openingCost)) * random.real(0.4, 1.2),
    );
  }
  if (random.chance(0.2)) {
    problem.groups = [{ facilities: [0, 1, 2], ...random.pick([{ max: 1 }, { min: 2 }]) }];
  }
  if (random.chance(0.2)) problem.maxDistance = random.integer(10, 18) + 0.01;
  if (random.chance(0.3)) problem.maxFacilities = random.integer(2, facilities.length);
}

/** Up to 15 clients and 8 candidate sites, with any mix of rules and any objective. */
export function tightProblem(seed) {
  const random = seeded(seed + 9e6);
  const objective = random.pick([
    'cost',
    'cost',
    'cost',
    'facilities',
    'coverage',
    'worstDistance',
  ]);
  const splitDemand = random.chance(0.15);
  const drawDemand = random.pick(DEMANDS);
  const backups = !splitDemand && random.chance(0.3);
  const penalties = objective !== 'worstDistance' && random.chance(0.15);
  const clients = places(random, random.pick([10, 12, 14, 15, 15])).map((place) => ({
    ...place,
    demand: drawDemand(random),
    ...(backups && { connections: random.pick([1, 2]) }),
    ...(penalties && random.chance(0.5) && { penalty: random.integer(20, 200) }),
  }));
  const sameCost = random.chance(0.4);
  const facilities = places(random, random.pick([6, 7, 8, 8])).map((place, id) => ({
    ...place,
    id,
    openingCost: sameCost ? 20 : random.integer(10, 50),
  }));
  const problem = { clients, facilities, objective, splitDemand };
  if (random.chance(0.15)) problem.costPerDistance = 0;
  if (!splitDemand && random.chance(0.15)) problem.outliers = random.integer(1, 3);
  addLoads(problem, random);
  addRules(problem, random);
  return problem;
}
