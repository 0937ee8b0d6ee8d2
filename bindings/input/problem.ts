import { fieldAt } from '../details/build.ts';
import type { EngineProblem, Geometry } from '../engine-types.ts';
import { type DetailedWarning, errorWith } from '../errors.ts';
import { type Fields, invalid, isRecord, mustBe, readFlag } from './checks.ts';
import { readFacilities } from './facilities.ts';
import { Ids } from './ids.ts';
import { checkProblemKeys, DISTANCE_KEYS } from './keys.ts';
import { readLinks } from './links.ts';
import { readMatrix } from './matrix.ts';
import { readNetwork } from './network.ts';
import * as rules from './numbers.ts';
import { readNumber } from './numbers.ts';
import { readPoints } from './points.ts';
import { Table } from './table.ts';
import { unusedProperties } from './unused.ts';

/** A checked problem, in the engine's form and with what is needed to speak of it to the user. */
export interface PackedProblem {
  /** Its facility counts are cut down to the number of facilities, and may be contradictory. */
  model: EngineProblem;
  clients: Table;
  /** Undefined when each client's place is a candidate. */
  facilities: Table | undefined;
  clientIds: Ids;
  facilityIds: Ids;
  /** As given. */
  minFacilities: number;
  maxFacilities: number;
  hasBackups: boolean;
  warnings: DetailedWarning[];
}

function readGeometry(
  problem: Fields,
  clients: Table,
  sites: Table,
  ids: [Ids, Ids],
  warnings: DetailedWarning[],
): Geometry {
  const [key, second] = DISTANCE_KEYS.filter((name) => problem[name] !== undefined);
  if (second) {
    throw invalid(
      second,
      `is given, and so is ${key}, but only one of distances, links and network may be`,
      { reason: 'conflictingFields', otherPath: key },
    );
  }
  if (key === 'distances') return readMatrix(problem.distances, clients.count, sites.count);
  if (key === 'links') return readLinks(problem.links, ...ids);
  if (key === 'network') return readNetwork(problem.network, clients, sites, warnings);
  return readPoints(clients, sites);
}

function readConnections(clients: Table): Int32Array {
  if (!clients.has('connections')) return new Int32Array(clients.count).fill(1);
  return new Int32Array(clients.numbers('connections', rules.CONNECTIONS, 1));
}

/** Backups and outliers are of whole clients. */
function requireSplittable({ connections, outliers }: EngineProblem, clients: Table): void {
  const backedUp = connections.findIndex((count) => count > 1);
  if (backedUp < 0 && outliers === 0) return;
  const [otherPath, why] =
    backedUp < 0
      ? ['outliers', 'an outlier is left out whole. A penalty lets a client be served in part']
      : [clients.path('connections', backedUp), 'each connection carries the whole demand'];
  throw errorWith('UNSUPPORTED', `splitDemand is not supported with ${otherPath}: ${why}.`, {
    reason: 'unsupportedCombination',
    ...fieldAt('splitDemand'),
    otherPath,
  });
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

  const clients = new Table('clients', problem.clients);
  const facilities =
    problem.facilities === undefined ? undefined : new Table('facilities', problem.facilities);
  const sites = facilities ?? clients;
  const clientIds = new Ids(clients);
  const facilityIds = facilities ? new Ids(facilities) : clientIds;
  const warnings = unusedProperties(clients, facilities);
  const geometry = readGeometry(problem, clients, sites, [clientIds, facilityIds], warnings);
  const demand = clients.numbers('demand', rules.DEMAND, 1);
  const connections = readConnections(clients);
  const model: EngineProblem = {
    geometry,
    demand,
    connections,
    penalty: clients.numbers('penalty', rules.PENALTY, Infinity),
    costPerDistance: scalar('costPerDistance', rules.RATE, 1),
    maxDistance: scalar('maxDistance', rules.CEILING, Infinity),
    minFacilities: Math.min(minFacilities, sites.count),
    maxFacilities: Math.min(maxFacilities, sites.count),
    outliers: Math.min(scalar('outliers', rules.COUNT, 0), clients.count),
    splitDemand: readFlag('splitDemand', problem.splitDemand),
    ...readFacilities(problem, facilities, sites.count, demand),
  };
  if (model.splitDemand) requireSplittable(model, clients);
  return {
    model,
    clients,
    facilities,
    clientIds,
    facilityIds,
    minFacilities,
    maxFacilities,
    hasBackups: clients.has('connections') && connections.some((count) => count > 1),
    warnings,
  };
}
