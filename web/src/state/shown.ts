/** What follows from the plan on show. */
import { computed } from '@preact/signals';
import { splitFlows } from '../model/figures.ts';
import { headlineOf } from '../model/headline.ts';
import { placedSites } from '../model/placed.ts';
import { model } from './scenario.ts';
import { result } from './solving.ts';

export const headline = computed(() => result.value && headlineOf(result.value));

/** The scenario's sites, and after them any that the plan has placed. */
export const shownSites = computed(() => {
  const { sites } = model.value;
  const shown = result.value;
  return shown?.plan.placed?.length ? sites.concat(placedSites(shown.model, shown.plan)) : sites;
});

export const splits = computed(() => {
  const shown = result.value;
  return shown ? splitFlows(shown.model.clients, shown.plan) : undefined;
});
