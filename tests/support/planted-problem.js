// Problems whose optimum is known by construction, and where any slack in a bound would show: loads
// fill their modules or capacities exactly, costs are whole, and many plans tie.
import { range, sum, times } from './lists.js';
import { seeded } from './random.js';

/** Whole amounts of at least 1 that add up to `total`. */
function parts(random, total, most) {
  const cuts = new Set(times(random.integer(0, most - 1), () => random.integer(1, total)));
  const ends = [...cuts.add(total)].sort((a, b) => a - b);
  return ends.map((end, at) => end - (ends[at - 1] ?? 0));
}

/**
 * No plan pays less than the price of a unit of room times all the demand, nor less than the least
 * distance for each unit. The planted plan pays just that.
 */
export function plantedProblem(seed, { mostSites = 4, mostClientsOfSite = 4 } = {}) {
  const random = seeded(seed + 4e6);
  const byModules = random.chance(0.5);
  const [size, price] = [random.pick([7, 10, 12, 100, 1000]), random.pick([1, 1, 3, 1000])];
  const homes = times(random.integer(2, mostSites), () => random.pick([1, 1, 2, 3, 14]));
  const sizes = [...homes, ...times(random.integer(0, mostSites), () => random.integer(1, 3))];
  const clients = homes.flatMap((count, home) =>
    parts(random, count * size, mostClientsOfSite).map((demand) => ({ demand, home })),
  );
  const [nearest, spread, reach] = [
    [0, 0, 2],
    [0, 1, 5],
    [0.3, 0.7, 1],
  ].map(random.pick);
  const lengthTo = (site, home) => {
    if (site === home) return nearest;
    return random.chance(reach) ? nearest + random.integer(0, spread) : Infinity;
  };
  const problem = {
    clients: clients.map(({ demand }) => ({ demand })),
    facilities: sizes.map((count) =>
      byModules
        ? { moduleSize: size, openingCost: price }
        : { capacity: count * size, openingCost: count * price },
    ),
    distances: clients.map(({ home }) => range(sizes.length).map((site) => lengthTo(site, home))),
    costPerDistance: random.pick([0, 1]),
    splitDemand: random.chance(0.5),
  };
  const optimum = sum(homes) * (price + size * nearest * problem.costPerDistance);
  return { problem, optimum };
}
