// Turns the engine's columns into plain data. Adding 0 turns -0, which JSON loses, into 0.
import { finiteOrNull } from '../details/build.ts';
import type {
  EngineCertificate,
  EngineEvents,
  EnginePlan,
  EngineProgress,
  EngineSolution,
} from '../engine-types.ts';
import { nodesOf } from '../input/network.ts';
import type { PackedProblem } from '../input/problem.ts';
import { gapOf, summarise, type Trips } from '../service.ts';
import type {
  Certificate,
  Flow,
  GreedyEvent,
  OpenFacility,
  Plan,
  Progress,
  Solution,
} from '../types.ts';

const EVENT_TYPES = ['open', 'connect', 'switch', 'stop', 'close'] as const;

// Many times faster than Array.from, which goes through an iterator.
export function toArray(values: ArrayLike<number>, from = 0, to = values.length): number[] {
  const array = new Array<number>(Math.max(0, to - from));
  for (let at = from; at < to; at++) array[at - from] = values[at] + 0;
  return array;
}

function openFacilities(result: EnginePlan, { facilityIds, model }: PackedProblem): OpenFacility[] {
  const { capacity } = model;
  return toArray(result.open).map((index, at) => ({
    index,
    id: facilityIds.atOrPlaced(index),
    clients: result.openClients[at],
    demand: result.openDemand[at],
    modules: result.openModules[at],
    ...(capacity[index] < Infinity && {
      utilisation: capacity[index] > 0 ? result.openDemand[at] / capacity[index] : 0,
    }),
  }));
}

function buildFlows({ servedStart, served }: EnginePlan, amount: Float64Array): Flow[] {
  let client = 0;
  return toArray(amount).map((demand, at) => {
    while (servedStart[client + 1] <= at) client++;
    return { client, facility: served[at], demand };
  });
}

export function tripsOf(result: EnginePlan, { model }: PackedProblem): Trips {
  const { servedStart, amount, servedDistance, distance } = result;
  return (visit) =>
    model.demand.forEach((demand, client) => {
      for (let at = servedStart[client]; at < servedStart[client + 1] && demand > 0; at++) {
        const first = at === servedStart[client] ? demand : 0;
        visit(amount ? amount[at] : first, servedDistance ? servedDistance[at] : distance[client]);
      }
    });
}

function buildPlaced(
  { placedX, placedY }: EngineProgress | EnginePlan,
  { model }: PackedProblem,
): Plan['placed'] {
  const ys = toArray(placedY ?? []);
  return toArray(placedX ?? []).map((x, at) =>
    model.geometry.kind === 'plane' ? { x, y: ys[at] } : { lat: ys[at], lon: x },
  );
}

export function buildPlan(result: EnginePlan, packed: PackedProblem): Plan {
  const { opening, transport, handling, penalty, servedStart, served } = result;
  const clients = packed.clientIds.count;
  const assignment = new Array<number | null>(clients);
  const distance: (number | null)[] = toArray(result.distance);
  const unserved: number[] = [];
  for (let client = 0; client < clients; client++) {
    if (servedStart[client] < servedStart[client + 1]) {
      assignment[client] = served[servedStart[client]];
    } else {
      assignment[client] = distance[client] = null;
      unserved.push(client);
    }
  }
  const plan: Plan = {
    cost: opening + transport + handling + penalty,
    breakdown: { opening, transport, handling, penalty },
    open: openFacilities(result, packed),
    assignment,
    distance,
    unserved,
    summary: summarise(tripsOf(result, packed), packed.model.demand),
    warnings: packed.warnings,
  };
  if (packed.hasBackups) {
    plan.backups = assignment.map((_, client) =>
      toArray(served, servedStart[client] + 1, servedStart[client + 1]),
    );
  }
  if (result.amount) {
    plan.flows = buildFlows(result, result.amount);
    plan.flowDistances = plan.flows.map(
      ({ client }, at) => (result.servedDistance?.[at] ?? result.distance[client]) + 0,
    );
  }
  if (packed.anywhere) plan.placed = buildPlaced(result, packed);
  if (packed.stands) plan.nodes = nodesOf(packed.stands, toArray(result.open));
  return plan;
}

export function buildProgress(
  report: EngineProgress,
  packed: PackedProblem,
  elapsedMs: number,
): Progress {
  const { phase, cost, lowerBound, open, objective } = report;
  return {
    phase,
    elapsedMs,
    cost: finiteOrNull(cost),
    lowerBound,
    open: toArray(open),
    ...(objective && { objective: { ...objective, open: toArray(objective.open) } }),
    ...(packed.anywhere && { placed: buildPlaced(report, packed) }),
  };
}

function buildEvents(events: EngineEvents): GreedyEvent[] {
  return toArray(events.time).map((time, at) => {
    const type = EVENT_TYPES[events.type[at]];
    const facility = events.facility[at];
    const client = events.client[at];
    if (type === 'stop') return { type, time, client };
    if (type === 'open' || type === 'close') return { type, time, facility };
    return { type, time, facility, client };
  });
}

function buildCertificate(
  { multipliers, siteGroups, loadPrices, rulePrices }: EngineCertificate,
  bound: number,
  { levels }: PackedProblem,
): Certificate {
  const certificate: Certificate = { multipliers: toArray(multipliers), bound: bound + 0 };
  if (siteGroups) certificate.siteGroups = toArray(siteGroups);
  if (loadPrices) certificate.loadPrices = toArray(loadPrices);
  if (rulePrices) {
    const asGiven = (certificate.rulePrices = toArray(rulePrices));
    levels.forEach(({ index }, at) => (asGiven[1 + index] = rulePrices[1 + at] + 0));
  }
  return certificate;
}

export function buildSolution(
  result: EngineSolution,
  packed: PackedProblem,
  targetGap: number,
  elapsedMs: () => number,
): Solution {
  const plan = buildPlan(result, packed);
  const lowerBound = result.lowerBound + 0;
  const name = packed.model.objective;
  const [value, bound] =
    name === 'cost'
      ? [plan.cost, lowerBound]
      : [result.objectiveValue + 0, result.objectiveBound + 0];
  const evidence = result.objectiveCertificate;
  return {
    status: result.optimal ? 'optimal' : 'feasible',
    ...plan,
    objective: { name, value, bound },
    lowerBound,
    gap: gapOf(value, bound),
    targetGap: targetGap + 0,
    guarantee: result.guarantee,
    certificate: buildCertificate(result, result.certifiedBound, packed),
    ...(evidence && { objectiveCertificate: buildCertificate(evidence, evidence.bound, packed) }),
    ...(result.contributions && { contributions: toArray(result.contributions) }),
    ...(result.events && { events: buildEvents(result.events) }),
    elapsedMs: elapsedMs(),
  };
}
