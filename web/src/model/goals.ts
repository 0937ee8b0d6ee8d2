/** The questions that a person can start from, and the settings that belong to each. */
import type { Objective } from 'facility-location';

export const GOALS = ['cost', 'count', 'fewest', 'coverage', 'worst'] as const;
export type Goal = (typeof GOALS)[number];

export const GOAL_NAMES: Record<Goal, string> = {
  cost: 'Least cost',
  count: 'Best N sites',
  fewest: 'Fewest sites',
  coverage: 'Most demand covered',
  worst: 'Shortest worst trip',
};

export const OBJECTIVES: Record<Goal, Objective> = {
  cost: 'cost',
  count: 'cost',
  fewest: 'facilities',
  coverage: 'coverage',
  worst: 'worstDistance',
};

export const hasOwnCount = (goal: Goal): boolean => goal !== 'cost' && goal !== 'fewest';
export const hasOwnRadius = (goal: Goal): boolean => goal === 'fewest' || goal === 'coverage';

export type Limit = 'minFacilities' | 'maxFacilities' | 'maxDistance';

/** The setting from which a field of the problem is taken under this goal. */
export function settingFor(field: Limit, goal: Goal): Limit | 'siteCount' | 'radius' {
  if (field === 'maxDistance') return hasOwnRadius(goal) ? 'radius' : field;
  if (field === 'minFacilities') return goal === 'count' ? 'siteCount' : field;
  return hasOwnCount(goal) ? 'siteCount' : field;
}
