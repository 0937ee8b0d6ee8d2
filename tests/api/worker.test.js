import { evaluate, loadSolver, setWorkerUrl, solve } from 'facility-location';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { errorOf } from '../support/outcome.js';
import { endless, towns, warningCodes } from './examples.js';

const solver = await loadSolver();
const nextTurn = () => new Promise((resolve) => setImmediate(resolve, 'still pending'));

/** Resolves once the solve is under way in its worker. */
async function startEndless() {
  const controller = new AbortController();
  const { problem, options } = endless();
  let outcome;
  await new Promise((onProgress) => {
    outcome = solve(problem, { ...options, signal: controller.signal, onProgress }).catch((e) => e);
  });
  return { controller, outcome };
}

afterEach(() => setWorkerUrl(undefined));

test('concurrent calls each get their own answer, failures among them', async () => {
  const calls = Array.from({ length: 40 }, (_, at) => {
    const problem = { clients: [{ x: at, y: 0 }], facilities: [{ x: 0, y: 0 }], maxDistance: 29 };
    return (at % 2 ? solve(problem) : evaluate(problem, [0])).then(
      ({ cost }) => cost,
      ({ code }) => code,
    );
  });
  expect(await Promise.all(calls)).toEqual(calls.map((_, at) => (at < 30 ? at : 'INFEASIBLE')));
});

test('a quick call does not wait for a long one', async () => {
  const { controller, outcome } = await startEndless();
  expect((await solve(towns())).cost).toBe(23);
  expect(await Promise.race([outcome, nextTurn()])).toBe('still pending');
  controller.abort();
});

test('progress ends at a plan that evaluate can price', async () => {
  const reports = [];
  const solution = await solve(towns(), { onProgress: (report) => reports.push(report) });
  const last = reports.at(-1);
  expect(last).toMatchObject({ phase: expect.any(String), cost: 23, open: [1, 3] });
  expect(last.lowerBound).toBeLessThanOrEqual(23);
  expect(last.elapsedMs).toBeLessThanOrEqual(solution.elapsedMs);
  expect((await evaluate(towns(), last.open)).cost).toBe(23);
});

describe('an abort', () => {
  test('rejects with its reason in the same turn, and the next call works', async () => {
    const { controller, outcome } = await startEndless();
    controller.abort('enough');
    expect(await Promise.race([outcome, nextTurn()])).toBe('enough');
    expect((await solve(towns())).cost).toBe(23);
  });

  test('before the call does no work', async () => {
    const options = { signal: AbortSignal.abort(), onProgress: vi.fn() };
    await expect(solve(towns(), options)).rejects.toBe(options.signal.reason);
    expect(errorOf(() => solver.solve(towns(), options))).toBe(options.signal.reason);
    expect(options.onProgress).not.toHaveBeenCalled();
  });

  test('while workers start loses none of them', async () => {
    const { problem, options } = endless();
    for (let round = 0; round < 12; round++) {
      const signal = AbortSignal.timeout(round);
      await expect(solve(problem, { ...options, signal })).rejects.toHaveProperty(
        'name',
        'TimeoutError',
      );
    }
    expect((await solve(towns())).cost).toBe(23);
  });

  test('of a queued call leaves the others alone', async () => {
    const running = await Promise.all(Array.from({ length: 4 }, startEndless));
    const controller = new AbortController();
    const dropped = solve(towns(), { signal: controller.signal }).catch((error) => error);
    const kept = solve(towns());
    controller.abort('never mind');
    expect(await dropped).toBe('never mind');
    running[0].controller.abort();
    expect((await kept).cost).toBe(23);
    for (const each of running) each.controller.abort();
  });

  test('after the call has ended harms no later call', async () => {
    const controller = new AbortController();
    await solve(towns(), { signal: controller.signal });
    const later = solve(towns());
    controller.abort();
    expect((await later).cost).toBe(23);
  });

  test('from within onProgress stops the calling thread too', () => {
    const { problem, options } = endless();
    const controller = new AbortController();
    const stopping = {
      ...options,
      signal: controller.signal,
      onProgress: () => controller.abort('enough'),
    };
    expect(errorOf(() => solver.solve(problem, stopping))).toBe('enough');
  });
});

test('a throwing onProgress fails that call alone', async () => {
  const { problem, options } = endless();
  const error = new Error('mine');
  const onProgress = vi.fn(() => {
    throw error;
  });
  await expect(solve(problem, { ...options, onProgress })).rejects.toBe(error);
  expect(errorOf(() => solver.solve(problem, { ...options, onProgress }))).toBe(error);
  expect([(await solve(towns())).cost, solver.solve(towns()).cost]).toEqual([23, 23]);
  expect(onProgress).toHaveBeenCalledTimes(2);
});

test('onProgress may use the solver that called it', () => {
  const costs = [];
  const onProgress = ({ open }) => costs.push(solver.evaluate(towns(), open).cost);
  expect(solver.solve(towns(), { onProgress }).cost).toBe(23);
  expect(costs.at(-1)).toBe(23);
});

test('with a worker file that is not there, the calling thread answers, and says so', async () => {
  setWorkerUrl(new URL('no-such-worker.js', import.meta.url));
  for (const plan of [await solve(towns()), await evaluate(towns(), [1, 3])]) {
    expect([plan.cost, warningCodes(plan)]).toEqual([23, ['CALLING_THREAD']]);
  }
  setWorkerUrl(undefined);
  expect((await solve(towns())).warnings).toEqual([]);
  expect(errorOf(() => setWorkerUrl(7)).code).toBe('INVALID_INPUT');
});
