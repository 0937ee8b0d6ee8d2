/** Changes to the goal and to the rules that are lists. Each is one step of undo. */
import { typicalRadius } from '../model/figures.ts';
import { hasOwnCount, hasOwnRadius, type Goal } from '../model/goals.ts';
import type { Level, SiteGroup } from '../model/scenario.ts';
import { changeSettings, typicalOwnCost, withSites } from './edits.ts';
import { settings, units } from './scenario.ts';
import { result } from './solving.ts';

const FIRST_COUNT = 5;
const FIRST_SHARE = 0.8;

const suggestedRadius = (): number | null =>
  result.value && typicalRadius(result.value.plan, units.value);

/** What the goal needs and has not got yet starts from the rules and the plan on show. */
export function chooseGoal(goal: Goal): void {
  const { maxFacilities, maxDistance, budget } = settings.value;
  let { siteCount, radius } = settings.value;
  if (hasOwnCount(goal) && (goal === 'count' || budget === null))
    siteCount ??= maxFacilities ?? (result.value?.plan.open.length || FIRST_COUNT);
  if (hasOwnRadius(goal)) radius ??= maxDistance ?? suggestedRadius();
  changeSettings({ goal, siteCount, radius });
}

/** A new site would otherwise be free where every listed one has a cost of its own. */
export function allowAnywhere(anywhere: boolean): void {
  const { openingCost } = settings.value;
  changeSettings({ anywhere, openingCost: openingCost || (anywhere && typicalOwnCost()) || 0 });
}

export function addLevel(): void {
  const level = { within: suggestedRadius(), share: FIRST_SHARE };
  changeSettings({ serviceLevels: [...settings.value.serviceLevels, level] });
}

const changedAt = <T>(list: T[], at: number, change: Partial<T> | null): T[] =>
  change ? list.with(at, { ...list[at], ...change }) : list.toSpliced(at, 1);

/** Null removes it. */
export function changeLevel(at: number, change: Partial<Level> | null): void {
  changeSettings({ serviceLevels: changedAt(settings.value.serviceLevels, at, change) });
}

export function addGroup(): void {
  const { groups } = settings.value;
  let number = groups.length + 1;
  while (groups.some(({ name }) => name === `Group ${number}`)) number++;
  const group = { name: `Group ${number}`, sites: [], min: null, max: null };
  changeSettings({ groups: [...groups, group] });
}

/** Null removes it. */
export function changeGroup(at: number, change: Partial<SiteGroup> | null): void {
  changeSettings({ groups: changedAt(settings.value.groups, at, change) });
}

/** A site is in one group at most, so it leaves any other. With -1 it joins none. */
export function joinGroup(sites: number[], chosen: number): void {
  const groups = settings.value.groups.map((group, at) => ({
    ...group,
    sites: withSites(group.sites, sites, at === chosen),
  }));
  changeSettings({ groups });
}
