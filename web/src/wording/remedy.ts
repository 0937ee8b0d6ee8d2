/** The one change of a control that a failure itself points to. */
import { formatExact } from '../model/format.ts';
import type { Settings } from '../model/scenario.ts';
import { exactDistance, roundedUpDistance, type Units } from '../model/units.ts';
import { CONTROL_NAMES } from './names.ts';
import type { Details } from './phrases.ts';

export interface Remedy {
  label: string;
  change: Partial<Settings>;
}

export function remedyFor(details: Details | undefined, units: Units): Remedy | undefined {
  if (!details || !('wouldDo' in details) || details.wouldDo === null) return undefined;
  const { field, wouldDo } = details;
  if (field === 'maxDistance') {
    const maxDistance = roundedUpDistance(wouldDo, units);
    return {
      label: `${CONTROL_NAMES[field]} ${exactDistance(maxDistance, units)}`,
      change: { maxDistance },
    };
  }
  if (field !== 'minFacilities' && field !== 'maxFacilities') return undefined;
  // The controls for counts start at 1.
  if (wouldDo === 0) return undefined;
  return { label: `${CONTROL_NAMES[field]} ${formatExact(wouldDo)}`, change: { [field]: wouldDo } };
}
