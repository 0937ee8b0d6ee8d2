import { evaluate, loadSolver, solve } from 'facility-location';
import { expect, test } from 'vitest';
import { errorOf } from '../support/outcome.js';
import { towns } from './examples.js';

const solver = await loadSolver();
const failure = (problem) => errorOf(() => solver.solve(problem));
const depot = { facilities: [{ x: 0, y: 0 }] };

test('clients out of reach are named, with the smallest maxDistance that would do', async () => {
  await expect(solve({ ...towns(), ...depot, maxDistance: 10 })).rejects.toMatchObject({
    code: 'INFEASIBLE',
    clients: [2, 3],
    message:
      '2 clients cannot reach any facility within maxDistance 10: "c", "d". ' +
      'The smallest maxDistance that would do is 52.',
  });
});

test('outliers lower the distance needed', () => {
  const { message } = failure({ ...towns(), ...depot, maxDistance: 10, outliers: 1 });
  expect(message).toMatch(/Only 1 may be left out.*would do is 50\.$/);
});

test.each([1, 2, 1e-7, 3e11])('the distance suggested does work, at scale %d', (scale) => {
  const problem = { clients: [{ x: scale, y: scale }], ...depot };
  const suggested = Number(/is (\S+)\.$/.exec(failure({ ...problem, maxDistance: 0 }).message)[1]);
  expect(solver.solve({ ...problem, maxDistance: suggested }).assignment).toEqual([0]);
  expect(suggested / scale).toBeCloseTo(Math.SQRT2, 4);
});

test('a long list of clients is cut short in the message, but not in the error', () => {
  const error = failure({ clients: Array(1200).fill({}), facilities: [{}], links: [] });
  expect(error.message).toMatch(/^1,200 clients .*: 0, 1, 2, 3, 4 and 1,195 more\. Add a facility/);
  expect(error.clients).toHaveLength(1200);
});

test('more connections than facilities in reach', () => {
  const problem = towns();
  problem.clients[0].connections = 3;
  expect(failure({ ...problem, maxDistance: 5 }).message).toMatch(
    /"a" \(needs 3, reaches 2\).*would do is 50\./,
  );
  expect(failure({ ...problem, ...depot }).message).toMatch(/reaches 1\).*lower connections/);
});

test('a worker gives the same reasons as the calling thread', async () => {
  const problem = towns();
  problem.clients[0].connections = 3;
  await expect(evaluate(problem, [0, 1])).rejects.toThrow(/"a" \(needs 3, reaches 2\)/);
  for (const change of [depot, { maxDistance: 5 }, { maxFacilities: 2 }]) {
    const { code, message } = failure({ ...problem, ...change });
    await expect(solve({ ...problem, ...change })).rejects.toMatchObject({ code, message });
  }
});

test('counts that contradict the statuses', () => {
  const sites = (status) => ({
    ...towns(),
    facilities: [{ x: 0, y: 0 }, ...Array(2).fill({ x: 1, y: 1, status })],
  });
  expect(failure({ ...sites('required'), maxFacilities: 1 })).toMatchObject({
    code: 'INFEASIBLE',
    message: 'maxFacilities is 1, but the problem has 2 required facilities.',
  });
  expect(failure({ ...sites('forbidden'), minFacilities: 2 })).toMatchObject({
    code: 'INFEASIBLE',
    message: 'minFacilities is 2, but only 1 facility can be opened.',
  });
  expect(failure({ ...towns(), minFacilities: 5 }).message).toMatch(/is 5, but only 4/);
});

test('too few facilities to cover everyone', () => {
  expect(failure({ ...towns(), maxDistance: 5, maxFacilities: 1 })).toMatchObject({
    code: 'INFEASIBLE',
    path: 'maxFacilities',
    message: expect.stringMatching(/^maxFacilities is 1, but it takes 2 facilities/),
  });
});
