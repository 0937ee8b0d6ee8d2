/** How a road network's being in parts leaves the scenario without a plan. */
import type { NetworkPart, NetworkParts } from 'facility-location';
import { counted, formatNumber } from '../model/format.ts';
import { firstFew, quoteFew, sentences, type DetailsOf } from './phrases.ts';

const namePart = ({ nodes, count, ids }: NetworkPart): string =>
  `${counted(nodes, 'node')} with ${counted(count, 'customer')} (${quoteFew(ids, count)})`;

const withSites = (part: NetworkPart): string =>
  `${namePart(part)} and ${counted(part.facilities, 'site')}`;

const nameParts = ({ parts, count }: NetworkParts, name = namePart): string =>
  firstFew(parts.map(name), count, '; ');

const inParts = ({ total, largest }: NetworkParts): string =>
  `The road network is in ${counted(total, 'part')}, the largest of ${counted(largest, 'node')}.`;

export const shortageInParts = ({
  network,
  oneWay,
  required,
}: DetailsOf<'tooFewForParts'>): string =>
  sentences(
    oneWay
      ? `One-way roads leave no way into ${counted(network.count, 'part')} of the road network, which only ${network.count === 1 ? 'its' : 'their'} own sites can serve: ${nameParts(network)}.`
      : `${inParts(network)} No site can serve two of them: ${nameParts(network)}.`,
    required > 0 && `The count includes ${counted(required, 'required site')}.`,
  );

export const isolation = ({ network, cutOff }: DetailsOf<'outOfReach'>): string =>
  sentences(
    network &&
      `${inParts(network)} Too few sites lie in ${formatNumber(network.count)} of them: ${nameParts(network, withSites)}.`,
    cutOff && `One-way roads let nothing from a site into ${namePart(cutOff)}.`,
  );
