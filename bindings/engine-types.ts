/** What crosses the boundary to `engine.cpp`. The engine trusts all of it but the matrix cells. */

/** A row per client. The engine reads rows as it needs them, so the matrix is never copied whole. */
export interface MatrixGeometry {
  kind: 'matrix';
  /** Infinity is unreachable. A NaN or negative cell is reported as `BAD_CELL`. */
  distances: Float64Array | Float32Array;
}

/** On the sphere x is the longitude and y the latitude, in degrees. */
export interface PointGeometry {
  kind: 'plane' | 'sphere';
  clientX: Float64Array;
  clientY: Float64Array;
  facilityX: Float64Array;
  facilityY: Float64Array;
}

/** Each pair at most once, with a finite distance. */
export interface LinkGeometry {
  kind: 'links';
  client: Int32Array;
  facility: Int32Array;
  distance: Float64Array;
}

/** Nodes are numbered from 0. Paths run from facility to client. */
export interface NetworkGeometry {
  kind: 'network';
  nodeCount: number;
  directed: boolean;
  from: Int32Array;
  to: Int32Array;
  length: Float64Array;
  clientNode: Int32Array;
  facilityNode: Int32Array;
}

export type Geometry = MatrixGeometry | PointGeometry | LinkGeometry | NetworkGeometry;

export interface EngineProblem {
  demand: Float64Array;
  /** Infinity: must be served. */
  penalty: Float64Array;
  connections: Int32Array;
  openingCost: Float64Array;
  unitCost: Float64Array;
  /** Infinity: no soft capacity. */
  moduleSize: Float64Array;
  /** Infinity: none. May be 0. A load fits when `load * (1 - 1e-12) <= capacity`. */
  capacity: Float64Array;
  /** 0: none. At most the capacity. A load is enough when `load >= minLoad * (1 - 1e-12)`. */
  minLoad: Float64Array;
  /** Never with `connections` above 1, or with `outliers`. */
  splitDemand: boolean;
  /** 0 candidate, 1 required, 2 forbidden. */
  status: Uint8Array;
  geometry: Geometry;
  costPerDistance: number;
  /** Infinity: no limit. A distance equal to it is in reach. */
  maxDistance: number;
  /** 0 when unset. At most `maxFacilities` and, unless sites are placed, the sites not forbidden. */
  minFacilities: number;
  /**
   * The facility count when unset, and never above it; where sites are placed, 2^31 - 1 instead.
   * At least the number of required sites.
   */
  maxFacilities: number;
  /** At most the client count. */
  outliers: number;
  /** Infinity: none. It is kept when `opening * (1 - 1e-12) <= budget`. */
  budget: number;
  /** By facility, -1 for none. Empty without groups. */
  groupOf: Int32Array;
  /** By group, and at most its size. */
  groupMin: Int32Array;
  groupMax: Int32Array;
  /** Ascending. A level is kept when `covered >= serviceDemand * (1 - 1e-12)`. */
  serviceWithin: Float64Array;
  serviceDemand: Float64Array;
  /** Under 'coverage' a client whose penalty is Infinity goes unserved for nothing. */
  objective: 'cost' | 'facilities' | 'coverage' | 'worstDistance';
  /** What a site placed anywhere costs, or NaN if none may be. There may then be no facilities. */
  newSiteCost: number;
}

export interface EngineOptions {
  algorithm: 'auto' | 'greedy' | 'jms' | 'jain-vazirani';
  /** What is left of the limit. May be 0 or Infinity. */
  timeLimitMs: number;
  gap: number;
  /** An unsigned 32-bit integer. */
  seed: number;
  /** Distinct indices. The engine repairs a set that breaks the problem's rules. */
  initial: Int32Array | undefined;
  trace: boolean;
  /** Must not throw. Returning true ends the solve as the time limit does. */
  onProgress: ((progress: EngineProgress) => boolean) | undefined;
}

export interface EngineProgress extends Pick<EnginePlan, 'open' | 'placedX' | 'placedY'> {
  phase: string;
  /** Infinity before there is a plan. */
  cost: number;
  lowerBound: number;
  objective?: { value: number; bound: number; open: Int32Array };
}

export interface EnginePlan {
  opening: number;
  transport: number;
  handling: number;
  penalty: number;
  /** Ascending. The next three run parallel to it, and count backup connections too. */
  open: Int32Array;
  openClients: Int32Array;
  openDemand: Float64Array;
  openModules: Float64Array;
  /** Client j uses `served[servedStart[j] .. servedStart[j + 1])`, cheapest first. */
  servedStart: Int32Array;
  served: Int32Array;
  /**
   * Exactly with `splitDemand`: the demand on each connection of `served`, which then has a client's
   * largest first. A shortfall under a relative 1e-12 counts as none.
   */
  amount: Float64Array | undefined;
  /** To the client's first facility; NaN where it has none. */
  distance: Float64Array;
  /** Parallel to `served`. Absent when no client has more than one connection. */
  servedDistance: Float64Array | undefined;
  /** The placed sites, whose indices follow those of the listed facilities. */
  placedX: Float64Array | undefined;
  placedY: Float64Array | undefined;
}

/** Parallel columns. `type` indexes open, connect, switch, stop, close; -1 marks a column unused. */
export interface EngineEvents {
  type: Int32Array;
  time: Float64Array;
  facility: Int32Array;
  client: Int32Array;
}

export interface EngineCertificate {
  multipliers: Float64Array;
  /** By facility, where sites were priced in groups. */
  siteGroups?: Int32Array;
  /** By facility, where loads were priced. */
  loadPrices?: Float64Array;
  /** The price of the budget, then one for each service level. */
  rulePrices?: Float64Array;
}

/** Its own certificate is of cost, whatever the objective. */
export interface EngineSolution extends EnginePlan, EngineCertificate {
  /** The objective's value is proven within the gap asked for. */
  optimal: boolean;
  objectiveValue: number;
  /** An upper bound under 'coverage'. */
  objectiveBound: number;
  objectiveCertificate: (EngineCertificate & { bound: number }) | undefined;
  /** At most `opening + transport + handling + penalty`, added in that order. */
  lowerBound: number;
  guarantee: number | null;
  certifiedBound: number;
  /** From the named algorithms only. */
  contributions: Float64Array | undefined;
  /** With `trace`. Under 'auto' they are those of the greedy start, and absent if none ran. */
  events: EngineEvents | undefined;
  /** The time limit, or `onProgress`, ended the work early. */
  cutShort: boolean;
}

export type EngineFailure =
  /** NaN, negative, or finite and above 1e100. */
  | { failure: 'BAD_CELL'; client: number; facility: number }
  /**
   * More clients than `outliers` must be served and have fewer usable facilities in reach than
   * `connections`. `inReach` runs parallel to `clients`. `smallestMaxDistance` would cure that,
   * and is Infinity where no value would, and from `evaluate` refers to the given open set.
   */
  | {
      failure: 'OUT_OF_REACH';
      clients: Int32Array;
      inReach: Int32Array;
      smallestMaxDistance: number;
    }
  /** Proven: it takes `atLeast`, above `maxFacilities`. `fewestKnown` is -1 if no cover is known. */
  | { failure: 'TOO_FEW_FACILITIES'; atLeast: number; fewestKnown: number }
  /** Time ran out with no plan within `maxFacilities`, and no proof that there is none. */
  | { failure: 'NO_PLAN_FOUND'; fewestKnown: number }
  /**
   * Unsplit, more clients than `outliers` must be served and have too few sites in reach that could
   * hold them. `largest` runs parallel: the `connections`-th largest capacity in reach.
   */
  | { failure: 'CLIENTS_TOO_LARGE'; clients: Int32Array; largest: Float64Array }
  /** Even split, these clients have to put `load` on these sites, which hold only `capacity`. */
  | {
      failure: 'OVERLOADED';
      clients: Int32Array;
      facilities: Int32Array;
      load: number;
      capacity: number;
    }
  /** These sites must open and need `minLoad` in all, but what reaches them gives only `load`. */
  | { failure: 'UNDERLOADED'; facilities: Int32Array; minLoad: number; load: number }
  /** The tree proved that no plan keeps the limits. `splitWouldDo`: a split plan was seen. */
  | { failure: 'LIMITS_UNMET'; splitWouldDo: boolean }
  /** The search ended with no plan that keeps the limits, and no proof that there is none. */
  | { failure: 'NO_PLAN_WITHIN_LIMITS'; splitWouldDo: boolean }
  /**
   * A plan exists without this rule, or with 'several' only without more than one. `index` is the
   * service level's, or -1. `wouldDo` is a real plan's opening cost or covered demand, or NaN.
   */
  | {
      failure: 'RULE_UNMET';
      proven: boolean;
      rule: 'budget' | 'groups' | 'serviceLevels' | 'several';
      index: number;
      wouldDo: number;
    }
  /** An allocation failed, or the neighbour lists outgrew their budget. */
  | { failure: 'OUT_OF_MEMORY' };

/** What the default export of `generated/engine.js` resolves to. Every array returned is a copy. */
export interface Engine {
  solve(problem: EngineProblem, options: EngineOptions): EngineSolution | EngineFailure;
  /**
   * `open` holds distinct indices, every required site and no forbidden one. Counts, groups and the
   * budget are not checked, and service levels are dropped if they cannot be kept.
   */
  evaluate(problem: EngineProblem, open: Int32Array): EnginePlan | EngineFailure;
  /** The size of the WebAssembly memory, which only grows. */
  heapBytes(): number;
}
