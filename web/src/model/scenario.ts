/** A scenario is everything that a person has put in. It is never changed in place. */
import type { Client, Facility, Id, Options, Problem } from 'facility-location';
import type { Profile } from 'facility-location/io';
import type { Goal } from './goals.ts';

export const DISTANCE_UNITS = ['km', 'mi', 'm', 'min', 'units'] as const;
export type DistanceUnit = (typeof DISTANCE_UNITS)[number];
export const SOURCES = ['geonames', 'openstreetmap'] as const;
export type Source = (typeof SOURCES)[number];
export type Algorithm = NonNullable<Options['algorithm']>;
export type SiteStatus = NonNullable<Facility['status']>;
export type Position = Pick<Facility, 'x' | 'y' | 'lat' | 'lon'>;

/** The places and distances as they were imported. */
export interface Dataset {
  clients: Client[];
  facilities?: Facility[];
  distances?: (number | null)[][];
  links?: Problem['links'];
  network?: Problem['network'];
  unit: DistanceUnit;
  /** Who travels, where the network was read from a map. */
  profile?: Profile;
  /** Public data that it was made from, which asks for credit. */
  sources?: Source[];
}

export interface Level {
  /** Null is any distance. */
  within: number | null;
  share: number;
}

export interface SiteGroup {
  name: string;
  sites: Id[];
  min: number | null;
  max: number | null;
}

export interface AddedInVersion2 {
  goal: Goal;
  /** These three belong to goals, so that trying a goal disturbs no other rule: see `settingFor`. */
  siteCount: number | null;
  radius: number | null;
  radiusShare: number;
  capacity: number | null;
  minLoad: number | null;
  splitDemand: boolean;
  budget: number | null;
  serviceLevels: Level[];
  groups: SiteGroup[];
  anywhere: boolean;
}

/** Distances are in the dataset's unit. A value on a site or a client wins over the one here. */
export interface Settings extends AddedInVersion2 {
  openingCost: number;
  /** Scales the opening costs that came with the dataset. */
  ownCostPercent: number;
  costPerDistance: number;
  unitCost: number;
  moduleSize: number | null;
  minFacilities: number | null;
  maxFacilities: number | null;
  maxDistance: number | null;
  connections: number;
  outliers: number;
  outliersAs: 'percent' | 'count';
  penalty: number | null;
  penaltyPer: 'demand' | 'client';
  algorithm: Algorithm;
  timeLimitSeconds: number;
  gapPercent: number;
  seed: number;
}

export type SiteEdit = Position &
  Pick<Facility, 'status' | 'openingCost' | 'unitCost' | 'moduleSize' | 'capacity' | 'minLoad'>;
export type ClientEdit = Pick<Client, 'demand' | 'penalty' | 'connections'>;

export interface PlanFigures {
  cost: number;
  opening: number;
  transport: number;
  handling: number;
  penalty: number;
  meanDistance: number;
  longestDistance: number;
  unserved: number;
  /** A plan that version 1 pinned has none. */
  servedShare?: number;
}

/** Sites are kept by id, since their indices shift when an added site is removed. */
export interface PinnedPlan {
  figures: PlanFigures;
  sites: (Position & { id: Id; label: string })[];
  /** An index into `sites` for each client. */
  assignment: (number | null)[];
}

export interface Scenario {
  /** Names its place in the browser's storage. */
  key: string;
  name: string;
  about: string;
  /** The example that it started from, or null for a person's own data. */
  example: string | null;
  data: Dataset;
  displayUnit: DistanceUnit;
  settings: Settings;
  /** These follow the dataset's sites. */
  addedSites: Facility[];
  /** By index. */
  siteEdits: Record<number, SiteEdit>;
  clientEdits: Record<number, ClientEdit>;
  pinned: PinnedPlan | null;
  /** The sites that are open today. They bind no plan. */
  today: Id[];
  /** The open sites when it was saved, where its first solve starts. */
  lastOpen: number[];
}

/** With these, a scenario of version 1 is the problem that it was. */
export const VERSION_2_DEFAULTS: AddedInVersion2 = {
  goal: 'cost',
  siteCount: null,
  radius: null,
  radiusShare: 1,
  capacity: null,
  minLoad: null,
  splitDemand: false,
  budget: null,
  serviceLevels: [],
  groups: [],
  anywhere: false,
};

export const DEFAULT_SETTINGS: Settings = {
  ...VERSION_2_DEFAULTS,
  openingCost: 0,
  ownCostPercent: 100,
  costPerDistance: 1,
  unitCost: 0,
  moduleSize: null,
  minFacilities: null,
  maxFacilities: null,
  maxDistance: null,
  connections: 1,
  outliers: 0,
  outliersAs: 'percent',
  penalty: null,
  penaltyPer: 'demand',
  algorithm: 'auto',
  timeLimitSeconds: 10,
  gapPercent: 0.01,
  seed: 1,
};

/** `crypto.randomUUID` is missing on plain http, where the page must work too. */
export const newKey = (): string => crypto.getRandomValues(new Uint32Array(3)).join('-');

export function newScenario(name: string, data: Dataset, settings: Partial<Settings>): Scenario {
  return {
    key: newKey(),
    name,
    about: '',
    example: null,
    data,
    displayUnit: data.unit === 'm' ? 'km' : data.unit,
    settings: { ...DEFAULT_SETTINGS, ...settings },
    addedSites: [],
    siteEdits: {},
    clientEdits: {},
    pinned: null,
    today: [],
    lastOpen: [],
  };
}

export const usesStraightLines = (data: Dataset): boolean =>
  !data.distances && !data.links && !data.network;

/** Only then does a new or moved site have distances. */
export const distancesFollowCoordinates = (data: Dataset): boolean =>
  usesStraightLines(data) || data.network?.nodes !== undefined;

export const importedSiteCount = (data: Dataset): number =>
  (data.facilities ?? data.clients).length;
