export { FacilityLocationError, type ErrorCode, type ErrorDetails } from './errors.ts';
export type * from './types.ts';
