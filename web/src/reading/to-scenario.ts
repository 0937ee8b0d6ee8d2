/** Turns what the readers give into a scenario, which holds nothing that JSON would change. */
import type { Client, Columns, Facility, Link, Place, Problem } from 'facility-location';
import { hasPosition, idOf } from '../model/places.ts';
import { importedSites } from '../model/problem.ts';
import {
  distancesFollowCoordinates,
  importedSiteCount,
  newScenario,
  type Dataset,
  type DistanceUnit,
  type Scenario,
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
  return Array.from({ length: columns[0][1].length }, (_, index) =>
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

/** Great-circle distances are in kilometres. For any other kind, only the person knows the unit. */
export const unitIsKnown = (data: Dataset): boolean =>
  distancesFollowCoordinates(data) &&
  hasPosition({ lat: data.clients[0]?.lat, lon: data.clients[0]?.lon });

/** What the problem says of every site's load, written on each site that says nothing else. */
function sitesWithLoadRules(problem: Problem, data: Dataset): Facility[] | undefined {
  const fields = (['moduleSize', 'capacity', 'minLoad'] as const).filter((field) =>
    isGiven(problem[field]),
  );
  if (fields.length === 0) return data.facilities;
  const given = problem.facilities ?? [];
  return importedSites(data).map((site, index) => {
    const own = (field: (typeof fields)[number]): unknown =>
      Array.isArray(given) ? given[index]?.[field] : given[field]?.[index];
    const unset = fields.filter((field) => own(field) === undefined);
    return { ...site, ...Object.fromEntries(unset.map((field) => [field, problem[field]])) };
  });
}

/** The fields in use for which the page has neither a control nor a view. */
function fieldsNotShown(problem: Problem): string[] {
  const inUse = {
    budget: isGiven(problem.budget),
    groups: problem.groups?.length,
    serviceLevels: problem.serviceLevels?.length,
    objective: (problem.objective ?? 'cost') !== 'cost',
    placement: problem.placement === 'anywhere',
  };
  return Object.entries(inUse).flatMap(([field, used]) => (used ? `"${field}"` : []));
}

export function toDataset(problem: Problem, unit: DistanceUnit): Dataset {
  if (problem.splitDemand) {
    throw new Error(
      'This problem splits demand between sites, which the page cannot show. To serve each customer whole, take "splitDemand" out of the file.',
    );
  }
  const notShown = fieldsNotShown(problem).join(' and ');
  if (notShown) {
    throw new Error(
      `This problem sets ${notShown}, which the page cannot show. Solve it with the package, or take ${notShown} out of the file.`,
    );
  }
  const data: Dataset = { clients: toRecords(problem.clients), unit };
  if (problem.facilities) data.facilities = toRecords(problem.facilities);
  const sites = sitesWithLoadRules(problem, data);
  if (sites) data.facilities = sites;
  if (problem.distances) data.distances = toRows(problem.distances, importedSiteCount(data));
  if (problem.links) data.links = problem.links.filter(({ distance }) => isGiven(distance));
  if (problem.network) data.network = problem.network;
  return unitIsKnown(data) ? { ...data, unit: 'km' } : data;
}

/** `data` is the problem's own, already checked. */
export function toScenario(problem: Problem, data: Dataset, fileName: string): Scenario {
  const { costPerDistance = 1, outliers = 0 } = problem;
  const isPriced =
    problem.openingCost !== undefined ||
    isGiven(problem.maxFacilities) ||
    data.facilities?.some(({ openingCost }) => openingCost !== undefined);
  const scenario = newScenario(fileName.replace(/(?<=.)\.[a-z]+$/i, ''), data, {
    openingCost: isPriced ? (problem.openingCost ?? 0) : startingOpeningCost(data, costPerDistance),
    costPerDistance,
    maxDistance: limit(problem.maxDistance),
    minFacilities: problem.minFacilities || null,
    maxFacilities: limit(problem.maxFacilities),
    outliers,
    outliersAs: outliers > 0 ? 'count' : 'percent',
  });
  const guessed = 'The data came with no costs, so these began as a guess. Put in your own.';
  return { ...scenario, about: isPriced ? '' : guessed };
}
