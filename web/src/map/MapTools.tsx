import { MapPinPlus, Maximize, Minus, Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import type { BaseMap } from '../drawing/base-map.ts';
import type { Box } from '../drawing/projection.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { addSiteAt, canPlaceSites } from './pointer.ts';

export function MapTools({ map, box }: { map: BaseMap; box: Box }): JSX.Element {
  const { leaflet } = map;
  return (
    <div class="map-tools">
      <IconButton icon={Plus} label="Zoom in" onClick={() => leaflet.zoomIn()} />
      <IconButton icon={Minus} label="Zoom out" onClick={() => leaflet.zoomOut()} />
      <IconButton icon={Maximize} label="Show everything" onClick={() => map.fit(box)} />
      {canPlaceSites.value && (
        <IconButton
          icon={MapPinPlus}
          label="Add a site at the centre of the map"
          onClick={() => addSiteAt(map.toPoint(leaflet.getCenter()))}
        />
      )}
    </div>
  );
}
