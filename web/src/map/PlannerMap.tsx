import { effect, untracked } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { BaseMap } from '../drawing/base-map.ts';
import type { Extent, Point } from '../drawing/projection.ts';
import { useMap } from '../drawing/use-map.ts';
import { layout } from '../state/geography.ts';
import { data } from '../state/scenario.ts';
import { mode, selection, showStreets } from '../state/view.ts';
import { Legend } from './Legend.tsx';
import { MapTools } from './MapTools.tsx';
import { MapTooltip } from './MapTooltip.tsx';
import { painter } from './pictures.ts';
import { canPlaceSites, dragged, listenToPointer } from './pointer.ts';

/** How far a place's card reaches from the map's top left, and from its right when it moves aside. */
const CARD = { left: 315, right: 360, bottom: 440 };

/** The card moves aside for the place. Where it would cover it on either side, the map moves. */
function keepClearOfCard(map: BaseMap, point: Point): void {
  const { x, y } = map.reveal(point);
  const width = map.leaflet.getSize().x;
  const isUnder = x < CARD.left && y < CARD.bottom;
  const fitsOnTheRight = x < width - CARD.right;
  map.leaflet.getContainer().classList.toggle('under-card', isUnder && fitsOnTheRight);
  // On a phone the card is a sheet at the bottom.
  if (isUnder && !fitsOnTheRight && matchMedia('(width > 700px)').matches)
    map.leaflet.panBy([x - CARD.left - 10, 0], { animate: false });
}

function selectedPoint(): Point | null {
  const place = selection.value;
  const point =
    place && layout.value?.[place.kind === 'site' ? 'sites' : 'clients'].at(place.index);
  return point && !Number.isNaN(point[0] + point[1]) ? point : null;
}

/** Keeps the map in step with the state, without rendering anything. Returns how to stop. */
function connect(map: BaseMap, isGlobe: boolean): () => void {
  const stops = [
    listenToPointer(map),
    effect(() => map.places.setPainter(painter.value)),
    effect(() => map.showStreets(isGlobe && showStreets.value)),
    effect(() => map.creditRoads(data.value.sources?.includes('openstreetmap') ?? false)),
    effect(() => map.highlight(dragged.value ?? selectedPoint())),
    effect(() => {
      const point = selection.value && untracked(selectedPoint);
      if (point) keepClearOfCard(map, point);
    }),
  ];
  return () => stops.forEach((stop) => stop());
}

function Help(): JSX.Element | null {
  if (mode.value !== 'plan' || selection.value) return null;
  return (
    <p class="map-help">
      Click a site to change it
      {canPlaceSites.value ? ', or drag it. Click an empty spot to add one.' : '.'}
    </p>
  );
}

function StreetsSwitch(): JSX.Element {
  return (
    <label class="streets" title="Loads tiles from openstreetmap.org, which sees the area on show">
      <input
        type="checkbox"
        checked={showStreets.value}
        onChange={({ currentTarget }) => (showStreets.value = currentTarget.checked)}
      />
      Streets (online)
    </label>
  );
}

export function PlannerMap({ projection: { kind }, box }: Extent): JSX.Element {
  const [container, map] = useMap(kind, box);
  useEffect(() => map && connect(map, kind === 'sphere'), [map]);
  return (
    <div class={`map-frame ${kind}`}>
      <div
        ref={container}
        role="application"
        aria-label="Map of the plan. Arrow keys pan, plus and minus zoom. The tables list the same places."
        data-testid="map"
      />
      <Help />
      {map && <MapTools map={map} box={box} />}
      <div class="map-foot">
        <Legend />
        {kind === 'sphere' && <StreetsSwitch />}
      </div>
      {map && <MapTooltip map={map} />}
    </div>
  );
}
