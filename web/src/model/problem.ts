/** Turns a scenario into the solver's problem and options. */
import type { Client, Facility, Options, Problem } from 'facility-location';
import { positionOf } from './places.ts';
import { rulesOf } from './rules.ts';
import type { Dataset, Scenario, Settings, SiteEdit } from './scenario.ts';

export type Inputs = Pick<
  Scenario,
  'data' | 'settings' | 'addedSites' | 'siteEdits' | 'clientEdits'
>;

export type RecordProblem = Problem & { clients: Client[]; facilities?: Facility[] };

export interface Model {
  inputs: Inputs;
  problem: RecordProblem;
  clients: Client[];
  /** Always listed, even where the problem leaves the clients to stand for them. */
  sites: Facility[];
  /** The cheapest plan is the one with the shortest average trip, which is then the figure shown. */
  ranksByTrip: boolean;
}

const sitesAtClients = new WeakMap<Client[], Facility[]>();

export function importedSites({ clients, facilities }: Dataset): Facility[] {
  if (facilities) return facilities;
  const sites =
    sitesAtClients.get(clients) ??
    clients.map((client) => {
      const { id, node, name } = client as Client & { name?: unknown };
      const site: Facility & { name?: unknown } = id === undefined ? {} : { id };
      if (node !== undefined) site.node = node;
      if (name !== undefined) site.name = name;
      return Object.assign(site, positionOf(client));
    });
  sitesAtClients.set(clients, sites);
  return sites;
}

function withSiteDefaults(site: Facility, { unitCost, moduleSize }: Settings): Facility {
  if (unitCost > 0) site = { ...site, unitCost: site.unitCost ?? unitCost };
  if (moduleSize !== null) site = { ...site, moduleSize: site.moduleSize ?? moduleSize };
  return site;
}

function withClientDefaults(client: Client, settings: Settings): Client {
  const { connections, penalty, penaltyPer } = settings;
  if (connections > 1) client = { ...client, connections: client.connections ?? connections };
  if (penalty === null) return client;
  const times = penaltyPer === 'demand' ? (client.demand ?? 1) : 1;
  return { ...client, penalty: client.penalty ?? penalty * times };
}

/** The same array when no record changed, so that what is cached by array stays valid. */
const keepIfSame = <T>(before: T[], after: T[]): T[] =>
  after.length === before.length && after.every((record, i) => record === before[i])
    ? before
    : after;

/** A site that has been moved no longer stands at the node that it came with. */
function withEdit(site: Facility, edit: SiteEdit): Facility {
  const edited = { ...site, ...edit };
  if (edit.lat !== undefined || edit.lon !== undefined) delete edited.node;
  return edited;
}

function buildSites({ data, settings, addedSites, siteEdits }: Inputs): Facility[] {
  const imported = importedSites(data);
  const scale = settings.ownCostPercent / 100;
  const edited = imported.map((site, index) => {
    if (scale !== 1 && site.openingCost !== undefined) {
      site = { ...site, openingCost: site.openingCost * scale };
    }
    return index in siteEdits ? withEdit(site, siteEdits[index]) : site;
  });
  const sites = edited.concat(addedSites).map((site) => withSiteDefaults(site, settings));
  return keepIfSame(imported, sites);
}

function buildClients({ data, settings, clientEdits }: Inputs): Client[] {
  const clients = data.clients.map((client, index) =>
    withClientDefaults(
      index in clientEdits ? { ...client, ...clientEdits[index] } : client,
      settings,
    ),
  );
  return keepIfSame(data.clients, clients);
}

export function buildModel(inputs: Inputs): Model {
  const { data, settings } = inputs;
  const clients = buildClients(inputs);
  const sites = buildSites(inputs);
  const problem: RecordProblem = { ...rulesOf(settings, clients.length), clients };
  // Under 'anywhere' the solver would otherwise list no site, and number the open ones from 0.
  if (data.facilities || settings.anywhere || sites !== importedSites(data))
    problem.facilities = sites;
  if (data.distances) problem.distances = data.distances;
  if (data.links) problem.links = data.links;
  if (data.network) problem.network = data.network;
  const ranksByTrip = settings.goal === 'count' && onlyTripsVary(problem, sites);
  return { inputs, problem, clients, sites, ranksByTrip };
}

/** Whether so many sites cost the same whichever they are, transport apart. */
function onlyTripsVary(problem: RecordProblem, sites: Facility[]): boolean {
  const { clients, openingCost, costPerDistance, outliers, maxFacilities, placement } = problem;
  const first = placement === 'anywhere' ? {} : sites[0];
  const isLikeFirst = (site: Facility): boolean =>
    site.moduleSize === undefined &&
    (site.openingCost ?? openingCost) === (first.openingCost ?? openingCost) &&
    (site.unitCost ?? 0) === (first.unitCost ?? 0);
  return (
    maxFacilities !== undefined &&
    costPerDistance !== 0 &&
    outliers === undefined &&
    sites.every(isLikeFirst) &&
    clients.every(({ penalty, connections = 1 }) => penalty === undefined && connections === 1)
  );
}

/** The solver's gap is of the whole cost, of which the trips may be as little as a tenth. */
const TRIP_SHARE = 0.1;

export function solverOptions(
  { algorithm, timeLimitSeconds, gapPercent, seed }: Settings,
  ranksByTrip = false,
): Options {
  if (algorithm !== 'auto') return { algorithm };
  const gap = Number(((gapPercent / 100) * (ranksByTrip ? TRIP_SHARE : 1)).toPrecision(12));
  return { timeLimitMs: timeLimitSeconds * 1000, gap, seed };
}
