// A table with a row for each edge.
import { choiceOf } from '../../input/checks.ts';
import { DISTANCE, LATITUDE, LONGITUDE, type Rule } from '../../input/numbers.ts';
import type { Edge, Network, NetworkNode } from '../../types.ts';
import { show } from '../../wording.ts';
import { badFile } from '../faults.ts';
import type { Columns } from '../tables/columns.ts';
import { labelAt } from '../tables/labels.ts';
import { numberReader } from '../tables/numbers.ts';
import { readTable } from '../tables/read-table.ts';
import type { Table } from '../tables/table.ts';
import type { ReadOptions } from '../types.ts';
import { matchEdgeColumns, scaleOf, unitOf } from './edge-columns.ts';
import { checkEdgeCount } from './faults.ts';
import { islandWarnings } from './islands.ts';
import type { EdgeField, NetworkOptions, NetworkResult } from './types.ts';

const FORWARD = ['yes', 'true', '1', 'y', 't'];
const BOTH_WAYS = ['no', 'false', '0', 'n', 'f'];
const BACKWARD = '-1';

/** About 10 m: a table may round a node's position differently from row to row. */
const SAME_SPOT_DEGREES = 1e-4;

/** As in pgRouting, beside a column for the way back a negative length means "not this way". */
const SIGNED_DISTANCE: Rule = { ...DISTANCE, min: -DISTANCE.max };

/** Each row's length from its start and back to it. Infinity is no road. */
type Lengths = [along: number, back: number];

/** The ends of the rows, with the nodes numbered in order of first mention. */
interface Ends {
  ids: string[];
  from: Int32Array;
  to: Int32Array;
}

function readEnds(table: Table, columns: Columns): Ends {
  const numbers = new Map<string, number>();
  const [from, to] = (['from', 'to'] as const).map((field) => {
    const column = columns.get(field) as number;
    return Int32Array.from(table.rows, (_, row) => {
      const id = labelAt(table, field, row, column);
      if (id === '') throw table.mustBe(field, row, column, 'given', 'id');
      if (!numbers.has(id)) numbers.set(id, numbers.size);
      return numbers.get(id) as number;
    });
  });
  return { ids: [...numbers.keys()], from, to };
}

/** Undefined if no column fills the field. NaN for an empty cell. */
function readerOf(
  table: Table,
  columns: Columns,
  field: EdgeField,
  rule: Rule,
): ((row: number) => number) | undefined {
  const column = columns.get(field);
  if (column === undefined) return undefined;
  const read = numberReader(table, field, rule, [column], []);
  return (row) => read(row, column);
}

function readLengths(table: Table, columns: Columns, options: NetworkOptions): Lengths[] {
  const [lengthColumn, onewayColumn] = [columns.get('length') as number, columns.get('oneway')];
  const reverseAt = readerOf(table, columns, 'reverseLength', SIGNED_DISTANCE);
  const lengthAt = readerOf(table, columns, 'length', reverseAt ? SIGNED_DISTANCE : DISTANCE);
  const scale = scaleOf(table, lengthColumn, options.measure);
  const reverseHeader = table.headers[columns.get('reverseLength') ?? lengthColumn];
  const reverseScale = (options.measure && unitOf(reverseHeader, options.measure)) ?? scale;
  return table.rows.map((cells, row) => {
    const length = lengthAt?.(row) ?? NaN;
    if (Number.isNaN(length)) throw table.mustBe('length', row, lengthColumn, 'given', 'number');
    const [along, back] = [
      length * scale,
      (reverseAt ? reverseAt(row) : length) * reverseScale,
    ].map((each) => (each >= 0 ? each : Infinity));
    if (onewayColumn === undefined || table.isMissing(cells[onewayColumn]))
      return [along, options.directed && !reverseAt ? Infinity : back];
    const oneway = table.text(row, onewayColumn).toLowerCase();
    if (BOTH_WAYS.includes(oneway)) return [along, back];
    if (FORWARD.includes(oneway)) return [along, Infinity];
    if (oneway === BACKWARD) return [Infinity, back];
    const choices = [...FORWARD, ...BOTH_WAYS, BACKWARD];
    throw table.mustBe('oneway', row, onewayColumn, 'yes, no or -1', choiceOf(choices));
  });
}

function readNodes(table: Table, columns: Columns, ends: Ends): NetworkNode[] | undefined {
  if (columns.get('fromLat') === undefined) return undefined;
  const nodes: (NetworkNode | undefined)[] = ends.ids.map(() => undefined);
  const rowOf = new Int32Array(nodes.length);
  for (const end of ['from', 'to'] as const) {
    const latAt = readerOf(table, columns, `${end}Lat`, LATITUDE);
    const lonAt = readerOf(table, columns, `${end}Lon`, LONGITUDE);
    ends[end].forEach((node, row) => {
      const [id, lat, lon] = [ends.ids[node], latAt?.(row) ?? NaN, lonAt?.(row) ?? NaN];
      if (Number.isNaN(lat + lon)) {
        const field = Number.isNaN(lat) ? (`${end}Lat` as const) : (`${end}Lon` as const);
        throw table.mustBe(field, row, columns.get(field) as number, 'given', 'number');
      }
      const known = nodes[node];
      if (!known) [nodes[node], rowOf[node]] = [{ id, lat, lon }, row];
      else if (Math.hypot(known.lat - lat, known.lon - lon) > SAME_SPOT_DEGREES) {
        const rows = [table.numbers[rowOf[node]], table.numbers[row]];
        const message = `The node ${show(id)} has one position in ${table.grid.rowNoun} ${rows[0]}, and another in ${rows[1]}.`;
        throw badFile(message, { reason: 'twoPositions', node: id, rows });
      }
    });
  }
  return nodes as NetworkNode[];
}

/** Rows for both directions of some roads suggest that the other rows are one-way. */
function warnIfDirected(table: Table, { ids, from, to }: Ends, lengths: Lengths[]): void {
  const lengthOf = new Map(
    lengths.map(([along], row) => [from[row] * ids.length + to[row], along]),
  );
  const backs = lengths.map((_, row) => lengthOf.get(to[row] * ids.length + from[row]));
  const hasPairs = backs.some((back, row) => back !== undefined && from[row] !== to[row]);
  if (!hasPairs || backs.every((back, row) => back === lengths[row][0])) return;
  table.warn(
    'AMBIGUOUS_DIRECTION',
    'Some roads have a row for each direction, but every row was taken to hold both ways. The directed option settles it.',
    { reason: 'assumedTwoWay' },
  );
}

function toNetwork(table: Table, options: NetworkOptions): Network {
  const columns = matchEdgeColumns(table, options.measure);
  const ends = readEnds(table, columns);
  const lengths = readLengths(table, columns, options);
  const nodes = readNodes(table, columns, ends);
  if ((options.directed ?? columns.get('oneway') ?? columns.get('reverseLength')) === undefined)
    warnIfDirected(table, ends, lengths);

  const directed = options.directed === true || lengths.some(([along, back]) => along !== back);
  const edges: Edge[] = [];
  const [from, to]: number[][] = [[], []];
  const connect = (tail: number, head: number, length: number): void => {
    checkEdgeCount(edges.push({ from: ends.ids[tail], to: ends.ids[head], length }));
    if (length === Infinity) return;
    from.push(tail);
    to.push(head);
  };
  lengths.forEach(([along, back], row) => {
    // A closed road stays, since a place may stand at its end.
    if (along < Infinity || back === Infinity) connect(ends.from[row], ends.to[row], along);
    if (directed && back < Infinity) connect(ends.to[row], ends.from[row], back);
  });
  const roads = {
    from: Int32Array.from(from),
    to: Int32Array.from(to),
    nodeCount: ends.ids.length,
    directed,
  };
  table.reading.warnings.push(...islandWarnings(roads, (node) => ends.ids[node]));
  return { edges, directed, ...(nodes && { nodes }) };
}

export async function readEdgeTable(
  content: string | Uint8Array,
  options: NetworkOptions,
): Promise<NetworkResult> {
  const result = await readTable(content, 'edges', options as ReadOptions, (table) => ({
    data: toNetwork(table, options),
  }));
  return { ...result, format: 'table' } as NetworkResult;
}
