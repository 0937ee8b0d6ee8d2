// A problem with its defaults filled in and every distance written out. It shares no code with
// the package, so that the references built on it are independent of what they check.
import { ascending, sum, times } from './lists.js';

export const EARTH_RADIUS_KM = 6371.0088;

/** Vincenty's form for a sphere, which stays accurate both near and opposite. */
export function greatCircle(a, b) {
  const { sin, cos } = Math;
  const [p, q, turn] = [a.lat, b.lat, b.lon - a.lon].map((degrees) => (degrees * Math.PI) / 180);
  const across = Math.hypot(cos(q) * sin(turn), cos(p) * sin(q) - sin(p) * cos(q) * cos(turn));
  return EARTH_RADIUS_KM * Math.atan2(across, sin(p) * sin(q) + cos(p) * cos(q) * cos(turn));
}

export const straightLine = (a, b) => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

/** Floyd-Warshall. Returns the distance from one node to another. */
function shortestPaths({ edges, directed }) {
  const nodes = [...new Set(edges.flatMap(({ from, to }) => [`${from}`, `${to}`]))];
  const at = (node) => nodes.indexOf(`${node}`);
  const paths = nodes.map((a) => nodes.map((b) => (a === b ? 0 : Infinity)));
  const shorten = (a, b, length) => (paths[a][b] = Math.min(paths[a][b], length));
  for (const { from, to, length } of edges) {
    shorten(at(from), at(to), length);
    if (!directed) shorten(at(to), at(from), length);
  }
  for (const via of nodes.keys()) {
    for (const a of nodes.keys()) {
      for (const b of nodes.keys()) shorten(a, b, paths[a][via] + paths[via][b]);
    }
  }
  return (from, to) => paths[at(from)][at(to)];
}

function records(list) {
  if (Array.isArray(list)) return list;
  const columns = Object.entries(list);
  return times(columns[0][1].length, (index) =>
    Object.fromEntries(columns.map(([field, values]) => [field, values[index]])),
  );
}

function distanceRule({ distances, links, network }, facilityCount) {
  if (Array.isArray(distances)) return (client, site) => distances[client.index][site.index];
  if (distances) return (client, site) => distances[client.index * facilityCount + site.index];
  if (links) {
    const linked = new Map(links.map((link) => [`${link.client}|${link.facility}`, link.distance]));
    return (client, site) => linked.get(`${client.id}|${site.id}`);
  }
  if (network) {
    const path = shortestPaths(network);
    return (client, site) => path(site.node ?? site.id, client.node ?? client.id);
  }
  return (client, site) => (client.lat === undefined ? straightLine : greatCircle)(client, site);
}

/** Each client gains `distance` and `rate` (cost per unit of demand) by facility. */
export function toModel(problem) {
  const { openingCost = 0, costPerDistance = 1, maxDistance = Infinity } = problem;
  const { moduleSize = Infinity, capacity = Infinity, minLoad = 0 } = problem;
  const defaults = { openingCost, unitCost: 0, moduleSize, capacity, minLoad, status: 'candidate' };
  const facilities = records(problem.facilities ?? problem.clients).map((site, index) => ({
    id: index,
    ...defaults,
    ...site,
    index,
  }));
  const between = distanceRule(problem, facilities.length);
  const clients = records(problem.clients).map((given, index) => {
    const client = { id: index, demand: 1, penalty: Infinity, connections: 1, ...given, index };
    const distance = facilities
      .map((site) => between(client, site) ?? Infinity)
      .map((length) => (length <= maxDistance ? length : Infinity));
    const rate = distance.map((length, site) =>
      length === Infinity ? Infinity : costPerDistance * length + facilities[site].unitCost,
    );
    return { ...client, distance, rate };
  });
  const {
    minFacilities = 0,
    maxFacilities = Infinity,
    outliers = 0,
    splitDemand = false,
  } = problem;
  return { clients, facilities, minFacilities, maxFacilities, outliers, splitDemand };
}

export const modulesFor = (load, { moduleSize }) =>
  Math.max(1, Math.ceil((load / moduleSize) * (1 - 1e-12)));

export const hasModules = ({ facilities }) => facilities.some((site) => site.moduleSize < Infinity);

export const fits = (load, { capacity }) => load * (1 - 1e-12) <= capacity;
export const fills = (load, { minLoad }) => load >= minLoad * (1 - 1e-12);

export const hasLimits = ({ facilities }) =>
  facilities.some(({ capacity, minLoad }) => capacity < Infinity || minLoad > 0);

const loadOf = ({ demand = 1, connections = 1 }) => demand * connections;

/** The most load that a plan may serve, and the least. These take a problem of records too. */
export const totalLoad = ({ clients }) => sum(clients.map(loadOf));
export function owedLoad({ clients, outliers = 0 }) {
  const loads = clients.filter(({ penalty = Infinity }) => penalty === Infinity).map(loadOf);
  return sum(loads.sort(ascending).slice(0, Math.max(0, loads.length - outliers)));
}

/** The same problem with its distances as a matrix. */
export function asMatrix(problem) {
  const { clients, facilities = clients } = problem;
  const keep = (list, fields) =>
    records(list).map((record) =>
      Object.fromEntries(Object.entries(record).filter(([field]) => fields.includes(field))),
    );
  const matrix = {
    ...problem,
    clients: keep(clients, ['id', 'demand', 'penalty', 'connections']),
    facilities: keep(facilities, [
      'id',
      'openingCost',
      'unitCost',
      'moduleSize',
      'capacity',
      'minLoad',
      'status',
    ]),
    distances: toModel({ ...problem, maxDistance: Infinity }).clients.map((row) => row.distance),
  };
  delete matrix.links;
  delete matrix.network;
  return matrix;
}
