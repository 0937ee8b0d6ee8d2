/** Why no plan keeps the capacities and minimum loads. */
import { counted, formatExact, formatNumber } from '../model/format.ts';
import { control, limit } from './names.ts';
import {
  firstFew,
  quote,
  quoteFew,
  sentences,
  type DetailsOf,
  type Situation,
  type Wording,
} from './phrases.ts';

type Places = DetailsOf<'overloaded'>['clients'];

const named = ({ count, ids }: Places, noun: string): string =>
  `${counted(count, noun)} (${quoteFew(ids, count)})`;

const onlyGive = (load: number): string => `the customers can give only ${formatExact(load)}`;

const WITHIN_LIMITS = 'keeps every site within its capacity and minimum load';

export const LOADS: Wording<Situation> = {
  clientsTooLarge({ count, ids, demands, largest, outliers, canSplit }) {
    const each = ids.map(
      (id, at) =>
        `${quote(id)} (demand ${formatExact(demands[at])}, capacity ${formatExact(largest[at])})`,
    );
    return sentences(
      `The sites in reach are too small for ${counted(count, 'customer')}: ${firstFew(each, count)}.`,
      outliers > 0 && `Only ${formatNumber(outliers)} may be left out.`,
      canSplit
        ? 'Raise the capacity, or let sites share a customer.'
        : 'Raise the capacity, or allow leaving them out.',
    );
  },
  tooLittleCapacity: ({ load, capacity, openOnly }) =>
    `The ${openOnly ? 'open ' : ''}sites hold ${formatExact(capacity)} in all, but ${formatExact(load)} must be served.`,
  tooFewToHold: ({ maxFacilities, load, capacity, wouldDo }, now) =>
    `${limit('maxFacilities', now)} is ${formatNumber(maxFacilities)}, and so many sites hold at most ${formatExact(capacity)} of the ${formatExact(load)} that must be served. It takes at least ${wouldDo}.`,
  tooManyToFill: ({ minFacilities, minLoad, load }, now) =>
    `${limit('minFacilities', now)} is ${formatNumber(minFacilities)}, and so many sites need a load of at least ${formatExact(minLoad)}, but ${onlyGive(load)}.`,
  minLoadsTooHigh: ({ atLeast, minLoad, load }) =>
    `It takes ${counted(atLeast, 'site')} to hold the demand, with a minimum load of at least ${formatExact(minLoad)}, but ${onlyGive(load)}.`,
  overloaded: ({ clients, facilities, load, capacity }) =>
    `${named(clients, 'customer')} must put ${formatExact(load)} on ${named(facilities, 'site')}, with a capacity of only ${formatExact(capacity)}.`,
  underloaded: ({ facilities, minLoad, load }) =>
    `${named(facilities, 'site')} must be open with a load of at least ${formatExact(minLoad)}, but ${onlyGive(load)}.`,
  minLoadAboveCapacity: ({ minLoad, capacity }) =>
    `A site has a minimum load of ${formatExact(minLoad)}, but a capacity of only ${formatExact(capacity)}.`,
  limitsUnmet: ({ splitWouldDo }) =>
    sentences(
      `No plan ${WITHIN_LIMITS}.`,
      splitWouldDo && 'One would, if sites could share a customer.',
    ),
  noPlanWithinLimits: ({ openOnly }) =>
    sentences(
      `No plan was found that ${WITHIN_LIMITS}, though one may exist.`,
      !openOnly && `Raise ${control('timeLimitMs')}.`,
    ),
  freeModules: ({ count }) =>
    `Modules limit nothing at ${counted(count, 'site')} with no opening cost, since further modules are free.`,
};
