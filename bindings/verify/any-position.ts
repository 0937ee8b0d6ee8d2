// Proves that no position gains more than a limit, by branching on boxes.
//
// Distance is convex in the position, so it is at least its tangent at the box's centre. A client's
// offer is then at most a hinge of an affine function, and the hinge at most its chord over the ball
// round the box. On the sphere a step also sinks below the tangent plane, towards far clients.
import type { EngineProblem, PointGeometry } from '../engine-types.ts';
import { EARTH_RADIUS_KM, RADIANS, unitVectors, flatVectors } from './point-metrics.ts';

/** A box whose bound is this close to its centre's gain is given up. The solver leaves 1e-6. */
const CLOSEST = 1e-8;

/** The centre, and half of each side. */
type Box = [x: number, y: number, halfX: number, halfY: number];

/** The greatest gain lies between these. */
export interface GainRange {
  reached: number;
  proven: number;
}

function span(values: Float64Array): [centre: number, half: number] {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const centre = (low + high) / 2;
  return [centre, Math.max(high - centre, centre - low)];
}

/** `proven` is at most `limit` if that can be shown. */
export function greatestGain(
  model: EngineProblem,
  multipliers: number[],
  limit: number,
): GainRange {
  const { demand, costPerDistance } = model;
  const { kind, clientX, clientY } = model.geometry as PointGeometry;
  const isFlat = kind === 'plane';
  const vectorsOf = isFlat ? flatVectors : unitVectors;
  const clients = vectorsOf(clientX, clientY);
  // On the sphere all lengths are on the unit sphere.
  const rate = costPerDistance * (isFlat ? 1 : EARTH_RADIUS_KM);
  const roundedUp = 1 + (demand.length + 16) * Number.EPSILON;
  let reached = 0;

  /** Also gives the gain at the centre, and those of `bidders` that may offer anything in the box. */
  function boundOver([x, y]: Box, radius: number, bidders: number[]) {
    const [atX, atY, atZ] = vectorsOf(Float64Array.of(x), Float64Array.of(y));
    const arc = isFlat ? radius : 2 * Math.asin(Math.min(1, radius / 2));
    const kept: number[] = [];
    let [gain, plain, level, pullX, pullY, pullZ] = [0, 0, 0, 0, 0, 0];
    for (const client of bidders) {
      let dx = clients[3 * client] - atX;
      let dy = clients[3 * client + 1] - atY;
      let dz = clients[3 * client + 2] - atZ;
      const depth = isFlat ? 0 : (dx * dx + dy * dy + dz * dz) / 2;
      dx += depth * atX;
      dy += depth * atY;
      dz += depth * atZ;
      const along = Math.sqrt(dx * dx + dy * dy + dz * dz);
      const distance = isFlat ? along : Math.atan2(along, 1 - depth);
      const weight = rate * demand[client];
      const best = multipliers[client] - weight * Math.max(0, distance - arc);
      if (best <= 0) continue;
      kept.push(client);
      plain += best;
      const offer = multipliers[client] - weight * distance;
      if (offer > 0) gain += offer;
      // At the client, and near its antipode, the tangent is of no use.
      if (depth * radius >= 2 * along) {
        level += best;
        continue;
      }
      const swing = weight * radius;
      const middle = offer + (swing * radius * depth) / (2 * along);
      if (middle <= -swing) continue;
      const share = middle < swing ? (middle + swing) / (2 * swing) : 1;
      level += share * Math.max(middle, swing);
      const pull = (share * swing) / along;
      pullX += pull * dx;
      pullY += pull * dy;
      pullZ += pull * dz;
    }
    const bound = Math.min(plain, level + Math.hypot(pullX, pullY, pullZ)) * roundedUp;
    return { gain, bound, kept };
  }

  /** A bound on the gain in the box, or Infinity if none is within the limit. */
  function search(box: Box, bidders: number[]): number {
    const [x, y, halfX, halfY] = box;
    // By the haversine formula, with the parallel nearest to the equator for the far end.
    const rings = Math.cos(y * RADIANS) * Math.cos(Math.max(0, Math.abs(y) - halfY) * RADIANS);
    const wide = isFlat ? halfX : halfX * Math.sqrt(rings);
    const blur = 4 * Number.EPSILON * (isFlat ? Math.abs(x) + Math.abs(y) : 360);
    const size = Math.hypot(wide, halfY);
    const { gain, bound, kept } = boundOver(box, (size + blur) * (isFlat ? 1 : RADIANS), bidders);
    reached = Math.max(reached, gain);
    if (bound <= limit) return bound;
    if (gain > limit || !(bound > gain * (1 + CLOSEST)) || size <= blur) return Infinity;
    const half = (side: number): Box =>
      wide > halfY
        ? [x + (side * halfX) / 2, y, halfX / 2, halfY]
        : [x, y + (side * halfY) / 2, halfX, halfY / 2];
    const first = search(half(-1), kept);
    return first < Infinity ? Math.max(first, search(half(1), kept)) : first;
  }

  const [[x, halfX], [y, halfY]] = [span(clientX), span(clientY)];
  const proven = search(isFlat ? [x, y, halfX, halfY] : [0, 0, 180, 90], [...demand.keys()]);
  return { reached, proven };
}
