// Moves the budget and the service levels into the costs, at prices b and l[k] of 0 or more:
//   a module costs b times its opening cost more, and b * budget is paid back;
//   a connection no longer than within[k] costs demand * l[k] less, and l[k] * serviceDemand[k] is paid.
// The second is a rise in every multiplier, less a toll on the connections that are longer.
import type { EngineProblem } from '../engine-types.ts';
import { FIT } from '../loads.ts';
import { sum } from '../sums.ts';
import { ROUNDING } from './knapsack.ts';
import { type Offers, offersOf } from './offers.ts';

/** Any price is sound, and with none beyond this no product overflows. */
const DEAREST = 1e150;

export interface PricedRules {
  offers: Offers;
  paid: number;
  paidBack: number;
}

/** Raises each multiplier by `rise` for each unit of demand, and never by less through rounding. */
export function raised(multipliers: number[], demand: Float64Array, rise: number): number[] {
  return multipliers.map((multiplier, client) => {
    const more = demand[client] * rise;
    return multiplier + more + 4 * ROUNDING * (Math.abs(multiplier) + more);
  });
}

/** The budget counts the opening costs of `problem`. `moved` allows for rounding in distances. */
export function atRulePrices(
  model: EngineProblem,
  problem: EngineProblem,
  multipliers: number[],
  rulePrices: number[],
  moved: (distance: number) => number,
): PricedRules {
  const [given, ...prices] = rulePrices.map((price) => Math.min(price, DEAREST));
  const budgetPrice = model.budget < Infinity ? given : 0;
  const rise = sum(prices);
  const priced = {
    ...model,
    openingCost: model.openingCost.map(
      (cost, site) => cost + budgetPrice * problem.openingCost[site],
    ),
    newSiteCost: model.newSiteCost * (1 + budgetPrice),
  };
  const tolls = prices.map((price, at) => ({ price, beyond: moved(model.serviceWithin[at]) }));
  return {
    offers: offersOf(
      priced,
      rise > 0 ? raised(multipliers, model.demand, rise) : multipliers,
      moved(model.maxDistance),
      tolls,
    ),
    paid: sum(prices.map((price, at) => price * model.serviceDemand[at] * FIT)),
    paidBack: budgetPrice && ((budgetPrice * model.budget) / FIT) * (1 + ROUNDING),
  };
}
