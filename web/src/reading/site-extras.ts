/** The groups, and the sites open today, that a table of sites marks. */
import type { Id } from 'facility-location';
import { idOf, siteLabel } from '../model/places.ts';
import type { SiteGroup } from '../model/scenario.ts';
import { quote } from '../wording/phrases.ts';
import type { Row } from './tables.ts';

const YES =
  /^(y|yes|t|true|1([.,]0+)?|x|✓|✔|j|ja|wahr|oui|vrai|s[íìi]|sim|open|existing|current)$/i;
const NO = /^(n|no|f|false|0([.,]0+)?|-|nein|nee|falsch|non|faux|n[ãa]o|closed|new|candidate)$/i;

export function openToday(sites: Row[]): Id[] {
  return sites.flatMap(({ today = 'no' }, site) => {
    if (NO.test(today)) return [];
    if (YES.test(today)) return idOf(sites, site);
    throw new Error(
      `Under “Open today”, the site ${quote(siteLabel(sites, site))} has ${quote(today)}, but must have yes or no. Mend it, or set that column to “Not used”.`,
    );
  });
}

export function groupsOf(sites: Row[]): SiteGroup[] {
  const groups = new Map<string, SiteGroup>();
  sites.forEach(({ group: name }, site) => {
    if (name === undefined) return;
    const group = groups.get(name) ?? { name, sites: [], min: null, max: null };
    groups.set(name, group);
    group.sites.push(idOf(sites, site));
  });
  return [...groups.values()];
}
