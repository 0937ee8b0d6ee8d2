/**
 * Why a call failed.
 *
 * - `INVALID_INPUT`: a value breaks a rule; `path` says which.
 * - `INFEASIBLE`: it is proven that no plan exists.
 * - `NO_PLAN_FOUND`: time ran out before a plan, or a proof that there is none, was found.
 * - `TOO_LARGE`: the input is over a limit, or memory ran out.
 * - `UNSUPPORTED`: the algorithm cannot honour a field.
 * - `ENGINE_FAILED`: the WebAssembly engine could not start, or crashed.
 */
export type ErrorCode =
  'INVALID_INPUT' | 'INFEASIBLE' | 'NO_PLAN_FOUND' | 'TOO_LARGE' | 'UNSUPPORTED' | 'ENGINE_FAILED';

/** What an error may say beyond its code and message. */
export interface ErrorDetails {
  /** The field at fault, such as `'clients[12].demand'`. */
  path?: string;
  /** The indices of all the clients concerned. */
  clients?: number[];
  /** The headers of the table that was being read. */
  headers?: string[];
  /** The underlying error. */
  cause?: unknown;
}

/** The error that this package throws. Its message is fit to show to a person. */
export class FacilityLocationError extends Error {
  /** Always `'FacilityLocationError'`. */
  override readonly name = 'FacilityLocationError';
  /** The kind of failure. */
  readonly code: ErrorCode;
  /** The field at fault, such as `'clients[12].demand'`. */
  declare path?: string;
  /** With `INFEASIBLE`: the indices of all the clients that cannot be served. */
  declare clients?: number[];
  /** From the file readers: the headers found, when the table itself could be read. */
  declare headers?: string[];

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message, 'cause' in details ? { cause: details.cause } : undefined);
    this.code = code;
    if (details.path !== undefined) this.path = details.path;
    if (details.clients) this.clients = details.clients;
    if (details.headers) this.headers = details.headers;
  }
}
