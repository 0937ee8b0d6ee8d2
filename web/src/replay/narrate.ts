import type { GreedyEvent } from 'facility-location';
import { counted } from '../model/format.ts';
import { clientLabel, siteLabel } from '../model/places.ts';
import type { Model } from '../model/problem.ts';

/** One step of a replay as a sentence. */
export function narrate(step: GreedyEvent[], { clients, sites }: Model): string {
  if (step.length === 0) return 'Every offer starts at zero.';
  const subject = (type: GreedyEvent['type'], singular: string, plural: string): string[] => {
    const events = step.filter((event) => event.type === type);
    const [first] = events;
    if (!first) return [];
    if (events.length > 1) {
      return [`${counted(events.length, 'client' in first ? 'customer' : 'site')} ${plural}`];
    }
    if (!('client' in first)) return [`${siteLabel(sites, first.facility)} ${singular}`];
    const site = 'facility' in first ? ` ${siteLabel(sites, first.facility)}` : '';
    return [`${clientLabel(clients, first.client)} ${singular}${site}`];
  };
  const clauses = [
    ...subject('open', 'opens', 'open'),
    ...subject('close', 'closes in the clean-up', 'close in the clean-up'),
    ...subject('connect', 'connects to', 'connect'),
    ...subject('switch', 'switches to', 'switch'),
    ...subject('stop', 'stops at its penalty', 'stop at their penalties'),
  ];
  return `${clauses.join('; ')}.`;
}
