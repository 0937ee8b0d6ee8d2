// Shortest paths from several sets of sources at once, each in a lane of its own. Nodes are scanned
// in order of their distance from the nearest source of all, so lanes that start close together
// share the queue and the walk through memory. A node is scanned again whenever a lane improves
// there, so that order decides only the speed.
import type { Graph } from './road-graph.ts';

/** Tuned on street grids, where more lanes gain nothing. */
const MOST_LANES = 32;
/** Very large networks get fewer lanes, to keep to about this many labels. */
const MOST_LABELS = 1e7;
/** A power of two. Distances beyond the last bucket wait in it. */
const BUCKETS = 1024;
/** Lanes are searched together if they start within this share of their range of each other. */
const NEAR = 1 / 3;

/** The inner loops take four lanes at a time, and `| 0` spares them checks for overflow. */
const padded = (lanes: number): number => 4 * Math.ceil(lanes / 4);

function typicalLength({ length }: Graph): number {
  const step = Math.ceil(length.length / 1000);
  const sample = length.filter((each, at) => at % step === 0 && each > 0).sort();
  return sample[sample.length >> 1] ?? 1;
}

/** Each node that a search reaches gets the next row of its tables. */
export class LaneSearch {
  /** At `width * row + lane`: the distance. */
  readonly labels: Float64Array;
  width = 0;
  private readonly mostLanes: number;
  private readonly graph: Graph;
  private readonly ceiling: Float64Array;

  /** By node: -1 if it was not reached. */
  private readonly rowOf: Int32Array;
  private readonly nodeOf: Int32Array;
  private rows = 0;
  /** By row: none of its labels is less. */
  private readonly least: Float64Array;
  /** By row: the lanes that improved since its last scan lie from first up to end. */
  private readonly firstImproved: Uint8Array;
  private readonly endImproved: Uint8Array;
  /** By row: the node from which all its labels came, and which it cannot improve. Or -1. */
  private readonly parent: Int32Array;

  private readonly bucketsPerLength: number;
  private readonly bucketOf: Int32Array;
  private readonly buckets = Array.from({ length: BUCKETS }, (): number[] => []);
  private readonly sizes = new Int32Array(BUCKETS);
  private queued = 0;

  /** A path that is longer at a node than the node's ceiling may be missed. */
  constructor(graph: Graph, ceiling: Float64Array) {
    const nodeCount = ceiling.length;
    this.mostLanes = Math.min(MOST_LANES, padded(MOST_LABELS / nodeCount));
    this.labels = new Float64Array(this.mostLanes * nodeCount);
    this.graph = graph;
    this.ceiling = ceiling;
    this.rowOf = new Int32Array(nodeCount).fill(-1);
    this.nodeOf = new Int32Array(nodeCount);
    this.least = new Float64Array(nodeCount);
    this.firstImproved = new Uint8Array(nodeCount);
    this.endImproved = new Uint8Array(nodeCount);
    this.parent = new Int32Array(nodeCount);
    this.bucketsPerLength = 1 / typicalLength(graph);
    this.bucketOf = new Int32Array(nodeCount);
  }

  /** Cuts a list into runs that are worth searching together. `range` is how far an item's goes. */
  *batches<T>(items: T[], nodeOf: (item: T) => number, range: (item: T) => number): Generator<T[]> {
    for (let first = 0, end; first < items.length; first = end) {
      this.run([[nodeOf(items[first])]], NEAR * range(items[first]));
      const most = Math.min(items.length, first + this.mostLanes);
      for (end = first + 1; end < most && this.rowOf[nodeOf(items[end])] >= 0;) end++;
      yield items.slice(first, end);
    }
  }

  /** Returns the node of each row. A path longer than `limit` may be missed. */
  run(sourcesByLane: number[][], limit: number): Int32Array {
    const { labels, rowOf, nodeOf, buckets, sizes } = this;
    for (let row = 0; row < this.rows; row++) rowOf[nodeOf[row]] = -1;
    this.rows = 0;
    const width = (this.width = padded(sourcesByLane.length));
    sourcesByLane.forEach((sources, lane) => {
      for (const node of sources) {
        if (rowOf[node] < 0) {
          const row = this.addRow(node, 0, -1);
          labels.fill(Infinity, width * row, width * (row + 1));
          this.enqueue(row, 0);
        }
        labels[width * rowOf[node] + lane] = 0;
      }
    });
    for (let bucket = 0; this.queued > 0; bucket++) {
      const slot = bucket & (BUCKETS - 1);
      for (let at = 0; at < sizes[slot]; at++) this.scan(buckets[slot][at], bucket, limit);
      this.queued -= sizes[slot];
      sizes[slot] = 0;
    }
    return nodeOf.subarray(0, this.rows);
  }

  private addRow(node: number, least: number, parent: number): number {
    const row = this.rows++;
    this.rowOf[node] = row;
    this.nodeOf[row] = node;
    this.least[row] = least;
    this.parent[row] = parent;
    this.firstImproved[row] = 0;
    this.endImproved[row] = this.width;
    return row;
  }

  private enqueue(row: number, bucket: number): void {
    const slot = bucket & (BUCKETS - 1);
    this.bucketOf[row] = bucket;
    this.buckets[slot][this.sizes[slot]++] = row;
    this.queued++;
  }

  private scan(row: number, bucket: number, limit: number): void {
    const { least, firstImproved, endImproved } = this;
    const { start, head, length } = this.graph;
    const first = firstImproved[row];
    const end = endImproved[row];
    if (end === 0) return;
    firstImproved[row] = this.width;
    endImproved[row] = 0;
    const node = this.nodeOf[row];
    for (let arc = start[node]; arc < start[node + 1]; arc++) {
      const next = head[arc];
      const nearest = least[row] + length[arc];
      if (next === this.parent[row] || nearest > this.ceiling[next] || nearest > limit) continue;
      const ahead = nearest * this.bucketsPerLength - bucket;
      const due = bucket + (ahead < BUCKETS - 1 ? (ahead > 0 ? ahead | 0 : 0) : BUCKETS - 1);
      const nextRow = this.rowOf[next];
      if (nextRow < 0) {
        this.enqueue(this.addRow(next, nearest, node), due);
        this.extend(row, arc, this.rowOf[next]);
        continue;
      }
      const isQueued = endImproved[nextRow] > 0;
      if (!this.relax(row, arc, nextRow, first, end)) continue;
      if (!isQueued || due < this.bucketOf[nextRow]) this.enqueue(nextRow, due);
      if (nearest < least[nextRow]) least[nextRow] = nearest;
      this.parent[nextRow] = -1;
    }
  }

  /** Gives a new row its first labels. */
  private extend(row: number, arc: number, nextRow: number): void {
    const { labels, width } = this;
    const step = this.graph.length[arc];
    const shift = (width * (nextRow - row)) | 0;
    for (let at = (width * row) | 0, stop = (at + width) | 0; at < stop; at = (at + 4) | 0) {
      const to = (at + shift) | 0;
      labels[to] = labels[at] + step;
      labels[(to + 1) | 0] = labels[(at + 1) | 0] + step;
      labels[(to + 2) | 0] = labels[(at + 2) | 0] + step;
      labels[(to + 3) | 0] = labels[(at + 3) | 0] + step;
    }
  }

  /** Whether the arc improves any lane from `first` up to `end`. */
  private relax(row: number, arc: number, nextRow: number, first: number, end: number): boolean {
    const { labels, width, firstImproved, endImproved } = this;
    const step = this.graph.length[arc];
    const fromRow = (width * row) | 0;
    const toRow = (width * nextRow) | 0;
    let low = 0;
    let high = 0;
    for (let lane = first; lane < end; lane = (lane + 4) | 0) {
      const at = (fromRow + lane) | 0;
      const to = (toRow + lane) | 0;
      const newA = labels[at] + step;
      const newB = labels[(at + 1) | 0] + step;
      const newC = labels[(at + 2) | 0] + step;
      const newD = labels[(at + 3) | 0] + step;
      const oldA = labels[to];
      const oldB = labels[(to + 1) | 0];
      const oldC = labels[(to + 2) | 0];
      const oldD = labels[(to + 3) | 0];
      if (newA >= oldA && newB >= oldB && newC >= oldC && newD >= oldD) continue;
      if (newA < oldA) labels[to] = newA;
      if (newB < oldB) labels[(to + 1) | 0] = newB;
      if (newC < oldC) labels[(to + 2) | 0] = newC;
      if (newD < oldD) labels[(to + 3) | 0] = newD;
      if (high === 0) low = lane;
      high = lane + 4;
    }
    if (high === 0) return false;
    if (low < firstImproved[nextRow]) firstImproved[nextRow] = low;
    if (high > endImproved[nextRow]) endImproved[nextRow] = high;
    return true;
  }
}
