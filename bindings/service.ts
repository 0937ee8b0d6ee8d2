// How well a plan serves, and which rules on the whole plan it breaks.
import type { PackedProblem } from './input/problem.ts';
import { FIT } from './loads.ts';
import { sum, Totals } from './sums.ts';
import type { Summary } from './types.ts';

/** Visits each connection of the clients that have demand. A backup serves an `amount` of 0. */
export type Trips = (visit: (amount: number, distance: number) => void) => void;

export function summarise(trips: Trips, demand: Float64Array): Summary {
  const [served, haul] = [new Totals(1), new Totals(1)];
  let worstDistance = 0;
  trips((amount, distance) => {
    served.add(0, amount);
    haul.add(0, amount * distance);
    if (distance > worstDistance) worstDistance = distance;
  });
  const [servedDemand, total] = [served.value(0), sum(demand)];
  return {
    servedDemand,
    servedShare: servedDemand < total ? servedDemand / total : 1,
    meanDistance: servedDemand > 0 ? haul.value(0) / servedDemand : 0,
    worstDistance,
  };
}

export const gapOf = (value: number, bound: number): number =>
  value === bound ? 0 : Math.abs(value - bound) / Math.max(value, bound);

export interface BrokenRule {
  /** The path of the field that holds `limit`. */
  rule: string;
  limit: number;
  value: number;
}

export const describeBroken = ({ rule, limit, value }: BrokenRule): string =>
  `${rule} is ${limit}, but this plan has ${value}`;

export function brokenRules(
  { model, groups, levels }: PackedProblem,
  open: Iterable<number>,
  opening: number,
  trips: Trips,
): BrokenRule[] {
  const broken: BrokenRule[] = [];
  const add = (rule: string, limit: number, value: number): number =>
    broken.push({ rule, limit, value });
  if (opening * FIT > model.budget) add('budget', model.budget, opening);
  const isOpen = new Set(open);
  groups.forEach(({ members, min, max }, group) => {
    const count = members.filter((site) => isOpen.has(site)).length;
    if (count < min) add(`groups[${group}].min`, min, count);
    if (count > max) add(`groups[${group}].max`, max, count);
  });
  for (const { within, share, index } of levels) {
    const near = new Totals(1);
    trips((amount, distance) => distance <= within && near.add(0, amount));
    const [covered, total] = [near.value(0), sum(model.demand)];
    if (covered < share * total * FIT) add(`serviceLevels[${index}].share`, share, covered / total);
  }
  return broken;
}
