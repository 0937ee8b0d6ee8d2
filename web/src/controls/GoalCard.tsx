/** The question, and the controls that it needs. */
import { Coins, Hash, Minimize2, Radar, Timer, type LucideIcon } from 'lucide-preact';
import type { JSX } from 'preact';
import { GOAL_NAMES, GOALS, hasOwnCount, hasOwnRadius, type Goal } from '../model/goals.ts';
import { chooseGoal } from '../state/questions.ts';
import { settings } from '../state/scenario.ts';
import { NumberField } from '../ui/NumberField.tsx';
import { CONTROL_NAMES, limitName } from '../wording/names.ts';
import { AS_COUNT, AS_SHARE, asDistance, bind } from './binding.ts';
import { MainCosts } from './Costs.tsx';

const ABOUT: Record<Goal, [icon: LucideIcon, question: string]> = {
  cost: [Coins, 'How many sites pay their way, and where?'],
  count: [Hash, 'Where should exactly this many sites go?'],
  fewest: [Minimize2, 'How few sites keep customers in reach?'],
  coverage: [Radar, 'How much can this many sites reach?'],
  worst: [Timer, 'How near can the farthest customer be?'],
};

export function GoalCard(): JSX.Element {
  const { goal } = settings.value;
  return (
    <div class="goal">
      <h3 id="goal-title">Goal</h3>
      <div role="radiogroup" aria-labelledby="goal-title">
        {GOALS.map((each) => {
          const [Icon] = ABOUT[each];
          return (
            <label key={each}>
              <input
                type="radio"
                name="goal"
                checked={each === goal}
                onChange={() => chooseGoal(each)}
              />
              <span>
                <Icon />
                {GOAL_NAMES[each]}
              </span>
            </label>
          );
        })}
      </div>
      <p class="hint">{ABOUT[goal][1]}</p>
      {goal === 'cost' && <MainCosts />}
      {hasOwnRadius(goal) && (
        <NumberField label={CONTROL_NAMES.maxDistance} {...asDistance()} {...bind('radius')} />
      )}
      {goal === 'fewest' && (
        <NumberField label="Share of demand" {...AS_SHARE} {...bind('radiusShare')} />
      )}
      {hasOwnCount(goal) && (
        <NumberField
          label={limitName('maxFacilities', goal)}
          {...AS_COUNT}
          {...bind('siteCount')}
        />
      )}
    </div>
  );
}
