// Prices on loads turn the knapsacks into plain sums of offers. For any price p of site i:
//   rho[i] >= the least over its loads L of (its opening costs at L - p * L)
//             - sum over j of max(0, m[j] - e[i][j] - demand[j] * p)
// The sum is the site's gain in a problem whose unit cost is higher by p.
import { sum } from '../sums.ts';
import { LoadRule } from './knapsack.ts';
import { type Offers, offersOf } from './offers.ts';
import { raised } from './rule-prices.ts';

/** Any price is sound, and with none beyond this no product overflows. */
const DEAREST = 1e200;

export interface PricedOffers {
  offers: Offers;
  /** By facility: rho is at least this less the site's gain from `offers`. */
  openingCost: Float64Array;
}

export function atLoadPrices(offers: Offers, loadPrices: number[] | undefined): PricedOffers {
  const { model, multipliers, sites, reach, tolls } = offers;
  if (!loadPrices) return { offers, openingCost: model.openingCost };
  const { demand } = model;
  const total = sum(demand);
  const prices = loadPrices.map((price) => Math.max(-DEAREST, Math.min(DEAREST, price)));
  const unitCost = model.unitCost.map((cost, site) => cost + prices[site]);
  // The bounds on gains take no negative unit cost. Raising all, and the multipliers to match,
  // changes no offer.
  const shift = -sites.reduce((least, site) => Math.min(least, unitCost[site]), 0);
  const shifted = raised(multipliers, demand, shift);
  return {
    offers: offersOf(
      { ...model, unitCost: unitCost.map((cost) => cost + shift) },
      shifted,
      reach,
      tolls,
    ),
    openingCost: unitCost.map((_, site) => new LoadRule(model, site).rebated(prices[site], total)),
  };
}
