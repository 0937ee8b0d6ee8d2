/** One canvas for all places: Leaflet's own markers are an object each, too slow for 100,000. */
import L from 'leaflet';
import type { Point } from './projection.ts';

/** Leaflet's world is this many pixels wide at zoom 0. */
export const WORLD_PIXELS = 256;
/** The share of the map's size drawn beyond each edge, so that a pan does not start blank. */
const MARGIN = 0.25;

/** A point of the unit square lands on the pixel `point * scale - origin`. */
export interface Surface {
  context: CanvasRenderingContext2D;
  scale: number;
  origin: Point;
  width: number;
  height: number;
  /** The margin beyond the visible map, in pixels. */
  margin: Point;
}

export type Painter = (surface: Surface) => void;

export class CanvasLayer {
  private readonly map: L.Map;
  private readonly canvas = L.DomUtil.create('canvas', 'places leaflet-zoom-animated');
  private painter: Painter | undefined;
  private corner: L.LatLng | undefined;
  private paintedZoom = 0;
  private frame = 0;
  private zooming = false;

  constructor(map: L.Map, pane: string) {
    this.map = map;
    map.getPane(pane)?.append(this.canvas);
    map.on('zoomstart', () => (this.zooming = true));
    map.on('zoomend', () => (this.zooming = false));
    map.on('zoomanim', ({ center, zoom }) => this.stretch(center, zoom));
    map.on('zoom', () => this.stretch(map.getCenter(), map.getZoom()));
    map.on('moveend resize', () => this.repaint());
    map.on('unload', () => cancelAnimationFrame(this.frame));
  }

  setPainter(painter: Painter | undefined): void {
    this.painter = painter;
    this.repaint();
  }

  private repaint(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      if (!this.zooming) this.paint();
    });
  }

  /** During a zoom the last picture is scaled, which costs nothing. */
  private stretch(centre: L.LatLng, zoom: number): void {
    const { map, corner } = this;
    if (!corner) return;
    const offset = map
      .project(corner, zoom)
      .subtract(map.project(centre, zoom))
      .add(map.containerPointToLayerPoint(map.getSize().divideBy(2)));
    L.DomUtil.setTransform(this.canvas, offset, map.getZoomScale(zoom, this.paintedZoom));
  }

  private paint(): void {
    const { map, canvas } = this;
    const margin = map.getSize().multiplyBy(MARGIN).round();
    const size = map.getSize().add(margin.multiplyBy(2));
    const topLeft = map.containerPointToLayerPoint(margin.multiplyBy(-1)).round();
    const origin = topLeft.add(map.getPixelOrigin());
    this.corner = map.layerPointToLatLng(topLeft);
    this.paintedZoom = map.getZoom();
    L.DomUtil.setTransform(canvas, topLeft, 1);

    const density = Math.min(window.devicePixelRatio, 2);
    canvas.width = size.x * density;
    canvas.height = size.y * density;
    canvas.style.width = `${size.x}px`;
    canvas.style.height = `${size.y}px`;
    const context = canvas.getContext('2d');
    context?.scale(density, density);
    if (!context || size.x === 0 || size.y === 0) return;
    this.painter?.({
      context,
      scale: WORLD_PIXELS * 2 ** this.paintedZoom,
      origin: [origin.x, origin.y],
      width: size.x,
      height: size.y,
      margin: [margin.x, margin.y],
    });
  }
}
