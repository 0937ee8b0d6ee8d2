import { finiteOrNull, givenOf } from '../details/build.ts';
import type { LinkGeometry } from '../engine-types.ts';
import { groupBy } from '../grouping.ts';
import { LIMITS } from '../limits.ts';
import { show } from '../wording.ts';
import { checkSize, invalid, isRecord, mustBe } from './checks.ts';
import { type Ids, isId } from './ids.ts';
import { breaks, DISTANCE, numberUnder } from './numbers.ts';

function lookUp(ids: Ids, id: unknown, at: number, end: 'client' | 'facility'): number {
  const index = isId(id) ? ids.indexOf(id) : -1;
  if (index >= 0) return index;
  const complaint = `is ${show(id)}, but must be the id of a ${end}`;
  throw invalid(`links[${at}].${end}`, complaint, { reason: 'unknownId', given: givenOf(id) });
}

/** Drops unreachable pairs and exact repeats, and refuses repeats that disagree. */
function distinctPairs(all: LinkGeometry, clients: number, facilities: number): LinkGeometry {
  const { members } = groupBy(all.client, clients);
  const lastLinkTo = new Int32Array(facilities).fill(-1);
  let kept = 0;
  for (let rank = 0; rank < members.length; rank++) {
    const at = members[rank];
    const earlier = lastLinkTo[all.facility[at]];
    if (earlier < 0 || all.client[earlier] !== all.client[at]) {
      lastLinkTo[all.facility[at]] = at;
      if (all.distance[at] < Infinity) members[kept++] = at;
    } else if (all.distance[earlier] !== all.distance[at]) {
      const distances = `${all.distance[at]}, not ${all.distance[earlier]}`;
      const complaint = `is a duplicate of links[${earlier}] with another distance: ${distances}`;
      throw invalid(`links[${at}]`, complaint, {
        reason: 'conflictingLinks',
        otherPath: `links[${earlier}]`,
        distances: [all.distance[at], all.distance[earlier]].map(finiteOrNull),
      });
    }
  }
  if (kept === members.length) return all;
  const pairs = emptyLinks(kept);
  for (let rank = 0; rank < kept; rank++) {
    pairs.client[rank] = all.client[members[rank]];
    pairs.facility[rank] = all.facility[members[rank]];
    pairs.distance[rank] = all.distance[members[rank]];
  }
  return pairs;
}

function emptyLinks(count: number): LinkGeometry {
  return {
    kind: 'links',
    client: new Int32Array(count),
    facility: new Int32Array(count),
    distance: new Float64Array(count),
  };
}

export function readLinks(source: unknown, clientIds: Ids, facilityIds: Ids): LinkGeometry {
  const shape = '{ client, facility, distance }';
  if (!Array.isArray(source)) throw mustBe('links', source, `an array of ${shape}`, 'array');
  checkSize('links', source.length, LIMITS.links, 'entries');
  const all = emptyLinks(source.length);
  for (let at = 0; at < source.length; at++) {
    const link: unknown = source[at];
    if (!isRecord(link)) throw mustBe(`links[${at}]`, link, shape, 'object');
    all.client[at] = lookUp(clientIds, link.client, at, 'client');
    all.facility[at] = lookUp(facilityIds, link.facility, at, 'facility');
    const distance = numberUnder(DISTANCE, link.distance);
    if (Number.isNaN(distance)) throw breaks(DISTANCE, `links[${at}].distance`, link.distance);
    all.distance[at] = distance;
  }
  return distinctPairs(all, clientIds.count, facilityIds.count);
}
