/** The present network, priced under the scenario's costs whether or not it keeps the rules. */
import { evaluate, FacilityLocationError, type Id, type Plan } from 'facility-location';
import { demandOf } from './figures.ts';
import { indicesOf, positionOf } from './places.ts';
import { importedSites, type Model, type RecordProblem } from './problem.ts';

export interface Today {
  model: Model;
  plan: Plan;
  /** The rules that these sites do not keep, as they stand within a sentence. */
  broken: string[];
}

/** Each site where it was imported, since moving it is a plan, and with nothing forcing its hand. */
function asItStands(model: Model, open: number[]): Model {
  const imported = importedSites(model.inputs.data);
  const isOpen = new Set(open);
  const sites = model.sites.map((site, index) => {
    if (!isOpen.has(index)) return site.status ? { ...site, status: undefined } : site;
    const original = imported[index] ?? site;
    return { ...site, ...positionOf(original), node: original.node, status: undefined, minLoad: 0 };
  });
  const { objective } = model.problem;
  const problem: RecordProblem = {
    ...model.problem,
    facilities: sites,
    placement: undefined,
    objective: objective === 'coverage' ? objective : undefined,
  };
  return { ...model, sites, problem };
}

function rulesBroken({ sites, problem }: Model, plan: Plan): string[] {
  const isOpen = new Set(plan.open.map(({ index }) => index));
  const warned = (pattern: RegExp): boolean =>
    plan.warnings.some(
      ({ details }) => details?.reason === 'ruleBroken' && pattern.test(details.rule),
    );
  const rules = {
    'the number of sites': plan.warnings.some(({ code }) => code === 'FACILITY_COUNT'),
    'the budget': warned(/^budget/),
    groups: warned(/^groups/),
    'shares served nearby': warned(/^serviceLevels/),
    'minimum loads': plan.open.some(
      ({ index, demand }) => demand < (sites[index].minLoad ?? problem.minLoad ?? 0) * (1 - 1e-9),
    ),
    'required and forbidden sites': sites.some(
      ({ status }, site) => status === (isOpen.has(site) ? 'forbidden' : 'required'),
    ),
  };
  return Object.entries(rules).flatMap(([name, isBroken]) => (isBroken ? name : []));
}

const hasNoPlan = (error: unknown): boolean =>
  error instanceof FacilityLocationError && ['INFEASIBLE', 'NO_PLAN_FOUND'].includes(error.code);

/** Times the dearest unit served with no capacities: enough that every site fills up. */
const FILLING_PENALTY = 10;

/** Sites too small for everyone serve the nearest that they can hold. The others cost nothing. */
async function servingWhoFits({ problem, clients, sites }: Model, open: number[]): Promise<Plan> {
  const loose = {
    ...problem,
    maxDistance: undefined,
    outliers: undefined,
    serviceLevels: undefined,
  };
  const unlimited = {
    capacity: undefined,
    facilities: sites.map((site) => ({ ...site, capacity: undefined })),
  };
  const { summary } = await evaluate({ ...loose, ...unlimited, objective: 'coverage' }, open);
  const handling = open.reduce((most, site) => Math.max(most, sites[site].unitCost ?? 0), 0);
  const rate =
    FILLING_PENALTY * (summary.worstDistance * (problem.costPerDistance ?? 1) + handling) || 1;
  const urged = clients.map((client) => ({
    ...client,
    penalty: rate * demandOf(client) * (client.connections ?? 1),
  }));
  const plan = await evaluate({ ...loose, clients: urged }, open);
  const { opening, transport } = plan.breakdown;
  const cost = opening + transport + plan.breakdown.handling;
  return { ...plan, cost, breakdown: { ...plan.breakdown, penalty: 0 } };
}

export async function priceToday(full: Model, ids: Id[]): Promise<Today> {
  const open = indicesOf(full.sites, ids);
  const model = asItStands(full, open);
  const attempts: [givenUp: string[], price: () => Promise<Plan>][] = [
    [[], () => evaluate(model.problem, open)],
    [['distance'], () => evaluate({ ...model.problem, maxDistance: undefined }, open)],
    [['serving everyone'], () => servingWhoFits(model, open)],
  ];
  for (let turn = 0; ; turn++) {
    const [givenUp, price] = attempts[turn];
    try {
      const plan = await price();
      return { model, plan, broken: [...givenUp, ...rulesBroken(full, plan)] };
    } catch (error) {
      if (!hasNoPlan(error) || turn === attempts.length - 1) throw error;
    }
  }
}
