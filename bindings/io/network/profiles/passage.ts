// What a way's tags mean for a profile: whether it may pass, in which direction, and how fast.
import { shortened } from '../../../wording.ts';
import type { Measure, Profile } from '../types.ts';
import { durationMinutes, speedLimit } from './quantities.ts';
import { CLOSED, CYCLING_KMH, DRIVING_KMH, FERRY_KMH, OPEN, RULES, WALKING_KMH } from './rules.ts';

export type Tags = ReadonlyMap<string, string>;

export interface Passage {
  /** In km/h along the way and against it. 0 is closed. */
  forward: number;
  backward: number;
  /** What the whole of a ferry's crossing takes, or 0 if that is not stated. */
  minutes: number;
}

type Direction = 'forward' | 'backward';

const BOTH: Direction[] = ['forward', 'backward'];

/** The directions that each value of `oneway` leaves open. A reversible road depends on the hour. */
const ONEWAY = new Map<string | undefined, Direction[]>([
  ['yes', ['forward']],
  ['true', ['forward']],
  ['1', ['forward']],
  ['-1', ['backward']],
  ['reverse', ['backward']],
  ['no', BOTH],
  ['false', BOTH],
  ['0', BOTH],
  ['alternating', BOTH],
  ['reversible', []],
]);
const CYCLE_LANES = ['cycleway', 'cycleway:left', 'cycleway:right', 'cycleway:both'];
/** These name the legal zone, or else only say where the limit was read. */
const ZONE_KEYS = ['maxspeed:type', 'source:maxspeed', 'zone:maxspeed', 'zone:traffic'];
const VARIABLE_LIMITS = ['signals', 'variable'];

const isFerry = (tags: Tags): boolean => tags.get('route') === 'ferry';

export const isRoad = (tags: Tags): boolean =>
  DRIVING_KMH.has(tags.get('highway') ?? '') || isFerry(tags);

/** Reads one way's or node's tags, and lists in `unread` those whose values it does not know. */
class TagReader {
  private readonly tags: Tags;
  private readonly profile: Profile;
  private readonly unread: string[];
  private readonly highway: string;

  constructor(tags: Tags, profile: Profile, unread: string[]) {
    this.tags = tags;
    this.profile = profile;
    this.unread = unread;
    this.highway = tags.get('highway') ?? '';
  }

  /** The first of these tags whose value `parse` understands. */
  first<Value>(
    keys: string[],
    parse: (value: string, key: string) => Value | undefined,
  ): Value | undefined {
    for (const key of keys) {
      const value = this.tags.get(key);
      if (value === undefined) continue;
      const parsed = parse(value, key);
      if (parsed !== undefined && !Number.isNaN(parsed)) return parsed;
      this.unread.push(shortened(`${key}=${value}`));
    }
    return undefined;
  }

  /** What the most specific access tag says, and its key less any direction. */
  access(direction?: Direction): { isOpen: boolean; key: string } | undefined {
    const { keys } = RULES[this.profile];
    const asked = direction ? keys.flatMap((key) => [`${key}:${direction}`, key]) : keys;
    return this.first(asked, (value, key) => {
      const values = value.split(';').map((each) => each.trim());
      const isOpen = values.some((each) => OPEN.has(each));
      const isKnown = isOpen || values.some((each) => CLOSED.has(each));
      return isKnown ? { isOpen, key: key.split(':')[0] } : undefined;
    });
  }

  private isClassOpen(): boolean {
    const { tags, profile } = this;
    // Mappers list who may board, so a ferry that names only walkers or cyclists takes no cars.
    if (isFerry(tags))
      return (
        profile !== 'drive' || !['foot', 'bicycle'].some((key) => OPEN.has(tags.get(key) ?? ''))
      );
    if (profile !== 'drive' && tags.get('motorroad') === 'yes') return false;
    return !RULES[profile].closedClasses.includes(this.highway);
  }

  private flow(): Direction[] {
    const { tags, profile } = this;
    const stated = (keys: string[]): Direction[] | undefined =>
      this.first(keys, (value) => ONEWAY.get(value));
    if (profile === 'walk') return stated(['oneway:foot']) ?? BOTH;
    const own = stated(
      profile === 'cycle' ? ['oneway:bicycle'] : ['oneway:motorcar', 'oneway:motor_vehicle'],
    );
    if (own) return own;
    const isImplied =
      this.highway === 'motorway' ||
      ['roundabout', 'circular'].includes(tags.get('junction') ?? '');
    const general = stated(['oneway']) ?? (isImplied ? ['forward'] : BOTH);
    if (profile === 'drive' || general.length !== 1) return general;
    const hasContraflow = CYCLE_LANES.some(
      (key) =>
        tags.get(key)?.startsWith('opposite') ||
        ONEWAY.get(tags.get(`${key}:oneway`))?.some((direction) => direction !== general[0]),
    );
    return hasContraflow ? BOTH : general;
  }

  /** Those in which the profile may go. */
  directions(): Direction[] {
    const [flow, isClassOpen] = [this.flow(), this.isClassOpen()];
    const { keys, openingKeys } = RULES[this.profile];
    return BOTH.filter((direction) => {
      const isExempt = OPEN.has(this.tags.get(`${keys[0]}:${direction}`) ?? '');
      if (!flow.includes(direction) && !isExempt) return false;
      const access = this.access(direction);
      return access
        ? access.isOpen && (isClassOpen || openingKeys.includes(access.key))
        : isClassOpen;
    });
  }

  /** In km/h. Undefined where none is known. */
  private limit(direction: Direction): number | undefined {
    const posted = this.first([`maxspeed:${direction}`, 'maxspeed'], (value) =>
      VARIABLE_LIMITS.includes(value) ? null : speedLimit(value),
    );
    if (posted) return posted;
    const zones = ZONE_KEYS.flatMap((key) => this.tags.get(key) ?? []);
    return zones.map(speedLimit).find((limit) => limit > 0);
  }

  /** In km/h. 0 where a car cannot go, whatever the law allows. */
  speed(direction: Direction): number {
    const { tags, profile, highway } = this;
    if (isFerry(tags)) return FERRY_KMH;
    if (profile === 'walk') return WALKING_KMH;
    const usual = DRIVING_KMH.get(highway) ?? 0;
    if (profile === 'cycle') {
      const isPushed = usual === 0 || tags.get('bicycle') === 'dismount';
      return isPushed ? WALKING_KMH : Math.min(CYCLING_KMH, this.limit(direction) ?? Infinity);
    }
    const limit = this.limit(direction) ?? usual;
    // The law may allow 100 km/h on a farm track.
    return highway === 'track' || usual === 0 ? Math.min(limit, usual) : limit;
  }
}

/** Undefined if the profile may not use the way. Values that are not understood go to `unread`. */
export function passageOf(
  tags: Tags,
  { profile, measure }: { profile: Profile; measure: Measure },
  unread: string[],
): Passage | undefined {
  const reader = new TagReader(tags, profile, unread);
  const directions = reader.directions();
  // Where only distance counts, speeds neither deserve a warning nor make two directions differ.
  const ofSpeed = measure === 'minutes' ? reader : new TagReader(tags, profile, []);
  const passage = { forward: 0, backward: 0, minutes: 0 };
  for (const direction of directions) {
    const speed = ofSpeed.speed(direction);
    passage[direction] = measure === 'minutes' ? speed : Math.sign(speed);
  }
  if (isFerry(tags)) passage.minutes = ofSpeed.first(['duration'], durationMinutes) ?? 0;
  return passage.forward + passage.backward > 0 ? passage : undefined;
}

/** Whether a node with these tags stops the profile. A gate is open unless a tag says otherwise. */
export function isBarrier(tags: Tags, profile: Profile): boolean {
  const barrier = tags.get('barrier');
  if (barrier === undefined) return false;
  const { barriers, openingKeys } = RULES[profile];
  const access = new TagReader(tags, profile, []).access();
  if (access && !access.isOpen) return true;
  return barriers.includes(barrier) && !openingKeys.includes(access?.key ?? '');
}
