import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { layOut } from '../drawing/layout.ts';
import { planPainter } from '../drawing/paint-plan.ts';
import { extentOf, type Extent } from '../drawing/projection.ts';
import { theme } from '../drawing/theme.ts';
import { useMap } from '../drawing/use-map.ts';
import type { Dataset } from '../model/scenario.ts';

type Places = Pick<Dataset, 'clients' | 'facilities' | 'network'>;

function Points({ clients, facilities, network, projection, box }: Places & Extent): JSX.Element {
  const [container, map] = useMap(projection.kind, box);
  const colours = theme.value;
  useEffect(() => {
    const sites = facilities ?? [];
    const layout = layOut(projection, clients, sites, network);
    const picture = {
      layout,
      sites,
      firstDrawnSite: 0,
      theme: { ...colours, muted: colours.accent },
    };
    map?.places.setPainter(planPainter(picture));
  }, [map, projection, clients, facilities, network, colours]);
  return (
    <div class={`map-frame ${projection.kind}`}>
      <div ref={container} role="application" aria-label="Map of the imported places" />
    </div>
  );
}

export function PreviewMap({ clients, facilities, network }: Partial<Places>): JSX.Element {
  const places = useMemo(
    () => ({ clients: clients ?? [], facilities, network }),
    [clients, facilities, network],
  );
  const extent = useMemo(() => extentOf(places), [places]);
  if (extent) return <Points key={extent.projection.kind} {...places} {...extent} />;
  return (
    <p class="map-frame empty">
      {clients || facilities ? 'No coordinates, so no map.' : 'Your places will show here.'}
    </p>
  );
}
