import { evaluate, loadSolver, verify } from 'facility-location';
import { expect, test } from 'vitest';
import { errorOf } from '../support/outcome.js';
import { towns, warningCodes } from './examples.js';

const solver = await loadSolver();

test('prices the facilities given, in any order, idle ones included', async () => {
  const problem = { ...towns(), facilities: [0, 52, 500].map((x) => ({ x, y: 0, unitCost: 1 })) };
  const plan = await evaluate(problem, new Uint8Array([2, 0, 1]));
  expect(plan).toStrictEqual({
    cost: 47,
    breakdown: { opening: 30, transport: 7, handling: 10, penalty: 0 },
    open: [
      { index: 0, id: 0, clients: 2, demand: 6, modules: 1 },
      { index: 1, id: 1, clients: 2, demand: 4, modules: 1 },
      { index: 2, id: 2, clients: 0, demand: 0, modules: 1 },
    ],
    assignment: [0, 0, 1, 1],
    distance: [0, 1, 2, 0],
    unserved: [],
    summary: { servedDemand: 10, servedShare: 1, meanDistance: 0.7, worstDistance: 2 },
    warnings: [],
  });
  expect(solver.evaluate(problem, [0, 1, 2])).toStrictEqual(plan);
  expect(verify(problem, plan)).toEqual({ ok: true, cost: 47, certifiedBound: 0, faults: [] });
});

test('leaves out the dearest clients as outliers, and those whose penalty is less', () => {
  const problem = { ...towns(), outliers: 1 };
  problem.clients[2].penalty = 20;
  expect(solver.evaluate(problem, [1])).toMatchObject({ cost: 31, unserved: [2, 3] });
});

test('says which clients the network cannot serve', async () => {
  await expect(evaluate({ ...towns(), maxDistance: 5 }, [0])).rejects.toMatchObject({
    code: 'INFEASIBLE',
    clients: [2, 3],
    message: expect.stringMatching(/any open facility.*would do is 52/),
  });
  expect(errorOf(() => solver.evaluate(towns(), [])).clients).toEqual([0, 1, 2, 3]);
});

test('prices a network that breaks the counts, with a warning', () => {
  for (const count of [{ maxFacilities: 1 }, { minFacilities: 9 }]) {
    const plan = solver.evaluate({ ...towns(), ...count }, [1, 3]);
    expect([plan.cost, warningCodes(plan)]).toEqual([23, ['FACILITY_COUNT']]);
  }
});

test.each([
  [undefined, 'open', /is missing/],
  [[0, 3], 'open[1]', /0 to 2/],
  [[0, 0], 'open[1]', /twice/],
  [[{ index: 0 }], 'open[0]', /is an object/],
  [[0, 1], 'open[1]', /"forbidden site" is forbidden/],
  [[2], 'open', /"required site" is required/],
])('refuses the open set %j', (open, path, message) => {
  const facilities = ['required', 'forbidden', 'candidate'].map((status) => ({
    id: `${status} site`,
    x: 0,
    y: 0,
    status,
  }));
  expect(errorOf(() => solver.evaluate({ ...towns(), facilities }, open))).toMatchObject({
    code: 'INVALID_INPUT',
    path,
    message: expect.stringMatching(message),
  });
});

test('the distance of each flow is given, and verify checks it', async () => {
  const clients = [0, 4, 10].map((x) => ({ x, y: 0, demand: 6 }));
  const facilities = [0, 10].map((x) => ({ x, y: 0, capacity: 10 }));
  const problem = { clients, facilities, splitDemand: true };
  const plan = await evaluate(problem, [0, 1]);
  expect(plan.flowDistances).toEqual([0, 4, 6, 0]);
  const { faults } = verify(problem, { ...plan, flowDistances: [0, 4, 5, 0] });
  expect(faults).toEqual([expect.stringContaining('flowDistances[2]')]);
});
