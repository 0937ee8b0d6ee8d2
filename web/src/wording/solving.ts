/** Why the scenario as it stands has no plan, or what to know about the plan. */
import { counted, formatNumber } from '../model/format.ts';
import { exactDistance, roundedUpDistance, type Units } from '../model/units.ts';
import { LOADS } from './loads.ts';
import { control, controlFor, fieldName, lookUp, PLACE_NOUNS } from './names.ts';
import { isolation, shortageInParts } from './parts.ts';
import { firstFew, mismatch, quote, sentences, type DetailsOf, type Wording } from './phrases.ts';

/** Rules that the data can set too, so that naming a control could mislead. */
const RULE_NAMES = {
  penalty: 'penalties',
  connections: 'backup sites',
  moduleSize: 'modules',
  capacity: 'capacities',
  minLoad: 'minimum loads',
};

function outOfReach(details: DetailsOf<'outOfReach'>, units: Units): string {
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

const takesMore = (most: number, atLeast: number, exact: boolean): string =>
  `${control('maxFacilities')} is ${formatNumber(most)}, but it takes ${exact ? '' : 'at least '}${counted(atLeast, 'site')} to reach every customer who must be served.`;

export const SOLVING: Wording<Units> = {
  ...LOADS,
  outOfReach,
  tooFewFacilities: ({ maxFacilities, atLeast, wouldDo }) =>
    sentences(
      takesMore(maxFacilities, atLeast, wouldDo === atLeast),
      wouldDo !== atLeast && enough(wouldDo),
    ),
  tooFewForParts: (details) =>
    sentences(
      takesMore(details.maxFacilities, details.atLeast, details.enough),
      shortageInParts(details),
    ),
  tooManyRequired: ({ maxFacilities, required }) =>
    `${control('maxFacilities')} is ${formatNumber(maxFacilities)}, but the scenario has ${counted(required, 'required site')}.`,
  tooFewCandidates: ({ minFacilities, usable }) =>
    `${control('minFacilities')} is ${formatNumber(minFacilities)}, but only ${counted(usable, 'site')} can be opened.`,
  minAboveMax: ({ minFacilities, maxFacilities }) =>
    `${control('minFacilities')} is ${formatNumber(minFacilities)}, but ${control('maxFacilities')} is only ${formatNumber(maxFacilities)}.`,
  noPlanInTime: ({ wouldDo }) =>
    sentences(
      'Time ran out before a plan was found, though one may exist.',
      enough(wouldDo),
      `Raise ${control('timeLimitMs')}, ${control('maxFacilities')} or ${control('maxDistance')}.`,
    ),
  outOfMemory: ({ clients, facilities }) =>
    `The solver ran out of memory on ${counted(clients, 'customer')} and ${counted(facilities, 'site')}. Use fewer possible sites, merge nearby customers, or set ${control('maxDistance')}.`,
  unsupportedByAlgorithm: ({ field }) =>
    `This method has no rule for ${lookUp(RULE_NAMES, field) ?? controlFor(field) ?? fieldName(field)}. Choose “Best plan” under Solver.`,
  tooManyModules: ({ moduleSize }) =>
    `A module that handles ${moduleSize} is too small: the demand would need more modules than can be counted.`,
  badValue(details) {
    const { list, field } = details;
    if (list) return `The ${fieldName(field)} of a ${PLACE_NOUNS[list]} ${mismatch(details)}.`;
    // The control may show the value in another unit, so it is not quoted.
    return controlFor(field) && `The value of ${controlFor(field)} is out of range.`;
  },

  sizeLimit: () =>
    'Narrowing the gap further would take too much memory. A better plan may exist. Fewer possible sites would help.',
  facilityCount: ({ field, limit, open }) =>
    `This plan opens ${counted(open, 'site')}, but ${control(field)} is ${formatNumber(limit)}.`,
  misnamedProperty: ({ list, property, field }) =>
    `The property ${quote(property)} of the ${PLACE_NOUNS[list]}s is not used. To have it count, name it ${quote(field)} in the file.`,
  misplacedProperty: ({ list, property, belongsIn }) =>
    sentences(
      `The property ${quote(property)} of the ${PLACE_NOUNS[list]}s is not used.`,
      belongsIn === 'problem'
        ? `There is one value for all, under ${controlFor(property) ?? 'the controls'}.`
        : 'To apply it to the sites, list them as sites in the file too.',
    ),
  callingThread: () =>
    'This browser could not solve in the background, so the page stands still while it solves.',
};
