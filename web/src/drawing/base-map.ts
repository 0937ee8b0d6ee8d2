/** A Leaflet map that speaks in points of the unit square. */
import L from 'leaflet';
import 'leaflet/dist/leaflet.css';
import { CanvasLayer, WORLD_PIXELS } from './canvas-layer.ts';
import { CLOSEST_OUTLINES, loadOutlines } from './outlines.ts';
import type { Box, Point, Projection } from './projection.ts';
import type { Theme } from './theme.ts';

const STREET_TILES = 'https://tile.openstreetmap.org/{z}/{x}/{y}.png';
const STREET_CREDIT =
  '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors';

export class BaseMap {
  readonly leaflet: L.Map;
  readonly places: CanvasLayer;
  private readonly land = L.polygon([], {
    weight: 0.75,
    fillOpacity: 1,
    interactive: false,
    attribution: 'Outlines: Natural Earth',
  });
  private readonly streets = L.tileLayer(STREET_TILES, {
    attribution: STREET_CREDIT,
    // OpenStreetMap blocks requests with no Referer, which the host page's policy may take away.
    referrerPolicy: 'strict-origin',
  });
  private readonly ring = L.marker([0, 0], {
    icon: L.divIcon({ className: 'highlight', iconSize: [26, 26] }),
    interactive: false,
    keyboard: false,
  });
  private readonly resizes: ResizeObserver;
  private readonly closestFit: number;
  /** Kept in view through resizes, until the person moves the map. */
  private fitted: Box | undefined;
  private isCrediting = false;

  constructor(container: HTMLElement, kind: Projection['kind']) {
    const isGlobe = kind === 'sphere';
    this.closestFit = isGlobe ? 16 : 3;
    const map = (this.leaflet = L.map(container, {
      crs: isGlobe ? L.CRS.EPSG3857 : L.CRS.Simple,
      center: [0, 0],
      zoom: 1,
      minZoom: isGlobe ? 0 : -1,
      maxZoom: isGlobe ? 18 : 14,
      zoomSnap: 0,
      wheelPxPerZoomLevel: 40,
      zoomControl: false,
      doubleClickZoom: false,
      renderer: L.canvas({ padding: 0.25, pane: 'land' }),
    }));
    // Street tiles lie over the outlines, which still show where a tile fails to load.
    Object.assign(map.createPane('land').style, { zIndex: '150', pointerEvents: 'none' });
    map.attributionControl.setPrefix(false);
    this.places = new CanvasLayer(map, 'overlayPane');
    map.on('dragstart zoomstart', () => (this.fitted = undefined));
    this.resizes = new ResizeObserver(() => {
      map.invalidateSize();
      if (this.fitted) this.fit(this.fitted);
    });
    this.resizes.observe(container);
    if (isGlobe) {
      const showOutlines = (): void => {
        const isCloseUp = this.scale > CLOSEST_OUTLINES;
        container.classList.toggle('close-up', isCloseUp);
        if (isCloseUp) this.land.remove();
        else this.land.addTo(map);
      };
      map.on('zoomend', showOutlines);
      showOutlines();
      loadOutlines().then(
        (outlines) => this.land.setLatLngs(outlines),
        () => map.attributionControl.addAttribution('The outlines could not be loaded'),
      );
    }
  }

  /** Pixels across the unit square. */
  get scale(): number {
    return WORLD_PIXELS * 2 ** this.leaflet.getZoom();
  }

  toLatLng([x, y]: Point): L.LatLng {
    return this.leaflet.unproject([x * WORLD_PIXELS, y * WORLD_PIXELS], 0);
  }

  toPoint(latLng: L.LatLng): Point {
    const { x, y } = this.leaflet.project(latLng, 0);
    return [x / WORLD_PIXELS, y / WORLD_PIXELS];
  }

  fit(box: Box): void {
    const size = this.leaflet.getSize();
    if (box.left <= box.right && size.x > 0 && size.y > 0) {
      const corners = [this.toLatLng([box.left, box.top]), this.toLatLng([box.right, box.bottom])];
      const padding = Math.min(52, size.x / 13);
      this.leaflet.fitBounds(L.latLngBounds(corners), {
        padding: [padding, Math.min(56, size.y / 8)],
        maxZoom: this.closestFit,
        animate: false,
      });
    }
    this.fitted = box;
  }

  highlight(point: Point | null): void {
    if (point) this.ring.setLatLng(this.toLatLng(point)).addTo(this.leaflet);
    else this.ring.remove();
  }

  /** Pans to a point that is out of view. Returns the pixel at which it will be. */
  reveal(point: Point): L.Point {
    const target = this.toLatLng(point);
    if (this.leaflet.getBounds().contains(target))
      return this.leaflet.latLngToContainerPoint(target);
    this.fitted = undefined;
    this.leaflet.panTo(target);
    return this.leaflet.getSize().divideBy(2);
  }

  setTheme(theme: Theme): void {
    this.land.setStyle({ color: theme.border, fillColor: theme.land });
  }

  creditRoads(show: boolean): void {
    // Leaflet counts each credit, and shows it once.
    if (show === this.isCrediting) return;
    this.isCrediting = show;
    this.leaflet.attributionControl[show ? 'addAttribution' : 'removeAttribution'](STREET_CREDIT);
  }

  showStreets(show: boolean): void {
    if (show) this.streets.addTo(this.leaflet);
    else this.streets.remove();
  }

  remove(): void {
    this.resizes.disconnect();
    this.leaflet.remove();
  }
}
