/** What a map of the plan shows, on the screen or on paper. */
import { computed } from '@preact/signals';
import type { Layout } from '../drawing/layout.ts';
import type { PlanPicture } from '../drawing/paint-plan.ts';
import { theme } from '../drawing/theme.ts';
import type { Comparison } from '../model/comparison.ts';
import { demandOf } from '../model/figures.ts';
import { hasPosition } from '../model/places.ts';
import { graphOf, territories } from '../model/road-graph.ts';
import { promisedDistances, radiusOf } from '../model/rules.ts';
import { usesStraightLines } from '../model/scenario.ts';
import { exactDistance } from '../model/units.ts';
import { siteColours } from './geography.ts';
import { data, model, units } from './scenario.ts';
import { shownSites, splits } from './shown.ts';
import { failure, result } from './solving.ts';

const servedRoads = computed(() => {
  const shown = result.value;
  const network = shown?.model.problem.network;
  if (!network) return undefined;
  const radius = radiusOf(shown.model.inputs.settings) ?? Infinity;
  return territories(graphOf(network), shown.plan, radius);
});

/** A circle is true only of straight lines. */
const radii = computed(() =>
  result.value && usesStraightLines(data.value)
    ? promisedDistances(result.value.model.inputs.settings)
    : [],
);

const expectsUnserved = computed(() => result.value?.model.problem.objective === 'coverage');

export function placesOnly(layout: Layout): PlanPicture {
  const firstDrawnSite = data.value.facilities ? 0 : data.value.clients.length;
  return { layout, theme: theme.value, sites: shownSites.value, firstDrawnSite };
}

export function planPicture(layout: Layout, compared: Comparison | null): PlanPicture {
  const { closed = [], moved = [] } = compared ?? {};
  const clients = result.value?.model.clients ?? [];
  return {
    ...placesOnly(layout),
    plan: result.value?.plan,
    colours: siteColours.value,
    flagged: failure.value?.clients,
    ghosts: [...closed, ...moved].filter(hasPosition).map(layout.projection.toSquare),
    splits: [...(splits.value ?? [])].map(([client, flows]) => ({
      flows,
      demand: demandOf(clients[client]),
    })),
    radii: radii.value,
    territories: servedRoads.value,
    expectsUnserved: expectsUnserved.value,
  };
}

export type LegendEntry = [mark: string, name: string, present: unknown];

export function placeMarks(): LegendEntry[] {
  const has = (wanted: string): boolean =>
    model.value.sites.some(({ status }) => status === wanted);
  return [
    ['customer', 'Customer', true],
    ['open', 'Open site', !failure.value],
    ['possible', 'Possible site', data.value.facilities],
    ['required', 'Required', has('required')],
    ['forbidden', 'Forbidden', has('forbidden')],
  ];
}

export function planMarks(compared: Comparison | null, ghostName: string): LegendEntry[] {
  const { closed = [], moved = [] } = compared ?? {};
  const unserved = result.value?.plan.unserved.length;
  const reach = result.value && radiusOf(result.value.model.inputs.settings);
  const named = (distance: number): string => exactDistance(distance, units.value);
  return [
    ...placeMarks(),
    ['split', 'Shared customer', splits.value?.size],
    ['offer', `Within ${radii.value.map(named).join(', ')}`, radii.value.length],
    [
      'road',
      reach === null ? 'Road, in its site’s colour' : `Road within ${named(reach)}`,
      servedRoads.value,
    ],
    expectsUnserved.value
      ? ['customer missed', 'Not covered', unserved]
      : ['unserved', 'Unserved', unserved],
    ['unserved', 'Cannot be served', failure.value?.clients.length],
    ['ghost', ghostName, closed.length + moved.length],
  ];
}
