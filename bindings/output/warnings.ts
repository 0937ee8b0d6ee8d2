import type { EngineSolution } from '../engine-types.ts';
import type { Settings } from '../input/options.ts';
import type { PackedProblem } from '../input/problem.ts';
import type { Problem, Warning } from '../types.ts';
import { counted } from '../wording.ts';

/** The usual reason for a plan that opens everything. An explicit 0 is taken as meant. */
export function forgottenCosts(problem: Problem, packed: PackedProblem): Warning[] {
  const priced = problem.openingCost !== undefined || packed.facilities?.has('openingCost');
  if (priced || packed.maxFacilities < Infinity) return [];
  const message =
    'Neither openingCost nor maxFacilities is set, so nothing limits how many facilities open.';
  return [{ code: 'NO_OPENING_COST', message }];
}

export function unmetOptions(result: EngineSolution, settings: Settings): Warning[] {
  const warnings: Warning[] = [];
  if (result.cutShort && !result.optimal) {
    const message = `The time limit of ${settings.timeLimitMs} ms ended the search. A better plan may exist.`;
    warnings.push({ code: 'TIME_LIMIT', message });
  } else if (settings.algorithm === 'auto' && !result.optimal) {
    const message =
      'Narrowing the gap further would take too much memory. A better plan may exist. ' +
      'Fewer candidate facilities would help.';
    warnings.push({ code: 'SIZE_LIMIT', message });
  }
  if (settings.trace && !result.events) {
    const message =
      "There are no events, because 'auto' did not start from the greedy on this problem.";
    warnings.push({ code: 'NO_TRACE', message });
  }
  return warnings;
}

export function brokenCounts(
  open: number,
  { minFacilities, maxFacilities }: PackedProblem,
): Warning[] {
  if (open >= minFacilities && open <= maxFacilities) return [];
  const rule =
    open < minFacilities
      ? `minFacilities is ${minFacilities}`
      : `maxFacilities is ${maxFacilities}`;
  return [
    {
      code: 'FACILITY_COUNT',
      message: `This plan opens ${counted(open, 'facility')}, but ${rule}.`,
    },
  ];
}

export function ranOnCallingThread(reason: string): Warning {
  const message =
    `A worker could not be started (${reason}), so this ran on the calling thread. If a content ` +
    "security policy forbids blob: workers, serve 'facility-location/worker.js' and call setWorkerUrl.";
  return { code: 'CALLING_THREAD', message };
}
