/** Where each place lies in the unit square, and which one lies under the pointer. */
import type { Client, Facility, Problem } from 'facility-location';
import KDBush from 'kdbush';
import { demandOf } from '../model/figures.ts';
import { nodeOf } from '../model/places.ts';
import type { Position } from '../model/scenario.ts';
import type { Point, Projection } from './projection.ts';

export class PointSet {
  readonly x: Float64Array;
  readonly y: Float64Array;
  private tree: KDBush | undefined;

  constructor(places: Position[], projection: Projection) {
    this.x = new Float64Array(places.length);
    this.y = new Float64Array(places.length);
    places.forEach((place, index) => {
      [this.x[index], this.y[index]] = projection.toSquare(place);
    });
  }

  at(index: number): Point {
    return [this.x[index], this.y[index]];
  }

  nearestAmong(indices: number[], [x, y]: Point, radius: number): number | undefined {
    let nearest: number | undefined;
    for (const index of indices) {
      const distance = Math.hypot(this.x[index] - x, this.y[index] - y);
      if (distance < radius) [nearest, radius] = [index, distance];
    }
    return nearest;
  }

  nearest(point: Point, radius: number): number | undefined {
    if (!this.tree) {
      const tree = (this.tree = new KDBush(this.x.length));
      // NaN would break the tree's ordering, so places with no position go far off the map.
      const orFar = (value: number): number => (Number.isNaN(value) ? 1e9 : value);
      this.x.forEach((x, index) => tree.add(orFar(x), orFar(this.y[index])));
      tree.finish();
    }
    return this.nearestAmong(this.tree.within(...point, radius), point, radius);
  }
}

export interface Layout {
  projection: Projection;
  clients: PointSet;
  sites: PointSet;
  /** From 0 to 1, by the square root of demand, so that a dot's area shows it. */
  clientSize: Float32Array;
  /** The edges of a network whose two ends both have a known position. */
  roads: [Point, Point][];
}

const pointSets = new WeakMap<Position[], { projection: Projection; points: PointSet }>();

function pointsOf(places: Position[], projection: Projection): PointSet {
  const cached = pointSets.get(places);
  if (cached?.projection === projection) return cached.points;
  const points = new PointSet(places, projection);
  pointSets.set(places, { projection, points });
  return points;
}

/** Where demands are much alike, every dot would otherwise be near the largest size. */
const MEAN_SIZE_LIMIT = 0.27;

function sizesOf(clients: Client[]): Float32Array {
  const roots = clients.map((client) => Math.sqrt(demandOf(client)));
  const largest = roots.reduce((most, root) => Math.max(most, root), 0);
  const mean = roots.reduce((sum, root) => sum + root, 0) / roots.length;
  const fullSize = Math.max(largest, mean / MEAN_SIZE_LIMIT) || 1;
  return new Float32Array(roots.map((root) => root / fullSize));
}

export function layOut(
  projection: Projection,
  clients: Client[],
  sites: Facility[],
  network?: Problem['network'],
): Layout {
  const nodes = new Map<string, Point>();
  for (const places of network ? [clients, sites] : []) {
    places.forEach((place, i) => nodes.set(`${nodeOf(places, i)}`, projection.toSquare(place)));
  }
  const roads = (network?.edges ?? []).flatMap(({ from, to }): [Point, Point][] => {
    const [start, end] = [nodes.get(`${from}`), nodes.get(`${to}`)];
    return start && end ? [[start, end]] : [];
  });
  return {
    projection,
    clients: pointsOf(clients, projection),
    sites: pointsOf(sites, projection),
    clientSize: sizesOf(clients),
    roads,
  };
}
