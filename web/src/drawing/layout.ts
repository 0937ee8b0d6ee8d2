/** Where each place lies in the unit square, and which one lies under the pointer. */
import type { Client, Facility, Network, Place } from 'facility-location';
import KDBush from 'kdbush';
import { demandOf } from '../model/figures.ts';
import { nodeOf } from '../model/places.ts';
import { graphOf, type RoadGraph } from '../model/road-graph.ts';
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

export interface Roads {
  graph: RoadGraph;
  /** By the graph's numbers. NaN where a node has no known position. */
  nodes: PointSet;
}

export interface Layout {
  projection: Projection;
  clients: PointSet;
  sites: PointSet;
  /** From 0 to 1, by the square root of demand, so that a dot's area shows it. */
  clientSize: Float32Array;
  roads: Roads | undefined;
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

const knownSizes = new WeakMap<Client[], Float32Array>();

function sizesOf(clients: Client[]): Float32Array {
  const known = knownSizes.get(clients);
  if (known) return known;
  const roots = clients.map((client) => Math.sqrt(demandOf(client)));
  const largest = roots.reduce((most, root) => Math.max(most, root), 0);
  const mean = roots.reduce((sum, root) => sum + root, 0) / roots.length;
  const fullSize = Math.max(largest, mean / MEAN_SIZE_LIMIT) || 1;
  const sizes = new Float32Array(roots.map((root) => root / fullSize));
  knownSizes.set(clients, sizes);
  return sizes;
}

const positionedNodes = new WeakMap<Network, Position[]>();

/** A network that gives its nodes no positions is drawn between the places that stand on them. */
function roadsOf(network: Network, projection: Projection, ...lists: Place[][]): Roads {
  const graph = graphOf(network);
  const positions = network.nodes
    ? graph.positions
    : (positionedNodes.get(network) ?? graph.positionsFrom(lists, nodeOf));
  positionedNodes.set(network, positions);
  return { graph, nodes: pointsOf(positions, projection) };
}

export function layOut(
  projection: Projection,
  clients: Client[],
  sites: Facility[],
  network?: Network,
): Layout {
  return {
    projection,
    clients: pointsOf(clients, projection),
    sites: pointsOf(sites, projection),
    clientSize: sizesOf(clients),
    roads: network && roadsOf(network, projection, clients, sites),
  };
}
