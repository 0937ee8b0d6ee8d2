// The survey's questions with one thing more, in such a way that the witness still keeps every rule.
import { sum } from '../lists.js';
import { greatCircle as km } from '../model.js';
import { greatest, question, randomFrom } from './questions.js';

const byCost = ({ goal }) => goal === 'cost' || goal === 'count';

const VARIATIONS = {
  roads: { suits: () => true, add: () => ({}) },
  // Sites of different sizes and running costs, and customers that may be dropped at a price.
  unequal: {
    suits: (base) => byCost(base) && base.problem.capacity,
    add({ problem, witness, rough }, random) {
      const trip = rough.transport / sum([...rough.load.values()]);
      const facilities = problem.facilities.map((site, i) => ({
        ...site,
        capacity: Math.max(
          rough.load.get(i) ?? 0,
          problem.minLoad ?? 0,
          Math.round(problem.capacity * random.pick([0.5, 1, 1.5])),
        ),
        unitCost: 0.3 * trip * random.next(),
      }));
      const clients = problem.clients.map((client) =>
        random.next() < 0.5 ? { ...client, penalty: 4 * trip * client.demand } : client,
      );
      return {
        problem: { ...problem, facilities, clients },
        witness: witness + sum([...rough.load].map(([i, load]) => load * facilities[i].unitCost)),
      };
    },
  },
  // About 100,000 customers: each town's demand is spread over addresses within 3 km of it.
  crowd: {
    suits: ({ problem }) => !problem.distances && problem.clients.length >= 3000,
    add({ goal, problem, witness, rough }, random) {
      const parts = Math.round(1e5 / problem.clients.length),
        shift = () => 0.035 * (random.next() - 0.5);
      const clients = problem.clients.flatMap((town) =>
        Array.from({ length: parts }, () => ({
          ...town,
          lat: town.lat + shift(),
          lon: town.lon + shift(),
          demand: town.demand / parts,
        })),
      );
      const wider = {
        ...(problem.maxDistance && { maxDistance: problem.maxDistance + 3 }),
        ...(problem.serviceLevels && {
          serviceLevels: problem.serviceLevels.map(({ within, share }) => ({
            within: within + 3,
            share,
          })),
        }),
        ...(problem.outliers && { outliers: problem.outliers * parts }),
      };
      const trips = clients.map((client, j) =>
        rough.served[Math.floor(j / parts)].map(([i]) => km(client, problem.facilities[i])),
      );
      const transport = sum(trips.map((lengths, j) => clients[j].demand * sum(lengths)));
      return {
        problem: { ...problem, ...wider, clients },
        witness:
          goal === 'worstDistance'
            ? greatest(trips.flat())
            : byCost({ goal })
              ? witness - rough.transport + transport
              : witness,
      };
    },
  },
};

export const VARIATION_NAMES = Object.keys(VARIATIONS);

export function questionWith(name, seed, countries) {
  const { suits, add } = VARIATIONS[name];
  for (let attempt = 0; ; attempt++) {
    const base = question(seed + 100000 * attempt, countries, name === 'roads');
    if (suits(base))
      return { ...base, rules: [...base.rules, name], ...add(base, randomFrom(-seed)) };
  }
}
