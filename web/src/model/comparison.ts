/** The difference between a plan and a pinned earlier one. */
import type { Plan } from 'facility-location';
import { figuresOf } from './figures.ts';
import { positionOf, siteLabel } from './places.ts';
import type { Model } from './problem.ts';
import type { PinnedPlan } from './scenario.ts';

type Sites = PinnedPlan['sites'];

export function pinPlan({ clients, sites }: Model, plan: Plan): PinnedPlan {
  const rank = new Map(plan.open.map(({ index }, position) => [index, position]));
  return {
    figures: figuresOf(clients, plan),
    sites: plan.open.map(({ index, id }) => ({
      id,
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
