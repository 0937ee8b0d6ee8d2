/** Turns what the readers give into a scenario, which holds nothing that JSON would change. */
import type { Client, Columns, Facility, Link, Network, Place, Problem } from 'facility-location';
import { GOALS, OBJECTIVES, settingFor } from '../model/goals.ts';
import { hasPosition, idOf, nodeOf } from '../model/places.ts';
import { importedSites } from '../model/problem.ts';
import {
  importedSiteCount,
  newScenario,
  usesStraightLines,
  type Dataset,
  type DistanceUnit,
  type Scenario,
  type Settings,
} from '../model/scenario.ts';
import { startingOpeningCost } from './starting-cost.ts';

export interface Tables {
  clients?: Client[];
  facilities?: Facility[];
  links?: Link[];
}

/** A place's own table outranks the margins of a matrix. */
function withMargins<T extends Place>(places: T[], margins: T[] | undefined): T[] {
  if (!margins) return places;
  const byId = new Map(margins.map(({ id, ...amounts }) => [`${id}`, amounts]));
  return places.map((place, index) => ({ ...byId.get(`${idOf(places, index)}`), ...place }));
}

/** A table of distances can stand for either list of places, since it names them. */
export function problemFromTables(
  { clients, facilities, links }: Tables,
  margins: Tables = {},
): Problem | undefined {
  if (!links) return clients && { clients, facilities };
  const named = (side: 'client' | 'facility'): string[] => [
    ...new Set(links.map((link) => `${link[side]}`)),
  ];
  clients ??= named('client').map((id) => ({ id }));
  const atClients = importedSites({ clients, unit: 'units' });
  const byId = new Map(atClients.map((site, index) => [`${idOf(atClients, index)}`, site]));
  facilities ??= named('facility').map((id) => ({ ...byId.get(id), id }));
  return {
    clients: withMargins(clients, margins.clients),
    facilities: withMargins(facilities, margins.facilities),
    links,
  };
}

const isGiven = (value: unknown): boolean => value != null && value !== Infinity;
const limit = (value: number | undefined): number | null => (isGiven(value) ? Number(value) : null);

/** An infinite penalty or module size is the same as none. */
function toRecords<T extends object>(places: T[] | Columns<T>): T[] {
  const record = (entries: [string, unknown][]): T =>
    Object.fromEntries(entries.filter(([, value]) => isGiven(value))) as T;
  if (Array.isArray(places)) {
    return places.map((place) =>
      Object.values(place).every(isGiven) ? place : record(Object.entries(place)),
    );
  }
  const columns = Object.entries(places).filter(
    (entry): entry is [string, ArrayLike<unknown>] =>
      Array.isArray(entry[1]) || ArrayBuffer.isView(entry[1]),
  );
  return Array.from({ length: columns[0]?.[1].length ?? 0 }, (_, index) =>
    record(columns.map(([field, values]) => [field, values[index]])),
  );
}

function toRows(distances: NonNullable<Problem['distances']>, width: number): (number | null)[][] {
  const rows = Array.isArray(distances)
    ? distances
    : Array.from({ length: distances.length / width }, (_, row) =>
        distances.subarray(row * width, (row + 1) * width),
      );
  return rows.map((row) => Array.from(row, (distance) => (isGiven(distance) ? distance : null)));
}

/** Great circles are in kilometres and maps in minutes. Otherwise only the person knows the unit. */
export const unitIsKnown = (data: Dataset): boolean =>
  data.profile !== undefined ||
  (usesStraightLines(data) &&
    hasPosition({ lat: data.clients[0]?.lat, lon: data.clients[0]?.lon }));

const LOAD_FIELDS = ['moduleSize', 'capacity', 'minLoad'] as const;
type LoadField = (typeof LOAD_FIELDS)[number];

function ownValue({ facilities = [] }: Problem, field: LoadField, site: number): unknown {
  return Array.isArray(facilities) ? facilities[site]?.[field] : facilities[field]?.[site];
}

/** A control cannot say "but no limit here", so such a limit is written on each of the other sites. */
function isWrittenOnSites(problem: Problem, data: Dataset, field: LoadField): boolean {
  const isExempt = (value: unknown): boolean => value !== undefined && !isGiven(value);
  const sites = data.facilities ?? [];
  return (
    isGiven(problem[field]) && sites.some((_, site) => isExempt(ownValue(problem, field, site)))
  );
}

function withLoadRules(problem: Problem, data: Dataset, sites: Facility[]): Facility[] {
  const fields = LOAD_FIELDS.filter((field) => isWrittenOnSites(problem, data, field));
  if (fields.length === 0) return sites;
  return sites.map((site, index) => {
    const unset = fields.filter((field) => ownValue(problem, field, index) === undefined);
    return { ...site, ...Object.fromEntries(unset.map((field) => [field, problem[field]])) };
  });
}

/** A place that only names its node gets that node's position, and keeps the node. */
function withNodePositions<T extends Place>(places: T[], network: Problem['network']): T[] {
  if (!network?.nodes || places.every(hasPosition)) return places;
  const nodes = new Map(network.nodes.map((node) => [`${node.id}`, node]));
  return places.map((place, index) => {
    const node = hasPosition(place) ? undefined : nodes.get(`${nodeOf(places, index)}`);
    return node ? { ...place, node: node.id, lat: node.lat, lon: node.lon } : place;
  });
}

/** JSON has no Infinity. A closed road's ends stay, as loops, since a place may stand on one. */
function withoutClosedRoads(network: Network): Network {
  if (network.edges.every(({ length }) => length < Infinity)) return network;
  const edges = network.edges.flatMap((edge) =>
    edge.length < Infinity
      ? edge
      : [edge.from, edge.to].map((end) => ({ from: end, to: end, length: 0 })),
  );
  return { ...network, edges };
}

export function toDataset(problem: Problem, unit: DistanceUnit): Dataset {
  const { network } = problem;
  const data: Dataset = { clients: withNodePositions(toRecords(problem.clients), network), unit };
  const sites = withNodePositions(toRecords(problem.facilities ?? []), network);
  // Only 'anywhere' may list none, and it loses nothing by the customers' places.
  if (sites.length > 0)
    data.facilities = withLoadRules(problem, { ...data, facilities: sites }, sites);
  if (problem.distances) data.distances = toRows(problem.distances, importedSiteCount(data));
  if (problem.links) data.links = problem.links.filter(({ distance }) => isGiven(distance));
  if (network) data.network = withoutClosedRoads(network);
  return unitIsKnown(data) ? { ...data, unit: 'km' } : data;
}

function questionOf(problem: Problem): Partial<Settings> {
  const goal = GOALS.find((each) => OBJECTIVES[each] === problem.objective) ?? 'cost';
  return {
    goal,
    [settingFor('maxDistance', goal)]: limit(problem.maxDistance),
    [settingFor('maxFacilities', goal)]: limit(problem.maxFacilities),
    minFacilities: problem.minFacilities || null,
    splitDemand: problem.splitDemand ?? false,
    budget: limit(problem.budget),
    anywhere: problem.placement === 'anywhere',
    serviceLevels: (problem.serviceLevels ?? []).map(({ within, share }) => ({
      within: limit(within),
      share,
    })),
    groups: (problem.groups ?? []).map(({ facilities, min, max }, at) => ({
      name: `Group ${at + 1}`,
      sites: Array.from(facilities),
      min: limit(min),
      max: limit(max),
    })),
  };
}

/** With more, the usual time limit ends the search before its bound is of much use. */
const MANY_CLIENTS = 200_000;
const SECONDS_FOR_MANY = 30;

/** `data` is the problem's own, already checked. */
export function toScenario(problem: Problem, data: Dataset, fileName: string): Scenario {
  const { costPerDistance = 1, outliers = 0, objective = 'cost' } = problem;
  const isPriced =
    problem.openingCost !== undefined ||
    objective !== 'cost' ||
    isGiven(problem.maxFacilities) ||
    isGiven(problem.budget) ||
    data.facilities?.some(({ openingCost }) => openingCost !== undefined);
  const loads = LOAD_FIELDS.filter((field) => !isWrittenOnSites(problem, data, field));
  const scenario = newScenario(fileName.replace(/(?<=.)(\.osm)?\.[a-z]+$/i, ''), data, {
    ...questionOf(problem),
    ...Object.fromEntries(loads.map((field) => [field, limit(problem[field])])),
    openingCost: isPriced ? (problem.openingCost ?? 0) : startingOpeningCost(data, costPerDistance),
    ...(data.clients.length > MANY_CLIENTS && { timeLimitSeconds: SECONDS_FOR_MANY }),
    costPerDistance,
    outliers,
    outliersAs: outliers > 0 ? 'count' : 'percent',
  });
  const guessed = 'The data came with no costs, so these began as a guess.';
  return { ...scenario, about: isPriced ? '' : guessed };
}
