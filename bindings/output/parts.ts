// Says how a network's being in parts leaves a problem without a plan.
import { listed } from '../details/build.ts';
import type { NetworkPart, NetworkParts } from '../details/index.ts';
import type { NetworkGeometry } from '../engine-types.ts';
import { FORBIDDEN } from '../input/facilities.ts';
import { NO_PART, type Parts, reachedFrom, separateParts, tally } from '../input/network-parts.ts';
import { clientsByPart, type Shortage } from '../input/part-needs.ts';
import type { PackedProblem } from '../input/problem.ts';
import { counted, firstFew, show } from '../wording.ts';

function usableIn({ status }: PackedProblem['model'], open?: Int32Array): Uint8Array {
  if (!open) return status.map((each) => Number(each !== FORBIDDEN));
  const usable = new Uint8Array(status.length);
  for (const site of open) usable[site] = 1;
  return usable;
}

function measure(
  { model, clientIds }: PackedProblem,
  parts: Parts,
  clientsIn: Map<number, number[]>,
  usable: Uint8Array,
): NetworkParts {
  const { facilityNode } = model.geometry as NetworkGeometry;
  const facilities = tally(parts, facilityNode, (site) => usable[site] > 0);
  const nodes = new Int32Array(parts.count);
  for (const part of parts.partOf) if (part !== NO_PART) nodes[part]++;
  const concerned = [...clientsIn].sort(([a], [b]) => nodes[b] - nodes[a]);
  return {
    total: parts.count,
    largest: nodes.reduce((most, each) => Math.max(most, each), 0),
    count: concerned.length,
    parts: listed(concerned.length, (at) => {
      const [part, clients] = concerned[at];
      const ids = listed(clients.length, (place) => clientIds.at(clients[place]));
      return { nodes: nodes[part], facilities: facilities[part], count: clients.length, ids };
    }),
  };
}

const namePart = ({ nodes, count, ids }: NetworkPart): string =>
  `${counted(nodes, 'node')} with ${counted(count, 'client')} (${firstFew(count, (at) => show(ids[at]))})`;

const nameParts = ({ count, parts }: NetworkParts, name = namePart): string =>
  firstFew(count, (at) => name(parts[at]), '; ');

const inParts = ({ total, largest }: NetworkParts): string =>
  `The network is in ${counted(total, 'part')}, the largest of ${counted(largest, 'node')}.`;

export function shortageInParts(
  { parts, clientsIn, oneWay, required }: Shortage,
  packed: PackedProblem,
): { sentences: string[]; network: NetworkParts } {
  const network = measure(packed, parts, clientsIn, usableIn(packed.model));
  const sentences = oneWay
    ? [
        `One-way roads leave no way into ${counted(network.count, 'part')} of the network, which ` +
          `only ${network.count === 1 ? 'its' : 'their'} own facilities can serve: ${nameParts(network)}.`,
      ]
    : [inParts(network), `No facility can serve two of them: ${nameParts(network)}.`];
  if (required > 0) sentences.push(`The count includes ${counted(required, 'required facility')}.`);
  return { sentences, network };
}

export interface Isolation {
  sentences: string[];
  details: { network?: NetworkParts; cutOff?: NetworkPart };
}

/** Why `clients`, which are out of reach, would be so at any distance. */
export function isolation(
  packed: PackedProblem,
  clients: Int32Array,
  open: Int32Array | undefined,
): Isolation | undefined {
  const { geometry, connections } = packed.model;
  if (geometry.kind !== 'network') return undefined;
  const { clientNode, facilityNode } = geometry;
  const usable = usableIn(packed.model, open);
  const siteNodes = facilityNode.filter((_, site) => usable[site] > 0);
  const parts = separateParts(geometry);
  const sitesIn = tally(parts, siteNodes, () => true);
  const { sentences, details }: Isolation = { sentences: [], details: {} };

  // New roads would not help a client that needs more facilities than there are.
  const stranded = clients.filter(
    (client) =>
      connections[client] > sitesIn[parts.partOf[clientNode[client]]] &&
      connections[client] <= siteNodes.length,
  );
  if (stranded.length > 0) {
    const network = measure(packed, parts, clientsByPart(parts, geometry, stranded), usable);
    const named = nameParts(
      network,
      (part) => `${namePart(part)} and ${counted(part.facilities, 'facility')}`,
    );
    const lack = `Too few ${open ? 'open ' : ''}facilities lie in ${network.count.toLocaleString('en-US')} of them`;
    sentences.push(inParts(network), `${lack}: ${named}.`);
    details.network = network;
  }
  if (!geometry.directed) return { sentences, details };

  const partOf = reachedFrom(siteNodes, geometry).map((origin, node) =>
    origin === NO_PART && sitesIn[parts.partOf[node]] > 0 ? 0 : NO_PART,
  );
  const unreached = { count: 1, partOf };
  const [cutOff] = measure(
    packed,
    unreached,
    clientsByPart(unreached, geometry, clients),
    usable,
  ).parts;
  if (cutOff) {
    const source = open ? 'an open facility' : 'a facility';
    sentences.push(`One-way roads let nothing from ${source} into ${namePart(cutOff)}.`);
    details.cutOff = cutOff;
  }
  return { sentences, details };
}
