/** The settings as fields of the solver's problem. */
import type { Problem } from 'facility-location';
import { OBJECTIVES, settingFor } from './goals.ts';
import type { Level, Settings } from './scenario.ts';

export type Rules = Omit<Problem, 'clients' | 'facilities' | 'distances' | 'links' | 'network'>;

export function outlierCount({ outliers, outliersAs }: Settings, clientCount: number): number {
  // 0.57% of 10,000 is 56.999… in floating point, and means 57.
  const count = outliersAs === 'count' ? outliers : (outliers * clientCount) / 100 + 1e-9;
  return Math.min(Math.floor(count), clientCount);
}

export const radiusOf = (settings: Settings): number | null =>
  settings[settingFor('maxDistance', settings.goal)];

const radiusIsForSome = ({ goal, radiusShare }: Settings): boolean =>
  goal === 'fewest' && radiusShare < 1;

/** The goal's own comes last. */
export function levelsOf(settings: Settings): Level[] {
  const { serviceLevels, radius, radiusShare } = settings;
  return radiusIsForSome(settings)
    ? [...serviceLevels, { within: radius, share: radiusShare }]
    : serviceLevels;
}

/** Every distance that a rule speaks of, the shortest first. */
export function promisedDistances(settings: Settings): number[] {
  const all = [radiusOf(settings), ...settings.serviceLevels.map(({ within }) => within)];
  return [...new Set(all.filter((distance) => distance !== null))].sort((a, b) => a - b);
}

/** Only the fields that are in use. */
export function rulesOf(settings: Settings, clientCount: number): Rules {
  const { goal, openingCost, costPerDistance, groups } = settings;
  const rules: Rules = { openingCost, costPerDistance };
  for (const field of ['maxDistance', 'minFacilities', 'maxFacilities'] as const) {
    const value = settings[settingFor(field, goal)];
    if (value !== null) rules[field] = value;
  }
  if (radiusIsForSome(settings)) delete rules.maxDistance;
  for (const field of ['capacity', 'minLoad', 'budget'] as const) {
    const value = settings[field];
    if (value !== null) rules[field] = value;
  }
  const outliers = outlierCount(settings, clientCount);
  if (outliers > 0) rules.outliers = outliers;
  if (settings.splitDemand) rules.splitDemand = true;
  if (settings.anywhere) rules.placement = 'anywhere';
  if (OBJECTIVES[goal] !== 'cost') rules.objective = OBJECTIVES[goal];
  const levels = levelsOf(settings);
  if (levels.length > 0) {
    rules.serviceLevels = levels.map(({ within, share }) => ({
      within: within ?? Infinity,
      share,
    }));
  }
  // Groups with no limits, as a column of the sites gives them, are no rule yet.
  if (groups.some(({ min, max }) => min || max !== null)) {
    rules.groups = groups.map(({ sites, min, max }) => ({
      facilities: sites,
      ...(min !== null && { min }),
      ...(max !== null && { max }),
    }));
  }
  return rules;
}
