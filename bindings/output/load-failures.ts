// Says why no plan keeps the capacities and minimum loads.
import { listed } from '../details/build.ts';
import type { EngineFailure } from '../engine-types.ts';
import { errorWith, type FacilityLocationError } from '../errors.ts';
import { FORBIDDEN, REQUIRED } from '../input/facilities.ts';
import type { Ids } from '../input/ids.ts';
import type { PackedProblem } from '../input/problem.ts';
import { hasLoadLimits, loadSums } from '../loads.ts';
import type { Id } from '../types.ts';
import { counted, firstFew, show } from '../wording.ts';
import { toArray } from './plan.ts';

export type Failure<Name> = Extract<EngineFailure, { failure: Name }>;

/** Fourteen digits hide the rounding of a sum, and still show a load that is beyond the slack. */
const amount = (load: number): number => Number(load.toPrecision(14));

const placesOf = (indices: Int32Array, ids: Ids): { count: number; ids: Id[] } => ({
  count: indices.length,
  ids: listed(indices.length, (at) => ids.at(indices[at])),
});

const named = (indices: Int32Array, ids: Ids, noun: string): string =>
  `${counted(indices.length, noun)} (${firstFew(indices.length, (at) => show(ids.at(indices[at])))})`;

const siteNoun = (openOnly: boolean): string => (openOnly ? 'open facility' : 'facility');

export function clientsTooLarge(
  { clients, largest }: Failure<'CLIENTS_TOO_LARGE'>,
  { model, clientIds, hasBackups }: PackedProblem,
  openOnly: boolean,
): FacilityLocationError {
  const { demand, outliers } = model;
  const count = clients.length;
  const canSplit = !hasBackups && outliers === 0;
  const each = firstFew(
    count,
    (at) =>
      `${show(clientIds.at(clients[at]))} (demand ${demand[clients[at]]}, capacity ${largest[at]})`,
  );
  const message =
    `${counted(count, 'client')} cannot fit in ${hasBackups ? 'a separate' : 'any'} ` +
    `${siteNoun(openOnly)} within reach${hasBackups ? ' for each connection' : ''}: ${each}. ` +
    (outliers > 0 ? `Only ${outliers} may be left out as outliers. ` : '') +
    `Raise a capacity, or ${canSplit ? 'set splitDemand so that facilities can share a client' : 'give them a penalty'}.`;
  return errorWith(
    'INFEASIBLE',
    message,
    {
      reason: 'clientsTooLarge',
      ...placesOf(clients, clientIds),
      demands: listed(count, (at) => demand[clients[at]]),
      largest: listed(count, (at) => largest[at]),
      outliers,
      canSplit,
      openOnly,
    },
    { clients: toArray(clients) },
  );
}

export function overloaded(
  { clients, facilities, load, capacity }: Failure<'OVERLOADED'>,
  { clientIds, facilityIds }: PackedProblem,
  openOnly: boolean,
): FacilityLocationError {
  return errorWith(
    'INFEASIBLE',
    `${named(clients, clientIds, 'client')} must put a load of ${amount(load)} on ` +
      `${named(facilities, facilityIds, siteNoun(openOnly))}, with a capacity of only ` +
      `${amount(capacity)}. Raise a capacity, or bring another facility within reach.`,
    {
      reason: 'overloaded',
      clients: placesOf(clients, clientIds),
      facilities: placesOf(facilities, facilityIds),
      load,
      capacity,
      openOnly,
    },
    { clients: toArray(clients) },
  );
}

export function underloaded(
  { facilities, minLoad, load }: Omit<Failure<'UNDERLOADED'>, 'failure'>,
  { facilityIds }: PackedProblem,
  openOnly: boolean,
): FacilityLocationError {
  return errorWith(
    'INFEASIBLE',
    `${named(facilities, facilityIds, 'facility')} must be open with a minLoad of ` +
      `${amount(minLoad)} in all, but the clients can give a load of only ${amount(load)}.`,
    {
      reason: 'underloaded',
      facilities: placesOf(facilities, facilityIds),
      minLoad,
      load,
      openOnly,
    },
  );
}

export function limitsUnmet(
  { failure, splitWouldDo }: Failure<'LIMITS_UNMET' | 'NO_PLAN_WITHIN_LIMITS'>,
  { model, hasBackups }: PackedProblem,
  openOnly: boolean,
): FacilityLocationError {
  // Advice that would be refused as UNSUPPORTED is no advice.
  splitWouldDo &&= !hasBackups && model.outliers === 0;
  const details = { splitWouldDo, openOnly };
  const plan = `${openOnly ? 'assignment to these facilities' : 'plan'} that keeps every load within its capacity and minLoad`;
  const split = splitWouldDo ? ' With splitDemand there is one.' : '';
  if (failure === 'LIMITS_UNMET') {
    const message = `There is no ${plan}.${split}`;
    return errorWith('INFEASIBLE', message, { reason: 'limitsUnmet', ...details });
  }
  const remedy = openOnly ? 'Loosen the limits.' : 'Raise timeLimitMs, or loosen the limits.';
  const message = `The search found no ${plan}, though one may exist.${split} ${remedy}`;
  return errorWith('NO_PLAN_FOUND', message, { reason: 'noPlanWithinLimits', ...details });
}

/** Throws where sums alone prove that there is no plan. `open` is the set to evaluate, if any. */
export function requireLoadsToAddUp(packed: PackedProblem, open?: Int32Array): void {
  const { model, minFacilities, maxFacilities } = packed;
  if (!hasLoadLimits(model)) return;
  const openOnly = open !== undefined;
  const status = open && model.status.map(() => FORBIDDEN);
  if (status) for (const site of open) status[site] = REQUIRED;
  const { owed, total, required, holds, needs, fewest, most } = loadSums(model, status);
  const mustServe = `a load of ${amount(owed)} must be served`;
  const unfilled = (count: number): string =>
    `the minLoad of any ${counted(count, 'facility')} that may open comes to at least ` +
    `${amount(needs(count))}, and the clients can give a load of only ${amount(total)}`;

  if (fewest === Infinity) {
    const capacity = holds(Infinity);
    throw errorWith(
      'INFEASIBLE',
      `The ${openOnly ? 'open ' : ''}facilities have a capacity of ${amount(capacity)} in all, but ${mustServe}.`,
      { reason: 'tooLittleCapacity', load: owed, capacity, openOnly },
    );
  }
  if (most < required.length) {
    const facilities = Int32Array.from(required).filter((site) => model.minLoad[site] > 0);
    throw underloaded(
      { facilities, minLoad: needs(required.length), load: total },
      packed,
      openOnly,
    );
  }
  if (openOnly) return;
  if (fewest > most) {
    throw errorWith(
      'INFEASIBLE',
      `It takes ${counted(fewest, 'facility')} to hold the load that must be served, but ${unfilled(fewest)}.`,
      { reason: 'minLoadsTooHigh', atLeast: fewest, minLoad: needs(fewest), load: total },
    );
  }
  if (fewest > maxFacilities) {
    const capacity = holds(maxFacilities);
    throw errorWith(
      'INFEASIBLE',
      `maxFacilities is ${maxFacilities}, and so many have a capacity of at most ${amount(capacity)}, ` +
        `but ${mustServe}. That takes at least ${counted(fewest, 'facility')}.`,
      {
        reason: 'tooFewToHold',
        path: 'maxFacilities',
        field: 'maxFacilities',
        maxFacilities,
        load: owed,
        capacity,
        wouldDo: fewest,
      },
    );
  }
  if (most < minFacilities) {
    throw errorWith(
      'INFEASIBLE',
      `minFacilities is ${minFacilities}, but ${unfilled(minFacilities)}. That fills at most ${most}.`,
      {
        reason: 'tooManyToFill',
        path: 'minFacilities',
        field: 'minFacilities',
        minFacilities,
        minLoad: needs(minFacilities),
        load: total,
        wouldDo: most,
      },
    );
  }
}
