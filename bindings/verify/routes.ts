// Checks a plan's connections against the problem's distances.
import type { EngineProblem } from '../engine-types.ts';
import { type Faults, isClose } from './faults.ts';
import type { Metric } from './metric.ts';
import type { Structure } from './structure.ts';

/** A client with no demand goes to the nearest open facility in reach, if there is one. */
function checkIdleClients(
  model: EngineProblem,
  metric: Metric,
  open: number[],
  own: Float64Array,
  faults: Faults,
): void {
  if (!model.demand.includes(0)) return;
  const radius = own.map((distance, client) => {
    if (model.demand[client] > 0) return -1;
    const limit = Math.min(distance, model.maxDistance);
    return limit === Infinity ? limit : limit - metric.error(limit);
  });
  metric.forEachWithin(radius, open, (client, facility, distance) => {
    if (radius[client] < 0 || distance + metric.error(distance) >= own[client]) return;
    radius[client] = -1;
    faults.add(
      `Client ${client} has no demand, so it belongs at the nearest open facility, and ${facility} is nearer`,
    );
  });
}

/** Returns the true length of each connection. */
export function checkRoutes(
  claimed: unknown,
  { open, pairs }: Structure,
  model: EngineProblem,
  metric: Metric,
  faults: Faults,
): Float64Array {
  const { maxDistance, demand } = model;
  const lengths = metric.measure(pairs);
  const own = new Float64Array(demand.length).fill(Infinity);
  lengths.forEach((length, at) => {
    const client = pairs.clients[at];
    if (pairs.clients[at - 1] !== client) own[client] = length;
    if (length < Infinity && length - metric.error(length) <= maxDistance) return;
    const why =
      length < Infinity ? `${length} away, beyond maxDistance ${maxDistance}` : 'unreachable';
    faults.add(`Client ${client} is served by facility ${pairs.facilities[at]}, which is ${why}`);
  });
  if (faults.expectList('distance', claimed, demand.length)) {
    own.forEach((length, client) => {
      const right =
        length === Infinity
          ? claimed[client] === null
          : isClose(claimed[client], length, metric.error(length));
      if (!right)
        faults.wrong(`distance[${client}]`, claimed[client], length === Infinity ? 'null' : length);
    });
  }
  checkIdleClients(model, metric, open, own, faults);
  return lengths;
}
