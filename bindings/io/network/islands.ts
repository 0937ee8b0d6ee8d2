import { listed } from '../../details/build.ts';
import { type DetailedWarning, warningWith } from '../../errors.ts';
import { largestPart, type Roads, separateParts, strongParts } from '../../input/network-parts.ts';
import type { Id } from '../../types.ts';
import { counted } from '../../wording.ts';

/** Says how much of a network lies outside the largest part in which each node reaches each other. */
export function islandWarnings(roads: Roads, idOf: (node: number) => Id): DetailedWarning[] {
  const strong = strongParts(roads);
  if (strong.count <= 1) return [];
  const main = largestPart(strong);
  const { count: parts, partOf } = separateParts(roads);
  const mainland = partOf[strong.partOf.indexOf(main)];
  const sizes = new Int32Array(parts);
  const someNode = new Int32Array(parts);
  let largest = 0;
  partOf.forEach((part, node) => {
    if (sizes[part]++ === 0) someNode[part] = node;
    if (strong.partOf[node] === main) largest++;
  });
  const islands = [...sizes.keys()].filter((part) => part !== mainland);
  islands.sort((a, b) => sizes[b] - sizes[a]);
  const [count, nodes] = [islands.length, roads.nodeCount - sizes[mainland]];
  const oneWayNodes = sizes[mainland] - largest;
  const outside = [
    count > 0 && `${counted(nodes, 'node')} in ${counted(count, 'island')}`,
    oneWayNodes > 0 &&
      `${counted(oneWayNodes, 'node')} that one-way roads only enter or only leave`,
  ];
  const message = `The largest part of the network has ${counted(largest, 'node')}. Outside it: ${outside.filter(Boolean).join(', and ')}.`;
  const ids = listed(count, (at) => idOf(someNode[islands[at]]));
  return [
    warningWith('ISLANDS', message, { reason: 'islands', count, nodes, largest, oneWayNodes, ids }),
  ];
}
