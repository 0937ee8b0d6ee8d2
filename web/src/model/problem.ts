/** Turns a scenario into the solver's problem and options. */
import type { Client, Facility, Options, Problem } from 'facility-location';
import { positionOf } from './places.ts';
import type { Dataset, Scenario, Settings } from './scenario.ts';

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

function buildSites({ data, settings, addedSites, siteEdits }: Inputs): Facility[] {
  const imported = importedSites(data);
  const scale = settings.ownCostPercent / 100;
  const edited = imported.map((site, index) => {
    if (scale !== 1 && site.openingCost !== undefined) {
      site = { ...site, openingCost: site.openingCost * scale };
    }
    return index in siteEdits ? { ...site, ...siteEdits[index] } : site;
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

export function outlierCount({ outliers, outliersAs }: Settings, clientCount: number): number {
  // 0.57% of 10,000 is 56.999… in floating point, and means 57.
  const count = outliersAs === 'count' ? outliers : (outliers * clientCount) / 100 + 1e-9;
  return Math.min(Math.floor(count), clientCount);
}

export function buildModel(inputs: Inputs): Model {
  const { data, settings } = inputs;
  const clients = buildClients(inputs);
  const sites = buildSites(inputs);
  const problem: RecordProblem = {
    openingCost: settings.openingCost,
    costPerDistance: settings.costPerDistance,
    clients,
  };
  if (data.facilities || sites !== importedSites(data)) problem.facilities = sites;
  if (data.distances) problem.distances = data.distances;
  if (data.links) problem.links = data.links;
  if (data.network) problem.network = data.network;
  for (const limit of ['maxDistance', 'minFacilities', 'maxFacilities'] as const) {
    const value = settings[limit];
    if (value !== null) problem[limit] = value;
  }
  const outliers = outlierCount(settings, clients.length);
  if (outliers > 0) problem.outliers = outliers;
  return { inputs, problem, clients, sites };
}

export function solverOptions({
  algorithm,
  timeLimitSeconds,
  gapPercent,
  seed,
}: Settings): Options {
  if (algorithm !== 'auto') return { algorithm };
  return { timeLimitMs: timeLimitSeconds * 1000, gap: gapPercent / 100, seed };
}
