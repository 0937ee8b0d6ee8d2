/** The open scenario as the map sees it. */
import { computed } from '@preact/signals';
import { colourSites } from '../drawing/colouring.ts';
import { layOut } from '../drawing/layout.ts';
import { extentOf } from '../drawing/projection.ts';
import type { Dataset } from '../model/scenario.ts';
import { data, model } from './scenario.ts';
import { shownSites } from './shown.ts';
import { result } from './solving.ts';
import { mode } from './view.ts';

/** Null when nothing has coordinates. It ignores edits, so that they do not move the map. */
export const extent = computed(() => extentOf(data.value));

export const layout = computed(() => {
  const { clients, problem } = model.value;
  // The algorithms that are watched place no site.
  const sites = mode.value === 'watch' ? model.value.sites : shownSites.value;
  return extent.value && layOut(extent.value.projection, clients, sites, problem.network);
});

const lastColours = new WeakMap<Dataset, Map<number, number>>();

export const siteColours = computed(() => {
  if (!result.value) return new Map<number, number>();
  const colours = colourSites(
    result.value.plan.open.map(({ index }) => index),
    (site) => layout.value?.sites.at(site) ?? [NaN, NaN],
    lastColours.get(data.value),
  );
  lastColours.set(data.value, colours);
  return colours;
});
