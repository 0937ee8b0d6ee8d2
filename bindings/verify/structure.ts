// Checks that a plan obeys the problem's rules, as far as that takes no distances.
import { type Fields, isRecord } from '../input/checks.ts';
import { FORBIDDEN, REQUIRED } from '../input/facilities.ts';
import type { PackedProblem } from '../input/problem.ts';
import { counted, show } from '../wording.ts';
import type { Faults } from './faults.ts';
import { readFlows } from './flows.ts';
import type { Pairs } from './metric.ts';

export interface Structure {
  open: number[];
  /** Every connection, by client, with each client's assignment first. */
  pairs: Pairs;
  /** The demand on each of them. */
  amounts: number[];
  /** Of the clients that are served in part, the share that is not. */
  shortfalls: Map<number, number>;
  unserved: number[];
}

function readOpen(claimed: unknown, packed: PackedProblem, faults: Faults): number[] | undefined {
  const { facilityIds, model } = packed;
  if (!Array.isArray(claimed)) return void faults.wrong('open', claimed, 'an array');
  const open: number[] = [];
  for (const [at, entry] of claimed.entries()) {
    const { index, id } = (isRecord(entry) ? entry : {}) as { index: number; id: unknown };
    if (!Number.isInteger(index) || index <= (open.at(-1) ?? -1) || index >= model.status.length) {
      return void faults.wrong(
        `open[${at}].index`,
        index,
        'the index of a facility, above the one before',
      );
    }
    if (id !== facilityIds.atOrPlaced(index))
      faults.wrong(`open[${at}].id`, id, show(facilityIds.atOrPlaced(index)));
    open.push(index);
  }
  return open;
}

function checkOpenSet(
  isOpen: Uint8Array,
  count: number,
  packed: PackedProblem,
  faults: Faults,
): void {
  packed.model.status.forEach((status, index) => {
    if (status === REQUIRED && !isOpen[index])
      faults.add(`Facility ${index} is required, but not open`);
    if (status === FORBIDDEN && isOpen[index])
      faults.add(`Facility ${index} is forbidden, but open`);
  });
  const opens = `The plan opens ${counted(count, 'facility')}`;
  if (count < packed.minFacilities)
    faults.add(`${opens}, but minFacilities is ${packed.minFacilities}`);
  if (count > packed.maxFacilities)
    faults.add(`${opens}, but maxFacilities is ${packed.maxFacilities}`);
}

function checkUnserved(
  claimed: unknown,
  unserved: number[],
  { model }: PackedProblem,
  faults: Faults,
): void {
  if (faults.expectList('unserved', claimed, unserved.length)) {
    const at = unserved.findIndex((client, rank) => claimed[rank] !== client);
    if (at >= 0) faults.wrong(`unserved[${at}]`, claimed[at], unserved[at]);
  }
  const owed = unserved.filter(
    (client) => model.demand[client] > 0 && model.penalty[client] === Infinity,
  );
  if (owed.length <= model.outliers) return;
  const left = `The plan leaves out ${counted(owed.length, 'client')} that must be served`;
  faults.add(`${left}, such as client ${owed[0]}, but outliers is ${model.outliers}`);
}

/** Undefined if the plan is too broken to price. */
export function readStructure(
  plan: Fields,
  packed: PackedProblem,
  faults: Faults,
): Structure | undefined {
  const { demand, connections, status, splitDemand } = packed.model;
  const { assignment, backups } = plan;
  const open = readOpen(plan.open, packed, faults);
  if (!open || !faults.expectList('assignment', assignment, demand.length)) return undefined;
  const hasBackups = packed.hasBackups || backups !== undefined;
  if (hasBackups && !faults.expectList('backups', backups, demand.length)) return undefined;
  const isOpen = new Uint8Array(status.length);
  for (const index of open) isOpen[index] = 1;
  checkOpenSet(isOpen, open.length, packed, faults);
  if (!splitDemand && plan.flows !== undefined)
    faults.add('The plan has flows, but splitDemand is not set');
  const flows = splitDemand ? readFlows(plan.flows, assignment, packed.model, faults) : undefined;
  if (splitDemand && !flows) return undefined;

  const pairs: Pairs = { clients: [], facilities: [] };
  const unserved: number[] = [];
  const lastClientOf = new Int32Array(status.length).fill(-1);
  const connect = (client: number, facility: unknown): void => {
    if (typeof facility !== 'number' || !isOpen[facility]) {
      return faults.add(
        `Client ${client} is served by ${show(facility)}, which is not an open facility`,
      );
    }
    if (lastClientOf[facility] === client)
      faults.add(`Client ${client} uses facility ${facility} twice`);
    lastClientOf[facility] = client;
    pairs.clients.push(client);
    pairs.facilities.push(facility);
  };
  const faultsBefore = faults.count;
  for (let client = 0, flow = 0; client < demand.length; client++) {
    const served = assignment[client] !== null;
    if (!served) unserved.push(client);
    else if (!flows) connect(client, assignment[client]);
    else while (flows.list[flow]?.client === client) connect(client, flows.list[flow++].facility);
    if (!hasBackups) continue;
    const further = (backups as unknown[])[client];
    const wanted = served && demand[client] > 0 ? connections[client] - 1 : 0;
    if (!faults.expectList(`backups[${client}]`, further, wanted)) continue;
    for (const facility of further) connect(client, facility);
  }
  if (faults.count > faultsBefore) return undefined;
  checkUnserved(plan.unserved, unserved, packed, faults);
  const amounts = pairs.clients.map((client, at) => flows?.list[at].demand ?? demand[client]);
  return { open, pairs, amounts, shortfalls: flows?.shortfalls ?? new Map(), unserved };
}
