/** A scenario's question and rules in sentences, for someone who does not see the controls. */
import type { Client, Facility } from 'facility-location';
import { ALGORITHM_NAMES } from '../model/algorithms.ts';
import { totalDemand } from '../model/figures.ts';
import { counted, formatExact, formatNumber } from '../model/format.ts';
import { hasOwnCount, hasOwnRadius } from '../model/goals.ts';
import { siteLabel } from '../model/places.ts';
import type { Model } from '../model/problem.ts';
import { usesStraightLines, type Dataset, type Settings } from '../model/scenario.ts';
import { exactDistance, type Units } from '../model/units.ts';
import { PROFILE_NAMES } from './names.ts';
import { allOf, firstFew } from './phrases.ts';
import { nameLevel } from './rules.ts';

type Line = [topic: string, words: string];
type Words = string | false | null | undefined | 0;

export function travelInWords(data: Dataset): string {
  if (data.profile) return `${PROFILE_NAMES[data.profile]} times`;
  if (usesStraightLines(data)) return 'Straight lines';
  return data.network ? 'Along the network' : 'From your table';
}

export function questionInWords(settings: Settings, units: Units): string {
  const { goal, siteCount, radius, radiusShare } = settings;
  const sites = siteCount === null ? 'any number of sites' : counted(siteCount, 'site');
  const within = radius === null ? '' : ` within ${exactDistance(radius, units)}`;
  const whom =
    radiusShare < 1
      ? nameLevel({ within: radius, share: radiusShare }, units)
      : `everyone${within}`;
  return {
    cost: 'The least total cost',
    count: siteCount === null ? 'The best sites' : `The best ${sites}`,
    fewest: `The fewest sites that serve ${whom}`,
    coverage: `The most demand covered${within} by ${sites}`,
    worst: `The shortest worst trip with ${sites}`,
  }[goal];
}

function between(least: number | null, most: number | null): string | false {
  const [low, high] = [formatExact(least ?? 0), formatExact(most ?? 0)];
  if (most === null) return !!least && `at least ${low}`;
  if (least === most) return `exactly ${high}`;
  return least ? `${low} to ${high}` : `at most ${high}`;
}

/** The value that the places have for a field, or its range. Nothing if none has one. */
function spread<T>(places: T[], field: keyof T, fallback?: number): string | false {
  let [least, most, count] = [Infinity, -Infinity, 0];
  for (const place of places) {
    const value = (place[field] as number | undefined) ?? fallback;
    if (value === undefined) continue;
    [least, most] = [Math.min(least, value), Math.max(most, value)];
    count++;
  }
  const range = [...new Set([least, most])].map((value) =>
    formatExact(Number(value.toPrecision(8))),
  );
  const some = count < places.length ? ` (${formatNumber(count)} of them)` : '';
  return count > 0 && range.join(' to ') + some;
}

function withStatus(sites: Facility[], wanted: string): string | false {
  const found = [...sites.keys()].filter((site) => sites[site].status === wanted);
  return (
    found.length > 0 &&
    firstFew(
      found.map((site) => siteLabel(sites, site)),
      found.length,
      '; ',
    )
  );
}

const movedCount = ({ siteEdits }: Model['inputs']): number =>
  Object.values(siteEdits).filter(({ x, y, lat, lon }) => (x ?? y ?? lat ?? lon) !== undefined)
    .length;

export function assumptionsOf({ inputs, problem, clients, sites }: Model, units: Units): Line[] {
  const { data, settings } = inputs;
  const { goal, algorithm } = settings;
  const ofSites = (field: keyof Facility, fallback?: number) => spread(sites, field, fallback);
  const ofClients = (field: keyof Client) => spread(clients, field);
  const rate = formatExact(Number((settings.costPerDistance / units.factor).toPrecision(6)));
  const { maxDistance, minFacilities, maxFacilities, budget } = settings;
  const changed = Object.keys(inputs.clientEdits).length;
  const moved = movedCount(inputs);
  const lines: [string, Words][] = [
    [
      'Customers',
      `${formatNumber(clients.length)}, with a demand of ${formatNumber(totalDemand(clients))}${changed > 0 ? `; ${formatNumber(changed)} changed by hand` : ''}`,
    ],
    [
      'Possible sites',
      formatNumber(sites.length) +
        (moved > 0 ? `; ${moved} moved by hand` : '') +
        (settings.anywhere
          ? `, and any other position${ofSites('unitCost') ? ', which has no handling cost' : ''}`
          : ''),
    ],
    ['Distances', travelInWords(data) + (data.profile === 'drive' ? ', with no traffic' : '')],
    ['Opening a site', ofSites('openingCost', settings.openingCost)],
    ['Transport', `${rate} per unit of demand and ${units.singular}`],
    ['Handling a unit', ofSites('unitCost')],
    ['Budget for opening', budget !== null && formatExact(budget)],
    ['Site capacity', ofSites('capacity', problem.capacity)],
    ['Site minimum load', ofSites('minLoad', problem.minLoad)],
    ['One module handles', ofSites('moduleSize')],
    ['Split demand', settings.splitDemand && 'Sites may share a customer'],
    [
      'Open sites',
      goal !== 'count' && between(minFacilities, hasOwnCount(goal) ? null : maxFacilities),
    ],
    ['Required', withStatus(sites, 'required')],
    ['Forbidden', withStatus(sites, 'forbidden')],
    [
      'Groups',
      firstFew(
        settings.groups.flatMap(({ name, sites: ids, min, max }) => {
          const limits = between(min, max);
          return limits ? `${name}: ${limits} of ${formatNumber(ids.length)}` : [];
        }),
        undefined,
        '; ',
      ),
    ],
    [
      'Serve within',
      !hasOwnRadius(goal) && maxDistance !== null && exactDistance(maxDistance, units),
    ],
    ['Serve nearby', settings.serviceLevels.map((level) => nameLevel(level, units)).join('; ')],
    ['Sites for each customer', ofClients('connections')],
    ['May leave out', problem.outliers && counted(problem.outliers, 'customer')],
    ['Penalty for a customer', ofClients('penalty')],
    ['Method', algorithm !== 'auto' && ALGORITHM_NAMES[algorithm]],
  ];
  return lines.filter((line): line is Line => Boolean(line[1]));
}

export const brokenInWords = (rules: string[]): string | false =>
  rules.length > 0 &&
  `Today’s sites do not keep your rules on ${allOf(rules)}. The plan does, so the two are not like for like.`;
