/** The difference between a plan and another: a pinned one, or today's. */
import type { Plan } from 'facility-location';
import { COST_PARTS, figuresOf, shareWithin, typicalRadius } from './figures.ts';
import { formatCost, formatShare } from './format.ts';
import { placedSites } from './placed.ts';
import { idOf, positionOf, siteLabel } from './places.ts';
import type { Model } from './problem.ts';
import { promisedDistances } from './rules.ts';
import type { PinnedPlan } from './scenario.ts';
import { exactDistance, type Units } from './units.ts';

type Sites = PinnedPlan['sites'];

export function pinPlan(model: Model, plan: Plan): PinnedPlan {
  const sites = plan.placed ? model.sites.concat(placedSites(model, plan)) : model.sites;
  const rank = new Map(plan.open.map(({ index }, position) => [index, position]));
  return {
    figures: figuresOf(plan),
    sites: plan.open.map(({ index }) => ({
      id: idOf(sites, index),
      label: siteLabel(sites, index),
      ...positionOf(sites[index]),
    })),
    assignment: plan.assignment.map((site) => (site === null ? null : (rank.get(site) ?? null))),
  };
}

export interface Difference {
  opened: Sites;
  closed: Sites;
  /** Open in both plans, as they stood in the earlier one. */
  moved: Sites;
  reassigned: number;
}

export type Comparison = Difference & { before: PinnedPlan; after: PinnedPlan };

export function difference(before: PinnedPlan, after: PinnedPlan): Difference {
  const byId = ({ sites }: PinnedPlan) => new Map(sites.map((site) => [site.id, site]));
  const [earlier, later] = [byId(before), byId(after)];
  const siteOf = ({ sites, assignment }: PinnedPlan, client: number) =>
    sites[assignment[client] ?? -1]?.id;
  return {
    opened: after.sites.filter(({ id }) => !earlier.has(id)),
    closed: before.sites.filter(({ id }) => !later.has(id)),
    moved: before.sites.filter((site) => {
      const now = later.get(site.id);
      return now && (['x', 'y', 'lat', 'lon'] as const).some((axis) => now[axis] !== site[axis]);
    }),
    reassigned: after.assignment.filter((_, j) => siteOf(before, j) !== siteOf(after, j)).length,
  };
}

export interface ComparedFigure {
  name: string;
  before: number;
  after: number;
  format: (value: number) => string;
  /** For the difference, where that has another unit. */
  formatChange?: (value: number) => string;
}

const asShare = {
  format: formatShare,
  formatChange: (change: number) => `${(100 * change).toFixed(1)} pts`,
};

export function figuresCompared({ before, after }: Comparison, units: Units): ComparedFigure[] {
  const row = (name: string, pick: (plan: PinnedPlan) => number, format = formatCost) => ({
    name,
    before: pick(before),
    after: pick(after),
    format,
  });
  const parts = COST_PARTS.filter(([part]) => before.figures[part] + after.figures[part] > 0);
  // A plan that version 1 pinned has no share.
  const served = row('Demand served', ({ figures }) => figures.servedShare ?? NaN);
  return [
    row('Total cost', ({ figures }) => figures.cost),
    ...parts.map(([part, name]) => row(name, ({ figures }) => figures[part])),
    row('Open sites', ({ sites }) => sites.length),
    row('Average trip', ({ figures }) => figures.meanDistance, units.format),
    row('Longest trip', ({ figures }) => figures.longestDistance, units.format),
    row('Unserved', ({ figures }) => figures.unserved),
    ...(served.before + served.after < 2 ? [{ ...served, ...asShare }] : []),
  ];
}

/** The share of the demand within each distance that a rule speaks of, or else a round one. */
export function coverCompared(
  model: Model,
  before: Plan,
  after: Plan,
  units: Units,
): ComparedFigure[] {
  const promised = promisedDistances(model.inputs.settings);
  const typical = typicalRadius(after, units);
  return (promised.length > 0 || typical === null ? promised : [typical]).map((within) => ({
    name: `Within ${exactDistance(within, units)}`,
    before: shareWithin(model.clients, before, within),
    after: shareWithin(model.clients, after, within),
    ...asShare,
  }));
}
