import type { GainBounds, Hints, Offers } from './offers.ts';

/** Client `clients[k]` with facility `facilities[k]`. */
export interface Pairs {
  clients: number[];
  facilities: number[];
}

export type Visitor = (client: number, facility: number, distance: number) => void;

/** A problem's distances, worked out with none of the engine's code. */
export interface Metric {
  /** Infinity where there is no route. */
  measure(pairs: Pairs): Float64Array;
  /**
   * Visits every reachable pair of a client and one of `sites` that is at most `radius[client]`
   * apart, once. A negative radius skips the client.
   */
  forEachWithin(radius: Float64Array, sites: number[], visit: Visitor): void;
  /** Absent from tables, which are read whole in any case. */
  gainBounds?(offers: Offers, hints: Hints): GainBounds;
  /** How far rounding may put another correct program's value for this distance. */
  error(distance: number): number;
}

export function measureEach(
  pairs: Pairs,
  between: (client: number, facility: number) => number,
): Float64Array {
  const distances = new Float64Array(pairs.clients.length);
  for (let at = 0; at < distances.length; at++)
    distances[at] = between(pairs.clients[at], pairs.facilities[at]);
  return distances;
}
