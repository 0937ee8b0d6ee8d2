/** Why the scenario as it stands has no plan, or what to know about the plan. */
import { counted, formatNumber } from '../model/format.ts';
import { exactDistance, roundedUpDistance } from '../model/units.ts';
import { LOADS } from './loads.ts';
import { control, controlFor, fieldName, limit, PLACE_NOUNS } from './names.ts';
import { isolation, shortageInParts } from './parts.ts';
import { positionIn, RULES, ruleName } from './rules.ts';
import {
  firstFew,
  mismatch,
  quote,
  sentences,
  type DetailsOf,
  type Situation,
  type Wording,
} from './phrases.ts';

function outOfReach(details: DetailsOf<'outOfReach'>, { units }: Situation): string {
  const { count, ids, needs, reaches, maxDistance, outliers, wouldDo } = details;
  const needBackups = needs.some((sites) => sites > 1);
  const named = ids.map((id, at) =>
    needBackups ? `${quote(id)} (needs ${needs[at]}, reaches ${reaches[at]})` : quote(id),
  );
  const within = maxDistance === null ? '' : ` within ${exactDistance(maxDistance, units)}`;
  return sentences(
    `${counted(count, 'customer')} cannot reach ${needBackups ? 'enough sites' : 'any site'}${within}: ${firstFew(named, count)}.`,
    outliers > 0 && `Only ${formatNumber(outliers)} may be left out.`,
    isolation(details),
    wouldDo === null
      ? `Add a site, ${needBackups ? `lower ${control('connections')}` : 'add a route'}, or allow leaving them out.`
      : `The shortest limit that would do is ${exactDistance(roundedUpDistance(wouldDo, units), units)}.`,
  );
}

const enough = (sites: number | null): string | false =>
  sites !== null && `The fewest known to be enough is ${formatNumber(sites)}.`;

const takesMore = (most: number, atLeast: number, exact: boolean, now: Situation): string =>
  `${limit('maxFacilities', now)} is ${formatNumber(most)}, but it takes ${exact ? '' : 'at least '}${counted(atLeast, 'site')} to reach every customer who must be served.`;

export const SOLVING: Wording<Situation> = {
  ...LOADS,
  ...RULES,
  outOfReach,
  tooFewFacilities: ({ maxFacilities, atLeast, wouldDo }, now) =>
    sentences(
      takesMore(maxFacilities, atLeast, wouldDo === atLeast, now),
      wouldDo !== atLeast && enough(wouldDo),
    ),
  tooFewForParts: (details, now) =>
    sentences(
      takesMore(details.maxFacilities, details.atLeast, details.enough, now),
      shortageInParts(details),
    ),
  tooManyRequired: ({ maxFacilities, required }, now) =>
    `${limit('maxFacilities', now)} is ${formatNumber(maxFacilities)}, but the scenario has ${counted(required, 'required site')}.`,
  tooFewCandidates: ({ minFacilities, usable }, now) =>
    `${limit('minFacilities', now)} is ${formatNumber(minFacilities)}, but only ${counted(usable, 'site')} can be opened.`,
  minAboveMax: ({ minFacilities, maxFacilities }, now) =>
    `${limit('minFacilities', now)} is ${formatNumber(minFacilities)}, but ${limit('maxFacilities', now)} is only ${formatNumber(maxFacilities)}.`,
  noPlanInTime: ({ wouldDo }, now) =>
    sentences(
      'Time ran out before a plan was found, though one may exist.',
      enough(wouldDo),
      `Raise ${control('timeLimitMs')}, ${limit('maxFacilities', now)} or ${control('maxDistance')}.`,
    ),
  outOfMemory: ({ clients, facilities }) =>
    `The solver ran out of memory on ${counted(clients, 'customer')} and ${counted(facilities, 'site')}. Use fewer possible sites, merge nearby customers, or set ${control('maxDistance')}.`,
  unsupportedByAlgorithm: ({ field }, now) =>
    `This method has no rule for ${ruleName(field, now)}. Choose “Best plan” under Solver.`,
  tooManyModules: ({ moduleSize }) =>
    `A module that handles ${moduleSize} is too small: the demand would need more modules than can be counted.`,
  badValue(details, { groups }) {
    const { list, field, path } = details;
    const group = groups[positionIn('groups', path)];
    if (group)
      return `The group ${quote(group.name)} has more under “At least” than under “At most”.`;
    if (list) return `The ${fieldName(field)} of a ${PLACE_NOUNS[list]} ${mismatch(details)}.`;
    // The control may show the value in another unit, so it is not quoted.
    return controlFor(field) && `The value of ${controlFor(field)} is out of range.`;
  },

  sizeLimit: () =>
    'Narrowing the gap further would take too much memory. A better plan may exist. Fewer possible sites would help.',
  facilityCount: ({ field, limit: most, open }, now) =>
    `This plan opens ${counted(open, 'site')}, but ${limit(field, now)} is ${formatNumber(most)}.`,
  misnamedProperty: ({ list, property, field }) =>
    `The property ${quote(property)} of the ${PLACE_NOUNS[list]}s is not used. To have it count, name it ${quote(field)} in the file.`,
  misplacedProperty: ({ list, property, belongsIn }) =>
    sentences(
      `The property ${quote(property)} of the ${PLACE_NOUNS[list]}s is not used.`,
      belongsIn === 'problem'
        ? `There is one value for all, under ${controlFor(property) ?? 'the controls'}.`
        : 'To apply it to the sites, list them as sites in the file too.',
    ),
  fixedAssignment: ({ list, property }) =>
    `The property ${quote(property)} of the ${PLACE_NOUNS[list]}s is not used, so each may be served by any site. To tie one to a site, give a list of distances in which it has only that site.`,
  farFromNetwork: ({ list, count, ids, km }) =>
    `Over 1 km from the nearest road, and the way there is not counted: ${counted(count, PLACE_NOUNS[list])}, such as ${firstFew(ids.slice(0, 3).map((id, at) => `${quote(id)} (${formatNumber(km[at])} km)`))}.`,
  callingThread: () =>
    'This browser could not solve in the background, so the page stands still while it solves.',
};
