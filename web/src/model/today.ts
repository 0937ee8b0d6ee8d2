/** The present network, priced under the scenario's costs whether or not it keeps the rules. */
import { evaluate, FacilityLocationError, type Id, type Plan } from 'facility-location';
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

export async function priceToday(full: Model, ids: Id[]): Promise<Today> {
  const open = indicesOf(full.sites, ids);
  const model = asItStands(full, open);
  const price = async (change: Partial<RecordProblem>, ...givenUp: string[]): Promise<Today> => {
    const plan = await evaluate({ ...model.problem, ...change }, open);
    return { model, plan, broken: [...givenUp, ...rulesBroken(full, plan)] };
  };
  const orElse = (next: () => Promise<Today>) => (error: unknown) => {
    if (!hasNoPlan(error)) throw error;
    return next();
  };
  return price({})
    .catch(orElse(() => price({ maxDistance: undefined }, 'distance')))
    .catch(orElse(() => price({ objective: 'coverage' }, 'serving everyone')));
}
