/** What the page says about a plan. */
import type { Client, Plan } from 'facility-location';
import { formatExact, roundUp } from './format.ts';
import type { PlanFigures } from './scenario.ts';

/** The solver's default gap. A looser one that a person chose is not called a proof. */
const PROOF_TOLERANCE = 1e-4;
const ROUNDING = 1e-9;
const BAND_COUNT = 8;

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

/** Visits the clients that have demand and a site. */
function forEachServed(
  clients: Client[],
  plan: Plan,
  visit: (demand: number, distance: number, site: number) => void,
): void {
  clients.forEach((client, index) => {
    const site = plan.assignment[index];
    const demand = demandOf(client);
    if (site !== null && demand > 0) visit(demand, plan.distance[index] ?? 0, site);
  });
}

interface Reach {
  demand: number;
  mean: number;
  longest: number;
}

function extend(reach: Reach, demand: number, distance: number): void {
  reach.demand += demand;
  reach.mean += ((distance - reach.mean) * demand) / reach.demand;
  reach.longest = Math.max(reach.longest, distance);
}

/** Over each site's own clients, backups apart. The mean is weighted by demand. */
export function reachBySite(clients: Client[], plan: Plan): Map<number, Reach> {
  const bySite = new Map(plan.open.map(({ index }) => [index, { demand: 0, mean: 0, longest: 0 }]));
  forEachServed(clients, plan, (demand, distance, site) => {
    const reach = bySite.get(site);
    if (reach) extend(reach, demand, distance);
  });
  return bySite;
}

export function figuresOf(clients: Client[], plan: Plan): PlanFigures {
  const reach = { demand: 0, mean: 0, longest: 0 };
  forEachServed(clients, plan, (demand, distance) => extend(reach, demand, distance));
  return {
    cost: plan.cost,
    ...plan.breakdown,
    meanDistance: reach.mean,
    longestDistance: reach.longest,
    unserved: plan.unserved.length,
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
  const { meanDistance, longestDistance } = figuresOf(clients, plan);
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
  forEachServed(clients, plan, (demand, distance) => {
    const band = bands[Math.min(bandOf(distance), bands.length - 1)];
    band.clients += 1;
    band.demand += demand;
  });
  return bands;
}
