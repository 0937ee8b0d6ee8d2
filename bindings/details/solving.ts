// Why a sound problem has no plan, or no proven one. docs/api.md lists these reasons.
import type { Id } from '../types.ts';
import type { FieldAt, NoData } from './common.ts';

/** `wouldDo` is a value of `field` that removes this obstacle, or null if none is known. */
type Remedy<Field> = { field: Field; wouldDo: number | null };

export interface SolvingErrors {
  outOfReach: Remedy<'maxDistance'> & {
    count: number;
    ids: Id[];
    /** For each of `ids`, its connections, and the facilities within its reach. */
    needs: number[];
    reaches: number[];
    maxDistance: number | null;
    outliers: number;
    /** From `evaluate`, where only the open facilities count. */
    openOnly: boolean;
  };
  tooFewFacilities: FieldAt & Remedy<'maxFacilities'> & { maxFacilities: number; atLeast: number };
  tooManyRequired: FieldAt & Remedy<'maxFacilities'> & { maxFacilities: number; required: number };
  tooFewCandidates: FieldAt & Remedy<'minFacilities'> & { minFacilities: number; usable: number };
  noPlanInTime: Remedy<'maxFacilities'> & { maxFacilities: number | null };
  outOfMemory: { clients: number; facilities: number };
  engineNotLoaded: { cause: string };
  engineCrashed: { cause: string };
}

export interface SolvingWarnings {
  timeLimit: { timeLimitMs: number | null };
  sizeLimit: NoData;
  noTrace: NoData;
  facilityCount: { field: 'minFacilities' | 'maxFacilities'; limit: number; open: number };
  callingThread: { cause: string };
}
