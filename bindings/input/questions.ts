// The fields that change the question: rules on the whole plan, the objective, and the placement.
import { givenOf } from '../details/build.ts';
import type { EngineProblem } from '../engine-types.ts';
import { sum } from '../sums.ts';
import { show } from '../wording.ts';
import { checkKeys, type Fields, invalid, isList, isRecord, mustBe } from './checks.ts';
import { type Ids, isId } from './ids.ts';
import { CEILING, COUNT, COUNT_CEILING, FRACTION, readNumber, requireNumber } from './numbers.ts';

export interface Group {
  members: number[];
  /** As given. */
  min: number;
  max: number;
}

export interface Level {
  within: number;
  share: number;
  /** Its position in `Problem.serviceLevels`. */
  index: number;
}

/** Reads each record of an optional list. */
function readEach<Item>(
  name: string,
  source: unknown = [],
  keys: string[],
  read: (record: Fields, path: string, index: number) => Item,
): Item[] {
  const shape = `{ ${keys.join(', ')} }`;
  if (!Array.isArray(source)) throw mustBe(name, source, `an array of ${shape}`, 'array');
  return Array.from(source, (record: unknown, index) => {
    const path = `${name}[${index}]`;
    if (!isRecord(record)) throw mustBe(path, record, `an object ${shape}`, 'object');
    checkKeys(record, keys, `${path}.`);
    return read(record, path, index);
  });
}

export function readGroups(source: unknown, ids: Ids): Group[] {
  const listedAt = new Map<number, string>();
  return readEach('groups', source, ['facilities', 'min', 'max'], (group, path) => {
    const { facilities } = group;
    if (!isList(facilities))
      throw mustBe(`${path}.facilities`, facilities, 'an array of facility ids', 'array');
    const members = Array.from(facilities, (id, at) => {
      const here = `${path}.facilities[${at}]`;
      const site = isId(id) ? ids.indexOf(id) : -1;
      if (site < 0) {
        const complaint = `is ${show(id)}, which is not the id of any facility`;
        throw invalid(here, complaint, { reason: 'unknownId', given: givenOf(id) });
      }
      const otherPath = listedAt.get(site);
      if (otherPath) {
        const complaint = `is ${show(id)}, and so is ${otherPath}, but groups must not overlap`;
        throw invalid(here, complaint, { reason: 'groupsOverlap', id: ids.at(site), otherPath });
      }
      listedAt.set(site, here);
      return site;
    });
    const max = readNumber(`${path}.max`, group.max, COUNT_CEILING, Infinity);
    const upToMax = { ...COUNT, max, text: `a whole number from 0 to its max, which is ${max}` };
    const min = readNumber(`${path}.min`, group.min, max < Infinity ? upToMax : COUNT, 0);
    return { members, min, max };
  });
}

/** Nearest first. */
export function readLevels(source: unknown): Level[] {
  return readEach('serviceLevels', source, ['within', 'share'], (level, path, index) => ({
    within: requireNumber(`${path}.within`, level.within, CEILING),
    share: requireNumber(`${path}.share`, level.share, FRACTION),
    index,
  })).sort((a, b) => a.within - b.within || 0);
}

type RuleColumns = Pick<
  EngineProblem,
  'groupOf' | 'groupMin' | 'groupMax' | 'serviceWithin' | 'serviceDemand'
>;

export function packRules(
  groups: Group[],
  levels: Level[],
  siteCount: number,
  demand: Float64Array,
): RuleColumns {
  const groupOf = new Int32Array(groups.length > 0 ? siteCount : 0).fill(-1);
  groups.forEach(({ members }, group) => members.forEach((site) => (groupOf[site] = group)));
  return {
    groupOf,
    groupMin: Int32Array.from(groups, ({ members, min }) => Math.min(min, members.length)),
    groupMax: Int32Array.from(groups, ({ members, max }) => Math.min(max, members.length)),
    serviceWithin: Float64Array.from(levels, ({ within }) => within),
    serviceDemand: Float64Array.from(levels, ({ share }) => share * sum(demand)),
  };
}
