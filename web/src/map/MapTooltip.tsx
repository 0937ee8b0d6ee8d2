import type { JSX } from 'preact';
import type { BaseMap } from '../drawing/base-map.ts';
import { clientLabel, siteLabel } from '../model/places.ts';
import { describeClient, describeSite } from '../state/describe.ts';
import { data, model } from '../state/scenario.ts';
import { shownSites } from '../state/shown.ts';
import { result } from '../state/solving.ts';
import { exists } from '../state/view.ts';
import { hovered } from './pointer.ts';

const GAP_PIXELS = 14;

/** Not Leaflet's tooltip, which would read a name as HTML. */
export function MapTooltip({ map }: { map: BaseMap }): JSX.Element | null {
  const place = hovered.value;
  if (!place || !exists(place)) return null;
  const { kind, index, pixel } = place;
  const [sites, { clients }] = [shownSites.value, model.value];
  const isSite = kind === 'site';
  // Where each customer's place is a possible site, one dot stands for both.
  const isClient = !isSite || (!data.value.facilities && index < clients.length);
  const isOpen = isSite && result.value?.plan.open.some((site) => site.index === index);

  const size = map.leaflet.getSize();
  const [x, y] = pixel;
  const style = {
    ...(x < size.x / 2
      ? { left: `${x + GAP_PIXELS}px` }
      : { right: `${size.x - x + GAP_PIXELS}px` }),
    ...(y < size.y / 2
      ? { top: `${y + GAP_PIXELS}px` }
      : { bottom: `${size.y - y + GAP_PIXELS}px` }),
  };
  return (
    <div class="tooltip" role="tooltip" style={style}>
      <strong>{isSite ? siteLabel(sites, index) : clientLabel(clients, index)}</strong>
      <p>{isClient && !isOpen ? describeClient(index) : describeSite(index)}</p>
    </div>
  );
}
