import { allocateMatrix } from '../input/matrix.ts';
import { ranOnCallingThread } from '../output/warnings.ts';
import { jobFromNow, stopClockFrom, type Task, throwIfAborted } from '../tasks.ts';
import type { Plan, Problem } from '../types.ts';
import { reasonOf } from '../wording.ts';
import { runOnCallingThread } from './calling-thread.ts';
import { compiledEngine, engineFailed } from './compile.ts';
import { awaitTurn, borrow, endTurn, giveBack, retire } from './pool.ts';
import { buffersOf, type Job, type Result } from './protocol.ts';
import type { Thread } from './thread.ts';

/** Holds the way to stop the work, once there is work to stop. */
interface Brake {
  stop?: (reason: unknown) => void;
}

/** A job's arrays are moved to the worker, and the one that is the caller's own must stay. */
function withOwnMatrix(job: Job, { distances }: Problem): Job {
  const { geometry } = job.problem;
  if (geometry.kind !== 'matrix' || geometry.distances !== distances) return job;
  const copy = { ...geometry, distances: allocateMatrix(() => geometry.distances.slice()) };
  return { ...job, problem: { ...job.problem, geometry: copy } };
}

/** What the wording of a plan or a failure reads is copied instead. */
function buffersToMove({ problem }: Job): ArrayBuffer[] {
  const { geometry } = problem;
  const moved = {
    ...problem,
    connections: null,
    capacity: null,
    demand: null,
  };
  return geometry.kind === 'network'
    ? buffersOf({ ...moved, status: null }, { length: geometry.length })
    : buffersOf(moved, geometry);
}

function exchange(thread: Thread, task: Task<Plan>, brake: Brake): Promise<Result> {
  return new Promise((resolve, reject) => {
    // A busy worker reads no messages, so the only way to stop it is to end it.
    const stop = (reason: unknown): void => {
      retire(thread);
      reject(reason);
    };
    brake.stop = stop;
    thread.onMessage = (message) => {
      if (message.type === 'failed') {
        stop(engineFailed(new Error(message.reason)));
      } else if (message.type === 'progress') {
        try {
          task.report?.(message.report);
        } catch (error) {
          stop(error);
        }
      } else if (message.type === 'done') {
        brake.stop = undefined;
        (message.spent ? retire : giveBack)(thread);
        resolve(message.result);
      }
    };
    try {
      const job = jobFromNow(task);
      const moved = buffersToMove(job);
      thread.send({ type: 'job', job, wantsProgress: task.report !== undefined }, moved);
    } catch (cause) {
      stop(engineFailed(cause));
    }
  });
}

async function dispatch<Output extends Plan>(
  task: Task<Output>,
  brake: Brake,
  queuedAt: number,
): Promise<Output> {
  throwIfAborted(task.signal);
  const module = await compiledEngine();
  let thread: Thread;
  try {
    thread = await borrow(module);
  } catch (error) {
    throwIfAborted(task.signal);
    stopClockFrom(task, queuedAt);
    const output = runOnCallingThread(module, task);
    output.warnings.push(ranOnCallingThread(reasonOf(error)));
    return output;
  }
  if (task.signal?.aborted) giveBack(thread);
  throwIfAborted(task.signal);
  stopClockFrom(task, queuedAt);
  return task.finish(await exchange(thread, task, brake));
}

async function inTurn<Output extends Plan>(task: Task<Output>, brake: Brake): Promise<Output> {
  const queuedAt = performance.now();
  await awaitTurn();
  return dispatch(task, brake, queuedAt).finally(endTurn);
}

/** Takes all that it needs from `problem` before it returns. */
export function runInWorker<Output extends Plan>(
  task: Task<Output>,
  problem: Problem,
): Promise<Output> {
  task.job = withOwnMatrix(task.job, problem);
  const { signal } = task;
  const brake: Brake = {};
  if (!signal) return inTurn(task, brake);
  return new Promise((resolve, reject) => {
    const onAbort = (): void => {
      brake.stop?.(signal.reason);
      reject(signal.reason);
    };
    signal.addEventListener('abort', onAbort);
    inTurn(task, brake)
      .finally(() => signal.removeEventListener('abort', onAbort))
      .then(resolve, reject);
  });
}
