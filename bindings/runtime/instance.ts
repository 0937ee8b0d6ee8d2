import createEngine from '#engine';
import type { Engine, EngineOptions } from '../engine-types.ts';
import type { Job, Result } from './protocol.ts';

/** WebAssembly memory never shrinks, so an engine that has grown past this is replaced. */
export const MOST_BYTES_KEPT = 64 * 2 ** 20;

/** Synchronous, so that a `Solver` can replace its engine between any two calls. */
export function instantiate(module: WebAssembly.Module): Engine {
  let failure: unknown;
  const engine: Parameters<typeof createEngine>[0] & Partial<Engine> = {
    instantiateWasm(imports, receive) {
      const instance = new WebAssembly.Instance(module, imports);
      receive(instance, module);
      return instance.exports;
    },
    // The glue swallows what goes wrong while it starts, and only prints it.
    printErr: (text) => (failure = text),
  };
  createEngine(engine);
  if (!engine.solve) throw new Error(String(failure));
  return engine as Engine;
}

export function runJob(engine: Engine, job: Job, onProgress: EngineOptions['onProgress']): Result {
  return job.kind === 'solve'
    ? engine.solve(job.problem, { ...job.settings, onProgress })
    : engine.evaluate(job.problem, job.open);
}

export function isSpent(engine: Engine, result: Result): boolean {
  const starved = 'failure' in result && result.failure === 'OUT_OF_MEMORY';
  return starved || engine.heapBytes() > MOST_BYTES_KEPT;
}
