/** Hovering, clicking and dragging on the main map. Places are pixels, so hits are looked up. */
import { computed, signal } from '@preact/signals';
import type { LeafletMouseEvent } from 'leaflet';
import type { BaseMap } from '../drawing/base-map.ts';
import type { Point } from '../drawing/projection.ts';
import { distancesFollowCoordinates, importedSiteCount } from '../model/scenario.ts';
import { addSite, moveSite } from '../state/edits.ts';
import { layout } from '../state/geography.ts';
import { data, model } from '../state/scenario.ts';
import { shownSites } from '../state/shown.ts';
import { result } from '../state/solving.ts';
import { mode, select, selection, type PlaceRef } from '../state/view.ts';

const MARKER_PIXELS = 11;
const DOT_PIXELS = 7;
const FINGER_FACTOR = 1.6;
const DRAG_START_PIXELS = 4;
/** Beyond this many markers most presses would hit one, so a site must be selected to be moved. */
const DRAGGABLE_LIMIT = 250;

export const hovered = signal<(PlaceRef & { pixel: Point }) | null>(null);
/** Where the site being dragged is now. */
export const dragged = signal<Point | null>(null);

export const canPlaceSites = computed(
  () => mode.value === 'plan' && distancesFollowCoordinates(data.value),
);

/** Sites drawn as markers. They are hit before the dots around them. */
const markedSites = computed(() => {
  const firstAdded = importedSiteCount(data.value);
  const open = new Set(result.value?.plan.open.map(({ index }) => index));
  const sites = shownSites.value;
  return [...sites.keys()].filter(
    (site) =>
      open.has(site) || site >= firstAdded || (sites[site].status ?? 'candidate') !== 'candidate',
  );
});

function pixelSize(map: BaseMap): number {
  return (matchMedia('(pointer: coarse)').matches ? FINGER_FACTOR : 1) / map.scale;
}

function placeAt(map: BaseMap, point: Point): PlaceRef | null {
  if (!layout.value || mode.value !== 'plan') return null;
  const { sites, clients } = layout.value;
  const pixel = pixelSize(map);
  const site =
    sites.nearestAmong(markedSites.value, point, MARKER_PIXELS * pixel) ??
    sites.nearest(point, DOT_PIXELS * pixel);
  if (site !== undefined) return { kind: 'site', index: site };
  const client = clients.nearest(point, DOT_PIXELS * pixel);
  return client === undefined ? null : { kind: 'client', index: client };
}

function draggableAt(map: BaseMap, point: Point): number | undefined {
  if (!layout.value || !canPlaceSites.value) return undefined;
  const { sites } = layout.value;
  const view = map.leaflet.getBounds();
  const squares = data.value.facilities ? [...model.value.sites.keys()] : markedSites.value;
  const inView = (some: number[]) => some.filter((i) => view.contains(map.toLatLng(sites.at(i))));
  const among = [squares, markedSites.value]
    .filter((some) => some.length <= 20 * DRAGGABLE_LIMIT)
    .map(inView)
    .find((some) => some.length <= DRAGGABLE_LIMIT);
  const selected = selection.value?.kind === 'site' ? [selection.value.index] : [];
  const radius = MARKER_PIXELS * pixelSize(map);
  return (
    sites.nearestAmong(selected, point, radius) ?? sites.nearestAmong(among ?? [], point, radius)
  );
}

export function addSiteAt(point: Point): void {
  if (layout.value) addSite(layout.value.projection.fromSquare(point));
}

/** Returns a function that undoes it. */
export function listenToPointer(map: BaseMap): () => void {
  const { leaflet } = map;
  const listeners = new AbortController();
  const pointOf = (event: MouseEvent): Point => map.toPoint(leaflet.mouseEventToLatLng(event));
  let drag: { site: number; from: PointerEvent } | undefined;
  let justDropped = false;

  function press(event: PointerEvent): void {
    justDropped = false;
    const site =
      event.isPrimary && event.button === 0 ? draggableAt(map, pointOf(event)) : undefined;
    if (site === undefined) return release();
    drag = { site, from: event };
    leaflet.dragging.disable();
  }

  function move(event: PointerEvent): void {
    if (!drag) return;
    const moved = Math.hypot(event.clientX - drag.from.clientX, event.clientY - drag.from.clientY);
    if (dragged.value || moved > DRAG_START_PIXELS) dragged.value = pointOf(event);
  }

  function drop(): void {
    if (drag && dragged.value && layout.value) {
      justDropped = true;
      const position = layout.value.projection.fromSquare(dragged.value);
      // A site that the solver placed is no part of the scenario until it is put somewhere.
      if (drag.site < model.value.sites.length) moveSite(drag.site, position);
      else addSite(position);
    }
    release();
  }

  function release(): void {
    if (drag) leaflet.dragging.enable();
    drag = undefined;
    dragged.value = null;
  }

  function click({ latlng }: LeafletMouseEvent): void {
    if (justDropped) return;
    const point = map.toPoint(latlng);
    const place = placeAt(map, point);
    if (place || selection.value) select(place);
    else if (canPlaceSites.value) addSiteAt(point);
  }

  function hover({ latlng, containerPoint, originalEvent }: LeafletMouseEvent): void {
    const place = originalEvent.buttons === 0 ? placeAt(map, map.toPoint(latlng)) : null;
    hovered.value = place && { ...place, pixel: [containerPoint.x, containerPoint.y] };
  }

  const leave = (): void => void (hovered.value = null);
  const handlers = { click, mousemove: hover, mouseout: leave, movestart: leave, mouseup: leave };
  const options = { signal: listeners.signal, capture: true };
  leaflet.getContainer().addEventListener('pointerdown', press, options);
  window.addEventListener('pointermove', move, options);
  window.addEventListener('pointerup', drop, options);
  window.addEventListener('pointercancel', release, options);
  leaflet.on(handlers);
  return () => {
    listeners.abort();
    leaflet.off(handlers);
    leave();
  };
}
