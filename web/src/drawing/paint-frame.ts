/** Draws a moment of a replay: offers as circles, and sites filling as they are paid for. */
import { siteLabel } from '../model/places.ts';
import type { Model } from '../model/problem.ts';
import type { Frame, Instance } from '../replay/replay.ts';
import { Brush } from './brush.ts';
import type { Painter } from './canvas-layer.ts';
import type { Layout } from './layout.ts';
import { paintRoads } from './paint-roads.ts';
import type { Point } from './projection.ts';
import type { Theme } from './theme.ts';

interface FramePicture {
  layout: Layout;
  theme: Theme;
  model: Model;
  instance: Instance;
  frame: Frame;
  colours: ReadonlyMap<number, number>;
}

const FEW_SITES = 40;
/** Among many sites only the fullest of each area gets a gauge, or gauges would hide the map. */
const GAUGE_LIMIT = 60;
const GAUGE_SPACING = 36;

function paintOffers(brush: Brush, scale: number, picture: FramePicture): void {
  const { layout, theme, model, frame } = picture;
  const { costPerDistance = 1 } = model.problem;
  const handling = model.sites.reduce((least, s) => Math.min(least, s.unitCost ?? 0), Infinity);
  const reach = Math.min(
    (frame.time - handling) / costPerDistance,
    model.problem.maxDistance ?? Infinity,
  );
  if (!(reach > 0 && reach < Infinity)) return;
  const { context } = brush;
  const trace = (): void => {
    context.beginPath();
    for (const client of frame.growing) {
      const { centre, radii } = layout.projection.circle(model.clients[client], reach);
      const [x, y] = brush.pixel(centre);
      context.moveTo(x + radii[0] * scale, y);
      context.ellipse(x, y, radii[0] * scale, radii[1] * scale, 0, 0, 2 * Math.PI);
    }
  };
  // One path, so that overlapping circles do not add up to a solid blot.
  trace();
  context.fillStyle = context.strokeStyle = theme.accent;
  context.globalAlpha = 0.08;
  context.fill();
  context.lineWidth = 1;
  context.globalAlpha = Math.max(0.1, Math.min(0.5, 50 / frame.growing.length));
  context.stroke();
  context.globalAlpha = 1;
}

function paintGauges(brush: Brush, { layout, theme, instance, frame, model }: FramePicture): void {
  const closed = brush.inView(layout.sites).filter((site) => !frame.open.has(site));
  const shareOf = (site: number): number =>
    Math.min(1, frame.offered[site] / instance.openingCost[site] || 0);
  const isFew = instance.openingCost.length <= FEW_SITES;
  const fullestFirst = closed
    .filter((site) => isFew || shareOf(site) > 0.02)
    .sort((a, b) => shareOf(b) - shareOf(a));
  if (model.inputs.data.facilities) {
    for (const site of closed) {
      brush.square(brush.pixel(layout.sites.at(site)), 2.5, theme.halo, theme.muted, 1);
    }
  }
  const gauged: Point[] = [];
  for (const site of fullestFirst) {
    if (gauged.length === GAUGE_LIMIT) break;
    const [x, y] = brush.pixel(layout.sites.at(site));
    if (!isFew && gauged.some((at) => Math.hypot(at[0] - x, at[1] - y) < GAUGE_SPACING)) continue;
    gauged.push([x, y]);
    const half = isFew ? 10 : 7;
    const height = 2 * half * shareOf(site);
    brush.square([x, y], half, theme.halo, theme.muted, 1);
    brush.context.save();
    brush.context.clip();
    brush.context.fillStyle = theme.accent;
    brush.context.fillRect(x - half, y + half - height, 2 * half, height);
    brush.context.restore();
    brush.reserve([x, y], half);
    if (isFew) {
      const paid = shareOf(site) > 0 ? ` · ${Math.floor(100 * shareOf(site))}%` : '';
      brush.label([x, y], half + 4, siteLabel(model.sites, site) + paid);
    }
  }
}

export function framePainter(picture: FramePicture): Painter {
  const { layout, theme, model, frame, colours } = picture;
  const colourOf = (site: number | undefined): string =>
    site === undefined ? theme.ink : theme.sites[colours.get(site) ?? 0];
  const spokes = new Map<number, [Point, Point][]>([...frame.open].map((site) => [site, []]));
  frame.served.forEach((sites, client) => {
    for (const site of sites) {
      spokes.get(site)?.push([layout.clients.at(client), layout.sites.at(site)]);
    }
  });
  return (surface) => {
    const brush = new Brush(surface, layout, theme);
    const pixelOf = (site: number): Point => brush.pixel(layout.sites.at(site));
    paintRoads(surface, layout.roads, () => theme.muted);
    paintOffers(brush, surface.scale, picture);
    const alpha = frame.served.length > 100 ? 0.45 : 0.9;
    for (const [site, segments] of spokes) brush.lines(segments, colourOf(site), alpha);
    brush.clientDots(brush.inView(layout.clients), (client) => colourOf(frame.served[client][0]));
    for (const client of frame.stopped) {
      brush.ring(brush.pixel(layout.clients.at(client)), 5, theme.danger, 1.75);
    }
    paintGauges(brush, picture);
    const isCrowded = frame.open.size > FEW_SITES;
    for (const site of frame.open) {
      brush.openSite(pixelOf(site), isCrowded ? 4.5 : 6.5, colourOf(site));
      brush.reserve(pixelOf(site), 6.5);
    }
    for (const site of isCrowded ? [] : frame.open) {
      brush.label(pixelOf(site), 11.5, siteLabel(model.sites, site));
    }
  };
}
