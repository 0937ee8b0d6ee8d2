import { startEngine } from '#engine';
import type { Engine, EngineOptions } from '../engine-types.ts';
import type { Job, Result } from './protocol.ts';

/** WebAssembly memory never shrinks, so an engine that has grown past this is replaced. */
export const MOST_BYTES_KEPT = 64 * 2 ** 20;

/** Synchronous, so that a `Solver` can replace its engine between any two calls. */
export function instantiate(module: WebAssembly.Module): Engine {
  // The glue is handed `module` when it compiles its binary, which is a placeholder. Its own hook
  // for this, `instantiateWasm`, needs a promise to settle in newer versions of Emscripten.
  function Module(): WebAssembly.Module {
    return module;
  }
  const webAssembly = Object.create(WebAssembly, { Module: { value: Module } });
  // What the glue prints, it also throws.
  const engine = { wasmBinary: new Uint8Array(0), printErr() {} };
  startEngine(engine, webAssembly);
  return engine;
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
