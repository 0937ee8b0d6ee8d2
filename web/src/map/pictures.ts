/** What the main map shows: the plan, or the algorithm being watched. */
import { computed } from '@preact/signals';
import type { Painter } from '../drawing/canvas-layer.ts';
import { colourSites } from '../drawing/colouring.ts';
import type { Layout } from '../drawing/layout.ts';
import { framePainter } from '../drawing/paint-frame.ts';
import { planPainter, type PlanPicture } from '../drawing/paint-plan.ts';
import { theme } from '../drawing/theme.ts';
import { hasPosition } from '../model/places.ts';
import { comparison } from '../state/comparison.ts';
import { layout, siteColours } from '../state/geography.ts';
import { data, model } from '../state/scenario.ts';
import { failure, result } from '../state/solving.ts';
import { mode } from '../state/view.ts';
import { frame, replay, shownSolution, watched } from '../state/watch.ts';

/** Covers the sites that open and close again, so that none changes colour during a replay. */
const watchColours = computed(() => {
  const solution = shownSolution.value;
  const opened = solution?.events?.flatMap((event) =>
    event.type === 'open' ? event.facility : [],
  );
  const sites = new Set([...(solution?.open.map(({ index }) => index) ?? []), ...(opened ?? [])]);
  return colourSites([...sites], (site) => layout.value?.sites.at(site) ?? [NaN, NaN]);
});

function placesOnly(places: Layout): PlanPicture {
  const firstDrawnSite = data.value.facilities ? 0 : data.value.clients.length;
  return { layout: places, theme: theme.value, sites: model.value.sites, firstDrawnSite };
}

function watchPainter(places: Layout): Painter {
  const colours = watchColours.value;
  if (!replay.value || !frame.value) {
    return planPainter({ ...placesOnly(places), plan: shownSolution.value ?? undefined, colours });
  }
  return framePainter({
    layout: places,
    theme: theme.value,
    model: watched.value.model,
    instance: replay.value.instance,
    frame: frame.value,
    colours,
  });
}

export const painter = computed((): Painter | undefined => {
  const places = layout.value;
  if (!places) return undefined;
  if (mode.value === 'watch') return watchPainter(places);
  const { closed = [], moved = [] } = comparison.value ?? {};
  return planPainter({
    ...placesOnly(places),
    plan: result.value?.plan,
    colours: siteColours.value,
    flagged: failure.value?.clients,
    ghosts: [...closed, ...moved].filter(hasPosition).map(places.projection.toSquare),
  });
});
