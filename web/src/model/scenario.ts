/** A scenario is everything that a person has put in. It is never changed in place. */
import type { Client, Facility, Id, Options, Problem } from 'facility-location';

export const DISTANCE_UNITS = ['km', 'mi', 'm', 'min', 'units'] as const;
export type DistanceUnit = (typeof DISTANCE_UNITS)[number];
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
}

/** Distances are in the dataset's unit. A value on a site or a client wins over the one here. */
export interface Settings {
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
  Pick<Facility, 'status' | 'openingCost' | 'unitCost' | 'moduleSize'>;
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
  /** The open sites when it was saved, where its first solve starts. */
  lastOpen: number[];
}

const DEFAULT_SETTINGS: Settings = {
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
    lastOpen: [],
  };
}

/** Only then does a new or moved site have distances. */
export const distancesFollowCoordinates = (data: Dataset): boolean =>
  !data.distances && !data.links && !data.network;

export const importedSiteCount = (data: Dataset): number =>
  (data.facilities ?? data.clients).length;
