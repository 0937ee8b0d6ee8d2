// Works out the Lagrangian bound: in full on a small problem, and on a large one only as closely
// as it takes to tell whether it reaches a goal.
import { REQUIRED } from '../input/facilities.ts';
import { ROUNDING } from './knapsack.ts';
import { boundFrom, frameOf, sortTerms, type Terms } from './lagrangian.ts';
import { atLoadPrices } from './load-prices.ts';
import type { Metric } from './metric.ts';
import type { Hints, Offers } from './offers.ts';
import { rhoOfSites, unlessOverflowed } from './site-terms.ts';

/** Up to this many pairs of a site and a client or node, adding up every offer is quick. */
const FEW_PAIRS = 1e7;

/** What the multipliers prove lies between these two. */
export interface Bracket {
  least: number;
  most: number;
}

export function exactBound(offers: Offers, metric: Metric): Bracket {
  const { model, sites } = offers;
  const rho = new Float64Array(model.status.length);
  rhoOfSites(offers, metric, sites).forEach((term, at) => (rho[sites[at]] = term));
  const terms = sortTerms(offers, rho, () => true);
  const bound = boundFrom(frameOf(offers), terms);
  return { least: bound, most: bound };
}

/** The highest inexact term that is too low: were all of them just that high, it would not do. */
function highestToRaise({ atLeast }: Terms, isEnough: (floor: number) => boolean): number {
  let [tooLow, enough] = [0, atLeast.length];
  while (enough - tooLow > 1) {
    const middle = (tooLow + enough) >> 1;
    if (isEnough(atLeast[middle])) enough = middle;
    else tooLow = middle;
  }
  return atLeast[tooLow];
}

/**
 * Narrows the bracket until `goal` is on one side of it. Each round tightens the gains of only those
 * sites that keep the bound below the goal. The exact terms alone give the bracket's upper end, so
 * with the plan's `open` sites among them a false claim is refuted early.
 */
export function boundAgainst(
  goal: number,
  offers: Offers,
  metric: Required<Metric>,
  hints: Hints,
): Bracket {
  const { model, sites } = offers;
  const { status, moduleSize, capacity, minLoad } = model;
  const frame = frameOf(offers);
  const priced = atLoadPrices(offers, hints.loadPrices);
  const gains = metric.gainBounds(priced.offers, hints);
  const rho = new Float64Array(status.length).fill(-Infinity);
  const isOpen = new Set(hints.open);

  /** `isPlain` picks the sites whose terms are taken to be exact once their gains are. */
  function narrow(isPlain: (site: number) => boolean): Bracket {
    const isExact = new Uint8Array(status.length);

    // A knapsack only raises rho, so a bound that leaves it out holds until it is no longer enough.
    function raise(wanted: number[], step: (sites: number[]) => void): void {
      const needKnapsack = wanted.filter((site) => gains.isExact[site] && !isPlain(site));
      step(wanted.filter((site) => !gains.isExact[site]));
      for (const site of sites) {
        if (isExact[site]) continue;
        const gain = gains.gain[site] * (hints.loadPrices ? 1 + ROUNDING : 1);
        rho[site] = unlessOverflowed(priced.openingCost[site] - gain);
        if (isPlain(site)) isExact[site] = gains.isExact[site];
      }
      if (needKnapsack.length === 0) return;
      rhoOfSites(offers, metric, needKnapsack).forEach((term, at) => {
        rho[needKnapsack[at]] = term;
        isExact[needKnapsack[at]] = 1;
      });
    }

    let first = sites.filter((site) => status[site] === REQUIRED || isOpen.has(site));
    for (; first.length > 0; first = first.filter((site) => !isExact[site])) {
      raise(first, gains.makeExact);
    }
    for (;;) {
      const terms = sortTerms(offers, rho, (site) => isExact[site] === 1);
      const boundAt = (floor: number): number => boundFrom(frame, terms, floor);
      const [least, most] = [boundAt(-Infinity), boundAt(Infinity)];
      if (least >= goal || most < goal) return { least, most };
      const highest = highestToRaise(terms, (floor) => boundAt(floor) >= goal);
      const tooLow = sites.filter((site) => !isExact[site] && !(rho[site] > highest));
      raise(tooLow, gains.tighten);
    }
  }

  if (!hints.loadPrices) {
    return narrow(
      (site) => Math.min(moduleSize[site], capacity[site]) === Infinity && !minLoad[site],
    );
  }
  // Good prices confirm the goal with no knapsack. Only knapsacks can refute it.
  const { least } = narrow(() => true);
  return least >= goal ? { least, most: Infinity } : narrow(() => false);
}

export function lagrangianBound(
  offers: Offers,
  metric: Metric,
  goal: number | undefined,
  hints: Hints,
): Bracket {
  const { demand, geometry } = offers.model;
  const visited = Math.max(demand.length, geometry.kind === 'network' ? geometry.nodeCount : 0);
  if (goal === undefined || !metric.gainBounds || visited * offers.sites.length <= FEW_PAIRS) {
    return exactBound(offers, metric);
  }
  return boundAgainst(goal, offers, metric as Required<Metric>, hints);
}
