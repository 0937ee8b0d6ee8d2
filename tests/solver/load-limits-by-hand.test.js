// Capacities, minimum loads and split demand on problems small enough to check by hand.
import { evaluate, loadSolver, solve, verify } from 'facility-location';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../support/outcome.js';

const solver = await loadSolver();
const town = (x, demand, more) => ({ x, y: 0, demand, ...more });
const site = (x, more) => ({ x, y: 0, ...more });
const loads = ({ open }) => open.map(({ demand }) => demand);

function best(problem) {
  const solution = solver.solve(problem, { gap: 0 });
  expect(solution.status).toBe('optimal');
  expect(verify(problem, solution).faults).toEqual([]);
  return solution;
}

describe('demands of 6, 6 and 6 in sites of 9 and 9', () => {
  const problem = {
    clients: [town(0, 6), town(4, 6), town(10, 6)],
    facilities: [site(0), site(10)],
    capacity: 9,
    openingCost: 1,
  };

  test('do not fit whole, and the error says that they would if split', () => {
    for (const run of [() => solver.solve(problem), () => solver.evaluate(problem, [0, 1])]) {
      expect(errorOf(run)).toMatchObject({
        code: 'INFEASIBLE',
        message: expect.stringContaining('splitDemand'),
        details: { reason: 'limitsUnmet', splitWouldDo: true },
      });
    }
  });

  test('fit split, in a worker too', async () => {
    const split = { ...problem, splitDemand: true };
    for (const plan of [best(split), await solve(split), await evaluate(split, [0, 1])]) {
      expect(plan.cost).toBeCloseTo(2 + 3 * 4 + 3 * 6, 9);
      expect(plan.open).toMatchObject(Array(2).fill({ clients: 2, demand: 9, utilisation: 1 }));
      expect(plan.flows.map(({ client, demand }) => [client, demand])).toEqual([
        [0, 6],
        [1, 3],
        [1, 3],
        [2, 6],
      ]);
    }
  });
});

test('a full site sends away the client that loses least', () => {
  const clients = [town(0, 2), town(1, 2), town(4, 2)];
  const plan = best({ clients, facilities: [site(0, { capacity: 4 }), site(10)], openingCost: 1 });
  expect([plan.cost, plan.assignment]).toEqual([2 + 2 + 12, [0, 0, 1]]);
  expect(plan.open.map(({ utilisation }) => utilisation)).toEqual([1, undefined]);
});

test('a client with a penalty is served in part only with splitDemand', () => {
  const problem = { clients: [town(1, 8, { penalty: 80 })], facilities: [site(0)], capacity: 6 };
  expect(best(problem)).toMatchObject({ cost: 80, unserved: [0] });
  expect(best({ ...problem, splitDemand: true })).toMatchObject({
    breakdown: { transport: 6, penalty: 20 },
    unserved: [],
    flows: [{ client: 0, facility: 0, demand: 6 }],
  });
});

test('a required site draws its minimum load from afar, even at more than the penalty', () => {
  const facilities = [site(0), site(10, { status: 'required', minLoad: 2 })];
  const plan = best({ clients: [town(0, 1), town(1, 2, { penalty: 1 })], facilities });
  expect([plan.cost, plan.assignment]).toEqual([18, [0, 1]]);
});

test('backup connections count as load', () => {
  const clients = [town(0, 3, { connections: 2 }), town(1, 2)];
  const plan = best({ clients, facilities: [site(0), site(1), site(5)], capacity: 4 });
  expect([plan.cost, loads(plan)]).toEqual([3 + 8, [3, 3, 2]]);
});

test('a capacity limits the modules of a site', () => {
  const facilities = [site(0, { moduleSize: 2, capacity: 3 }), site(10)];
  const plan = best({ clients: Array(4).fill(town(0, 1)), facilities, openingCost: 1 });
  expect([plan.cost, plan.open[0].modules, loads(plan)]).toEqual([13, 2, [3, 1]]);
});

test('a site of capacity 0 takes only clients with no demand', () => {
  const facilities = [site(0, { capacity: 0, status: 'required' }), site(10)];
  const plan = best({ clients: [town(0, 1), town(0, 0)], facilities });
  expect([plan.assignment, plan.open[0].utilisation]).toEqual([[1, 0], 0]);
});

test.each([false, true])('0.1 + 0.2 is exactly 0.3, with splitDemand %s', (splitDemand) => {
  const problem = { clients: [town(0, 0.1), town(0, 0.2)], facilities: [site(1)], splitDemand };
  expect(best({ ...problem, capacity: 0.3, minLoad: 0.3 }).cost).toBeCloseTo(0.3, 9);
});

describe('an impossible request names', () => {
  const far = site(100, { id: 'far', capacity: 50 });
  const near = { maxDistance: 10, facilities: [site(0, { id: 'near', capacity: 5 }), far] };
  const required = site(100, { id: 'far', minLoad: 5, status: 'required' });

  // prettier-ignore
  test.each([
    ['a client that is too large', { ...near, clients: [town(0, 1), town(0, 7, { id: 'mill' })] }, [1], '1 client cannot fit in any facility within reach: "mill" (demand 7, capacity 5). Raise a capacity, or set splitDemand so that facilities can share a client.'],
    ['the clients whose sites hold too little', { ...near, clients: [town(0, 3), town(100, 1), town(1, 4)] }, [0, 2], '2 clients (0, 2) must put a load of 7 on 1 facility ("near"), with a capacity of only 5. Raise a capacity, or bring another facility within reach.'],
    ['a site that too little reaches', { maxDistance: 10, facilities: [site(0), required], clients: [town(0, 9), town(100, 2)] }, undefined, '1 facility ("far") must be open with a minLoad of 5 in all, but the clients can give a load of only 2.'],
  ])('%s', async (_, problem, clients, message) => {
    const error = await solve(problem).catch((thrown) => thrown);
    expect([error.code, error.message, error.clients]).toEqual(['INFEASIBLE', message, clients]);
  });
});
