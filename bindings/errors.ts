import { plainCopy } from './details/build.ts';
import type { ErrorReason, WarningReason } from './details/index.ts';
import type { Warning } from './types.ts';

/**
 * Why a call failed.
 *
 * - `INVALID_INPUT`: a value breaks a rule; `path` says which.
 * - `INFEASIBLE`: it is proven that no plan exists.
 * - `NO_PLAN_FOUND`: the search ended before a plan, or a proof that there is none, was found.
 * - `TOO_LARGE`: the input is over a limit, or memory ran out.
 * - `UNSUPPORTED`: the algorithm cannot honour a field, or two fields do not combine.
 * - `ENGINE_FAILED`: the WebAssembly engine could not start, or crashed.
 */
export type ErrorCode =
  'INVALID_INPUT' | 'INFEASIBLE' | 'NO_PLAN_FOUND' | 'TOO_LARGE' | 'UNSUPPORTED' | 'ENGINE_FAILED';

/** The constructor's third argument: what an error may say beyond its code and message. */
export interface ErrorDetails {
  /** The field at fault, such as `'clients[12].demand'`. */
  path?: string;
  /** The indices of all the clients concerned. */
  clients?: number[];
  /** The headers of the table that was being read. */
  headers?: string[];
  /** The underlying error. */
  cause?: unknown;
  /** Becomes the error's `details`. Default: `{ reason: 'unspecified' }`. */
  details?: ErrorReason;
}

/** The error that this package throws. Its message is fit to show to a person. */
export class FacilityLocationError extends Error {
  /** Always `'FacilityLocationError'`. */
  override readonly name = 'FacilityLocationError';
  /** The kind of failure. */
  readonly code: ErrorCode;
  /** What the message says, as plain data from which to word your own. */
  details: ErrorReason;
  /** The field at fault, such as `'clients[12].demand'`. */
  declare path?: string;
  /** With `INFEASIBLE`: the indices of all the clients that cannot be served. */
  declare clients?: number[];
  /** From the file readers: the headers found, when the table itself could be read. */
  declare headers?: string[];

  constructor(code: ErrorCode, message: string, extras: ErrorDetails = {}) {
    super(message, 'cause' in extras ? { cause: extras.cause } : undefined);
    this.code = code;
    this.details = extras.details ?? { reason: 'unspecified' };
    if (extras.path !== undefined) this.path = extras.path;
    if (extras.clients) this.clients = extras.clients;
    if (extras.headers) this.headers = extras.headers;
  }
}

/** A reason that the package itself may give. */
export type StatedReason = Exclude<ErrorReason, { reason: 'unspecified' }>;

/** How the package makes every error. A `path` in the details becomes the error's too. */
export function errorWith(
  code: ErrorCode,
  message: string,
  details: StatedReason,
  extras: Omit<ErrorDetails, 'details'> = {},
): FacilityLocationError {
  const path = 'path' in details ? details.path : undefined;
  return new FacilityLocationError(code, message, { path, ...extras, details: plainCopy(details) });
}

/** A warning of the package's own. Only one that a user builds may lack `details`. */
export type DetailedWarning = Required<Warning>;

export function warningWith(
  code: string,
  message: string,
  details: WarningReason,
): DetailedWarning {
  return { code, message, details: plainCopy(details) };
}
