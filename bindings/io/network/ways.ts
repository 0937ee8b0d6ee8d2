// From the lines of a map to a network: an edge for each step from one vertex to the next.
import { listed } from '../../details/build.ts';
import type { Ways as WayNumbers } from '../../details/roads.ts';
import { type DetailedWarning, warningWith } from '../../errors.ts';
import type { Edge, Id, Network, NetworkNode } from '../../types.ts';
import { counted } from '../../wording.ts';
import { badFile, quoted } from '../faults.ts';
import { checkEdgeCount } from './faults.ts';
import { islandWarnings } from './islands.ts';
import { NumberList } from './number-list.ts';
import { isRoad, type Passage, passageOf, type Tags } from './profiles/passage.ts';
import type { Measure, Profile } from './types.ts';

const EARTH_DIAMETER_KM = 2 * 6371.0088;
const RADIANS = Math.PI / 180;

const TAGS_LISTED = 100;

export const OSM_CREDIT = '© OpenStreetMap contributors, under the ODbL';

/** One call of `readNetwork` on a map. */
export interface MapReading {
  profile: Profile;
  measure: Measure;
  warnings: DetailedWarning[];
}

/** What ways run through, numbered from 0. */
export interface Vertices {
  idOf(vertex: number): Id;
  /** NaN where the file lacks the vertex. */
  lat: Float64Array;
  lon: Float64Array;
  /** Not 0 where a barrier stops this profile. */
  blocked?: Uint8Array;
}

interface Way extends Passage {
  number: number;
  /** Its stretch of `Ways.points`. */
  start: number;
  end: number;
}

export const numbered = (numbers: number[]): WayNumbers => ({
  count: numbers.length,
  ways: listed(numbers.length, (at) => numbers[at]),
});

/** By the haversine formula. NaN if either vertex is missing. */
function kmBetween({ lat, lon }: Vertices, a: number, b: number): number {
  const north = Math.sin(((lat[b] - lat[a]) * RADIANS) / 2);
  const east = Math.sin(((lon[b] - lon[a]) * RADIANS) / 2);
  const squared = north ** 2 + Math.cos(lat[a] * RADIANS) * Math.cos(lat[b] * RADIANS) * east ** 2;
  return EARTH_DIAMETER_KM * Math.asin(Math.min(1, Math.sqrt(squared)));
}

/** Collects the ways that a profile may use. */
export class Ways {
  /** The points of all of them, end to end, under whatever numbers the format has for points. */
  readonly points = new NumberList();
  private readonly ways: Way[] = [];
  private readonly reading: MapReading;
  private readonly unread = { ways: [] as number[], tags: new Set<string>() };
  private closed = 0;

  constructor(reading: MapReading) {
    this.reading = reading;
  }

  /** `pointsOf` is called only if the profile may use the way. */
  add(number: number, tags: Tags, pointsOf: () => number[]): void {
    if (!isRoad(tags)) return;
    const unread: string[] = [];
    const passage = passageOf(tags, this.reading, unread);
    if (!passage) {
      this.closed++;
      return;
    }
    if (unread.length > 0) this.unread.ways.push(number);
    for (const tag of unread) if (this.unread.tags.size < TAGS_LISTED) this.unread.tags.add(tag);
    const points = pointsOf();
    if (points.length < 2) return;
    const start = this.points.length;
    checkEdgeCount(start + points.length - this.ways.length - 1);
    for (const point of points) this.points.push(point);
    const { forward, backward, minutes } = passage;
    this.ways.push({ forward, backward, minutes, number, start, end: this.points.length });
  }

  /** `path` is `points` with each turned into its vertex. */
  toNetwork(path: ArrayLike<number>, vertices: Vertices): Network {
    const directed = this.ways.some(({ forward, backward }) => forward !== backward);
    const most = this.ways.reduce(
      (sum, { start, end, forward, backward }) =>
        sum + (end - start - 1) * (directed && forward > 0 && backward > 0 ? 2 : 1),
      0,
    );
    checkEdgeCount(most);

    const [nodes, edges]: [NetworkNode[], Edge[]] = [[], []];
    const [from, to] = [new Int32Array(most), new Int32Array(most)];
    const nodeAt = new Int32Array(vertices.lat.length).fill(-1);
    const nodeOf = (vertex: number): number => {
      if (nodeAt[vertex] < 0) {
        nodeAt[vertex] = nodes.length;
        nodes.push({
          id: vertices.idOf(vertex),
          lat: vertices.lat[vertex],
          lon: vertices.lon[vertex],
        });
      }
      return nodeAt[vertex];
    };
    const connect = (tail: number, head: number, length: number): void => {
      const start = (from[edges.length] = nodeOf(tail));
      const end = (to[edges.length] = nodeOf(head));
      edges.push({ from: nodes[start].id, to: nodes[end].id, length });
    };

    const cut: number[] = [];
    for (const way of this.ways) {
      const steps: number[] = [];
      for (let at = way.start + 1; at < way.end; at++)
        steps.push(kmBetween(vertices, path[at - 1], path[at]));
      const wholeKm = steps.reduce((sum, km) => sum + km);
      if (Number.isNaN(wholeKm)) cut.push(way.number);
      steps.forEach((km, step) => {
        const [a, b] = [path[way.start + step], path[way.start + step + 1]];
        if (a === b || Number.isNaN(km) || vertices.blocked?.[a] || vertices.blocked?.[b]) return;
        if (way.forward > 0) connect(a, b, this.lengthOf(km, way.forward, way, wholeKm));
        if (way.backward > 0 && directed)
          connect(b, a, this.lengthOf(km, way.backward, way, wholeKm));
      });
    }
    if (edges.length === 0) throw this.noRoads(cut.length);

    const kept = (ends: Int32Array): Int32Array => ends.subarray(0, edges.length);
    const roads = { from: kept(from), to: kept(to), nodeCount: nodes.length, directed };
    this.reading.warnings.push(
      ...this.unreadWarnings(),
      ...cutWarnings(cut, vertices),
      ...islandWarnings(roads, (node) => nodes[node].id),
    );
    return { edges, directed, nodes };
  }

  /** A stated duration is of the whole way, so it is of no use where the way is cut. */
  private lengthOf(km: number, kmPerHour: number, { minutes }: Way, wholeKm: number): number {
    if (this.reading.measure === 'km') return km;
    return minutes > 0 && wholeKm > 0 ? (minutes * km) / wholeKm : (60 * km) / kmPerHour;
  }

  private noRoads(withoutNodes: number): Error {
    const [{ profile }, { closed }] = [this.reading, this];
    const causes = [
      closed > 0 ? ` It has ${counted(closed, 'road')} closed to that profile.` : '',
      withoutNodes > 0
        ? ` It lacks the nodes of ${counted(withoutNodes, 'road')}: export those too.`
        : '',
    ];
    return badFile(`The file has no roads on which to ${profile}.${causes.join('')}`, {
      reason: 'noRoads',
      profile,
      closed,
      withoutNodes,
    });
  }

  private unreadWarnings(): DetailedWarning[] {
    const [{ ways }, tags] = [this.unread, [...this.unread.tags]];
    if (ways.length === 0) return [];
    const message = `On ${counted(ways.length, 'road')} a tag was not understood, and so was passed over: ${quoted(tags)}.`;
    return [warningWith('UNREAD_TAGS', message, { reason: 'unreadTags', ...numbered(ways), tags })];
  }
}

function cutWarnings(cut: number[], { lat }: Vertices): DetailedWarning[] {
  if (cut.length === 0) return [];
  const missingNodes = lat.reduce((count, each) => count + Number(Number.isNaN(each)), 0);
  const message = `The file lacks ${counted(missingNodes, 'node')} of ${counted(cut.length, 'road')}, as is usual at the edge of an extract. The stretches that it has were kept.`;
  return [warningWith('CUT_WAYS', message, { reason: 'cutWays', ...numbered(cut), missingNodes })];
}
