export { FILE_LIMITS } from './limits.ts';
export { toCsv } from './output/csv.ts';
export { toGeoJson } from './output/geojson.ts';
export { writeProblem } from './problem-json.ts';
export { readLinks } from './read-links.ts';
export { readClients, readFacilities } from './read-places.ts';
export { readProblem } from './read-problem.ts';
export type * from './types.ts';
