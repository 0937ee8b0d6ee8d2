// Two banks of a river, 290 m apart and 2.2 km long. Cars cross in the north, and walkers in the south too.
import { toXml } from '../../io/osm-files.js';
import { times } from '../../support/lists.js';

const POINTS = 21;
export const [WEST, EAST] = [8, 8.004];
export const latitudeAt = (point) => 50 + point / 1000;

const bank = (first, lon) => times(POINTS, (at) => ({ id: first + at, lat: latitudeAt(at), lon }));
const [west, east] = [bank(100, WEST), bank(200, EAST)];
const way = (id, nodes, highway) => ({
  id,
  nodes: nodes.map((node) => node.id),
  tags: { highway },
});

export const RIVER_TOWN = toXml({
  nodes: [...west, ...east],
  ways: [
    way(1, west, 'residential'),
    way(2, east, 'residential'),
    way(3, [west.at(-1), east.at(-1)], 'residential'),
    way(4, [west[0], east[0]], 'footway'),
  ],
});

/** Minutes for so many steps along a bank and one bridge. */
export function minutes(steps, kmPerHour, bridgeAt) {
  const kmPerDegree = (6371.0088 * Math.PI) / 180;
  const bridge = (EAST - WEST) * Math.cos((latitudeAt(bridgeAt) * Math.PI) / 180);
  return (60 * kmPerDegree * (steps / 1000 + bridge)) / kmPerHour;
}
