import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { layout, siteColours } from '../state/geography.ts';
import { model } from '../state/scenario.ts';
import { result } from '../state/solving.ts';
import { planPainter } from './paint-plan.ts';
import type { Box, Projection } from './projection.ts';
import { theme } from './theme.ts';
import { useMap } from './use-map.ts';

const painter = computed(() =>
  layout.value
    ? planPainter({
        layout: layout.value,
        theme: theme.value,
        sites: model.value.sites,
        firstDrawnSite: model.value.sites.length,
        plan: result.value?.plan,
        colours: siteColours.value,
      })
    : undefined,
);

export function PlannerMap(props: { projection: Projection; box: Box }): JSX.Element {
  const [container] = useMap(props.projection.kind, props.box, painter.value);
  return <div class="map" ref={container} role="application" aria-label="Map of the plan" />;
}
