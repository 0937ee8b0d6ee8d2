import type { Feature, FeatureCollection, Geometry, Position } from 'geojson';
import type { Fields } from '../../input/checks.ts';
import { LATITUDE, LONGITUDE, numberUnder } from '../../input/numbers.ts';
import type { Id, Plan, Problem } from '../../types.ts';
import { show } from '../../wording.ts';
import { unsupported } from '../faults.ts';
import { type Flow, type Report, reportOf } from './report.ts';

function positionOf(place: Fields, role: string): Position {
  const [lon, lat] = [numberUnder(LONGITUDE, place.lon), numberUnder(LATITUDE, place.lat)];
  if (Number.isNaN(lon + lat)) {
    const message = `GeoJSON is in degrees, but the ${role} ${show(place.id)} has no valid lat and lon. Use toCsv for such a problem.`;
    const list = role === 'client' ? 'clients' : 'facilities';
    throw unsupported(message, { reason: 'notInDegrees', list, id: place.id as Id });
  }
  return [Math.abs(lon) > 180 ? lon - 360 * Math.sign(lon) : lon, lat];
}

/** A place that names a node, and has no position of its own, is drawn at that node. */
function placeAtNodes(places: Fields[], { network }: Problem): void {
  const unplaced = places.filter(({ lat, lon }) => (lat ?? lon) === undefined);
  if (unplaced.length === 0 || !Array.isArray(network?.nodes)) return;
  const nodes = new Map(network.nodes.map((node) => [String(node?.id), node]));
  for (const place of unplaced) {
    const node = nodes.get(String(place.node ?? place.id));
    Object.assign(place, { lat: node?.lat, lon: node?.lon });
  }
}

/** RFC 7946, section 3.1.9: a line that crosses the antimeridian is cut in two there. */
function lineBetween(from: Position, to: Position): Geometry {
  if (Math.abs(from[0] - to[0]) <= 180) return { type: 'LineString', coordinates: [from, to] };
  const edge = 180 * Math.sign(from[0]);
  const span = to[0] + 2 * edge - from[0];
  const lat = from[1] + (span === 0 ? 0 : ((edge - from[0]) / span) * (to[1] - from[1]));
  return {
    type: 'MultiLineString',
    coordinates: [
      [from, [edge, lat]],
      [[-edge, lat], to],
    ],
  };
}

function point(place: Fields, role: string): Feature {
  const entries = Object.entries(place).filter(([field]) => field !== 'lat' && field !== 'lon');
  return {
    type: 'Feature',
    geometry: { type: 'Point', coordinates: positionOf(place, role) },
    properties: { role, ...Object.fromEntries(entries) },
  };
}

function line(role: string, client: Fields, facility: Fields, amounts: Fields): Feature {
  return {
    type: 'Feature',
    geometry: lineBetween(positionOf(facility, 'facility'), positionOf(client, 'client')),
    properties: { role, client: client.id, facility: facility.id, ...amounts },
  };
}

const flowLine = ({ client, facility, ...amounts }: Flow): Feature =>
  line('assignment', client, facility, amounts);

function connectionLines({ clients, servers }: Report): Feature[] {
  return clients.flatMap((client, at) =>
    servers[at].map((facility, rank) =>
      line(rank === 0 ? 'assignment' : 'backup', client, facility, {
        demand: client.demand,
        distance: rank === 0 ? client.distance : null,
      }),
    ),
  );
}

/**
 * The plan as RFC 7946 GeoJSON: a point for each open facility and each client, and a line for
 * each connection or flow. The `role` property tells them apart. Every place needs `lat` and `lon`,
 * of its own or from `network.nodes`.
 */
export function toGeoJson(problem: Problem, plan: Plan): FeatureCollection {
  const report = reportOf(problem, plan);
  const { facilities, clients } = report;
  placeAtNodes([...facilities, ...clients], problem);
  const lines = report.flows ? report.flows.map(flowLine) : connectionLines(report);
  const features = [
    ...facilities.map((facility) => point(facility, 'facility')),
    ...clients.map((client) => point(client, 'client')),
    ...lines,
  ];
  return { type: 'FeatureCollection', features };
}
