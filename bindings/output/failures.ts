// Puts the engine's failures in the user's terms.
import { finiteOrNull, listed } from '../details/build.ts';
import type { EngineFailure, MatrixGeometry } from '../engine-types.ts';
import { errorWith, type FacilityLocationError } from '../errors.ts';
import { badCell } from '../input/matrix.ts';
import type { Shortage } from '../input/part-needs.ts';
import type { PackedProblem } from '../input/problem.ts';
import { counted, firstFew, rounded, show } from '../wording.ts';
import {
  clientsTooLarge,
  type Failure,
  limitsUnmet,
  overloaded,
  underloaded,
} from './load-failures.ts';
import { isolation, shortageInParts } from './parts.ts';
import { toArray } from './plan.ts';
import { ruleUnmet } from './rule-failures.ts';

function outOfReach(
  failure: Failure<'OUT_OF_REACH'>,
  packed: PackedProblem,
  open: Int32Array | undefined,
): FacilityLocationError {
  const target = open ? 'open facility' : 'facility';
  const { clients, inReach, smallestMaxDistance } = failure;
  const { connections, maxDistance, outliers } = packed.model;
  const needBackups = clients.some((client) => connections[client] > 1);
  const named = firstFew(clients.length, (at) => {
    const id = show(packed.clientIds.at(clients[at]));
    return needBackups ? `${id} (needs ${connections[clients[at]]}, reaches ${inReach[at]})` : id;
  });
  const lack = needBackups
    ? `a separate ${target} for each of ${clients.length === 1 ? 'its' : 'their'} connections`
    : `any ${target}`;
  const within = maxDistance < Infinity ? ` within maxDistance ${maxDistance}` : '';
  const sentences = [
    `${counted(clients.length, 'client')} cannot reach ${lack}${within}: ${named}.`,
  ];
  if (outliers > 0) sentences.push(`Only ${outliers} may be left out as outliers.`);
  const wouldDo = smallestMaxDistance < Infinity ? rounded(smallestMaxDistance, 'up') : null;
  if (wouldDo !== null) {
    sentences.push(`The smallest maxDistance that would do is ${wouldDo}.`);
  } else {
    const remedy = needBackups ? 'lower connections' : 'add a route';
    const verb = open ? 'Open' : 'Add';
    sentences.push(`${verb} a facility, ${remedy}, or allow for them with penalty or outliers.`);
  }
  // Where a longer reach would do, the network's parts are not the cause.
  const isolated = wouldDo === null ? isolation(packed, clients, open) : undefined;
  sentences.push(...(isolated?.sentences ?? []));
  const count = clients.length;
  return errorWith(
    'INFEASIBLE',
    sentences.join(' '),
    {
      reason: 'outOfReach',
      field: 'maxDistance',
      count,
      ids: listed(count, (at) => packed.clientIds.at(clients[at])),
      needs: listed(count, (at) => connections[clients[at]]),
      reaches: listed(count, (at) => inReach[at]),
      maxDistance: finiteOrNull(maxDistance),
      outliers,
      openOnly: open !== undefined,
      wouldDo,
      ...isolated?.details,
    },
    { clients: toArray(clients) },
  );
}

const knownOrNull = (fewestKnown: number): number | null => (fewestKnown < 0 ? null : fewestKnown);

const enough = (fewestKnown: number): string =>
  fewestKnown < 0 ? '' : ` The fewest known to be enough is ${fewestKnown}.`;

function takesMore(most: number, atLeast: number, exact: boolean): string {
  const need = `${exact ? '' : 'at least '}${counted(atLeast, 'facility')}`;
  return `maxFacilities is ${most}, but it takes ${need} to reach every client that must be served.`;
}

function tooFew(
  { atLeast, fewestKnown }: Failure<'TOO_FEW_FACILITIES'>,
  most: number,
): FacilityLocationError {
  const exact = fewestKnown === atLeast;
  const message = takesMore(most, atLeast, exact) + (exact ? '' : enough(fewestKnown));
  return errorWith('INFEASIBLE', message, {
    reason: 'tooFewFacilities',
    path: 'maxFacilities',
    field: 'maxFacilities',
    maxFacilities: most,
    atLeast,
    wouldDo: knownOrNull(fewestKnown),
  });
}

export function tooFewForParts(shortage: Shortage, packed: PackedProblem): FacilityLocationError {
  const { maxFacilities } = packed;
  const { atLeast, enough, required, oneWay } = shortage;
  const { sentences, network } = shortageInParts(shortage, packed);
  const message = [takesMore(maxFacilities, atLeast, enough), ...sentences].join(' ');
  return errorWith('INFEASIBLE', message, {
    reason: 'tooFewForParts',
    path: 'maxFacilities',
    field: 'maxFacilities',
    maxFacilities,
    atLeast,
    enough,
    required,
    oneWay,
    network,
    wouldDo: atLeast,
  });
}

/** `open` is the set that was evaluated, if the failure is not from solving. */
export function explain(
  failure: EngineFailure,
  packed: PackedProblem,
  open?: Int32Array,
): FacilityLocationError {
  switch (failure.failure) {
    case 'BAD_CELL': {
      const { distances } = packed.model.geometry as MatrixGeometry;
      const facilities = packed.facilityIds.count;
      return badCell(distances, failure.client * facilities + failure.facility, facilities);
    }
    case 'OUT_OF_REACH':
      return outOfReach(failure, packed, open);
    case 'TOO_FEW_FACILITIES':
      return tooFew(failure, packed.maxFacilities);
    case 'CLIENTS_TOO_LARGE':
      return clientsTooLarge(failure, packed, open !== undefined);
    case 'OVERLOADED':
      return overloaded(failure, packed, open !== undefined);
    case 'UNDERLOADED':
      return underloaded(failure, packed, open !== undefined);
    case 'LIMITS_UNMET':
    case 'NO_PLAN_WITHIN_LIMITS':
      return limitsUnmet(failure, packed, open !== undefined);
    case 'RULE_UNMET':
      return ruleUnmet(failure, packed);
    case 'NO_PLAN_FOUND':
      return errorWith(
        'NO_PLAN_FOUND',
        `Time ran out before a plan with at most ${counted(packed.maxFacilities, 'facility')} was ` +
          `found, though one may exist.${enough(failure.fewestKnown)} ` +
          'Raise timeLimitMs, maxFacilities or maxDistance.',
        {
          reason: 'noPlanInTime',
          field: 'maxFacilities',
          maxFacilities: finiteOrNull(packed.maxFacilities),
          wouldDo: knownOrNull(failure.fewestKnown),
        },
      );
    case 'OUT_OF_MEMORY':
      return errorWith(
        'TOO_LARGE',
        `The solver ran out of memory on ${counted(packed.clientIds.count, 'client')} and ` +
          `${counted(packed.facilityIds.count, 'facility')}. Use fewer candidate facilities, ` +
          'merge nearby clients, or set maxDistance.',
        {
          reason: 'outOfMemory',
          clients: packed.clientIds.count,
          facilities: packed.facilityIds.count,
        },
      );
  }
}
