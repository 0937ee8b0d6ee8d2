import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { layOut } from '../drawing/layout.ts';
import { planPainter } from '../drawing/paint-plan.ts';
import { extentOf, type Extent } from '../drawing/projection.ts';
import { theme } from '../drawing/theme.ts';
import { useMap } from '../drawing/use-map.ts';
import type { Dataset } from '../model/scenario.ts';

type Places = Pick<Dataset, 'clients' | 'facilities' | 'network'>;

function Points(props: Places & Extent & { isFromOsm: boolean }): JSX.Element {
  const { clients, facilities, network, projection, box, isFromOsm } = props;
  const [container, map] = useMap(projection.kind, box);
  const colours = theme.value;
  useEffect(() => {
    const sites = facilities ?? [];
    const layout = layOut(projection, clients, sites, network);
    const picture = {
      layout,
      sites,
      firstDrawnSite: 0,
      theme: colours,
      dotColour: colours.accent,
    };
    map?.places.setPainter(planPainter(picture));
  }, [map, projection, clients, facilities, network, colours]);
  useEffect(() => map?.creditRoads(isFromOsm), [map, isFromOsm]);
  return (
    <div class={`map-frame ${projection.kind}`}>
      <div ref={container} role="application" aria-label="Map of the imported places" />
    </div>
  );
}

export function PreviewMap({
  clients,
  facilities,
  network,
  sources,
}: Partial<Dataset>): JSX.Element {
  const places = useMemo(
    () => ({ clients: clients ?? [], facilities, network }),
    [clients, facilities, network],
  );
  const extent = useMemo(() => extentOf(places), [places]);
  if (extent)
    return (
      <Points
        key={extent.projection.kind}
        {...places}
        {...extent}
        isFromOsm={sources?.includes('openstreetmap') ?? false}
      />
    );
  return (
    <p class="map-frame empty">
      {clients?.length || facilities?.length
        ? 'No coordinates, so no map.'
        : 'Your places will show here.'}
    </p>
  );
}
