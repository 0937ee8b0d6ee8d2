import type { Engine, EngineOptions } from '../engine-types.ts';
import { jobFromNow, stopClockFrom, type Task, throwIfAborted } from '../tasks.ts';
import { engineFailed } from './compile.ts';
import { instantiate, isSpent, runJob } from './instance.ts';
import type { Result } from './protocol.ts';

let idle: Engine | undefined;

function startEngine(module: WebAssembly.Module, task: Task<unknown>): Engine {
  const since = performance.now();
  const engine = instantiate(module);
  stopClockFrom(task, since);
  return engine;
}

export function runOnCallingThread<Output>(module: WebAssembly.Module, task: Task<Output>): Output {
  const { report, signal } = task;
  // An exception must not unwind through the engine, so it is held until the engine has returned.
  const thrown: unknown[] = [];
  const onProgress: EngineOptions['onProgress'] =
    report &&
    ((progress) => {
      try {
        if (thrown.length === 0) report(progress);
        throwIfAborted(signal);
      } catch (error) {
        thrown.push(error);
      }
      return thrown.length > 0;
    });

  let result: Result;
  try {
    // Taken, not borrowed: a crash loses it, and a call from within onProgress gets another.
    const engine = idle ?? startEngine(module, task);
    idle = undefined;
    result = runJob(engine, jobFromNow(task), onProgress);
    if (!isSpent(engine, result)) idle = engine;
  } catch (cause) {
    throw engineFailed(cause);
  }
  if (thrown.length > 0) throw thrown[0];
  return task.finish(result);
}
