import type { NetworkGeometry } from '../engine-types.ts';
import { LIMITS } from '../limits.ts';
import type { Id } from '../types.ts';
import { show } from '../wording.ts';
import { checkKeys, checkSize, invalid, isRecord, mustBe, readFlag } from './checks.ts';
import { ID_RULE, isId, keyOf } from './ids.ts';
import { breaks, DISTANCE, numberUnder } from './numbers.ts';
import type { Table } from './table.ts';

/** Numbers the nodes in order of first mention. Small whole ids, the usual kind, skip the map. */
class Nodes {
  size = 0;
  readonly #others = new Map<Id, number>();
  /** By id: its number plus 1. */
  readonly #small: Int32Array;

  constructor(edgeCount: number) {
    this.#small = new Int32Array(2 * edgeCount + 2);
  }

  #isSmall(key: Id): key is number {
    return typeof key === 'number' && key >>> 0 === key && key < this.#small.length;
  }

  get(key: Id): number | undefined {
    if (!this.#isSmall(key)) return this.#others.get(key);
    return this.#small[key] > 0 ? this.#small[key] - 1 : undefined;
  }

  add(key: Id): number {
    if (this.#isSmall(key)) this.#small[key] = this.size + 1;
    else this.#others.set(key, this.size);
    return this.size++;
  }
}

function numberNode(nodes: Nodes, id: unknown, at: number, end: 'from' | 'to'): number {
  if (!isId(id)) throw mustBe(`network.edges[${at}].${end}`, id, ID_RULE, 'id');
  const key = keyOf(id);
  return nodes.get(key) ?? nodes.add(key);
}

function locate(table: Table, nodes: Nodes): Int32Array {
  const located = new Int32Array(table.count);
  for (let index = 0; index < table.count; index++) {
    const given = table.at('node', index);
    const id = given === undefined ? (table.at('id', index) ?? index) : given;
    if (!isId(id)) throw mustBe(table.path('node', index), id, ID_RULE, 'id');
    const node = nodes.get(keyOf(id));
    if (node === undefined) {
      const subject =
        given === undefined ? `is missing, and the id ${show(id)}` : `is ${show(id)}, which`;
      throw invalid(table.path('node', index), `${subject} is on no edge of the network`, {
        reason: 'unknownNode',
        node: id,
      });
    }
    located[index] = node;
  }
  return located;
}

/** `sites` is `clients` itself when each client's place is a candidate. */
export function readNetwork(source: unknown, clients: Table, sites: Table): NetworkGeometry {
  if (!isRecord(source)) throw mustBe('network', source, 'an object with edges', 'object');
  checkKeys(source, ['edges', 'directed'], 'network.');
  const { edges } = source;
  const shape = '{ from, to, length }';
  if (!Array.isArray(edges)) throw mustBe('network.edges', edges, `an array of ${shape}`, 'array');
  checkSize('network.edges', edges.length, LIMITS.edges, 'entries');

  const nodes = new Nodes(edges.length);
  const from = new Int32Array(edges.length);
  const to = new Int32Array(edges.length);
  const length = new Float64Array(edges.length);
  let kept = 0;
  for (let at = 0; at < edges.length; at++) {
    const edge: unknown = edges[at];
    if (!isRecord(edge)) throw mustBe(`network.edges[${at}]`, edge, shape, 'object');
    from[kept] = numberNode(nodes, edge.from, at, 'from');
    to[kept] = numberNode(nodes, edge.to, at, 'to');
    length[kept] = numberUnder(DISTANCE, edge.length);
    if (Number.isNaN(length[kept]))
      throw breaks(DISTANCE, `network.edges[${at}].length`, edge.length);
    if (length[kept] < Infinity) kept++;
  }
  const clientNode = locate(clients, nodes);
  return {
    kind: 'network',
    nodeCount: nodes.size,
    directed: readFlag('network.directed', source.directed),
    from: from.subarray(0, kept),
    to: to.subarray(0, kept),
    length: length.subarray(0, kept),
    clientNode,
    facilityNode: sites === clients ? clientNode : locate(sites, nodes),
  };
}
