/** Draws a road network, each road in the colour of the site that serves it. */
import { NO_SITE } from '../model/road-graph.ts';
import type { Surface } from './canvas-layer.ts';
import type { Roads } from './layout.ts';

/** A road's next point is passed over while it is within this many pixels of the last one drawn. */
const FINEST = 1.5;

interface Pen {
  path: Path2D;
  /** The node at which the road being followed now ends, and the pixel that it is drawn up to. */
  node: number;
  x: number;
  y: number;
}

/** A path for each site. The edges of one road follow each other, so they make one line. */
function trace(
  { scale, origin, width, height }: Surface,
  { graph, nodes }: Roads,
  siteAt?: Int32Array,
): Map<number, Pen> {
  const { from, to } = graph;
  const pens = new Map<number, Pen>();
  const xOf = (node: number): number => nodes.x[node] * scale - origin[0];
  const yOf = (node: number): number => nodes.y[node] * scale - origin[1];
  for (let edge = 0; edge < from.length; edge++) {
    const start = from[edge];
    const end = to[edge];
    if (start === to[edge - 1] && end === from[edge - 1]) continue;
    const [x0, y0, x1, y1] = [xOf(start), yOf(start), xOf(end), yOf(end)];
    const isInView =
      Math.max(x0, x1) > 0 &&
      Math.min(x0, x1) < width &&
      Math.max(y0, y1) > 0 &&
      Math.min(y0, y1) < height;
    if (!isInView) continue;
    const site = !siteAt || siteAt[start] === NO_SITE ? NO_SITE : siteAt[end];
    let pen = pens.get(site);
    if (!pen) pens.set(site, (pen = { path: new Path2D(), node: -1, x: NaN, y: NaN }));
    if (pen.node !== start) {
      if (pen.node >= 0) pen.path.lineTo(xOf(pen.node), yOf(pen.node));
      pen.path.moveTo((pen.x = x0), (pen.y = y0));
    }
    pen.node = end;
    if (Math.abs(x1 - pen.x) + Math.abs(y1 - pen.y) >= FINEST)
      pen.path.lineTo((pen.x = x1), (pen.y = y1));
  }
  for (const { path, node } of pens.values()) path.lineTo(xOf(node), yOf(node));
  return pens;
}

export function paintRoads(
  surface: Surface,
  roads: Roads | undefined,
  colourOf: (site: number) => string,
  siteAt?: Int32Array,
): void {
  if (!roads) return;
  const { context } = surface;
  context.save();
  context.lineJoin = 'round';
  for (const [site, { path }] of trace(surface, roads, siteAt)) {
    context.strokeStyle = colourOf(site);
    context.globalAlpha = site === NO_SITE ? 0.45 : 0.85;
    context.lineWidth = site === NO_SITE ? 1 : 1.25;
    context.stroke(path);
  }
  context.restore();
}
