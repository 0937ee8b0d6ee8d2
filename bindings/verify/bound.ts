// Works out the Lagrangian bound: in full on a small problem, and on a large one only as closely
// as it takes to tell whether it reaches a goal.
import { REQUIRED } from '../input/facilities.ts';
import { sum } from '../sums.ts';
import { greatestGain } from './any-position.ts';
import { ROUNDING } from './knapsack.ts';
import { boundFrom, boundInGroups, type Frame, sortTerms, type Terms } from './lagrangian.ts';
import { atLoadPrices } from './load-prices.ts';
import type { Metric } from './metric.ts';
import type { Hints, Offers } from './offers.ts';
import { rhoOfSites, unlessOverflowed } from './site-terms.ts';

/** Up to this many pairs of a site and a client or node, adding up every offer is quick. */
const FEW_PAIRS = 1e7;
/** Relative: how closely the gain that a goal allows is found. */
const CLOSE = 1e-12;

/** What the multipliers prove lies between these two. */
export interface Bracket {
  least: number;
  most: number;
}

function exactTerms(offers: Offers, metric: Metric): Float64Array {
  const { model, sites } = offers;
  const rho = new Float64Array(model.status.length);
  rhoOfSites(offers, metric, sites).forEach((term, at) => (rho[sites[at]] = term));
  return rho;
}

export function exactBound(frame: Frame, offers: Offers, metric: Metric): Bracket {
  const bound = boundInGroups(frame, offers, exactTerms(offers, metric));
  return { least: bound, most: bound };
}

/** New sites are copies of the one that gains most. The goal decides how much that may be. */
function boundAnywhere(frame: Frame, offers: Offers, metric: Metric, goal: number): Bracket {
  const { model, multipliers } = offers;
  const copies = Math.min(frame.most, Math.max(frame.fewest, sum(model.connections)));
  const terms = sortTerms(offers, exactTerms(offers, metric), () => true);
  terms.atLeast = new Float64Array(Math.max(0, copies)).fill(-Infinity);
  const boundAt = (gain: number): number => boundFrom(frame, terms, model.newSiteCost - gain);
  const everyOffer = sum(multipliers) * (1 + ROUNDING);
  if (boundAt(everyOffer) >= goal) return { least: boundAt(everyOffer), most: boundAt(0) };
  let [allowed, tooMuch] = [0, everyOffer];
  for (
    let middle;
    (middle = (allowed + tooMuch) / 2) < tooMuch * (1 - CLOSE) && middle > allowed;
  ) {
    if (boundAt(middle) >= goal) allowed = middle;
    else tooMuch = middle;
  }
  const { reached, proven } = greatestGain(model, multipliers, allowed);
  return { least: boundAt(Math.min(proven, everyOffer)), most: boundAt(reached) };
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
  frame: Frame,
  offers: Offers,
  metric: Required<Metric>,
  hints: Hints,
): Bracket {
  const { model, sites } = offers;
  const { status, moduleSize, capacity, minLoad } = model;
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
      const boundAt = (floor: number): number =>
        model.groupOf.length > 0
          ? boundInGroups(
              frame,
              offers,
              rho.map((term, site) => (isExact[site] ? term : Math.max(term, floor))),
            )
          : boundFrom(frame, terms, floor);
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
  frame: Frame,
  offers: Offers,
  metric: Metric,
  goal: number | undefined,
  hints: Hints,
): Bracket {
  const { demand, geometry, newSiteCost } = offers.model;
  if (newSiteCost >= 0) return boundAnywhere(frame, offers, metric, goal ?? 0);
  const visited = Math.max(demand.length, geometry.kind === 'network' ? geometry.nodeCount : 0);
  if (goal === undefined || !metric.gainBounds || visited * offers.sites.length <= FEW_PAIRS) {
    return exactBound(frame, offers, metric);
  }
  return boundAgainst(goal, frame, offers, metric as Required<Metric>, hints);
}
