import type { NetworkGeometry } from '../engine-types.ts';
import type { DetailedWarning } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { Id, Plan } from '../types.ts';
import { show } from '../wording.ts';
import { checkKeys, checkSize, invalid, isRecord, mustBe, readFlag } from './checks.ts';
import { ID_RULE, isId, keyOf } from './ids.ts';
import { Nodes } from './network-nodes.ts';
import { breaks, DISTANCE, LATITUDE, LONGITUDE, numberUnder } from './numbers.ts';
import { idAt, NOT_SNAPPED, type Positions, snapper } from './snapping.ts';
import type { Table } from './table.ts';

/** Where the places stand, kept apart from the arrays that go to the engine. */
export interface Stands {
  /** By node, as the edges give them. */
  ids: Id[];
  clients: Int32Array;
  facilities: Int32Array;
}

export function nodesOf(stands: Stands, open: number[]): NonNullable<Plan['nodes']> {
  const { ids, clients, facilities } = stands;
  return {
    clients: Array.from(clients, (node) => ids[node]),
    open: open.map((site) => ids[facilities[site]]),
  };
}

/** Checks `network.nodes`, and keeps those that are on an edge. */
function readPositions(entries: unknown, nodes: Nodes): Positions {
  const shape = '{ id, lat, lon }';
  if (!Array.isArray(entries))
    throw mustBe('network.nodes', entries, `an array of ${shape}`, 'array');
  const lat = new Float64Array(nodes.size).fill(NaN);
  const lon = new Float64Array(nodes.size);
  for (let at = 0; at < entries.length; at++) {
    const entry: unknown = entries[at];
    if (!isRecord(entry)) throw mustBe(`network.nodes[${at}]`, entry, shape, 'object');
    const { id } = entry;
    if (!isId(id)) throw mustBe(`network.nodes[${at}].id`, id, ID_RULE, 'id');
    if (Number.isNaN(numberUnder(LATITUDE, entry.lat)))
      throw breaks(LATITUDE, `network.nodes[${at}].lat`, entry.lat);
    if (Number.isNaN(numberUnder(LONGITUDE, entry.lon)))
      throw breaks(LONGITUDE, `network.nodes[${at}].lon`, entry.lon);
    const node = nodes.get(keyOf(id));
    if (node === undefined) continue;
    if (!Number.isNaN(lat[node])) {
      const firstIndex = entries.findIndex((other) => keyOf(other.id) === keyOf(id));
      const complaint = `is ${show(id)}, a duplicate of the id of network.nodes[${firstIndex}]: ids must be unique`;
      throw invalid(`network.nodes[${at}].id`, complaint, {
        reason: 'duplicateId',
        id,
        firstIndex,
      });
    }
    lat[node] = entry.lat as number;
    lon[node] = entry.lon as number;
  }
  return { lat, lon };
}

function namedNode(table: Table, index: number, nodes: Nodes): number {
  const given = table.at('node', index);
  const id = given === undefined ? idAt(table, index) : given;
  if (!isId(id)) throw mustBe(table.path('node', index), id, ID_RULE, 'id');
  const node = nodes.get(keyOf(id));
  if (node !== undefined) return node;
  const subject =
    given === undefined ? `is missing, and the id ${show(id)}` : `is ${show(id)}, which`;
  throw invalid(table.path('node', index), `${subject} is on no edge of the network`, {
    reason: 'unknownNode',
    node: id,
  });
}

/** `sites` is `clients` itself when each client's place is a candidate. */
export function readNetwork(
  source: unknown,
  clients: Table,
  sites: Table,
  warnings: DetailedWarning[],
): { geometry: NetworkGeometry; stands?: Stands } {
  if (!isRecord(source)) throw mustBe('network', source, 'an object with edges', 'object');
  checkKeys(source, ['edges', 'directed', 'nodes'], 'network.');
  const { edges } = source;
  const shape = '{ from, to, length }';
  if (!Array.isArray(edges)) throw mustBe('network.edges', edges, `an array of ${shape}`, 'array');
  checkSize('network.edges', edges.length, LIMITS.edges, 'entries');

  const nodes = new Nodes(edges.length);
  const ids: Id[] | undefined = source.nodes === undefined ? undefined : [];
  function numberNode(id: unknown, at: number, end: 'from' | 'to'): number {
    if (!isId(id)) throw mustBe(`network.edges[${at}].${end}`, id, ID_RULE, 'id');
    const key = keyOf(id);
    const node = nodes.get(key) ?? nodes.add(key);
    if (ids?.length === node) ids.push(id);
    return node;
  }
  const from = new Int32Array(edges.length);
  const to = new Int32Array(edges.length);
  const length = new Float64Array(edges.length);
  let kept = 0;
  for (let at = 0; at < edges.length; at++) {
    const edge: unknown = edges[at];
    if (!isRecord(edge)) throw mustBe(`network.edges[${at}]`, edge, shape, 'object');
    from[kept] = numberNode(edge.from, at, 'from');
    to[kept] = numberNode(edge.to, at, 'to');
    length[kept] = numberUnder(DISTANCE, edge.length);
    if (Number.isNaN(length[kept]))
      throw breaks(DISTANCE, `network.edges[${at}].length`, edge.length);
    if (length[kept] < Infinity) kept++;
  }
  const roads = {
    nodeCount: nodes.size,
    directed: readFlag('network.directed', source.directed),
    from: from.subarray(0, kept),
    to: to.subarray(0, kept),
  };
  const snap =
    source.nodes === undefined
      ? undefined
      : snapper(roads, readPositions(source.nodes, nodes), warnings);
  const locate = (table: Table): Int32Array => {
    const located = snap?.(table) ?? new Int32Array(table.count).fill(NOT_SNAPPED);
    return located.map((node, at) => (node === NOT_SNAPPED ? namedNode(table, at, nodes) : node));
  };
  const clientNode = locate(clients);
  const facilityNode = sites === clients ? clientNode : locate(sites);
  return {
    geometry: {
      kind: 'network',
      ...roads,
      length: length.subarray(0, kept),
      clientNode,
      facilityNode,
    },
    stands: ids && { ids, clients: clientNode.slice(), facilities: facilityNode.slice() },
  };
}
