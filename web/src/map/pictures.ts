/** What the main map shows: the plan, or the algorithm being watched. */
import { computed } from '@preact/signals';
import type { Painter } from '../drawing/canvas-layer.ts';
import { colourSites } from '../drawing/colouring.ts';
import type { Layout } from '../drawing/layout.ts';
import { framePainter } from '../drawing/paint-frame.ts';
import { planPainter } from '../drawing/paint-plan.ts';
import { theme } from '../drawing/theme.ts';
import { comparison } from '../state/comparison.ts';
import { layout } from '../state/geography.ts';
import { placesOnly, planPicture } from '../state/picture.ts';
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
  return planPainter(planPicture(places, comparison.value));
});
