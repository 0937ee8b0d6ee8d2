/** Sites that the solver has placed anywhere, as sites like any other. */
import type { Facility, Plan } from 'facility-location';
import { clientLabel } from './places.ts';
import type { Model } from './problem.ts';

/** Each is named after its nearest customer, which says where it is and lasts from plan to plan. */
export function placedSites({ clients, sites }: Model, plan: Plan): Facility[] {
  const { placed = [], assignment, distance } = plan;
  if (placed.length === 0) return [];
  const nearest = placed.map(() => ({ client: -1, trip: Infinity }));
  assignment.forEach((site, client) => {
    const at = (site ?? -1) - sites.length;
    const trip = distance[client] ?? Infinity;
    if (at >= 0 && trip < nearest[at].trip) nearest[at] = { client, trip };
  });
  const uses = new Map<string, number>();
  return placed.map((position, at) => {
    const { client } = nearest[at];
    const name = client < 0 ? 'Spare site' : `Near ${clientLabel(clients, client)}`;
    uses.set(name, (uses.get(name) ?? 0) + 1);
    return { id: uses.get(name) === 1 ? name : `${name} (${uses.get(name)})`, ...position };
  });
}
