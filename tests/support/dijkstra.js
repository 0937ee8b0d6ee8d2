// Shortest paths with nothing contracted, for networks too large for the model's Floyd-Warshall.
import { times } from './lists.js';

/** A binary heap of nodes, which may hold one twice. Typed, as the tests settle millions. */
function nodeHeap(capacity) {
  const [keys, nodes] = [new Float64Array(capacity), new Int32Array(capacity)];
  let size = 0;
  const put = (at, key, node) => {
    keys[at] = key;
    nodes[at] = node;
  };
  return {
    isEmpty: () => size === 0,
    push(key, node) {
      let at = size++;
      for (let up = (at - 1) >> 1; at > 0 && keys[up] > key; at = up, up = (at - 1) >> 1)
        put(at, keys[up], nodes[up]);
      put(at, key, node);
    },
    pop() {
      const nearest = nodes[0];
      let at = 0;
      size--;
      for (let child = 1; child < size; at = child, child = 2 * at + 1) {
        if (child + 1 < size && keys[child + 1] < keys[child]) child++;
        if (keys[child] >= keys[size]) break;
        put(at, keys[child], nodes[child]);
      }
      put(at, keys[size], nodes[size]);
      return nearest;
    },
  };
}

/** Nodes are numbered from 0. Returns a function from a node to its distances to all. */
export function dijkstra({ edges, directed }) {
  const nodeCount = 1 + edges.reduce((most, { from, to }) => Math.max(most, from, to), 0);
  const arcs = times(nodeCount, () => []);
  for (const { from, to, length } of edges) {
    arcs[from].push(to, length);
    if (!directed) arcs[to].push(from, length);
  }
  const heap = nodeHeap(2 * edges.length + 1);
  return (origin) => {
    const distance = new Float64Array(nodeCount).fill(Infinity);
    const settled = new Uint8Array(nodeCount);
    distance[origin] = 0;
    for (heap.push(0, origin); !heap.isEmpty();) {
      const node = heap.pop();
      if (settled[node]) continue;
      settled[node] = 1;
      const pairs = arcs[node];
      for (let at = 0; at < pairs.length; at += 2) {
        const to = pairs[at] | 0;
        const through = distance[node] + pairs[at + 1];
        if (through < distance[to]) heap.push((distance[to] = through), to);
      }
    }
    return distance;
  };
}
