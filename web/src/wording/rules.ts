/** Why no plan keeps the budget, the groups or the shares served nearby, or two rules clash. */
import { counted, formatCost, formatExact, formatNumber } from '../model/format.ts';
import { GOAL_NAMES } from '../model/goals.ts';
import { levelsOf } from '../model/rules.ts';
import type { Level } from '../model/scenario.ts';
import { exactDistance, type Units } from '../model/units.ts';
import { control, controlFor, fieldName, limit, lookUp } from './names.ts';
import {
  allOf,
  quote,
  sentences,
  type DetailsOf,
  type Situation,
  type Wording,
} from './phrases.ts';

/** Rules that the data can set too, or that have no one control. */
const RULE_NAMES = {
  penalty: 'penalties',
  connections: 'backup sites',
  moduleSize: 'modules',
  capacity: 'capacities',
  minLoad: 'minimum loads',
  groups: 'groups of sites',
  serviceLevels: 'a share served nearby',
};

export function ruleName(field: string, now: Situation): string {
  if (field === 'objective') return `the goal “${GOAL_NAMES[now.goal]}”`;
  if (field === 'minFacilities' || field === 'maxFacilities') return limit(field, now);
  return lookUp(RULE_NAMES, field) ?? controlFor(field) ?? fieldName(field);
}

/** NaN if the path does not lead into that list. */
export const positionIn = (list: 'groups' | 'serviceLevels', path = ''): number =>
  Number(new RegExp(`^${list}\\[(\\d+)\\]`).exec(path)?.[1]);

export const percent = (share: number): string => `${formatExact(100 * share)}%`;

export const nameLevel = ({ within, share }: Level, units: Units): string =>
  `${percent(share)} of the demand${within === null ? '' : ` within ${exactDistance(within, units)}`}`;

/** In tenths of a percent. */
export const roundedDownShare = (share: number): number => Math.floor(share * 1000 + 1e-9) / 1000;

function ruleUnmet(
  { rule, proven, path, wouldDo }: DetailsOf<'ruleUnmet'>,
  now: Situation,
): string {
  const at = positionIn('serviceLevels', path);
  const level = now.serviceLevels[at] ?? { within: now.radius, share: now.radiusShare };
  const inForce = [
    now.budget !== null && 'the budget',
    now.groups.length > 0 && 'the groups',
    levelsOf(now).length > 0 && 'the shares served nearby',
  ];
  const does = {
    budget: `keeps to a budget of ${formatCost(now.budget ?? 0)}`,
    groups: 'keeps the limits of the groups',
    serviceLevels:
      at >= 0 ? `serves ${nameLevel(level, now.units)}` : 'serves all these shares nearby',
    several: `keeps ${allOf(inForce.filter((name) => name !== false))} all at once`,
  }[rule];
  const known = (value: number): string =>
    rule === 'budget' ? formatExact(value) : percent(roundedDownShare(value));
  return sentences(
    proven ? `No plan ${does}.` : `No plan was found that ${does}, though one may exist.`,
    wouldDo !== null && `${known(wouldDo)} would do.`,
    !proven && `Or raise ${control('timeLimitMs')}.`,
  );
}

function groupCounts(details: DetailsOf<'groupCounts'>, now: Situation): string {
  const { field, path } = details;
  const [asked, sites] = [formatNumber(details.limit), counted(details.wouldDo ?? 0, 'site')];
  if (field === 'maxFacilities')
    return `${limit(field, now)} is ${asked}, but the groups and the required sites take ${sites}.`;
  if (field === 'minFacilities')
    return `${limit(field, now)} is ${asked}, but the groups allow only ${sites}.`;
  const group = `The group ${quote(now.groups[positionIn('groups', path)].name)}`;
  return field === 'min'
    ? `${group} must open at least ${asked}, but has only ${sites} that can open.`
    : `${group} may open at most ${asked}, but has ${sites} that must open.`;
}

export const RULES: Wording<Situation> = {
  ruleUnmet,
  groupCounts,
  requiredOverBudget: ({ budget, wouldDo }) =>
    `${control('budget')} is ${formatExact(budget)}, but the required sites alone take ${formatExact(wouldDo ?? 0)}.`,
  unsupportedCombination: ({ field, otherPath }, now) =>
    `The solver cannot combine ${ruleName(field, now)} with ${ruleName(/\w+(?=(\[\d+\])?$)/.exec(otherPath)?.[0] ?? otherPath, now)}.`,
  unlimitedSites: (_, now) =>
    `Nothing limits how many sites open. Set ${limit('maxFacilities', now)}, or ${control('budget')}.`,
};
