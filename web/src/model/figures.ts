/** What the page says about a plan. */
import type { Client, Flow, Plan } from 'facility-location';
import { formatExact, roundUp } from './format.ts';
import type { PlanFigures } from './scenario.ts';
import type { Units } from './units.ts';

/** The solver's default gap. A looser one that a person chose is not called a proof. */
const PROOF_TOLERANCE = 1e-4;
const ROUNDING = 1e-9;
const BAND_COUNT = 8;

export const COST_PARTS = [
  ['opening', 'Opening'],
  ['transport', 'Transport'],
  ['handling', 'Handling'],
  ['penalty', 'Penalties'],
] as const;

export const demandOf = (client: Client): number => client.demand ?? 1;

export const totalDemand = (clients: Client[]): number =>
  clients.reduce((sum, client) => sum + demandOf(client), 0);

export interface Quality {
  proven: boolean;
  text: string;
  /** Qualifies a proof that stopped short of the exact optimum. It must be shown with `text`. */
  tolerance?: string;
}

export function describeQuality(cost: number, lowerBound: number, optimal: boolean): Quality {
  if (optimal && cost - lowerBound <= cost * PROOF_TOLERANCE * (1 + 1e-6)) {
    const isExact = cost - lowerBound <= cost * ROUNDING;
    const tolerance = isExact ? undefined : `to within ${100 * PROOF_TOLERANCE}%`;
    return { proven: true, text: 'Proven optimal', tolerance };
  }
  if (cost > 0 && lowerBound <= 0) return { proven: false, text: 'Not proven optimal' };
  // "Above optimal" is measured from the bound, unlike the solver's gap, which is from the cost.
  const percent = cost > lowerBound ? (100 * (cost - lowerBound)) / lowerBound : 0;
  const shown = formatExact(roundUp(Math.max(percent, 0.001)));
  return { proven: false, text: `At most ${shown}% above optimal` };
}

export const inOnePhrase = ({ text, tolerance }: Quality): string =>
  tolerance ? `${text} ${tolerance}` : text;

/** Visits each trip that carries demand: a client's to its main site, or each of its flows. */
function forEachServed(
  clients: Client[],
  plan: Plan,
  visit: (demand: number, distance: number, site: number, isMain: boolean) => void,
): void {
  const { flows, flowDistances = [] } = plan;
  if (flows) {
    return flows.forEach(({ client, facility, demand }, at) => {
      if (demand > 0) visit(demand, flowDistances[at], facility, flows[at - 1]?.client !== client);
    });
  }
  clients.forEach((client, index) => {
    const site = plan.assignment[index];
    const demand = demandOf(client);
    if (site !== null && demand > 0) visit(demand, plan.distance[index] ?? 0, site, true);
  });
}

export function shareWithin(clients: Client[], plan: Plan, within: number): number {
  let near = 0;
  forEachServed(clients, plan, (demand, distance) => (near += distance <= within ? demand : 0));
  const total = totalDemand(clients);
  return near >= total * (1 - ROUNDING) ? 1 : near / total;
}

/** Of the average trip: a radius that most of the demand is within. */
const TYPICAL_RADIUS = 1.5;

/** A round distance that suits the plan. */
export function typicalRadius({ summary }: Plan, { factor }: Units): number | null {
  const shown = TYPICAL_RADIUS * summary.meanDistance * factor;
  return shown > 0 ? Number(shown.toPrecision(1)) / factor : null;
}

/** Of each client that is split or served in part. */
export function splitFlows(clients: Client[], { flows = [] }: Plan): Map<number, Flow[]> {
  const byClient = new Map<number, Flow[]>();
  for (const flow of flows) {
    if (flow.demand >= demandOf(clients[flow.client]) * (1 - ROUNDING)) continue;
    byClient.set(flow.client, [...(byClient.get(flow.client) ?? []), flow]);
  }
  return byClient;
}

interface Reach {
  demand: number;
  mean: number;
}

function extend(reach: Reach, demand: number, distance: number): void {
  reach.demand += demand;
  reach.mean += ((distance - reach.mean) * demand) / reach.demand;
}

/** Over each site's own clients, backups apart. The mean is weighted by demand. */
export function reachBySite(clients: Client[], plan: Plan): Map<number, Reach> {
  const bySite = new Map(plan.open.map(({ index }) => [index, { demand: 0, mean: 0 }]));
  forEachServed(clients, plan, (demand, distance, site) => {
    const reach = bySite.get(site);
    if (reach) extend(reach, demand, distance);
  });
  return bySite;
}

export function figuresOf({ cost, breakdown, summary, unserved }: Plan): PlanFigures {
  return {
    cost,
    ...breakdown,
    meanDistance: summary.meanDistance,
    longestDistance: summary.worstDistance,
    unserved: unserved.length,
    servedShare: summary.servedShare,
  };
}

/** The least of 1, 2, 2.5 and 5 times a power of ten that is at least `value`. */
function roundStep(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 2.5, 5].find((step) => step * power >= value) ?? 10);
}

export interface Band {
  from: number;
  /** Inclusive, as `maxDistance` is. Infinity for the last band of a long tail. */
  to: number;
  clients: number;
  demand: number;
}

/** Bands of a round width in displayed units, of which there are `factor` in a unit of the data. */
export function distanceBands(clients: Client[], plan: Plan, factor: number): Band[] {
  const { meanDistance } = plan.summary;
  let longestDistance = 0;
  forEachServed(clients, plan, (_, trip) => (longestDistance = Math.max(longestDistance, trip)));
  // One remote client must not squeeze all the others into the first band.
  const span = Math.min(longestDistance, 4 * meanDistance) * factor;
  const width = span > 0 ? roundStep(span / BAND_COUNT) : 1;
  const bandOf = (distance: number): number =>
    Math.max(0, Math.ceil((distance * factor) / width) - 1);
  const needed = bandOf(longestDistance) + 1;
  const bands = Array.from({ length: Math.min(needed, BAND_COUNT + 1) }, (_, band) => ({
    from: band * width,
    to: band === BAND_COUNT && needed > BAND_COUNT + 1 ? Infinity : (band + 1) * width,
    clients: 0,
    demand: 0,
  }));
  forEachServed(clients, plan, (demand, distance, _, isMain) => {
    const band = bands[Math.min(bandOf(distance), bands.length - 1)];
    band.clients += isMain ? 1 : 0;
    band.demand += demand;
  });
  return bands;
}
