// What the parsers of OpenStreetMap's formats feed. Nodes and ways may come in any order.
import { warningWith } from '../../../errors.ts';
import type { Network } from '../../../types.ts';
import { shortened, show } from '../../../wording.ts';
import { checkFileSize } from '../../limits.ts';
import { NumberList } from '../number-list.ts';
import { isBarrier, type Tags } from '../profiles/passage.ts';
import { type MapReading, OSM_CREDIT, Ways } from '../ways.ts';

/** OpenStreetMap keeps positions to seven decimals, which fit in 32 bits. */
const STEPS_PER_DEGREE = 1e7;

/** Far more than any real element has. */
const MOST_TAGS = 10_000;

export function addTag(tags: Map<string, string>, key: unknown, value: unknown): void {
  if (typeof key !== 'string' || typeof value !== 'string')
    throw new Error('a tag lacks its key or its value');
  if (tags.set(key, value).size > MOST_TAGS) throw new Error('an element has too many tags');
}

export const isOnEarth = (lat: number, lon: number): boolean =>
  Math.abs(lat) <= 90 && Math.abs(lon) <= 180;

function checkId(id: number): void {
  if (!Number.isSafeInteger(id)) throw new Error('an id is missing, or is no whole number');
}

function distinct(sorted: Float64Array): Float64Array {
  let count = 0;
  for (let at = 0; at < sorted.length; at++) {
    if (at === 0 || sorted[at] !== sorted[count - 1]) sorted[count++] = sorted[at];
  }
  return sorted.subarray(0, count);
}

/** -1 if it is not there. */
function indexIn(sorted: Float64Array, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === value ? low : -1;
}

export class Extract {
  // Nodes come before the ways that tell which of them matter, so all are kept, in 16 bytes each.
  private readonly ids = new NumberList();
  private readonly lats = new NumberList(Int32Array);
  private readonly lons = new NumberList(Int32Array);
  private readonly barriers = new NumberList();
  private readonly ways: Ways;
  private readonly reading: MapReading;
  private hasRemark = false;

  constructor(reading: MapReading) {
    this.reading = reading;
    this.ways = new Ways(reading);
  }

  addNode(id: number, lat: number, lon: number, tags?: Tags): void {
    checkId(id);
    if (!isOnEarth(lat, lon)) throw new Error(`node ${id} has no valid position`);
    checkFileSize(this.ids.length + 1, 'mapNodes', 'node');
    this.ids.push(id);
    this.lats.push(Math.round(lat * STEPS_PER_DEGREE));
    this.lons.push(Math.round(lon * STEPS_PER_DEGREE));
    if (tags && isBarrier(tags, this.reading.profile)) this.barriers.push(id);
  }

  /** `nodesOf` is called only for a way that the profile may use. */
  addWay(id: number, tags: Tags, nodesOf: () => number[]): void {
    checkId(id);
    this.ways.add(id, tags, () => {
      const nodes = nodesOf();
      nodes.forEach(checkId);
      return nodes;
    });
  }

  /** An Overpass server that runs out of time ends its answer properly, with a remark. */
  addRemark(text: string): void {
    if (this.hasRemark || !text.includes('error')) return;
    this.hasRemark = true;
    const remark = shortened(text.trim());
    const message = `The server that wrote the file stopped early, so roads may be missing: ${show(remark)}.`;
    this.reading.warnings.push(
      warningWith('INCOMPLETE_MAP', message, { reason: 'incompleteMap', remark }),
    );
  }

  toNetwork(): { data: Network; attribution: string } {
    const points = this.ways.points.toArray();
    const wanted = distinct(points.slice().sort());
    const lat = new Float64Array(wanted.length).fill(NaN);
    const lon = new Float64Array(wanted.length);
    for (let node = 0; node < this.ids.length; node++) {
      const vertex = indexIn(wanted, this.ids.at(node));
      if (vertex < 0) continue;
      lat[vertex] = this.lats.at(node) / STEPS_PER_DEGREE;
      lon[vertex] = this.lons.at(node) / STEPS_PER_DEGREE;
    }
    const blocked = new Uint8Array(wanted.length);
    for (const id of this.barriers.toArray()) {
      const vertex = indexIn(wanted, id);
      if (vertex >= 0) blocked[vertex] = 1;
    }
    const path = new Int32Array(points.length).map((_, at) => indexIn(wanted, points[at]));
    const idOf = (vertex: number): number => wanted[vertex];
    return {
      data: this.ways.toNetwork(path, { idOf, lat, lon, blocked }),
      attribution: OSM_CREDIT,
    };
  }
}
