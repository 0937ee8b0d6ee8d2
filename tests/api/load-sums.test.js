// What sums alone prove of capacities and minimum loads, before the engine runs.
import { loadSolver } from 'facility-location';
import { expect, test } from 'vitest';
import { packProblem } from '../../bindings/input/problem.ts';
import { requireLoadsToAddUp } from '../../bindings/output/load-failures.ts';
import { errorOf } from '../support/outcome.js';

const solver = await loadSolver();
const at = { x: 0, y: 0 };
const places =
  (field) =>
  (...values) =>
    values.map((value) => ({ ...at, ...(typeof value === 'number' ? { [field]: value } : value) }));
const [demands, capacities, minLoads] = ['demand', 'capacity', 'minLoad'].map(places);

// prettier-ignore
test.each([
  ['The facilities have a capacity of 9 in all, but a load of 10 must be served.', { clients: demands(4, 6), facilities: capacities(4, 5, { status: 'forbidden' }) }],
  ['The facilities have a capacity of 13 in all, but a load of 14 must be served.', { clients: demands({ demand: 4, connections: 2 }, 6), facilities: capacities(6, 7) }],
  ['The facilities have a capacity of 2 in all, but a load of 3 must be served.', { clients: demands(1, 9, 2, { demand: 5, penalty: 1 }), facilities: capacities(2), outliers: 1 }],
  ['The facilities have a capacity of 1 in all, but a load of 1.0000000001 must be served.', { clients: demands(1 + 1e-10), capacity: 1 }],
  ['The open facilities have a capacity of 5 in all, but a load of 10 must be served.', { clients: demands(4, 6), facilities: capacities(9, 5) }, [1]],
  ['maxFacilities is 2, and so many have a capacity of at most 7, but a load of 10 must be served. That takes at least 3 facilities.', { clients: demands(4, 6), facilities: capacities(5, 6, { capacity: 1, status: 'required' }), maxFacilities: 2 }],
  ['2 facilities (0, 2) must be open with a minLoad of 11 in all, but the clients can give a load of only 10.', { clients: demands(4, 6), facilities: minLoads(5, 0, 6).map((site) => ({ ...site, status: 'required' })) }],
  ['2 facilities (0, 1) must be open with a minLoad of 12 in all, but the clients can give a load of only 10.', { clients: demands(4, 6), minLoad: 6 }, [1, 0]],
  ['minFacilities is 2, but the minLoad of any 2 facilities that may open comes to at least 11, and the clients can give a load of only 10. That fills at most 1.', { clients: demands(4, 6), facilities: minLoads(9, 5, 6), minFacilities: 2 }],
  ['It takes 1 facility to hold the load that must be served, but the minLoad of any 1 facility that may open comes to at least 11, and the clients can give a load of only 10.', { clients: demands(4, 6), facilities: minLoads(12, 11) }],
])('%s', (message, problem, open) => {
  const error = errorOf(() => (open ? solver.evaluate(problem, open) : solver.solve(problem)));
  expect(error).toMatchObject({ code: 'INFEASIBLE', message });
});

// prettier-ignore
test.each([
  ['a load within the slack of its capacity', { clients: demands(0.1, 0.2), facilities: capacities(0.3) }],
  ['a load within the slack of its minimum', { clients: demands(0.1, 0.7), facilities: minLoads(0.8) }],
  ['many tenths', { clients: { x: new Uint8Array(1e5), y: new Uint8Array(1e5), demand: new Float64Array(1e5).fill(0.1) }, facilities: capacities(1e4) }],
  ['minimum loads that only backups fill', { clients: demands({ demand: 4, connections: 2 }), facilities: minLoads(4, 4), minFacilities: 2 }],
  ['minimum loads where nobody must be served', { clients: demands({ penalty: 1 }), minLoad: 5 }],
  ['an open set above maxFacilities', { clients: demands(4, 4), capacity: 4, maxFacilities: 1 }, [0, 1]],
])('nothing is claimed of %s', (_, problem, open) => {
  expect(() => requireLoadsToAddUp(packProblem(problem), open)).not.toThrow();
});
