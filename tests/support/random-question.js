// Adds a budget, groups, service levels or an objective to a seeded problem, from loose to impossible.
import { range, sum, times } from './lists.js';
import { toModel } from './model.js';
import { seeded } from './random.js';

const objective = (name) => (problem) => (problem.objective = name);

const QUESTIONS = {
  budget(problem, random, { facilities }) {
    const some = sum(facilities.filter(() => random.chance(0.5)).map((site) => site.openingCost));
    problem.budget = some * random.pick([1, 1, random.real(0.7, 1.5)]);
  },
  groups(problem, random, { facilities }) {
    const count = random.integer(1, 3);
    const groupOf = facilities.map(() => random.integer(0, count));
    problem.groups = range(count).map((group) => {
      const ids = facilities.filter(({ index }) => groupOf[index] === group).map(({ id }) => id);
      const min = Math.min(ids.length, random.pick([0, 0, 1, 1, 2]));
      return {
        facilities: ids,
        min,
        ...(random.chance(0.7) && { max: min + random.integer(0, 1) }),
      };
    });
  },
  serviceLevels(problem, random, { clients }) {
    const total = sum(clients.map(({ demand }) => demand));
    // A distance worked out from coordinates may round across a limit that equals it.
    const margin = problem.distances || problem.links ? 0 : 1e-6;
    problem.serviceLevels = times(random.integer(1, 3), () => {
      const some = sum(clients.filter(() => random.chance(0.5)).map(({ demand }) => demand));
      return {
        within: random.pick(random.pick(clients).distance) + margin,
        share: random.pick([some / (total || 1), random.real(0, 0.8), random.pick([0, 0.5, 1])]),
      };
    });
  },
  facilities: objective('facilities'),
  coverage: objective('coverage'),
  worstDistance(problem) {
    problem.objective = 'worstDistance';
    for (const client of problem.clients) delete client.penalty;
  },
};

export const RULES = ['budget', 'groups', 'serviceLevels'];
export const OBJECTIVES = ['facilities', 'coverage', 'worstDistance'];

export function withQuestions(problem, names, seed) {
  const [random, model] = [seeded(seed + 7e6), toModel(problem)];
  for (const name of names) QUESTIONS[name](problem, random, model);
  return problem;
}

/** A seeded mix of rules, under any objective. */
export function anyQuestions(seed) {
  const random = seeded(seed + 8e6);
  return [...RULES.filter(() => random.chance(0.5)), ...OBJECTIVES.slice(seed % 4, (seed % 4) + 1)];
}
