// Why a sound problem has no plan, or no proven one. docs/api.md lists these reasons.
import type { Id } from '../types.ts';
import type { FieldAt, NoData } from './common.ts';

/** `wouldDo` is a value of `field` that removes this obstacle, or null if none is known. */
type Remedy<Field> = { field: Field; wouldDo: number | null };

/** Some nodes of a network, and the clients there that the error is about. */
export interface NetworkPart {
  /** How many nodes it has. */
  nodes: number;
  /** How many of its facilities are not forbidden or, from `evaluate`, are open. */
  facilities: number;
  /** How many of those clients it has. */
  count: number;
  /** The first 100 of them. */
  ids: Id[];
}

/** A network that is in parts. */
export interface NetworkParts {
  /** How many parts it has in all. */
  total: number;
  /** The nodes in the largest. */
  largest: number;
  /** How many parts hold clients that the error is about. */
  count: number;
  /** The first 100 of them, those with the most nodes first. */
  parts: NetworkPart[];
}

/** Some clients or facilities. */
interface Places {
  count: number;
  /** The first 100 of them. */
  ids: Id[];
}

/** From `evaluate`, where only the open facilities count. */
type OpenOnly = { openOnly: boolean };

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
    /** The parts that have too few facilities for some of these clients. */
    network?: NetworkParts;
    /** The nodes to which roads lead from some facility, but only against their direction. */
    cutOff?: NetworkPart;
  };
  tooFewForParts: FieldAt &
    Remedy<'maxFacilities'> & {
      maxFacilities: number;
      atLeast: number;
      /** `atLeast` is known to give a plan. */
      enough: boolean;
      /** Required facilities, which count wherever they are. */
      required: number;
      /** The parts are those that one-way roads leave but do not enter. */
      oneWay: boolean;
      network: NetworkParts;
    };
  tooFewFacilities: FieldAt & Remedy<'maxFacilities'> & { maxFacilities: number; atLeast: number };
  tooManyRequired: FieldAt & Remedy<'maxFacilities'> & { maxFacilities: number; required: number };
  tooFewCandidates: FieldAt & Remedy<'minFacilities'> & { minFacilities: number; usable: number };
  noPlanInTime: Remedy<'maxFacilities'> & { maxFacilities: number | null };
  clientsTooLarge: Places &
    OpenOnly & {
      /** For each of `ids`, its demand, and the most that the facilities in its reach could take. */
      demands: number[];
      largest: number[];
      outliers: number;
      /** The problem has no backups and no outliers, so `splitDemand` may be set. */
      canSplit: boolean;
    };
  tooLittleCapacity: OpenOnly & { load: number; capacity: number };
  tooFewToHold: FieldAt &
    Remedy<'maxFacilities'> & { maxFacilities: number; load: number; capacity: number };
  tooManyToFill: FieldAt &
    Remedy<'minFacilities'> & { minFacilities: number; minLoad: number; load: number };
  minLoadsTooHigh: { atLeast: number; minLoad: number; load: number };
  overloaded: OpenOnly & { clients: Places; facilities: Places; load: number; capacity: number };
  underloaded: OpenOnly & { facilities: Places; minLoad: number; load: number };
  limitsUnmet: OpenOnly & { splitWouldDo: boolean };
  noPlanWithinLimits: OpenOnly & { splitWouldDo: boolean };
  /** `limit` is the field's value, which sums over the groups rule out. */
  groupCounts: FieldAt &
    Remedy<'min' | 'max' | 'minFacilities' | 'maxFacilities'> & { limit: number };
  requiredOverBudget: FieldAt & Remedy<'budget'> & { budget: number };
  /** The field is missing where no one rule is the cause. */
  ruleUnmet: Partial<FieldAt> & {
    rule: 'budget' | 'groups' | 'serviceLevels' | 'several';
    proven: boolean;
    /** A budget or a share with which there is a plan. */
    wouldDo: number | null;
  };
  outOfMemory: { clients: number; facilities: number };
  engineNotLoaded: { cause: string };
  engineCrashed: { cause: string };
}

export interface SolvingWarnings {
  timeLimit: { timeLimitMs: number | null };
  sizeLimit: NoData;
  noTrace: NoData;
  facilityCount: { field: 'minFacilities' | 'maxFacilities'; limit: number; open: number };
  /** `value` is the plan's opening cost, count or share. */
  ruleBroken: { rule: string; limit: number; value: number };
  callingThread: { cause: string };
}
