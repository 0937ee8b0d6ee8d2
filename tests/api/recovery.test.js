// Faults are injected into the WebAssembly API, beneath the real engine.
import { loadSolver, setWorkerUrl, solve } from 'facility-location';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import { workerScript } from '../../scripts/source-plugin.js';
import { errorOf } from '../support/outcome.js';
import { scattered, towns, warningCodes } from './examples.js';

const solver = await loadSolver();
const greedy = { algorithm: 'greedy' };
const large = { clients: scattered(500_000), facilities: scattered(2000, 7e5), openingCost: 100 };
const trapping = { clients: [{}], distances: new Float64Array([13]) };

/** Traps when the engine copies in the matrix of `trapping`. Its text is also run in workers. */
function trapOnUnluckyMatrix() {
  // (module (func unreachable) (start 0))
  const bytes = [
    0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 8, 1, 0, 10, 5, 1, 3, 0, 0, 11,
  ];
  const trap = new WebAssembly.Module(new Uint8Array(bytes));
  Float64Array.prototype.set = function (source, offset) {
    if (source[0] === 13) new WebAssembly.Instance(trap);
    Uint8Array.prototype.set.call(this, source, offset);
  };
}

function refuseMemory() {
  throw new RangeError('Maximum memory size exceeded');
}

/** The memory of each engine started on this thread from now on. */
function watchMemories() {
  const memories = [];
  const { Instance, Memory } = WebAssembly;
  vi.spyOn(WebAssembly, 'Instance').mockImplementation(function (...args) {
    const instance = new Instance(...args);
    memories.push(...Object.values(instance.exports).filter((value) => value instanceof Memory));
    return instance;
  });
  return memories;
}

afterEach(() => {
  vi.restoreAllMocks();
  delete Float64Array.prototype.set;
});

describe('on the calling thread', () => {
  test('a trap fails one call, and the next gets a new engine', () => {
    solver.solve(towns());
    const memories = watchMemories();
    trapOnUnluckyMatrix();
    const error = errorOf(() => solver.solve(trapping));
    expect(error.code).toBe('ENGINE_FAILED');
    expect(error.cause).toBeInstanceOf(WebAssembly.RuntimeError);
    expect([solver.solve(towns()).cost, memories.length]).toEqual([23, 1]);
  });

  test('a failed allocation fails one call', () => {
    vi.spyOn(WebAssembly.Memory.prototype, 'grow').mockImplementation(refuseMemory);
    expect(errorOf(() => solver.solve(large, greedy))).toMatchObject({
      code: 'TOO_LARGE',
      message: expect.stringContaining('out of memory on 500,000 clients'),
    });
    expect(solver.solve(towns()).cost).toBe(23);
  });

  test('a large solve gives up its memory, and 10,000 small ones grow nothing', () => {
    solver.solve(large, greedy);
    const memories = watchMemories();
    const small = [towns(), { ...trapping, openingCost: 1 }, { clients: [{}], links: [] }];
    const round = (at) => {
      try {
        return solver.solve(small[at % 3], { trace: true, onProgress() {} }).cost;
      } catch (error) {
        return error.code;
      }
    };
    expect([0, 1, 2].map(round)).toEqual([23, 14, 'INFEASIBLE']);
    expect(memories).toHaveLength(1);
    // The heap starts with megabytes to spare, so count the bytes ever written rather than its size.
    const bytesUsed = () => new Uint8Array(memories[0].buffer).findLastIndex((byte) => byte !== 0);
    const before = bytesUsed();
    for (let at = 0; at < 10_000; at++) round(at);
    expect(memories).toHaveLength(1);
    expect(bytesUsed() - before).toBeLessThan(10_000);
  });

  test('an engine that cannot start fails one call, and says why', () => {
    trapOnUnluckyMatrix();
    errorOf(() => solver.solve(trapping));
    vi.spyOn(WebAssembly, 'Instance').mockImplementation(refuseMemory);
    expect(errorOf(() => solver.solve(towns()))).toMatchObject({
      code: 'ENGINE_FAILED',
      message: expect.stringContaining('Maximum memory size exceeded'),
    });
    vi.restoreAllMocks();
    expect(solver.solve(towns()).cost).toBe(23);
  });
});

describe('in a worker', () => {
  const folder = mkdtempSync(join(tmpdir(), 'workers-'));
  const script = workerScript();
  let files = 0;
  function useWorker(text) {
    const file = join(folder, `${files++}.cjs`);
    writeFileSync(file, text);
    setWorkerUrl(file);
  }
  afterAll(() => rmSync(folder, { recursive: true }));

  test.each([
    ['a trap', `(${trapOnUnluckyMatrix})()`, trapping, 'ENGINE_FAILED', /unreachable/],
    [
      'a failed allocation',
      `WebAssembly.Memory.prototype.grow = ${refuseMemory}`,
      large,
      'TOO_LARGE',
      /memory/,
    ],
    [
      'its death',
      'WebAssembly.Memory.prototype.grow = () => process.exit(3)',
      large,
      'ENGINE_FAILED',
      /code 3/,
    ],
  ])(
    '%s fails one call, and spares those beside and after it',
    async (_, fault, problem, code, message) => {
      useWorker(`${fault};\n${script}`);
      const [error, beside] = await Promise.all([
        solve(problem, greedy).catch((e) => e),
        solve(towns()),
      ]);
      expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
      for (const solution of [beside, await solve(towns()), await solve(towns())]) {
        expect(solution).toMatchObject({ cost: 23, warnings: [] });
      }
    },
  );

  test('a worker file from another version is not trusted', async () => {
    useWorker(script.replace(/[0-9a-f]{64}/, 'older'));
    const solution = await solve(towns());
    expect([solution.cost, warningCodes(solution)]).toEqual([23, ['CALLING_THREAD']]);
    expect(solution.warnings[0].message).toContain('another version');
  });
});
