// One case for each reason. The compiler and the linter see to it that none is raised without one.
import { FacilityLocationError, LIMITS, loadSolver, setWorkerUrl, solve } from 'facility-location';
import { toCsv, writeProblem } from 'facility-location/io';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { packProblem } from '../../bindings/input/problem.ts';
import { explain } from '../../bindings/output/failures.ts';
import { unmetOptions } from '../../bindings/output/warnings.ts';
import { errorOf } from '../support/outcome.js';
import { declaredReasons, detailsOf, undocumented } from '../support/reasons.js';
import { endless, islands, towns } from './examples.js';

const solver = await loadSolver();
const at = { x: 0, y: 0 };
const top = (path) => ({ path, field: path });
const of = (list, index, field) => ({ path: `${list}[${index}].${field}`, field, list, index });
const sites = (...statuses) => ({
  facilities: statuses.map((status, id) => ({ ...at, id: `s${id}`, status })),
});
const link = { client: 'a', facility: 'a', distance: 1 };
const loop = { ...at };
loop.self = loop;

const refusal = (change, options) =>
  errorOf(() => solver.solve({ ...towns(), ...change }, options));
const unpriced = (change, open) => errorOf(() => solver.evaluate({ ...towns(), ...change }, open));
const warning = (change, options) => solver.solve({ ...towns(), ...change }, options).warnings[0];
/** What the engine reports only on problems that are too large or slow for a test. */
const reported = (failure) => explain(failure, packProblem({ ...towns(), maxFacilities: 2 }));
const refuse = () => {
  throw new RangeError('No room');
};

function withoutMemory() {
  const distances = Object.assign(new Float64Array(1), { slice: refuse });
  return solve({ clients: [{}], distances }).catch((error) => error);
}

async function withBroken(part) {
  vi.resetModules();
  const fresh = await import('facility-location');
  vi.spyOn(WebAssembly, part).mockImplementation(function () {
    refuse();
  });
  return fresh
    .loadSolver()
    .then((each) => each.solve(towns()))
    .catch((error) => error);
}

async function withoutWorker() {
  setWorkerUrl('/no/such/worker.js');
  return (await solve(towns())).warnings[0];
}

afterEach(() => {
  vi.restoreAllMocks();
  setWorkerUrl(undefined);
});

const DISTANCES = {
  type: 'number',
  min: 0,
  max: 1e100,
  whole: false,
  orZero: false,
  orInfinity: true,
};

// prettier-ignore
const CASES = {
  badValue: [() => refusal({ maxDistance: -1 }), { ...top('maxDistance'), given: { type: 'number', value: -1 }, expected: DISTANCES }],
  badMatrixCell: [() => refusal({ facilities: [{}, {}], distances: Float64Array.of(1, 1, 1, 1, NaN, 1, 1, 1) }), { path: 'distances[4]', field: 'distances', given: { type: 'number', value: 'NaN' }, expected: DISTANCES, client: 2, facility: 0 }],
  unknownField: [() => refusal({ 'max.Distance': 1 }), { ...top('max.Distance'), nearest: 'maxDistance' }],
  misplacedField: [() => refusal({ gap: 0 }), { ...top('gap'), belongsIn: 'options' }],
  conflictingFields: [() => refusal({ distances: [], links: [] }), { ...top('links'), otherPath: 'distances' }],
  emptyList: [() => refusal({ clients: [] }), top('clients')],
  wrongLength: [() => refusal({ facilities: [{}], distances: [[1, 2, 3, 4]] }), { ...top('distances'), length: 1, needed: 4, transposed: true }],
  noCoordinates: [() => refusal({ clients: [{}] }), { path: 'clients[0]', field: 'clients', list: 'clients', index: 0 }],
  duplicateId: [() => refusal({ clients: { id: ['a', 'b', 'b'] } }), { ...of('clients', 2, 'id'), path: 'clients.id[2]', id: 'b', firstIndex: 1 }],
  unknownId: [() => refusal({ links: [{ ...link, facility: 'z' }] }), { path: 'links[0].facility', field: 'facility', given: { type: 'text', value: 'z' } }],
  unknownNode: [() => refusal({ network: { edges: [{ from: 'a', to: 'b', length: 1 }] } }), { ...of('clients', 2, 'node'), node: 'c' }],
  noNodeToStandAt: [() => refusal({ clients: [{ lat: 0, lon: 0 }], network: { ...islands(), nodes: [] } }), { path: 'network.nodes', field: 'nodes' }],
  conflictingLinks: [() => refusal({ links: [link, { ...link, distance: Infinity }] }), { path: 'links[1]', field: 'links', otherPath: 'links[0]', distances: [null, 1] }],
  tooManyModules: [() => refusal({ facilities: [{ ...at, moduleSize: 1e-20 }] }), { ...of('facilities', 0, 'moduleSize'), moduleSize: 1e-20, totalDemand: 10, limit: 1e15 }],
  minAboveMax: [() => refusal({ minFacilities: 3, maxFacilities: 2 }), { ...top('minFacilities'), minFacilities: 3, maxFacilities: 2 }],
  minLoadAboveCapacity: [() => refusal({ minLoad: 3, facilities: [{ ...at, capacity: 2 }] }), { ...top('minLoad'), minLoad: 3, capacity: 2, otherPath: 'facilities[0].capacity' }],
  groupsOverlap: [() => refusal({ groups: [{ facilities: ['a'] }, { facilities: ['a'] }] }), { path: 'groups[1].facilities[0]', field: 'facilities', id: 'a', otherPath: 'groups[0].facilities[0]' }],
  repeatedFacility: [() => unpriced({}, [2, 2]), { path: 'open[1]', field: 'open', facility: 2 }],
  forbiddenOpen: [() => unpriced(sites('candidate', 'forbidden'), [1]), { path: 'open[0]', field: 'open', facility: 1, id: 's1' }],
  requiredClosed: [() => unpriced(sites('candidate', 'required'), [0]), { ...top('open'), facility: 1, id: 's1' }],
  planMismatch: [() => errorOf(() => toCsv({ ...towns(), facilities: [at] }, solver.solve(towns()))), { path: 'plan.open[0]', field: 'open' }],
  notJson: [() => errorOf(() => writeProblem({ clients: [{ ...at, tags: new Set() }] })), { ...of('clients', 0, 'tags'), found: 'Set' }],
  nestedTooDeeply: [() => errorOf(() => writeProblem({ clients: [loop] })), { path: expect.any(String), field: expect.any(String), list: 'clients', index: 0, limit: 100 }],
  overLimit: [() => refusal({ links: new Array(LIMITS.links + 1) }), { ...top('links'), size: LIMITS.links + 1, limit: LIMITS.links }],
  noMemoryForCopy: [withoutMemory, top('distances')],
  unsupportedCombination: [() => refusal({ splitDemand: true, outliers: 1 }), { ...top('splitDemand'), otherPath: 'outliers' }],
  unsupportedByAlgorithm: [() => refusal({ outliers: 1 }, { algorithm: 'jms' }), { ...top('outliers'), algorithm: 'jms' }],

  outOfReach: [() => refusal({ facilities: [at], maxDistance: 10, outliers: 1 }), { field: 'maxDistance', count: 2, ids: ['c', 'd'], needs: [1, 1], reaches: [0, 0], maxDistance: 10, outliers: 1, openOnly: false, wouldDo: 50 }],
  tooFewFacilities: [() => refusal({ maxDistance: 5, maxFacilities: 1 }), { ...top('maxFacilities'), maxFacilities: 1, atLeast: 2, wouldDo: 2 }],
  tooFewForParts: [() => refusal({ network: islands(), maxFacilities: 1 }), { ...top('maxFacilities'), maxFacilities: 1, atLeast: 2, enough: true, required: 0, oneWay: false, wouldDo: 2, network: { total: 2, largest: 3, count: 2, parts: [{ nodes: 3, facilities: 2, count: 2, ids: ['c', 'd'] }, { nodes: 2, facilities: 2, count: 2, ids: ['a', 'b'] }] } }],
  tooManyRequired: [() => refusal({ ...sites('required', 'required'), maxFacilities: 1 }), { ...top('maxFacilities'), maxFacilities: 1, required: 2, wouldDo: 2 }],
  tooFewCandidates: [() => refusal({ minFacilities: 5 }), { ...top('minFacilities'), minFacilities: 5, usable: 4, wouldDo: 4 }],
  noPlanInTime: [() => reported({ failure: 'NO_PLAN_FOUND', fewestKnown: -1 }), { field: 'maxFacilities', maxFacilities: 2, wouldDo: null }],
  clientsTooLarge: [() => reported({ failure: 'CLIENTS_TOO_LARGE', clients: Int32Array.of(1), largest: Float64Array.of(1) }), { count: 1, ids: ['b'], demands: [5], largest: [1], outliers: 0, canSplit: true, openOnly: false }],
  tooLittleCapacity: [() => unpriced({ capacity: 4 }, [0, 1]), { load: 10, capacity: 8, openOnly: true }],
  tooFewToHold: [() => refusal({ capacity: 4, maxFacilities: 2 }), { ...top('maxFacilities'), maxFacilities: 2, load: 10, capacity: 8, wouldDo: 3 }],
  tooManyToFill: [() => refusal({ minLoad: 4, minFacilities: 3 }), { ...top('minFacilities'), minFacilities: 3, minLoad: 12, load: 10, wouldDo: 2 }],
  minLoadsTooHigh: [() => refusal({ minLoad: 6, capacity: 6 }), { atLeast: 2, minLoad: 12, load: 10 }],
  overloaded: [() => reported({ failure: 'OVERLOADED', clients: Int32Array.of(0, 1), facilities: Int32Array.of(0), load: 6, capacity: 5 }), { clients: { count: 2, ids: ['a', 'b'] }, facilities: { count: 1, ids: ['a'] }, load: 6, capacity: 5, openOnly: false }],
  underloaded: [() => reported({ failure: 'UNDERLOADED', facilities: Int32Array.of(0), minLoad: 7, load: 6 }), { facilities: { count: 1, ids: ['a'] }, minLoad: 7, load: 6, openOnly: false }],
  limitsUnmet: [() => reported({ failure: 'LIMITS_UNMET', splitWouldDo: true }), { splitWouldDo: true, openOnly: false }],
  noPlanWithinLimits: [() => reported({ failure: 'NO_PLAN_WITHIN_LIMITS', splitWouldDo: false }), { splitWouldDo: false, openOnly: false }],
  groupCounts: [() => refusal({ groups: [{ facilities: ['a'], min: 2 }] }), { path: 'groups[0].min', field: 'min', limit: 2, wouldDo: 1 }],
  requiredOverBudget: [() => refusal({ ...sites('required'), budget: 9 }), { ...top('budget'), budget: 9, wouldDo: 10 }],
  ruleUnmet: [() => refusal({ maxDistance: 5, budget: 19 }), { ...top('budget'), rule: 'budget', proven: true, wouldDo: 20 }],
  outOfMemory: [() => reported({ failure: 'OUT_OF_MEMORY' }), { clients: 4, facilities: 4 }],
  engineNotLoaded: [() => withBroken('compile'), { cause: 'No room' }],
  engineCrashed: [() => withBroken('Instance'), { cause: expect.stringContaining('No room') }],

  noOpeningCost: [() => warning({ openingCost: undefined }), {}],
  unlimitedSites: [() => warning({ objective: 'coverage' }), { objective: 'coverage' }],
  freeModules: [() => warning({ facilities: [{ ...at, id: 'A', moduleSize: 2, openingCost: 0 }] }), { count: 1, ids: ['A'] }],
  misnamedProperty: [() => warning({ clients: [{ ...at, weight: 2 }] }), { list: 'clients', property: 'weight', field: 'demand' }],
  fixedAssignment: [() => warning({ clients: [{ ...at, facility: 0 }], facilities: [at] }), { list: 'clients', property: 'facility' }],
  misplacedProperty: [() => warning({ clients: [{ ...at, unitCost: 2 }] }), { list: 'clients', property: 'unitCost', belongsIn: 'facilities' }],
  farFromNetwork: [() => warning({ clients: [{ id: 'z', lat: 1, lon: 0 }], network: { ...islands(), nodes: [{ id: 'c', lat: 0, lon: 0 }] } }), { list: 'clients', count: 1, ids: ['z'], km: [expect.closeTo(111.195, 3)] }],
  timeLimit: [() => solver.solve(endless().problem, { timeLimitMs: 0 }).warnings[0], { timeLimitMs: 0 }],
  sizeLimit: [() => unmetOptions({ optimal: false }, { algorithm: 'auto' })[0], {}],
  noTrace: [() => unmetOptions({ optimal: true }, { trace: true })[0], {}],
  facilityCount: [() => solver.evaluate({ ...towns(), maxFacilities: 1 }, [0, 2]).warnings[0], { field: 'maxFacilities', limit: 1, open: 2 }],
  ruleBroken: [() => solver.evaluate({ ...towns(), budget: 10 }, [0, 2]).warnings[0], { rule: 'budget', limit: 10, value: 20 }],
  callingThread: [withoutWorker, { cause: expect.stringContaining('worker.js') }],
};

test.each(Object.entries(CASES))('%s', async (reason, [provoke, data]) => {
  const raised = await provoke();
  expect(detailsOf(raised)).toEqual({ reason, ...data });
  expect(raised.path).toEqual(data.path);
});

test('every reason has a case above, and a row in the manual', () => {
  const reasons = declaredReasons('input.ts', 'solving.ts');
  expect(Object.keys(CASES).sort()).toEqual(reasons);
  expect(undocumented(reasons, 'docs/api.md')).toEqual([]);
});

test.each([
  [undefined, { type: 'missing' }],
  [null, { type: 'null' }],
  [-Infinity, { type: 'number', value: '-Infinity' }],
  [5n, { type: 'bigint', value: '5' }],
  [true, { type: 'boolean', value: true }],
  ['x'.repeat(1e6), { type: 'text', value: `${'x'.repeat(60)}…` }],
  [Symbol('x'), { type: 'symbol' }],
  [refuse, { type: 'function' }],
  [new Date(NaN), { type: 'date' }],
  [new Float32Array(1), { type: 'array' }],
  [{ loop, toJSON: refuse }, { type: 'object' }],
])('a value that JSON would lose or choke on is described: case %#', (y, given) => {
  expect(detailsOf(refusal({ clients: [{ x: 0, y }] })).given).toEqual(given);
});

test.each([
  { clients: [{ x: 1, y: 1 }], facilities: [at], maxDistance: 0 },
  { maxDistance: 5, maxFacilities: 1 },
  { ...sites('required', 'required'), maxFacilities: 1 },
  { network: islands(), maxFacilities: 1 },
  { minFacilities: 5 },
  { capacity: 6, maxFacilities: 1 },
  { minLoad: 4, minFacilities: 3 },
  { ...sites('required'), budget: 9 },
  { maxDistance: 5, budget: 19 },
  { groups: [{ facilities: ['a', 'b'], min: 2 }], maxFacilities: 1 },
])('the value that would do does: %j', (change) => {
  const { field, wouldDo } = refusal(change).details;
  expect(solver.solve({ ...towns(), ...change, [field]: wouldDo }).unserved).toEqual([]);
});

test('a long list is cut short and counted, and no limit is null', () => {
  const error = unpriced({ clients: Array(1200).fill({}), facilities: [{}], links: [] }, [0]);
  expect(detailsOf(error)).toMatchObject({
    count: 1200,
    maxDistance: null,
    wouldDo: null,
    openOnly: true,
  });
  expect(error.details.ids).toEqual([...Array(100).keys()]);
});

test('changing the details of one error changes no rule', () => {
  refusal({}, { algorithm: 'exact' }).details.expected.choices.push('exact');
  expect(refusal({}, { algorithm: 'exact' }).details.expected.choices).not.toContain('exact');
});

describe('the constructor', () => {
  test('needs no details', () => {
    const extras = { path: 'p', clients: [1], headers: ['h'], cause: 7 };
    const error = new FacilityLocationError('INFEASIBLE', 'No.', extras);
    expect(error).toMatchObject({ ...extras, message: 'No.', details: { reason: 'unspecified' } });
  });

  test('takes them', () => {
    const details = { reason: 'emptyList', ...top('clients') };
    expect(new FacilityLocationError('INVALID_INPUT', 'No.', { details }).details).toBe(details);
  });
});
