// What each profile may use where no tag says otherwise. The classes of road that are open follow
// the worldwide defaults of the OpenStreetMap wiki ("OSM tags for routing/Access restrictions").
import type { Profile } from '../types.ts';

export const WALKING_KMH = 5;
export const CYCLING_KMH = 15;
export const FERRY_KMH = 20;

/** By `highway`: a car's speed in km/h where there is no `maxspeed`. Other values are no roads. */
export const DRIVING_KMH = new Map(
  Object.entries({
    motorway: 110,
    motorway_link: 60,
    trunk: 90,
    trunk_link: 50,
    primary: 70,
    primary_link: 40,
    secondary: 60,
    secondary_link: 40,
    tertiary: 50,
    tertiary_link: 30,
    unclassified: 40,
    residential: 30,
    road: 30,
    service: 15,
    track: 15,
    living_street: 10,
    busway: 30,
    pedestrian: 10,
    path: 10,
    footway: 10,
    cycleway: 10,
    bridleway: 10,
    steps: 0,
    corridor: 0,
    platform: 0,
    elevator: 0,
  }),
);

export interface Rules {
  /** The access keys, the most specific first. */
  keys: string[];
  /** Those that can open a closed class. `access=yes` lets no car onto a footway. */
  openingKeys: string[];
  closedClasses: string[];
  /** Values of `barrier` that stop it unless the node's access tags say otherwise. */
  barriers: string[];
}

const MOTORWAYS = ['motorway', 'motorway_link', 'busway'];
const FOR_WALKERS = ['pedestrian', 'footway', 'steps', 'corridor', 'platform', 'elevator'];
const WALLS = ['wall', 'fence'];
const STILES = ['stile', 'kissing_gate', 'turnstile', 'full-height_turnstile'];
const BOLLARDS = ['bollard', 'block', 'chain', 'jersey_barrier', 'cycle_barrier', 'bus_trap'];

export const RULES: Record<Profile, Rules> = {
  drive: {
    keys: ['motorcar', 'motor_vehicle', 'vehicle', 'access'],
    openingKeys: ['motorcar', 'motor_vehicle', 'vehicle'],
    closedClasses: [...FOR_WALKERS, 'path', 'cycleway', 'bridleway', 'busway'],
    barriers: [...WALLS, ...STILES, ...BOLLARDS],
  },
  cycle: {
    keys: ['bicycle', 'vehicle', 'access'],
    openingKeys: ['bicycle'],
    closedClasses: [...MOTORWAYS, ...FOR_WALKERS, 'bridleway'],
    barriers: [...WALLS, ...STILES],
  },
  walk: {
    keys: ['foot', 'access'],
    openingKeys: ['foot'],
    closedClasses: [...MOTORWAYS, 'cycleway', 'bridleway'],
    barriers: WALLS,
  },
};

/** Whoever serves or visits an address has business there, so "destination" and its like are open. */
export const OPEN = new Set([
  'yes',
  'designated',
  'official',
  'public',
  'permissive',
  'destination',
  'customers',
  'delivery',
  'discouraged',
  'optional_sidepath',
  'dismount',
]);

export const CLOSED = new Set([
  'no',
  'private',
  'permit',
  'residents',
  'restricted',
  'agricultural',
  'forestry',
  'military',
  'emergency',
  'psv',
  'bus',
  'use_sidepath',
]);
