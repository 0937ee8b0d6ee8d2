export type * from './details/index.ts';
export { FacilityLocationError, type ErrorCode, type ErrorDetails } from './errors.ts';
export { LIMITS } from './limits.ts';
export { setWorkerUrl } from './runtime/pool.ts';
export { evaluate, loadSolver, solve } from './solve.ts';
export type * from './types.ts';
export { verify } from './verify/verify.ts';
