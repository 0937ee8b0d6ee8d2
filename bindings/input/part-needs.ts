// Proves from a network's parts alone that maxFacilities is too low.
import { hasLoadLimits } from '../loads.ts';
import type { EngineProblem, NetworkGeometry } from '../engine-types.ts';
import { FORBIDDEN, REQUIRED } from './facilities.ts';
import { NO_PART, type Parts, partsWithNoWayIn, separateParts, tally } from './network-parts.ts';

// About a tenth of a second of sharing out the outliers. Past it, the proof is left to the engine.
const MOST_STEPS = 5e7;

export interface Shortage {
  atLeast: number;
  /** With `atLeast` facilities there is a plan. */
  enough: boolean;
  required: number;
  /** The parts are those with no way in, rather than those that no road joins. */
  oneWay: boolean;
  parts: Parts;
  /** By part, the clients that must be served. */
  clientsIn: Map<number, number[]>;
}

/** A part can do with `saved` fewer facilities if `leftOut` of its clients are outliers. */
type Saving = { saved: number; leftOut: number };

function mustBeServed({ demand, penalty, objective }: EngineProblem): number[] {
  const clients: number[] = [];
  if (objective === 'coverage') return clients;
  for (let client = 0; client < demand.length; client++) {
    if (demand[client] > 0 && penalty[client] === Infinity) clients.push(client);
  }
  return clients;
}

/** Leaves out those in no part. */
export function clientsByPart(
  { partOf }: Parts,
  { clientNode }: NetworkGeometry,
  clients: Iterable<number>,
): Map<number, number[]> {
  const clientsIn = new Map<number, number[]>();
  for (const client of clients) {
    const part = partOf[clientNode[client]];
    if (part === NO_PART) continue;
    const others = clientsIn.get(part);
    if (others) others.push(client);
    else clientsIn.set(part, [client]);
  }
  return clientsIn;
}

/** `needs` are the clients' connections, ascending. */
function savingsOf(needs: Int32Array, required: number, outliers: number): Saving[] {
  const openFor = (served: number): number => Math.max(required, needs[served - 1] ?? 0);
  const savings: Saving[] = [];
  for (let leftOut = 1; leftOut <= Math.min(outliers, needs.length); leftOut++) {
    const saved = openFor(needs.length) - openFor(needs.length - leftOut);
    if (saved > (savings.at(-1)?.saved ?? 0)) savings.push({ saved, leftOut });
  }
  return savings;
}

/** A multiple-choice knapsack: at most one saving from each part. */
function mostSaved(savingsByPart: Saving[][], outliers: number): number {
  const best = new Int32Array(outliers + 1);
  for (const savings of savingsByPart) {
    for (let allowed = outliers; allowed > 0; allowed--) {
      for (const { saved, leftOut } of savings) {
        if (leftOut > allowed) break;
        best[allowed] = Math.max(best[allowed], best[allowed - leftOut] + saved);
      }
    }
  }
  return best[outliers];
}

/**
 * The fewest facilities beyond the required ones, were each to reach all of its part. It is 0 where
 * nothing is proven, and Infinity where no number would do.
 */
function fewestToAdd(
  model: EngineProblem,
  { facilityNode }: NetworkGeometry,
  { parts, clientsIn }: Pick<Shortage, 'parts' | 'clientsIn'>,
): number {
  const { status, connections } = model;
  const usable = tally(parts, facilityNode, (site) => status[site] !== FORBIDDEN);
  const required = tally(parts, facilityNode, (site) => status[site] === REQUIRED);
  let { outliers } = model;
  let added = 0;
  const savingsByPart: Saving[][] = [];
  for (const [part, clients] of clientsIn) {
    const servable = clients.filter((client) => connections[client] <= usable[part]);
    outliers -= clients.length - servable.length;
    const needs = new Int32Array(servable.map((client) => connections[client])).sort();
    added += Math.max(0, (needs.at(-1) ?? 0) - required[part]);
    const savings = savingsOf(needs, required[part], model.outliers);
    if (savings.length > 0) savingsByPart.push(savings);
  }
  if (outliers < 0) return Infinity;
  if (outliers * savingsByPart.flat().length > MOST_STEPS) return 0;
  return added - mostSaved(savingsByPart, outliers);
}

/** Whether some part holds one of `clients`, while another does too or a required site is outside. */
function isSplit(
  { partOf }: Parts,
  { clientNode }: NetworkGeometry,
  clients: number[],
  requiredNodes: Int32Array,
): boolean {
  let first = NO_PART;
  for (let at = 0; at < clients.length; at++) {
    const part = partOf[clientNode[clients[at]]];
    if (first === NO_PART) first = part;
    else if (part !== first && part !== NO_PART) return true;
  }
  return first !== NO_PART && requiredNodes.some((node) => partOf[node] !== first);
}

/** Undefined unless the network's being in parts proves that there is no plan within the limit. */
export function shortageOf(model: EngineProblem): Shortage | undefined {
  const { geometry: network, status, maxFacilities } = model;
  if (network.kind !== 'network' || maxFacilities >= status.length) return undefined;
  const ways = [separateParts(network)];
  if (network.directed) ways.push(partsWithNoWayIn(network));

  const required = network.facilityNode.filter((_, site) => status[site] === REQUIRED);
  const clients = mustBeServed(model);
  let shortage: Shortage | undefined;
  for (const parts of ways) {
    // Where one part takes all the sites, the cause is `connections`, and not the network.
    if (!isSplit(parts, network, clients, required)) continue;
    const clientsIn = clientsByPart(parts, network, clients);
    const atLeast = required.length + fewestToAdd(model, network, { parts, clientsIn });
    // Then some clients are out of reach, and the engine names them all.
    if (atLeast === Infinity) return undefined;
    if (atLeast <= (shortage?.atLeast ?? maxFacilities)) continue;
    const enough =
      !network.directed &&
      Math.min(model.maxDistance, model.budget) === Infinity &&
      model.groupMin.length + model.serviceWithin.length === 0 &&
      !hasLoadLimits(model);
    shortage = {
      atLeast,
      enough,
      required: required.length,
      oneWay: parts !== ways[0],
      parts,
      clientsIn,
    };
  }
  return shortage;
}
