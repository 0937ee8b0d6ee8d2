// Starts, lends and retires workers.
import { sourceHash } from '#engine';
import { mustBe } from '../input/checks.ts';
import { nodeThreads } from './node-threads.ts';
import { spawnThread, type Thread } from './thread.ts';

// Enough that a quick call seldom waits behind long ones, and few enough to bound memory.
const MOST_WORKERS = 4;

let workerUrl: string | URL | undefined;
/** Why the embedded script cannot start. Trying again would only send more violation reports. */
let blocked: Error | undefined;
const idle = new Set<Thread>();
const urlOf = new WeakMap<Thread, typeof workerUrl>();
const waiting: (() => void)[] = [];
let turnsTaken = 0;

/**
 * Starts workers from this address, where you serve a copy of `facility-location/worker.js`. It is
 * needed only under a content security policy that forbids `blob:` workers. `undefined` restores
 * the embedded worker.
 */
export function setWorkerUrl(url: string | URL | undefined): void {
  if (url !== undefined && !(url instanceof URL) && (typeof url !== 'string' || url === '')) {
    throw mustBe('url', url, 'the address of the worker file', 'text');
  }
  workerUrl = url;
  blocked = undefined;
  idle.forEach(retire);
}

/** Calls run in order of arrival, a few at a time. Each turn must be ended. */
export async function awaitTurn(): Promise<void> {
  if (turnsTaken < MOST_WORKERS) turnsTaken++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
}

export function endTurn(): void {
  const next = waiting.shift();
  if (next) next();
  else turnsTaken--;
}

function start(module: WebAssembly.Module): Promise<Thread> {
  return new Promise((resolve, reject) => {
    const thread = spawnThread(workerUrl);
    urlOf.set(thread, workerUrl);
    const fail = (error: unknown): void => {
      retire(thread);
      reject(error);
    };
    thread.onMessage = (message) =>
      message.type === 'failed' ? fail(new Error(message.reason)) : resolve(thread);
    try {
      thread.send({ type: 'start', module, sourceHash });
    } catch (error) {
      fail(error);
    }
  });
}

/** Rejects if no worker can be started. The borrower gives it back or retires it. */
export async function borrow(module: WebAssembly.Module): Promise<Thread> {
  for (const thread of idle) {
    idle.delete(thread);
    thread.setBusy(true);
    return thread;
  }
  if (blocked) throw blocked;
  const url = workerUrl;
  return start(module).catch((error: Error) => {
    if (!url && !workerUrl && !nodeThreads()) blocked = error;
    throw error;
  });
}

export function giveBack(thread: Thread): void {
  if (urlOf.get(thread) !== workerUrl) return retire(thread);
  thread.onMessage = () => retire(thread);
  thread.setBusy(false);
  idle.add(thread);
}

export function retire(thread: Thread): void {
  idle.delete(thread);
  thread.onMessage = () => {};
  thread.end();
}
