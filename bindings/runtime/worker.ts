// What runs inside a worker, in a browser or in Node.
import { sourceHash } from '#engine';
import type { Engine, EngineProgress } from '../engine-types.ts';
import { reasonOf } from '../wording.ts';
import { instantiate, isSpent, MOST_BYTES_KEPT, runJob } from './instance.ts';
import { nodeThreads } from './node-threads.ts';
import { buffersOf, type FromWorker, type Job, type ToWorker } from './protocol.ts';

const port = (nodeThreads()?.parentPort ?? globalThis) as unknown as MessagePort;
let module: WebAssembly.Module;
let engine: Engine | undefined;

function send(message: FromWorker, transfer: ArrayBuffer[] = []): void {
  port.postMessage(message, transfer);
}

function sendProgress(report: EngineProgress): boolean {
  send({ type: 'progress', report });
  return false;
}

function work(job: Job, wantsProgress: boolean): void {
  engine ??= instantiate(module);
  const result = runJob(engine, job, wantsProgress ? sendProgress : undefined);
  // An idle worker may never collect its garbage, so a large input counts against it too.
  const largeInput = buffersOf(job.problem.geometry).some(
    (buffer) => buffer.byteLength > MOST_BYTES_KEPT,
  );
  send({ type: 'done', result, spent: largeInput || isSpent(engine, result) }, buffersOf(result));
}

port.onmessage = ({ data }: MessageEvent<ToWorker>): void => {
  try {
    if (data.type === 'job') return work(data.job, data.wantsProgress);
    if (data.sourceHash !== sourceHash) throw new Error('the worker file is from another version');
    module = data.module;
    send({ type: 'ready' });
  } catch (error) {
    send({ type: 'failed', reason: reasonOf(error) });
  }
};
port.onmessageerror = (): void => send({ type: 'failed', reason: 'a message could not be read' });
