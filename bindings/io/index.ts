export { FILE_LIMITS } from './limits.ts';
export { writeProblem } from './problem-json.ts';
export { readProblem } from './read-problem.ts';
export type * from './types.ts';
