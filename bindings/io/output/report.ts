// A plan joined with its problem: what both the CSV and the GeoJSON are made from.
import { type Fields, invalid, isRecord, mustBe } from '../../input/checks.ts';
import { Ids } from '../../input/ids.ts';
import { type Field, Table } from '../../input/table.ts';
import type { Id, Plan, Problem } from '../../types.ts';
import { counted } from '../../wording.ts';

const PLACE_FIELDS = ['name', 'x', 'y', 'lat', 'lon', 'node'];

export interface Report {
  /** The open ones. */
  facilities: Fields[];
  clients: Fields[];
  /** The fields of each that some record has, in the order in which to show them. */
  facilityFields: string[];
  clientFields: string[];
  /** For each client, the records of the facilities that serve it, its main one first. */
  servers: Fields[][];
  /** If the plan has flows. */
  flows?: Flow[];
}

/** A part of a client's demand. Only the distance to its main facility is known. */
export interface Flow {
  client: Fields;
  facility: Fields;
  demand: number;
  share: number;
  distance: number | null;
}

function placeReader(table: Table): (index: number) => Fields & { id: Id } {
  const ids = new Ids(table);
  return (index) => {
    const place: Fields & { id: Id } = { id: ids.at(index) };
    for (const field of PLACE_FIELDS) {
      const value = table.at(field as Field, index);
      if (typeof value === 'string' || typeof value === 'number') place[field] = value;
    }
    return place;
  };
}

function placedSite({ placed }: Plan, at: number, id: Id): Fields | undefined {
  const position: unknown = placed?.[at];
  return isRecord(position) ? { id, ...position } : undefined;
}

function checkFit(plan: Plan, clients: number): void {
  if (!isRecord(plan) || ![plan.open, plan.assignment, plan.distance].every(Array.isArray)) {
    throw mustBe('plan', plan, 'what solve or evaluate resolved to', 'object');
  }
  if (plan.assignment.length === clients) return;
  throw invalid(
    'plan.assignment',
    `has ${counted(plan.assignment.length, 'entry')}, but the problem has ${counted(clients, 'client')}`,
    { reason: 'wrongLength', length: plan.assignment.length, needed: clients },
  );
}

const fieldsIn = (records: Fields[], order: string[]): string[] =>
  order.filter((field) => records.some((record) => field in record));

function flowsOf(plan: Plan, clients: Fields[], open: Map<number, Fields>): Flow[] | undefined {
  if (plan.flows === undefined) return undefined;
  if (!Array.isArray(plan.flows)) throw mustBe('plan.flows', plan.flows, 'an array', 'array');
  return plan.flows.map((flow, at) => {
    const [client, facility] = [clients[flow?.client], open.get(flow?.facility)];
    if (!client || !facility)
      throw invalid(`plan.flows[${at}]`, 'is not between a client and an open facility', {
        reason: 'planMismatch',
      });
    const { demand } = flow;
    const isMain = plan.assignment[flow.client] === flow.facility;
    const share = client.demand ? demand / Number(client.demand) : 1;
    return {
      client,
      facility,
      demand,
      share,
      distance: isMain ? plan.distance[flow.client] : null,
    };
  });
}

export function reportOf(problem: Problem, plan: Plan): Report {
  if (!isRecord(problem)) throw mustBe('problem', problem, 'an object with clients', 'object');
  const clientTable = new Table('clients', problem.clients);
  const anywhere = problem.placement === 'anywhere';
  const siteTable =
    problem.facilities || anywhere
      ? new Table('facilities', problem.facilities ?? [], anywhere)
      : clientTable;
  checkFit(plan, clientTable.count);
  const [clientAt, siteAt] = [clientTable, siteTable].map(placeReader);

  const openByIndex = new Map<number, Fields>();
  plan.open.forEach(({ index, id, clients, demand, modules, utilisation }, at) => {
    const site =
      index < siteTable.count
        ? siteAt(index)
        : anywhere && placedSite(plan, index - siteTable.count, id);
    if (!site || String(site.id) !== String(id))
      throw invalid(`plan.open[${at}]`, 'is not a facility of this problem', {
        reason: 'planMismatch',
      });
    openByIndex.set(index, {
      ...site,
      clients,
      demand,
      modules,
      ...(utilisation !== undefined && { utilisation }),
    });
  });
  const servers = plan.assignment.map((main, client) =>
    (main === null ? [] : [main, ...(plan.backups?.[client] ?? [])]).map((index) => {
      const site = openByIndex.get(index);
      if (!site)
        throw invalid(`plan.assignment[${client}]`, `uses facility ${index}, which is not open`, {
          reason: 'planMismatch',
        });
      return site;
    }),
  );
  const clients = servers.map(([main, ...backups], index) => {
    const client = clientAt(index);
    client.demand = clientTable.at('demand', index) ?? 1;
    client.facility = main?.id ?? null;
    if (main?.name !== undefined) client.facilityName = main.name;
    client.distance = plan.distance[index];
    if (plan.backups) client.backups = backups.map(({ id }) => id);
    return client;
  });

  const facilities = [...openByIndex.values()];
  return {
    facilities,
    clients,
    facilityFields: [
      'id',
      ...fieldsIn(facilities, PLACE_FIELDS),
      'clients',
      'demand',
      'modules',
      ...fieldsIn(facilities, ['utilisation']),
    ],
    clientFields: fieldsIn(clients, [
      'id',
      ...PLACE_FIELDS,
      'demand',
      'facility',
      'facilityName',
      'distance',
      'backups',
    ]),
    servers,
    flows: flowsOf(plan, clients, openByIndex),
  };
}
