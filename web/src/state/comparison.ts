import { computed } from '@preact/signals';
import { difference, pinPlan } from '../model/comparison.ts';
import { pinned } from './scenario.ts';
import { result } from './solving.ts';

/** The plan on show beside the pinned one, when there are both. */
export const comparison = computed(() => {
  const before = pinned.value;
  if (!before || !result.value) return null;
  const after = pinPlan(result.value.model, result.value.plan);
  return { before, after, ...difference(before, after) };
});
