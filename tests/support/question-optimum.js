// The best value of any objective under all the rules, and the least cost among the plans that tie
// on it: by trying every plan, and by HiGHS. Both give null if there is no plan.
import { allowedOpenSets, sumWithoutLargest } from './brute-force.js';
import { ones, PLAIN_BRANCHING, wholeProgram } from './highs.js';
import { ascending, subsets, sum } from './lists.js';
import { fills, fits, modulesFor, toModel } from './model.js';

const FIT = 1 - 1e-12;

/** As `toModel`, with the rules. Groups hold indices, and levels the `demand` that they ask for. */
export function questionModel(problem) {
  const model = toModel(problem);
  const { budget = Infinity, groups = [], serviceLevels = [], objective = 'cost' } = problem;
  const total = sum(model.clients.map(({ demand }) => demand));
  const indexOf = (id) => model.facilities.findIndex((site) => site.id === id);
  for (const client of model.clients) {
    if (objective === 'coverage' && client.penalty === Infinity) client.penalty = 0;
  }
  return {
    ...model,
    budget,
    objective,
    groups: groups.map(({ facilities, min = 0, max = Infinity }) => ({
      members: facilities.map(indexOf),
      min,
      max,
    })),
    levels: serviceLevels.map(({ within, share }) => ({ within, demand: share * total })),
  };
}

export const keepsGroups = ({ groups }, open) =>
  groups.every(({ members, min, max }) => {
    const count = members.filter((site) => open.includes(site)).length;
    return count >= min && count <= max;
  });

/** Visits the cost and the objective's value of each plan that keeps the rules. Demand is whole. */
function forEachPlan(model, visit) {
  const { facilities, budget, levels, outliers } = model;
  const clients = model.clients.filter(({ demand }) => demand > 0);
  const judge = (open, chosen) => {
    const served = clients.filter((_, at) => chosen[at].length > 0);
    const loadOf = (site) =>
      sum(clients.map(({ demand }, at) => (chosen[at].includes(site) ? demand : 0)));
    let opening = 0;
    for (const site of open) {
      const [load, facility] = [loadOf(site), facilities[site]];
      if (!fits(load, facility) || !fills(load, facility)) return;
      opening += facility.openingCost * modulesFor(load, facility);
    }
    const trips = clients.map(({ distance }, at) => chosen[at].map((site) => distance[site]));
    const covered = (within) =>
      sum(clients.map(({ demand }, at) => (trips[at].some((trip) => trip <= within) ? demand : 0)));
    if (
      opening * FIT > budget ||
      levels.some(({ within, demand }) => covered(within) < demand * FIT)
    )
      return;
    const penalties = clients.map(({ penalty }, at) => (chosen[at].length > 0 ? 0 : penalty));
    const service = clients.map(
      ({ demand, rate }, at) => demand * sum(chosen[at].map((site) => rate[site])),
    );
    const cost = opening + sum(service) + sumWithoutLargest(penalties, outliers);
    const values = {
      cost,
      facilities: open.length,
      coverage: sum(served.map(({ demand }) => demand)),
      worstDistance: Math.max(0, ...trips.flat()),
    };
    if (cost < Infinity) visit({ cost, value: values[model.objective] });
  };
  for (const open of allowedOpenSets(model).filter((set) => keepsGroups(model, set))) {
    const choices = clients.map(({ connections, rate, penalty }) =>
      subsets(open.filter((site) => rate[site] < Infinity)).filter(
        ({ length }) =>
          length === connections || (length === 0 && (outliers > 0 || penalty < Infinity)),
      ),
    );
    const extend = (chosen) => {
      if (chosen.length === clients.length) return judge(open, chosen);
      for (const choice of choices[chosen.length]) extend([...chosen, choice]);
    };
    extend([]);
  }
}

/** `leastCost` is that of any plan, whatever its value. */
export function byEnumeration(model) {
  const sign = model.objective === 'coverage' ? -1 : 1;
  let [best, leastCost] = [null, Infinity];
  forEachPlan(model, (plan) => {
    leastCost = Math.min(leastCost, plan.cost);
    const ties = best && Math.abs(plan.value - best.value) <= 1e-12 * best.value;
    if (!best || (ties ? plan.cost < best.cost : sign * plan.value < sign * best.value))
      best = plan;
  });
  return best && { ...best, leastCost };
}

/** The whole program with the rules' rows, and the terms of the count and of the demand served. */
function programWithRules(model) {
  const program = wholeProgram(model);
  const { open, opening, uses } = program.parts;
  const servedWithin = (within) =>
    model.clients.map(({ index, demand, distance }) => {
      const share = program.variable({ most: 1 });
      const near = uses.filter(({ client, site }) => client === index && distance[site] <= within);
      program.row([...ones(near.map(({ variable }) => variable)), [share, -1]], { least: 0 });
      return [share, demand];
    });
  program.row(opening, { most: model.budget });
  for (const { members, min, max } of model.groups)
    program.row(ones(members.map((site) => open[site])), { least: min, most: max });
  for (const { within, demand } of model.levels)
    program.row(servedWithin(within), { least: demand });
  const unserved = servedWithin(Infinity).map(([share, demand]) => [share, -demand]);
  return { program, terms: { facilities: ones(open), coverage: unserved } };
}

function withinRadius(model, radius) {
  const cut = (client) =>
    client.rate.map((rate, site) => (client.distance[site] <= radius ? rate : Infinity));
  return { ...model, clients: model.clients.map((client) => ({ ...client, rate: cut(client) })) };
}

export function byHighs(highs, model) {
  const options = {
    ...PLAIN_BRANCHING,
    mip_feasibility_tolerance: 1e-9,
    primal_feasibility_tolerance: 1e-9,
  };
  const least = (program, terms) => {
    const { cost } = program.solve(highs, options, terms);
    return Math.abs(cost) < 1e-7 ? 0 : cost;
  };
  const { program, terms } = programWithRules(model);
  const leastCost = least(program);
  if (leastCost === Infinity) return null;
  if (model.objective === 'cost') return { value: leastCost, cost: leastCost, leastCost };
  if (model.objective !== 'worstDistance') {
    const value = least(program, terms[model.objective]);
    program.row(terms[model.objective], { most: value + 1e-7 });
    return { value: Math.abs(value), cost: least(program), leastCost };
  }
  const distances = model.clients.flatMap(({ distance }) => distance.filter(Number.isFinite));
  const radii = [...new Set([0, ...distances])].sort(ascending);
  let [tooShort, enough, cost] = [-1, radii.length - 1, leastCost];
  while (enough - tooShort > 1) {
    const middle = (tooShort + enough) >> 1;
    const found = least(programWithRules(withinRadius(model, radii[middle])).program);
    if (found === Infinity) tooShort = middle;
    else [enough, cost] = [middle, found];
  }
  return { value: radii[enough], cost, leastCost };
}
