// Works out the Lagrangian bound: in full on a small problem, and on a large one only as closely
// as it takes to tell whether it reaches a goal.
import { REQUIRED } from '../input/facilities.ts';
import { boundFrom, clientsTerm, sortTerms, type Terms } from './lagrangian.ts';
import type { Metric } from './metric.ts';
import type { GainBounds, Hints, Offers } from './offers.ts';
import { rhoOfSites } from './site-terms.ts';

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
  const bound = boundFrom(model, clientsTerm(offers), terms);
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
  metric: Metric,
  gains: GainBounds,
  open: number[],
): Bracket {
  const { model, sites } = offers;
  const { status, openingCost, moduleSize } = model;
  const value = clientsTerm(offers);
  const rho = new Float64Array(status.length).fill(-Infinity);
  const isExact = new Uint8Array(status.length);

  // Modules only raise rho, so a bound that leaves them out holds until it is no longer enough.
  function raise(wanted: number[], step: (sites: number[]) => void): void {
    const needModules = wanted.filter((site) => gains.isExact[site]);
    step(wanted.filter((site) => !gains.isExact[site]));
    for (const site of sites) {
      if (isExact[site]) continue;
      rho[site] = openingCost[site] - gains.gain[site];
      if (moduleSize[site] === Infinity) isExact[site] = gains.isExact[site];
    }
    if (needModules.length === 0) return;
    rhoOfSites(offers, metric, needModules).forEach((term, at) => {
      rho[needModules[at]] = term;
      isExact[needModules[at]] = 1;
    });
  }

  const isOpen = new Set(open);
  let first = sites.filter((site) => status[site] === REQUIRED || isOpen.has(site));
  for (; first.length > 0; first = first.filter((site) => !isExact[site])) {
    raise(first, gains.makeExact);
  }
  for (;;) {
    const terms = sortTerms(offers, rho, (site) => isExact[site] === 1);
    const boundAt = (floor: number): number => boundFrom(model, value, terms, floor);
    const [least, most] = [boundAt(-Infinity), boundAt(Infinity)];
    if (least >= goal || most < goal) return { least, most };
    const highest = highestToRaise(terms, (floor) => boundAt(floor) >= goal);
    const tooLow = sites.filter((site) => !isExact[site] && !(rho[site] > highest));
    raise(tooLow, gains.tighten);
  }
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
  return boundAgainst(goal, offers, metric, metric.gainBounds(offers, hints), hints.open);
}
