/** The problem as the three algorithms are watched on it. */
import { loadSolver, type Facility, type Place } from 'facility-location';
import { demandOf } from '../model/figures.ts';
import { distanceBetween, idOf } from '../model/places.ts';
import type { Model } from '../model/problem.ts';
import type { Instance } from './replay.ts';

/** A replay keeps a cost for every pair, and draws a circle for every client in each frame. */
export const REPLAY_LIMITS = { clients: 5000, pairs: 5_000_000 };
/** On a network the page searches from every site, on its own thread. */
const MOST_EDGES_SEARCHED = 2_000_000;

export const hasTooManyRoads = ({ sites, problem }: Model): boolean =>
  sites.length * (problem.network?.edges.length ?? 0) > MOST_EDGES_SEARCHED;

export const canReplay = (model: Model): boolean =>
  model.clients.length <= REPLAY_LIMITS.clients &&
  model.clients.length * model.sites.length <= REPLAY_LIMITS.pairs &&
  !hasTooManyRoads(model);

/** Drops the rules that are not one run of growing offers, and names them. */
export function simplify(full: Model): { model: Model; setAside: string[] } {
  const { minFacilities, maxFacilities, outliers, capacity, minLoad, ...rest } = full.problem;
  const { splitDemand, budget, groups, serviceLevels, objective, placement, ...problem } = rest;
  const has = (...fields: (keyof Facility)[]): boolean =>
    full.sites.some((site) => fields.some((field) => site[field] !== undefined));
  const [hasModules, hasLimits] = [has('moduleSize'), has('capacity', 'minLoad')];
  let { sites } = full;
  if (hasModules || hasLimits) {
    const unlimited = { moduleSize: undefined, capacity: undefined, minLoad: undefined };
    problem.facilities = sites = sites.map((site) => ({ ...site, ...unlimited }));
  }
  const rules = {
    'the goal': objective,
    'the number of sites': (minFacilities ?? maxFacilities) !== undefined,
    'leaving customers out': outliers !== undefined,
    modules: hasModules,
    'limits on loads': hasLimits || (capacity ?? minLoad) !== undefined,
    'split demand': splitDemand,
    'the budget': budget !== undefined,
    groups,
    'shares served nearby': serviceLevels,
    'sites anywhere': placement,
  };
  return {
    model: { ...full, problem, sites },
    setAside: Object.entries(rules).flatMap(([name, inForce]) => (inForce ? name : [])),
  };
}

/** For a site, its distance to each client. */
async function distanceSource(model: Model): Promise<(site: number) => (number | null)[]> {
  const { clients, sites } = model;
  const { distances, links, network } = model.inputs.data;
  if (distances) return (site) => distances.map((row) => row[site]);
  if (links) {
    const indexById = (places: Place[]) => new Map(places.map(({ id }, i) => [`${id ?? i}`, i]));
    const [clientAt, siteAt] = [indexById(clients), indexById(sites)];
    const columns = sites.map(() => clients.map((): number | null => null));
    for (const { client, facility, distance } of links) {
      const [j, i] = [clientAt.get(`${client}`), siteAt.get(`${facility}`)];
      if (j !== undefined && i !== undefined) columns[i][j] = distance;
    }
    return (site) => columns[site];
  }
  if (!network) return (site) => clients.map((client) => distanceBetween(client, sites[site]));
  // With one site and no demand to serve, a plan lists the shortest paths from that site.
  const solver = await loadSolver();
  const idle = clients.map((client) => ({ ...client, demand: 0 }));
  return (site) => {
    const facilities = [{ ...sites[site], id: idOf(sites, site), status: undefined }];
    return solver.evaluate({ clients: idle, facilities, network }, [0]).distance;
  };
}

export async function instanceOf(model: Model): Promise<Instance> {
  const { clients, sites, problem } = model;
  const { openingCost = 0, costPerDistance = 1, maxDistance = Infinity } = problem;
  const distancesTo = await distanceSource(model);
  return {
    demand: clients.map(demandOf),
    connections: clients.map(({ connections = 1 }) => connections),
    openingCost: sites.map((site) => site.openingCost ?? openingCost),
    cost: sites.map(({ unitCost = 0, status }, site) =>
      Float64Array.from(distancesTo(site), (distance) =>
        distance === null || distance > maxDistance || status === 'forbidden'
          ? Infinity
          : costPerDistance * distance + unitCost,
      ),
    ),
  };
}
