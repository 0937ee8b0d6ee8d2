import { finiteOrNull, listed } from '../details/build.ts';
import type { EngineSolution } from '../engine-types.ts';
import { type DetailedWarning, warningWith } from '../errors.ts';
import { CANDIDATE, FORBIDDEN } from '../input/facilities.ts';
import type { Settings } from '../input/options.ts';
import type { PackedProblem } from '../input/problem.ts';
import { type BrokenRule, describeBroken } from '../service.ts';
import type { Id, Problem } from '../types.ts';
import { counted, firstFew, show } from '../wording.ts';

/** The usual reason for a plan that opens everything. An explicit 0 is taken as meant. */
export function forgottenCosts(problem: Problem, packed: PackedProblem): DetailedWarning[] {
  const { objective, minLoad, budget, openingCost, status } = packed.model;
  const isLimited =
    (!packed.anywhere && !status.includes(CANDIDATE)) ||
    objective === 'facilities' ||
    packed.maxFacilities < Infinity ||
    minLoad.some(Boolean) ||
    packed.groups.some(({ max }) => max < Infinity);
  if (isLimited) return [];
  if (objective !== 'cost') {
    if (budget < Infinity && openingCost.some(Boolean)) return [];
    const message = `Nothing limits how many facilities open for the objective '${objective}'. Set maxFacilities, or a budget and opening costs.`;
    return [warningWith('UNLIMITED_SITES', message, { reason: 'unlimitedSites', objective })];
  }
  const listedArePriced = !packed.anywhere && packed.facilities?.has('openingCost');
  if (problem.openingCost !== undefined || listedArePriced) return [];
  const message =
    'Neither openingCost nor maxFacilities is set, so nothing limits how many facilities open.';
  return [warningWith('NO_OPENING_COST', message, { reason: 'noOpeningCost' })];
}

/** A `moduleSize` where opening is free was most likely meant as a capacity. */
export function freeModules({ model, facilityIds }: PackedProblem): DetailedWarning[] {
  const { moduleSize, openingCost, capacity, status } = model;
  const ids: Id[] = [];
  moduleSize.forEach((size, site) => {
    const isFree = size < Infinity && openingCost[site] === 0 && capacity[site] === Infinity;
    if (isFree && status[site] !== FORBIDDEN) ids.push(facilityIds.at(site));
  });
  const count = ids.length;
  if (count === 0) return [];
  const message =
    `moduleSize limits nothing at ${counted(count, 'facility')} with no openingCost, since further ` +
    `modules are free: ${firstFew(count, (at) => show(ids[at]))}. For a hard limit, set capacity.`;
  return [
    warningWith('FREE_MODULES', message, {
      reason: 'freeModules',
      count,
      ids: listed(count, (at) => ids[at]),
    }),
  ];
}

/** Where sites are `placed`, the search may converge with its gap still open. */
export function unmetOptions(
  result: EngineSolution,
  settings: Settings,
  placed: boolean,
): DetailedWarning[] {
  const warnings: DetailedWarning[] = [];
  if (result.cutShort && !result.optimal) {
    const message = `The time limit of ${settings.timeLimitMs} ms ended the search. A better plan may exist.`;
    warnings.push(
      warningWith('TIME_LIMIT', message, {
        reason: 'timeLimit',
        timeLimitMs: finiteOrNull(settings.timeLimitMs),
      }),
    );
  } else if (settings.algorithm === 'auto' && !result.optimal && !placed) {
    const message =
      'Narrowing the gap further would take too much memory. A better plan may exist. ' +
      'Fewer candidate facilities would help.';
    warnings.push(warningWith('SIZE_LIMIT', message, { reason: 'sizeLimit' }));
  }
  if (settings.trace && !result.events) {
    const message =
      "There are no events, because 'auto' did not start from the greedy on this problem.";
    warnings.push(warningWith('NO_TRACE', message, { reason: 'noTrace' }));
  }
  return warnings;
}

export function brokenCounts(
  open: number,
  { minFacilities, maxFacilities }: PackedProblem,
): DetailedWarning[] {
  if (open >= minFacilities && open <= maxFacilities) return [];
  const field = open < minFacilities ? 'minFacilities' : 'maxFacilities';
  const limit = open < minFacilities ? minFacilities : maxFacilities;
  const message = `This plan opens ${counted(open, 'facility')}, but ${field} is ${limit}.`;
  return [warningWith('FACILITY_COUNT', message, { reason: 'facilityCount', field, limit, open })];
}

export function ruleWarning(broken: BrokenRule): DetailedWarning {
  return warningWith('RULE_BROKEN', `${describeBroken(broken)}.`, {
    reason: 'ruleBroken',
    ...broken,
  });
}

export function ranOnCallingThread(cause: string): DetailedWarning {
  const message =
    `A worker could not be started (${cause}), so this ran on the calling thread. If a content ` +
    "security policy forbids blob: workers, serve 'facility-location/worker.js' and call setWorkerUrl.";
  return warningWith('CALLING_THREAD', message, { reason: 'callingThread', cause });
}
