import type { EngineProblem, Geometry } from '../engine-types.ts';
import type { DetailedWarning } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { Objective } from '../types.ts';
import {
  checkSize,
  type Fields,
  invalid,
  isRecord,
  mustBe,
  readChoice,
  readFlag,
} from './checks.ts';
import { requireCombinable } from './combinations.ts';
import { readFacilities } from './facilities.ts';
import { Ids } from './ids.ts';
import { checkProblemKeys, DISTANCE_KEYS } from './keys.ts';
import { readLinks } from './links.ts';
import { readMatrix } from './matrix.ts';
import { readNetwork, type Stands } from './network.ts';
import * as rules from './numbers.ts';
import { readNumber } from './numbers.ts';
import { readPoints } from './points.ts';
import { type Group, type Level, packRules, readGroups, readLevels } from './questions.ts';
import { Table } from './table.ts';
import { unusedProperties } from './unused.ts';

const OBJECTIVES: Objective[] = ['cost', 'facilities', 'coverage', 'worstDistance'];
const MOST_INT32 = 2 ** 31 - 1;
/** How many more sites `minFacilities` may have placed than there are clients to serve. */
const MOST_IDLE_SITES = 1000;

/** A checked problem, in the engine's form and with what is needed to speak of it to the user. */
export interface PackedProblem {
  /** Its facility counts are cut down to the number of facilities, and may be contradictory. */
  model: EngineProblem;
  clients: Table;
  /** Undefined when each client's place is a candidate, or under 'anywhere' when none is listed. */
  facilities: Table | undefined;
  clientIds: Ids;
  facilityIds: Ids;
  /** As given. */
  minFacilities: number;
  maxFacilities: number;
  hasBackups: boolean;
  anywhere: boolean;
  groups: Group[];
  /** In the order of the model's. */
  levels: Level[];
  /** Where the network has `nodes`. */
  stands: Stands | undefined;
  warnings: DetailedWarning[];
}

function readGeometry(
  problem: Fields,
  clients: Table,
  sites: Table,
  ids: [Ids, Ids],
  warnings: DetailedWarning[],
): { geometry: Geometry; stands?: Stands } {
  const [key, second] = DISTANCE_KEYS.filter((name) => problem[name] !== undefined);
  if (second) {
    throw invalid(
      second,
      `is given, and so is ${key}, but only one of distances, links and network may be`,
      { reason: 'conflictingFields', otherPath: key },
    );
  }
  if (key && problem.placement === 'anywhere') {
    const complaint = `is 'anywhere', which takes distances from x/y or lat/lon, but ${key} is given`;
    throw invalid('placement', complaint, { reason: 'conflictingFields', otherPath: key });
  }
  if (key === 'distances')
    return { geometry: readMatrix(problem.distances, clients.count, sites.count) };
  if (key === 'links') return { geometry: readLinks(problem.links, ...ids) };
  if (key === 'network') return readNetwork(problem.network, clients, sites, warnings);
  return { geometry: readPoints(clients, sites) };
}

function readConnections(clients: Table): Int32Array {
  if (!clients.has('connections')) return new Int32Array(clients.count).fill(1);
  return new Int32Array(clients.numbers('connections', rules.CONNECTIONS, 1));
}

export function packProblem(problem: unknown): PackedProblem {
  if (!isRecord(problem)) throw mustBe('problem', problem, 'an object with clients', 'object');
  checkProblemKeys(problem);
  const scalar = (key: string, rule: rules.Rule, fallback: number): number =>
    readNumber(key, problem[key], rule, fallback);
  const minFacilities = scalar('minFacilities', rules.COUNT, 0);
  const maxFacilities = scalar('maxFacilities', rules.COUNT_CEILING, Infinity);
  if (minFacilities > maxFacilities) {
    const complaint = `is ${minFacilities}, but must be at most maxFacilities, which is ${maxFacilities}`;
    throw invalid('minFacilities', complaint, {
      reason: 'minAboveMax',
      minFacilities,
      maxFacilities,
    });
  }

  const anywhere =
    readChoice('placement', problem.placement, ['candidates', 'anywhere']) === 'anywhere';
  const clients = new Table('clients', problem.clients);
  const facilities =
    problem.facilities === undefined
      ? undefined
      : new Table('facilities', problem.facilities, anywhere);
  const sites = facilities ?? (anywhere ? new Table('facilities', [], true) : clients);
  const clientIds = new Ids(clients);
  const facilityIds = sites === clients ? clientIds : new Ids(sites);
  const warnings = unusedProperties(clients, facilities);
  const { geometry, stands } = readGeometry(
    problem,
    clients,
    sites,
    [clientIds, facilityIds],
    warnings,
  );
  const demand = clients.numbers('demand', rules.DEMAND, 1);
  const connections = readConnections(clients);
  const groups = readGroups(problem.groups, facilityIds);
  const levels = readLevels(problem.serviceLevels);
  const mostOpen = anywhere ? MOST_INT32 : sites.count;
  if (anywhere) {
    const limit = Math.min(LIMITS.facilities, sites.count + clients.count + MOST_IDLE_SITES);
    checkSize('minFacilities', minFacilities, limit, 'facilities to open');
  }
  const model: EngineProblem = {
    geometry,
    demand,
    connections,
    penalty: clients.numbers('penalty', rules.PENALTY, Infinity),
    costPerDistance: scalar('costPerDistance', rules.RATE, 1),
    maxDistance: scalar('maxDistance', rules.CEILING, Infinity),
    minFacilities: Math.min(minFacilities, mostOpen),
    maxFacilities: Math.min(maxFacilities, mostOpen),
    outliers: Math.min(scalar('outliers', rules.COUNT, 0), clients.count),
    splitDemand: readFlag('splitDemand', problem.splitDemand),
    ...readFacilities(problem, facilities, sites.count, demand),
    budget: scalar('budget', rules.CEILING, Infinity),
    ...packRules(groups, levels, sites.count, demand),
    objective: readChoice('objective', problem.objective, OBJECTIVES),
    newSiteCost: anywhere ? scalar('openingCost', rules.COST, 0) : NaN,
  };
  const packed = {
    model,
    clients,
    facilities,
    clientIds,
    facilityIds,
    minFacilities,
    maxFacilities,
    hasBackups: clients.has('connections') && connections.some((count) => count > 1),
    anywhere,
    groups,
    levels,
    stands,
    warnings,
  };
  requireCombinable(problem, packed);
  return packed;
}
