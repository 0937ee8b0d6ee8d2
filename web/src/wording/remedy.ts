/** The changes of a control that a failure itself points to. Each removes that obstacle. */
import { demandOf } from '../model/figures.ts';
import { formatExact, roundUp } from '../model/format.ts';
import { settingFor, type Limit } from '../model/goals.ts';
import type { Model } from '../model/problem.ts';
import type { Settings } from '../model/scenario.ts';
import { exactDistance, roundedUpDistance, type Units } from '../model/units.ts';
import { CONTROL_NAMES, limitName } from './names.ts';
import type { Details, DetailsOf } from './phrases.ts';
import { percent, positionIn, roundedDownShare } from './rules.ts';

export interface Remedy {
  label: string;
  change: Partial<Settings>;
}

const setTo = (field: 'budget' | 'capacity' | 'minLoad', value: number): Remedy => ({
  label: `${CONTROL_NAMES[field]} ${formatExact(value)}`,
  change: { [field]: value },
});

function forLimit(field: Limit, wouldDo: number, units: Units, { goal }: Settings): Remedy[] {
  const isDistance = field === 'maxDistance';
  // The controls for counts start at 1.
  if (!isDistance && wouldDo === 0) return [];
  const value = isDistance ? roundedUpDistance(wouldDo, units) : wouldDo;
  const shown = isDistance ? exactDistance(value, units) : formatExact(value);
  return [
    { label: `${limitName(field, goal)} ${shown}`, change: { [settingFor(field, goal)]: value } },
  ];
}

/** For the value that the solver says would do. */
function named(details: Details, units: Units, settings: Settings): Remedy[] {
  if (!('wouldDo' in details) || details.wouldDo === null) return [];
  const { field, wouldDo } = details;
  const path = 'path' in details ? details.path : undefined;
  const { groups, serviceLevels } = settings;
  if (field === 'maxDistance' || field === 'minFacilities' || field === 'maxFacilities')
    return forLimit(field, wouldDo, units, settings);
  if (field === 'budget') return [setTo(field, wouldDo)];
  if (field === 'share') {
    const [at, share] = [positionIn('serviceLevels', path), roundedDownShare(wouldDo)];
    const change = serviceLevels[at]
      ? { serviceLevels: serviceLevels.with(at, { ...serviceLevels[at], share }) }
      : { radiusShare: share };
    return [{ label: `Ask for ${percent(share)}`, change }];
  }
  if (field !== 'min' && field !== 'max') return [];
  const at = positionIn('groups', path);
  const label = `At ${field === 'min' ? 'least' : 'most'} ${formatExact(wouldDo)} in the group`;
  return [{ label, change: { groups: groups.with(at, { ...groups[at], [field]: wouldDo }) } }];
}

/** Where every site takes its limit from the control, the limit follows from the sums that failed. */
function forLoads(details: Details, { inputs: { settings }, sites, clients }: Model): Remedy[] {
  const isShared = (field: 'capacity' | 'minLoad'): boolean =>
    settings[field] !== null && sites.every((site) => site[field] === undefined);
  const { capacity, minLoad } = settings;
  if (details.reason === 'clientsTooLarge' && isShared('capacity')) {
    const largest = clients.reduce((most, client) => Math.max(most, demandOf(client)), 0);
    return [setTo('capacity', roundUp(largest))];
  }
  if (!('load' in details)) return [];
  if ('capacity' in details && capacity && isShared('capacity'))
    return [setTo('capacity', roundUp((capacity * details.load) / details.capacity))];
  if ('minLoad' in details && minLoad && isShared('minLoad')) {
    const most = (minLoad * details.load) / details.minLoad;
    return [setTo('minLoad', most >= 10 ? Math.floor(most) : Math.floor(most * 100) / 100)];
  }
  return [];
}

function forClash({ field }: DetailsOf<'unsupportedCombination'>, settings: Settings): Remedy[] {
  if (field === 'placement')
    return [{ label: 'Use listed sites only', change: { anywhere: false } }];
  if (field === 'splitDemand')
    return [{ label: 'Serve each customer whole', change: { splitDemand: false } }];
  return settings.penalty === null
    ? []
    : [{ label: 'Remove the penalty', change: { penalty: null } }];
}

export function remediesFor(details: Details | undefined, units: Units, model: Model): Remedy[] {
  if (!details) return [];
  const { settings } = model.inputs;
  if (details.reason === 'unsupportedCombination') return forClash(details, settings);
  if (details.reason === 'unsupportedByAlgorithm')
    return [{ label: 'Use “Best plan”', change: { algorithm: 'auto' } }];
  const splitHelps =
    ('splitWouldDo' in details && details.splitWouldDo) ||
    ('canSplit' in details && details.canSplit);
  const split = { label: 'Let sites share a customer', change: { splitDemand: true } };
  return [
    ...named(details, units, settings),
    ...forLoads(details, model),
    ...(splitHelps && !settings.splitDemand ? [split] : []),
  ];
}
