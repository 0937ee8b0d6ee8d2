import type { WarningReason } from './details/index.ts';

/** Names a client, facility or network node. Ids are compared as text: `7` and `'7'` are one id. */
export type Id = string | number;

/** Where something is. Give `x` and `y`, or `lat` and `lon`, or a `node`, or a distance table. */
export interface Place {
  /** Unique within its list. Default: the index. */
  id?: Id;
  /** Plane coordinate, for Euclidean distance. */
  x?: number;
  /** Plane coordinate, for Euclidean distance. */
  y?: number;
  /** Latitude in degrees, for great-circle distance in kilometres. */
  lat?: number;
  /** Longitude in degrees, for great-circle distance in kilometres. */
  lon?: number;
  /**
   * The node of `Problem.network` at which this place lies. Default: the nearest, if the place has
   * `lat` and `lon` and the network has `nodes`; otherwise the id.
   */
  node?: Id;
}

/** A site that may be opened. It may carry properties of your own too. */
export interface Facility extends Place {
  /** Paid when the site opens, once for each module. Default: `Problem.openingCost`. */
  openingCost?: number;
  /** Paid for each unit of demand handled here. Default 0. */
  unitCost?: number;
  /** Soft capacity: the demand that one module handles. Default: `Problem.moduleSize`. */
  moduleSize?: number;
  /** The most load that it takes, over all its modules. Default: `Problem.capacity`. */
  capacity?: number;
  /** The least load that it has when open, even if required. Default: `Problem.minLoad`. */
  minLoad?: number;
  /** A required site always opens and a forbidden one never does. Default `'candidate'`. */
  status?: 'candidate' | 'required' | 'forbidden';
}

/** Someone to be served. It may carry properties of your own too. */
export interface Client extends Place {
  /** Multiplies the cost of serving this client. Fractions are allowed. Default 1. */
  demand?: number;
  /** The cost of leaving the whole client unserved. Default: it must be served. */
  penalty?: number;
  /** How many distinct facilities must serve it, each for its whole demand. Default 1. */
  connections?: number;
}

/** A list held as one array or typed array for each field, all of the same length. */
export type Columns<T> = { [Field in keyof T]?: ArrayLike<T[Field]> };

/** The distance between one client and one facility. */
export interface Link {
  /** The client's id. */
  client: Id;
  /** The facility's id. */
  facility: Id;
  /** `Infinity` is unreachable, as is a pair with no link. */
  distance: number;
}

/** A road between two nodes. */
export interface Edge {
  /** The node at which it starts. */
  from: Id;
  /** The node at which it ends. */
  to: Id;
  /** `Infinity` closes the road. */
  length: number;
}

/** Where a node of a network is. */
export interface NetworkNode {
  /** As the edges name it. */
  id: Id;
  /** Latitude in degrees. */
  lat: number;
  /** Longitude in degrees. */
  lon: number;
}

/** A road network. Distance is the shortest path from facility to client. */
export interface Network {
  /** Every node that a client or facility names must be on one of these. */
  edges: Edge[];
  /** Whether edges are one-way. Default false. */
  directed?: boolean;
  /**
   * With these, a place that has `lat` and `lon` and no `node` stands at the nearest node of the
   * largest part in which every node reaches every other.
   */
  nodes?: NetworkNode[];
}

/** Facilities of which only so many may open, or so many must. */
export interface FacilityGroup {
  /** Their ids. No facility is in two groups. */
  facilities: Id[];
  /** The fewest of them to open. Default 0. */
  min?: number;
  /** The most of them to open. Default: no limit. */
  max?: number;
}

/** At least this share of all demand is served from this near. Backups do not count. */
export interface ServiceLevel {
  /** A distance, which may be `Infinity`. */
  within: number;
  /** From 0 to 1. Unserved demand stays in the total. */
  share: number;
}

/** The least cost, the fewest open facilities, the most demand served, or the least longest trip. */
export type Objective = 'cost' | 'facilities' | 'coverage' | 'worstDistance';

/**
 * What to solve. All fields combine, except as `splitDemand`, `objective` and `placement` say. At
 * most one of `distances`, `links` and `network` is given. With none of those, distances come from
 * the coordinates.
 */
export interface Problem {
  /** Who is to be served. */
  clients: Client[] | Columns<Client>;
  /** The candidate sites. Default: each client's place, with the client's id; with `'anywhere'`, none. */
  facilities?: Facility[] | Columns<Facility>;
  /** A row for each client and a column for each facility. `null` or `Infinity` is unreachable. */
  distances?: (number | null)[][] | Float64Array | Float32Array;
  /** Distances by id. A missing pair is unreachable. */
  links?: Link[];
  /** Distances as shortest paths. */
  network?: Network;
  /** For facilities that have none of their own. Default 0. */
  openingCost?: number;
  /** For facilities that have none of their own. Default: no limit. */
  moduleSize?: number;
  /** For facilities that have none of their own. Default: no limit. */
  capacity?: number;
  /** For facilities that have none of their own. Default 0. */
  minLoad?: number;
  /**
   * Whether several facilities may share a client's demand. A client with a penalty may then be
   * served in part. Not with `connections` above 1, or `outliers`. Default false.
   */
  splitDemand?: boolean;
  /** The cost of carrying one unit of demand over one unit of distance. Default 1. */
  costPerDistance?: number;
  /** No client is served from farther away than this. Default: no limit. */
  maxDistance?: number;
  /** The fewest facilities to open, required ones included. Default 0. */
  minFacilities?: number;
  /** The most facilities to open, required ones included. Default: no limit. */
  maxFacilities?: number;
  /** How many clients may go unserved free of charge. Default 0. */
  outliers?: number;
  /** The most that `breakdown.opening` may be. Default: no limit. */
  budget?: number;
  /** How many facilities of each group open. */
  groups?: FacilityGroup[];
  /** Shares of the demand that must be served from near by. */
  serviceLevels?: ServiceLevel[];
  /**
   * What to optimise. Among plans that tie, the cheapest found is returned. Under `'coverage'` any
   * client may go unserved. `'worstDistance'` does not combine with penalties. Default `'cost'`.
   */
  objective?: Objective;
  /**
   * With `'anywhere'`, new sites may open at any position, each for `openingCost`. It needs x/y or
   * lat/lon, and does not combine with `capacity`, `minLoad`, `moduleSize`, `maxDistance`, `groups`,
   * `serviceLevels` or another objective. Default `'candidates'`.
   */
  placement?: 'candidates' | 'anywhere';
}

/** `'auto'` seeks the optimum. The others are the published approximation algorithms, unpolished. */
export type Algorithm = 'auto' | 'greedy' | 'jms' | 'jain-vazirani';

/** The state of a solve that is under way. */
export interface Progress {
  /** `'greedy'`, `'search'`, `'bound'`, `'branch'` or `'cover'`. */
  phase: string;
  /** Milliseconds of work so far. */
  elapsedMs: number;
  /** The cost of the best plan so far, or null before there is one. */
  cost: number | null;
  /** No plan costs less. */
  lowerBound: number;
  /** The indices of the listed facilities that the best plan opens, ready for `evaluate` or `initial`. */
  open: number[];
  /** With `'anywhere'`: where that plan's new sites are. */
  placed?: Plan['placed'];
  /**
   * Under an objective other than cost, once there is a plan: the best value found, the facilities
   * that reach it, and a value that no plan betters.
   */
  objective?: { value: number; bound: number; open: number[] };
}

/** How to solve. */
export interface Options {
  /** Default `'auto'`. */
  algorithm?: Algorithm;
  /** Return the best plan so far after this long. A first plan is always finished. Default 10000. */
  timeLimitMs?: number;
  /** Stop once the plan is proven within this relative gap. 0 asks for the optimum. Default 1e-4. */
  gap?: number;
  /** The same input and seed give the same result, unless the time limit cut in. Default 0. */
  seed?: number;
  /** A warm start for `'auto'`: the indices of facilities to begin with. */
  initial?: ArrayLike<number>;
  /** Record the greedy's steps in `Solution.events`. Default false. */
  trace?: boolean;
  /** Aborting rejects the call with `signal.reason`. */
  signal?: AbortSignal;
  /** Called as the plan or the bound improves. If it throws, the call fails with that error. */
  onProgress?: (progress: Progress) => void;
}

/** Something worth knowing that did not stop the work. */
export interface Warning {
  /** A stable name for programs. */
  code: string;
  /** An explanation for people. */
  message: string;
  /** What the message says, as plain data. Every warning from this package has it. */
  details?: WarningReason;
}

/** A facility that a plan opens. Backup connections count toward its clients and demand. */
export interface OpenFacility {
  /** Its position in the problem's facilities, which `Plan.placed` continues. */
  index: number;
  /** Its id. Placed sites are `'new 1'`, `'new 2'` and so on. */
  id: Id;
  /** How many clients it serves. */
  clients: number;
  /** Its load: the demand that it serves. */
  demand: number;
  /** How many times its opening cost is paid: 1 unless it has a `moduleSize`. */
  modules: number;
  /** Its load over its capacity, or 0 if that is 0. Present where it has a capacity. */
  utilisation?: number;
}

/** The part of a client's demand that one facility serves. */
export interface Flow {
  /** The client's index. */
  client: number;
  /** The facility's index. */
  facility: number;
  /** In units of demand. 0 only for a client that has none. */
  demand: number;
}

/** The parts of a plan's cost. */
export interface Breakdown {
  /** Opening costs, times modules. */
  opening: number;
  /** Demand times distance times `costPerDistance`. */
  transport: number;
  /** Demand times `unitCost`. */
  handling: number;
  /** Penalties of the clients that are not outliers, each for the share that goes unserved. */
  penalty: number;
}

/** How well a plan serves. Clients with no demand do not count. */
export interface Summary {
  /** The demand that has a facility. */
  servedDemand: number;
  /** That over all demand, or 1 if there is none. */
  servedShare: number;
  /** By demand served, to each client's first facility or over its flows. 0 if none is served. */
  meanDistance: number;
  /** The longest connection, backups and flows included. */
  worstDistance: number;
}

/** Which facilities open and whom they serve. Plain data that survives `JSON.stringify`. */
export interface Plan {
  /** The sum of the breakdown. */
  cost: number;
  /** Where the cost comes from. */
  breakdown: Breakdown;
  /** In order of index. */
  open: OpenFacility[];
  /** For each client, the index of its facility (that of its largest flow), or null if it is unserved. */
  assignment: (number | null)[];
  /** For each client, the distance to that facility, or null. */
  distance: (number | null)[];
  /** For each client, its further facilities. Present when any client has `connections` above 1. */
  backups?: number[][];
  /** With `splitDemand`: every connection, by client, and each client's largest first. */
  flows?: Flow[];
  /** The distance of each of `flows`. */
  flowDistances?: number[];
  /** Where the network has `nodes`: the one at which each client, and each of `open`, stands. */
  nodes?: { clients: Id[]; open: Id[] };
  /** With `'anywhere'`: where the new sites are. Their indices follow the listed facilities'. */
  placed?: ({ x: number; y: number } | { lat: number; lon: number })[];
  /** How much is served, and from how far. */
  summary: Summary;
  /** The indices of the clients that have no facility, ascending. */
  unserved: number[];
  /** Usually empty. */
  warnings: Warning[];
}

/**
 * One step of a greedy algorithm; `time` is the contribution per unit of demand. An `'open'` is
 * followed by a `'connect'` for each client that joins then. `'stop'` is a client reaching its
 * penalty, `'switch'` a client changing facility, and `'close'` an opened site being given up.
 */
export type GreedyEvent =
  | { type: 'open' | 'close'; time: number; facility: number }
  | { type: 'connect' | 'switch'; time: number; facility: number; client: number }
  | { type: 'stop'; time: number; client: number };

/** A lower bound that `verify` can recheck without trusting the solver. */
export interface Certificate {
  /** A Lagrange multiplier for each client. Negative only with a `minLoad` or `serviceLevels`. */
  multipliers: number[];
  /** The bound that they prove. At most `lowerBound`, which also counts what branching proved. */
  bound: number;
  /**
   * On large networks, a hint that speeds `verify` up and is not trusted: for each facility, the
   * number of the group with which it was priced, or -1 if it is forbidden. Groups with consecutive
   * numbers lie next to each other.
   */
  siteGroups?: number[];
  /**
   * With limits on loads, a hint that speeds `verify` up and is not trusted: for each facility, a
   * price on each unit of its load. It may be negative.
   */
  loadPrices?: number[];
  /** The multiplier of the budget, then that of each of `serviceLevels`. Default: all 0. */
  rulePrices?: number[];
}

/** A plan, and what is proven about it. */
export interface Solution extends Plan {
  /** `'optimal'` means that `objective.value` is proven to be within `targetGap` of the best. */
  status: 'optimal' | 'feasible';
  /** The plan's value, and one that no plan betters: an upper bound under `'coverage'`. */
  objective: { name: Objective; value: number; bound: number };
  /** No plan costs less, whether or not the distances are metric. */
  lowerBound: number;
  /** The difference of the objective's value and bound, over the larger. 0 when both are 0. */
  gap: number;
  /** The `Options.gap` that was asked for. */
  targetGap: number;
  /** The algorithm's proven approximation factor, or null where its theorem does not apply. */
  guarantee: number | null;
  /** The evidence for the lower bound. */
  certificate: Certificate;
  /** The evidence for `objective.bound`, where the objective is not cost and there is any. */
  objectiveCertificate?: Certificate;
  /** From the named algorithms: what each client paid, its alpha times its demand. */
  contributions?: number[];
  /** With `Options.trace`. */
  events?: GreedyEvent[];
  /** Milliseconds of work, with the input checks and without starting the engine. */
  elapsedMs: number;
}

/** A plan or solution that may have been saved by a release that gave no `summary` or `objective`. */
export type Saved<Result extends Plan> = Omit<Result, 'summary' | 'objective'> & Partial<Result>;

/** What `verify` found. */
export interface Verdict {
  /** Whether there are no faults. */
  ok: boolean;
  /** The plan's cost, worked out afresh. `Infinity` if it is too broken to price. */
  cost: number;
  /**
   * A bound that the certificate proves, worked out afresh. 0 if it has none. On a large problem the
   * work stops once `certificate.bound` is confirmed or refuted, so the multipliers may prove more.
   */
  certifiedBound: number;
  /** Where the objective is not cost: the bound on it that `objectiveCertificate` does prove. */
  certifiedObjectiveBound?: number;
  /** What is wrong, in words. */
  faults: string[];
}

/** The solver on the calling thread. Its methods block until done. There is nothing to dispose. */
export interface Solver {
  /** As the top-level `solve`, but synchronous. */
  solve(problem: Problem, options?: Options): Solution;
  /** As the top-level `evaluate`, but synchronous. */
  evaluate(problem: Problem, open: ArrayLike<number>): Plan;
}
