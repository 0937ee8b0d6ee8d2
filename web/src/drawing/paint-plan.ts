/** Draws places, and a plan if there is one. */
import type { Facility, Flow, Plan } from 'facility-location';
import { siteLabel } from '../model/places.ts';
import { Brush, CROWD } from './brush.ts';
import type { Painter } from './canvas-layer.ts';
import type { Layout } from './layout.ts';
import { paintRoads } from './paint-roads.ts';
import type { Point } from './projection.ts';
import type { Theme } from './theme.ts';

export interface PlanPicture {
  layout: Layout;
  theme: Theme;
  sites: Facility[];
  /** Closed sites from this index on are drawn; those before stand at the clients' dots. */
  firstDrawnSite: number;
  plan?: Plan;
  colours?: ReadonlyMap<number, number>;
  /** For the clients, where there is no plan to colour them by. */
  dotColour?: string;
  /** Clients that cannot be served. */
  flagged?: number[];
  /** Sites of the plan compared with that are not in this one. */
  ghosts?: Point[];
  /** The flows of each client that is split, and its demand. */
  splits?: { flows: Flow[]; demand: number }[];
  /** Distances to draw around each open site, the shortest first. */
  radii?: number[];
  /** For each node of the roads, the site that serves it. */
  territories?: Int32Array;
  /** Where the goal is to cover what can be covered, the rest are no cause for alarm. */
  expectsUnserved?: boolean;
}

const LABEL_LIMIT = 80;

function colourOf({ theme, colours }: PlanPicture, site: number | null | undefined): string {
  const colour = site === null || site === undefined ? undefined : colours?.get(site);
  return colour === undefined ? theme.muted : theme.sites[colour];
}

function paintConnections(brush: Brush, picture: PlanPicture, clients: number[]): void {
  const { layout, plan } = picture;
  // Roads show who is served from where, and straight lines would only hide them.
  if (!plan || picture.territories || clients.length > CROWD) return;
  const stroke = (sitesOf: (client: number) => number[], alpha: number, dash?: number[]): void => {
    const byColour = new Map<string, [Point, Point][]>();
    for (const client of clients) {
      for (const site of sitesOf(client)) {
        const colour = colourOf(picture, site);
        const segments = byColour.get(colour) ?? [];
        segments.push([layout.clients.at(client), layout.sites.at(site)]);
        byColour.set(colour, segments);
      }
    }
    for (const [colour, segments] of byColour) brush.lines(segments, colour, alpha, dash);
  };
  const alpha = clients.length > 1500 ? 0.2 : clients.length > 100 ? 0.38 : 0.7;
  stroke((client) => plan.backups?.[client] ?? [], alpha * 0.6, [3, 4]);
  stroke((client) => [plan.assignment[client] ?? []].flat(), alpha);
}

function paintRadii(brush: Brush, picture: PlanPicture): void {
  const { layout, sites, plan, radii = [] } = picture;
  const { context } = brush;
  const open = plan?.open ?? [];
  radii.forEach((radius, rank) => {
    context.save();
    context.setLineDash(rank === radii.length - 1 ? [] : [4, 3]);
    for (const { index } of open) {
      context.beginPath();
      for (const point of layout.projection.outline(sites[index], radius))
        context.lineTo(...brush.pixel(point));
      context.fillStyle = context.strokeStyle = colourOf(picture, index);
      context.globalAlpha = open.length > LABEL_LIMIT ? 0.04 : 0.07;
      context.fill();
      context.globalAlpha = open.length > LABEL_LIMIT ? 0.3 : 0.55;
      context.stroke();
    }
    context.restore();
  });
}

/** Each is as thick as its share. */
function paintSplitLines(brush: Brush, picture: PlanPicture): void {
  const { layout, splits = [] } = picture;
  for (const { flows, demand } of splits) {
    for (const flow of flows) {
      const segment: [Point, Point] = [
        layout.clients.at(flow.client),
        layout.sites.at(flow.facility),
      ];
      brush.lines(
        [segment],
        colourOf(picture, flow.facility),
        0.9,
        [],
        1.25 + (2.5 * flow.demand) / demand,
      );
    }
  }
}

function paintPies(brush: Brush, picture: PlanPicture): void {
  const { layout, splits = [], plan } = picture;
  const hasSite = new Set(plan?.open.map(({ index }) => String(layout.sites.at(index))));
  for (const { flows, demand } of splits) {
    const point = layout.clients.at(flows[0].client);
    const slices = flows.map((flow): [number, string] => [
      flow.demand / demand,
      colourOf(picture, flow.facility),
    ]);
    // Large enough to show around a site's square.
    brush.pie(brush.pixel(point), hasSite.has(String(point)) ? 13 : 6.5, slices);
  }
}

function paintClosedSites(brush: Brush, picture: PlanPicture, closed: number[]): void {
  const { layout, theme, sites, firstDrawnSite } = picture;
  const drawn = closed.filter((site) => site >= firstDrawnSite);
  const half = drawn.length > 300 ? 2.5 : 4;
  for (const site of drawn.length > CROWD ? [] : drawn) {
    brush.square(brush.pixel(layout.sites.at(site)), half, theme.halo, theme.muted, 1.25);
  }
  for (const site of closed) {
    const { status } = sites[site];
    if (status !== 'forbidden' && status !== 'required') continue;
    const pixel = brush.pixel(layout.sites.at(site));
    brush.square(pixel, 6, theme.halo, theme.ink, 1.25);
    if (status === 'forbidden') brush.cross(pixel, 3, theme.ink);
    else brush.disc(pixel, 2.5, theme.ink);
  }
}

function paintOpenSites(brush: Brush, picture: PlanPicture, open: Plan['open']): void {
  const { layout, theme, sites } = picture;
  const half = open.length > 250 ? 2.25 : open.length > LABEL_LIMIT ? 4 : 6.5;
  const pixelOf = (site: number): Point => brush.pixel(layout.sites.at(site));
  for (const { index } of open) {
    const required = sites[index].status === 'required';
    brush.openSite(pixelOf(index), required ? 6.5 : half, colourOf(picture, index));
    if (required) brush.disc(pixelOf(index), 2.5, theme.halo);
    brush.reserve(pixelOf(index), half);
  }
  if (open.length > LABEL_LIMIT) return;
  for (const { index } of open.toSorted((a, b) => b.demand - a.demand)) {
    brush.label(pixelOf(index), half + 5, siteLabel(sites, index));
  }
}

function paintUnserved(brush: Brush, picture: PlanPicture, clients: number[]): void {
  const { layout, theme, plan, flagged } = picture;
  if (picture.expectsUnserved && !flagged) return;
  const unserved = new Set(flagged ?? plan?.unserved);
  const marked = clients.filter((client) => unserved.has(client));
  if (marked.length > CROWD / 4) return brush.clientDots(marked, () => theme.danger);
  for (const client of marked) {
    brush.ring(brush.pixel(layout.clients.at(client)), 5, theme.danger, 1.75);
  }
}

export function planPainter(picture: PlanPicture): Painter {
  const { layout, theme, plan } = picture;
  const isOpen = new Set(plan?.open.map(({ index }) => index));
  return (surface) => {
    const brush = new Brush(surface, layout, theme);
    const clients = brush.inView(layout.clients);
    const sites = brush.inView(layout.sites);
    const openInView = new Set(sites.filter((site) => isOpen.has(site)));
    const closed = sites.filter((site) => !isOpen.has(site));

    paintRadii(brush, picture);
    paintRoads(surface, layout.roads, (site) => colourOf(picture, site), picture.territories);
    paintConnections(brush, picture, clients);
    paintSplitLines(brush, picture);
    brush.clientDots(
      clients,
      (client) => picture.dotColour ?? colourOf(picture, plan?.assignment[client]),
    );
    paintPies(brush, picture);
    paintClosedSites(brush, picture, closed);
    paintUnserved(brush, picture, clients);
    brush.context.setLineDash([3, 2.5]);
    for (const ghost of picture.ghosts ?? []) {
      brush.square(brush.pixel(ghost), openInView.size > 250 ? 3 : 7, null, theme.ink, 1.25);
    }
    brush.context.setLineDash([]);
    paintOpenSites(brush, picture, plan?.open.filter(({ index }) => openInView.has(index)) ?? []);
  };
}
