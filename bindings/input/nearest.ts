// The nearest of many points on the globe. Distances are chords between unit vectors, so the date
// line and the poles are nothing special.
import KDBush from 'kdbush';

const EARTH_DIAMETER_KM = 2 * 6371.0088;
const RADIANS = Math.PI / 180;
const LEAF_SIZE = 16;
const ROUNDING = 1e-14;

export type FindNearest = (lat: number, lon: number) => [point: number, km: number];

function unitVector(lat: number, lon: number): number[] {
  const ring = Math.cos(lat * RADIANS);
  return [ring * Math.cos(lon * RADIANS), ring * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS)];
}

/**
 * `points` index `lat` and `lon`, and must not be empty. KDBush has no search for the nearest, so
 * it only sorts them into cells. A tight box around each cell keeps far-off queries quick too.
 */
export function nearestAmong(
  points: Int32Array,
  lat: Float64Array,
  lon: Float64Array,
): FindNearest {
  const tree = new KDBush(points.length, LEAF_SIZE);
  for (const point of points) tree.add(lon[point], lat[point]);
  const { ids } = tree.finish();
  const vectors = new Float64Array(3 * ids.length);
  ids.forEach((id, at) => vectors.set(unitVector(lat[points[id]], lon[points[id]]), 3 * at));

  // Cell c has the halves 2c and 2c + 1, and between them one point of its own.
  const low = new Float64Array(3 * Math.ceil((4 * ids.length) / LEAF_SIZE + 2)).fill(1);
  const high = low.map(() => -1);
  function enclose(cell: number, first: number, last: number): void {
    for (let at = 3 * first; at < 3 * last + 3; at++) {
      const side = 3 * cell + (at % 3);
      if (vectors[at] < low[side]) low[side] = vectors[at];
      if (vectors[at] > high[side]) high[side] = vectors[at];
    }
    if (last - first <= LEAF_SIZE) return;
    const middle = (first + last) >> 1;
    enclose(2 * cell, first, middle - 1);
    enclose(2 * cell + 1, middle + 1, last);
  }
  enclose(1, 0, ids.length - 1);

  let [query, nearest, least] = [[0], 0, 0];
  /**
   * At most the squared distance from the query to any point in a box, and just that for a box of
   * one point. On the far side of the globe, the distance from the query's antipode tells more.
   */
  function gap(from: Float64Array, to: Float64Array, box: number): number {
    let direct = 0;
    let byAntipode = 4 - ROUNDING;
    for (let axis = 0; axis < 3; axis++) {
      const start = from[3 * box + axis];
      const end = to[3 * box + axis];
      direct += Math.max(start - query[axis], 0, query[axis] - end) ** 2;
      byAntipode -= Math.max(-start - query[axis], end + query[axis]) ** 2;
    }
    return Math.max(direct, byAntipode);
  }
  function search(cell: number, first: number, last: number): void {
    if (gap(low, high, cell) >= least) return;
    const isLeaf = last - first <= LEAF_SIZE;
    const middle = (first + last) >> 1;
    for (let at = isLeaf ? first : middle; at <= (isLeaf ? last : middle); at++) {
      const squared = gap(vectors, vectors, at);
      if (squared < least) [nearest, least] = [at, squared];
    }
    if (isLeaf) return;
    const upperFirst = gap(low, high, 2 * cell + 1) < gap(low, high, 2 * cell);
    if (upperFirst) search(2 * cell + 1, middle + 1, last);
    search(2 * cell, first, middle - 1);
    if (!upperFirst) search(2 * cell + 1, middle + 1, last);
  }
  return (queryLat, queryLon) => {
    [query, least] = [unitVector(queryLat, queryLon), Infinity];
    search(1, 0, ids.length - 1);
    return [points[ids[nearest]], EARTH_DIAMETER_KM * Math.asin(Math.min(1, Math.sqrt(least) / 2))];
  };
}
