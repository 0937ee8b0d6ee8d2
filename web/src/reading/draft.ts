/** What a person has brought and chosen so far, and what the readers made of it. */
import type { Link } from 'facility-location';
import type { Dataset, DistanceUnit, Scenario } from '../model/scenario.ts';
import type { RoadsReading, RoadsUpload } from './roads.ts';
import type { Role } from './roles.ts';
import type { Reading, Row, Upload } from './tables.ts';
import type { Placing, TownChoices } from './town-names.ts';
import type { WholeFile } from './whole-file.ts';

export interface Draft {
  uploads: Partial<Record<Role, Upload>>;
  roads?: RoadsUpload;
  /** Stands in place of the uploads and the roads. */
  whole?: WholeFile;
  /** As the person chose it. */
  unit?: DistanceUnit;
  towns: TownChoices;
  /** With roads and no table of customers: where they come from, as the person chose. */
  customers?: 'open' | 'streets';
  streetCount: number;
}

export const EMPTY_DRAFT: Draft = { uploads: {}, towns: { settled: new Map() }, streetCount: 1000 };

export interface Readings {
  clients?: Reading<Row>;
  facilities?: Reading<Row>;
  links?: Reading<Link>;
  roads?: RoadsReading;
}

export interface Preview {
  draft: Draft;
  readings: Readings;
  placings?: Partial<Record<Role, Placing>>;
  /** With a map and no table of customers: where they come from, and whether there is a choice. */
  customers?: { from: 'open' | 'streets'; canKeep: boolean };
  /** What is known of the places while there is no scenario yet. */
  places?: Partial<Dataset>;
  scenario?: Scenario;
  /** What is wrong with the files taken together. */
  fault?: string;
}

export const unsettledIn = (placing: Placing | undefined): number =>
  placing?.matches.filter(({ town }) => town === undefined).length ?? 0;
