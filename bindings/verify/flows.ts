// Checks a split plan's flows against its assignment and the clients' demands.
import type { EngineProblem } from '../engine-types.ts';
import { isRecord } from '../input/checks.ts';
import { FIT } from '../loads.ts';
import { Totals } from '../sums.ts';
import type { Flow } from '../types.ts';
import type { Faults } from './faults.ts';

export interface Flows {
  /** Their facilities are yet to be checked. */
  list: Flow[];
  /** Of the clients that are served in part, the share that is not. */
  shortfalls: Map<number, number>;
}

/** Undefined if they are too broken to price. */
export function readFlows(
  claimed: unknown,
  assignment: unknown[],
  { demand, penalty }: EngineProblem,
  faults: Faults,
): Flows | undefined {
  if (!Array.isArray(claimed)) return void faults.wrong('flows', claimed, 'an array');
  const served = new Totals(demand.length);
  const hasFlow = new Uint8Array(demand.length);
  for (let at = 0; at < claimed.length; at++) {
    const flow = (isRecord(claimed[at]) ? claimed[at] : {}) as Flow;
    const before: Flow | undefined = claimed[at - 1];
    const { client, facility, demand: amount } = flow;
    const wrong = (field: keyof Flow, rule: string | number): undefined =>
      void faults.wrong(`flows[${at}].${field}`, flow[field], rule);
    if (!Number.isInteger(client) || client < (before?.client ?? 0) || client >= demand.length)
      return wrong('client', 'the index of a client, not below the one before');
    if (demand[client] > 0 ? !(Number.isFinite(amount) && amount > 0) : amount !== 0)
      return wrong('demand', demand[client] > 0 ? 'a positive number' : 0);
    if (!hasFlow[client]) {
      if (facility === null || facility !== assignment[client])
        return wrong('facility', `assignment[${client}], as the client's first flow`);
    } else if (amount === 0 || amount > (before as Flow).demand) {
      return wrong('demand', "positive and at most that of the client's flow before");
    }
    hasFlow[client] = 1;
    served.add(client, amount);
  }
  const shortfalls = new Map<number, number>();
  for (let client = 0; client < demand.length; client++) {
    if (assignment[client] === null) continue;
    if (!hasFlow[client]) return void faults.add(`Client ${client} has a facility, but no flow`);
    const total = served.value(client);
    const isShort = total < demand[client] * FIT;
    if (isShort) shortfalls.set(client, 1 - total / demand[client]);
    if (isShort ? penalty[client] === Infinity : total * FIT > demand[client]) {
      return void faults.add(
        `The flows of client ${client} add up to ${total}, but its demand is ${demand[client]}`,
      );
    }
  }
  return { list: claimed, shortfalls };
}
