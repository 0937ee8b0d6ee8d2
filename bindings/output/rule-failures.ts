// Says why no plan keeps the budget, the groups and the service levels.
import { fieldAt, finiteOrNull } from '../details/build.ts';
import { errorWith, type FacilityLocationError, type StatedReason } from '../errors.ts';
import { FORBIDDEN, REQUIRED } from '../input/facilities.ts';
import type { PackedProblem } from '../input/problem.ts';
import { FIT } from '../loads.ts';
import { sum } from '../sums.ts';
import { counted, rounded } from '../wording.ts';
import type { Failure } from './load-failures.ts';

export function ruleUnmet(
  { rule, proven, index, wouldDo: achieved }: Failure<'RULE_UNMET'>,
  { model, levels }: PackedProblem,
): FacilityLocationError {
  let field = rule === 'several' ? undefined : fieldAt(rule);
  const given = [
    model.budget < Infinity && 'the budget',
    model.groupMin.length > 0 && 'the groups',
    levels.length > 0 && 'the serviceLevels',
  ];
  let demand = field ? `the ${rule}` : given.filter(Boolean).join(' and ');
  let wouldDo = NaN;
  if (rule === 'budget') {
    demand += ` of ${model.budget}`;
    wouldDo = rounded(achieved, 'up');
  } else if (index >= 0) {
    const { share, within, index: position } = levels[index];
    field = fieldAt(`serviceLevels[${position}].share`);
    demand = `serviceLevels[${position}], a share of ${share} within ${within}`;
    wouldDo = rounded(achieved / sum(model.demand), 'down');
  }
  const message =
    (proven
      ? `No plan keeps ${demand}.`
      : `The search found no plan that keeps ${demand}, though with a higher timeLimitMs it may.`) +
    (wouldDo >= 0 ? ` A ${field?.field} of ${wouldDo} would do.` : '');
  return errorWith(proven ? 'INFEASIBLE' : 'NO_PLAN_FOUND', message, {
    reason: 'ruleUnmet',
    rule,
    proven,
    ...field,
    wouldDo: finiteOrNull(wouldDo),
  });
}

function groupCounts(path: string, limit: number, why: string, wouldDo: number): never {
  const message = `${path} is ${limit}, but ${why} ${counted(wouldDo, 'facility')}.`;
  const details = { reason: 'groupCounts', ...fieldAt(path), limit, wouldDo };
  throw errorWith('INFEASIBLE', message, details as StatedReason);
}

function requireGroupsToAddUp({
  model,
  groups,
  minFacilities,
  maxFacilities,
}: PackedProblem): void {
  const count = (statuses: ArrayLike<number>, status: number): number =>
    Uint8Array.from(statuses).filter((each) => each === status).length;
  let fewest = count(model.status, REQUIRED);
  let most = model.status.length - count(model.status, FORBIDDEN);
  groups.forEach(({ members, min, max }, group) => {
    const statuses = members.map((site) => model.status[site]);
    const required = count(statuses, REQUIRED);
    const usable = members.length - count(statuses, FORBIDDEN);
    if (min > usable) groupCounts(`groups[${group}].min`, min, 'the group can open only', usable);
    if (max < required) groupCounts(`groups[${group}].max`, max, 'the group must open', required);
    fewest += Math.max(0, min - required);
    most -= Math.max(0, usable - max);
  });
  if (fewest > maxFacilities)
    groupCounts('maxFacilities', maxFacilities, 'groups and required sites take', fewest);
  if (most < minFacilities)
    groupCounts('minFacilities', minFacilities, 'the groups allow only', most);
}

/** Throws where sums alone prove that there is no plan. */
export function requireRulesToAddUp(packed: PackedProblem): void {
  if (packed.groups.length > 0) requireGroupsToAddUp(packed);
  const { budget, openingCost, status } = packed.model;
  if (budget === Infinity) return;
  const owed = sum(openingCost.filter((_, site) => status[site] === REQUIRED));
  if (owed * FIT <= budget) return;
  const wouldDo = rounded(owed, 'up');
  throw errorWith(
    'INFEASIBLE',
    `budget is ${budget}, but the required facilities alone take ${wouldDo}.`,
    { reason: 'requiredOverBudget', path: 'budget', field: 'budget', budget, wouldDo },
  );
}
