import { checkSize } from '../../input/checks.ts';
import { LIMITS } from '../../limits.ts';
import type { Edge, Problem } from '../../types.ts';
import { Tokens } from './tokens.ts';

/** OR-Library's p-median format: `nodes edges p`, then `from to length` for each edge. */
export function readPmed(text: string): Problem {
  const tokens = new Tokens(text, 'pmed');
  const nodes = tokens.whole('the number of nodes', 1);
  const edgeCount = tokens.whole('the number of edges', 0);
  const p = tokens.whole('p', 1, nodes);
  checkSize('clients', nodes, LIMITS.clients, 'entries');
  checkSize('network.edges', edgeCount, LIMITS.edges, 'entries');
  tokens.expect(3 * edgeCount);

  // The published optima take the last length of a repeated edge, not the shortest.
  const edgeByEnds = new Map<number, Edge>();
  const onAnEdge = new Uint8Array(nodes + 1);
  for (let edge = 1; edge <= edgeCount; edge++) {
    const from = tokens.whole(`the first node of edge ${edge}`, 1, nodes);
    const to = tokens.whole(`the second node of edge ${edge}`, 1, nodes);
    const length = tokens.amount(`the length of edge ${edge}`);
    edgeByEnds.set(Math.min(from, to) * nodes + Math.max(from, to), { from, to, length });
    onAnEdge[from] = onAnEdge[to] = 1;
  }
  tokens.end();

  const clients = Array.from({ length: nodes }, (_, at) => ({ id: at + 1 }));
  const edges = [...edgeByEnds.values()];
  for (const { id } of clients) if (!onAnEdge[id]) edges.push({ from: id, to: id, length: 0 });
  return { clients, network: { edges }, minFacilities: p, maxFacilities: p };
}
