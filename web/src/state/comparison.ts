/** The plan on show beside today's sites, or beside a pinned plan. */
import { computed, effect, signal } from '@preact/signals';
import {
  coverCompared,
  difference,
  figuresCompared,
  pinPlan,
  type Comparison,
} from '../model/comparison.ts';
import type { PinnedPlan } from '../model/scenario.ts';
import { priceToday, type Today } from '../model/today.ts';
import { reportOf, type Report } from '../wording/index.ts';
import { model, pinned, todayIds, units } from './scenario.ts';
import { result } from './solving.ts';
import { baseline } from './view.ts';

/** Empty while it is priced, so that no figure under other costs is ever set against the plan. */
export const today = signal<Today | null>(null);
export const todayFault = signal<Report | null>(null);

export function priceTodayOnChange(): void {
  effect(() => {
    today.value = todayFault.value = null;
    if (todayIds.value.length === 0) return;
    let isCurrent = true;
    priceToday(model.value, todayIds.value).then(
      (priced) => isCurrent && (today.value = priced),
      (error) => isCurrent && (todayFault.value = reportOf(error)),
    );
    return () => (isCurrent = false);
  });
}

export const against = computed(() => {
  const hasToday = todayIds.value.length > 0;
  if (hasToday && pinned.value) return baseline.value;
  return hasToday ? 'today' : pinned.value && 'pinned';
});

const todayAsPinned = computed(() => today.value && pinPlan(today.value.model, today.value.plan));

function compareWith(before: PinnedPlan | null): Comparison | null {
  if (!before || !result.value) return null;
  const after = pinPlan(result.value.model, result.value.plan);
  return { before, after, ...difference(before, after) };
}

export const againstToday = computed(() => compareWith(todayAsPinned.value));
export const comparison = computed(() =>
  against.value === 'today' ? againstToday.value : compareWith(pinned.value),
);

export const figuresAgainstToday = computed(() => {
  const [compared, now, shown] = [againstToday.value, today.value, result.value];
  if (!compared || !now || !shown) return [];
  return [
    ...figuresCompared(compared, units.value),
    ...coverCompared(model.value, now.plan, shown.plan, units.value),
  ];
});
