// Holds the solver's answer to a question against a reference's, apart from the package's `verify`.
import { verify } from 'facility-location';
import assert from 'node:assert/strict';
import { assertAtMost, assertClose, auditPlan, openIndices, servers } from './audit.js';
import { sum } from './lists.js';
import { keepsGroups, questionModel } from './question-optimum.js';

/** Checks the summary too. Returns the names of the rules that the plan breaks. */
export function auditService(model, plan) {
  const { clients } = model;
  const lengthOf = ({ client, facility }) => clients[client].distance[facility];
  const all =
    plan.flows ??
    servers(plan).flatMap((sites, client) =>
      sites.map((facility, rank) => ({
        client,
        facility,
        demand: rank > 0 ? 0 : clients[client].demand,
      })),
    );
  plan.flows?.forEach((flow, at) => assertClose(plan.flowDistances[at], lengthOf(flow), 'flow'));
  const trips = all.filter(({ client }) => clients[client].demand > 0);
  const covered = (within) =>
    sum(trips.filter((trip) => lengthOf(trip) <= within).map(({ demand }) => demand));
  const [served, total] = [covered(Infinity), sum(clients.map(({ demand }) => demand))];
  const summary = {
    servedDemand: served,
    servedShare: total > 0 ? served / total : 1,
    meanDistance: served && sum(trips.map((trip) => trip.demand * lengthOf(trip))) / served,
    worstDistance: Math.max(0, ...trips.map(lengthOf)),
  };
  for (const name in summary) assertClose(plan.summary[name], summary[name], name);
  const kept = {
    budget: plan.breakdown.opening * (1 - 2e-12) <= model.budget,
    groups: keepsGroups(model, openIndices(plan)),
    serviceLevels: model.levels.every(
      ({ within, demand }) => covered(within) >= demand * (1 - 2e-12),
    ),
  };
  return Object.keys(kept).filter((rule) => !kept[rule]);
}

/** Asserts that the solution is sound, and that nothing claimed for it contradicts `best`. */
export function auditAnswer(problem, solution, best, tolerance) {
  const model = questionModel(problem);
  auditPlan(model, solution);
  assert.deepEqual(auditService(model, solution), [], 'broken rules');
  const { name, value, bound } = solution.objective;
  const { cost, open, summary } = solution;
  const values = { cost, facilities: open.length, coverage: summary.servedDemand, ...summary };
  assert.equal(name, model.objective);
  assertClose(value, values[name], 'objective.value');
  const [low, high] = name === 'coverage' ? [value, bound] : [bound, value];
  assertAtMost(low, best.value, `${name}: lower end against the optimum`, tolerance);
  assertAtMost(best.value, high, `${name}: the optimum against the upper end`, tolerance);
  assertAtMost(solution.lowerBound, best.leastCost, 'lowerBound against any plan', tolerance);
  const { faults, certifiedBound } = verify(problem, solution);
  assert.deepEqual(faults, []);
  assertAtMost(certifiedBound, best.leastCost, 'certifiedBound against any plan', tolerance);
}

/** The rule that is blamed is the cause, and the value that would do does. */
function auditBlame(problem, { rule, path, wouldDo }, hasPlan) {
  const level = /\[(\d+)\]/.exec(path)?.[1];
  const withShare = (share) => ({
    serviceLevels: problem.serviceLevels.with(level, { ...problem.serviceLevels[level], share }),
  });
  const dropped = rule === 'several' ? ['budget', 'groups', 'serviceLevels'] : [rule];
  const without = level ? withShare(0) : Object.fromEntries(dropped.map((key) => [key, undefined]));
  assert(hasPlan({ ...problem, ...without }), `there is no plan without ${path ?? rule} either`);
  if (wouldDo === null) return;
  const change = level ? withShare(wouldDo) : { budget: wouldDo };
  assert(hasPlan({ ...problem, ...change }), `${path} ${wouldDo} would not do`);
}

/** While the search runs, the optimum lies between the value and the bound that it reports. */
function auditStanding(name, { value, bound, open }, best, tolerance) {
  const [low, high] = name === 'coverage' ? [value, bound] : [bound, value];
  assertAtMost(low, best.value, `${name}: reported lower end`, tolerance);
  assertAtMost(best.value, high, `${name}: reported upper end`, tolerance);
  if (name === 'facilities') assert.equal(open.length, value);
}

/** Asserts that the solver at gap 0 agrees with `findBest`. Returns its solution or its error. */
export function assertBestAnswer(solver, problem, findBest, tolerance = 1e-9) {
  const model = questionModel(problem);
  const best = findBest(model);
  const reports = [];
  const onProgress = ({ objective }) => objective && reports.push(objective);
  let solution;
  try {
    solution = solver.solve(problem, { gap: 0, timeLimitMs: 100_000, onProgress });
  } catch (error) {
    if (best || error.code !== 'INFEASIBLE') throw error;
    const hasPlan = (changed) => findBest(questionModel(changed)) !== null;
    if (error.details.reason === 'ruleUnmet') auditBlame(problem, error.details, hasPlan);
    return error;
  }
  assert(best, 'a plan for a problem that has none');
  auditAnswer(problem, solution, best, tolerance);
  for (const report of reports) auditStanding(model.objective, report, best, tolerance);
  assertClose(solution.objective.value, best.value, 'value against the optimum', tolerance);
  assertClose(solution.cost, best.cost, 'cost against the cheapest that ties', tolerance);
  assert.equal(solution.status, 'optimal');
  return solution;
}
