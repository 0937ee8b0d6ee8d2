// One face for a browser's Worker and Node's.
import script from 'virtual:worker-script';
import { reasonOf } from '../wording.ts';
import { nodeThreads } from './node-threads.ts';
import type { FromWorker, ToWorker } from './protocol.ts';

export interface Thread {
  /** Also hears of the worker's death, as 'failed'. */
  onMessage: (message: FromWorker) => void;
  send(message: ToWorker, transfer?: ArrayBuffer[]): void;
  /** Whether it keeps a Node process alive. */
  setBusy(busy: boolean): void;
  end(): void;
}

let scriptUrl: string | undefined;

function browserThread(url: string | URL | undefined): Thread {
  // A blob has the page's origin, so this works when the package itself came from a CDN.
  url ??= scriptUrl ??= URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  const worker = new Worker(url);
  const thread: Thread = {
    onMessage() {},
    send: (message, transfer = []) => worker.postMessage(message, transfer),
    setBusy() {},
    end: () => worker.terminate(),
  };
  worker.onmessage = ({ data }) => thread.onMessage(data);
  worker.onmessageerror = () =>
    thread.onMessage({ type: 'failed', reason: 'its answer could not be read' });
  worker.onerror = (event) => {
    event.preventDefault();
    thread.onMessage({ type: 'failed', reason: event.message || 'its script was not loaded' });
  };
  return thread;
}

function nodeThread(
  threads: NonNullable<ReturnType<typeof nodeThreads>>,
  url: string | URL | undefined,
): Thread {
  const source = typeof url === 'string' && url.startsWith('file:') ? new URL(url) : url;
  // The parent's flags may preload code or change how the script is read.
  const worker = new threads.Worker(source ?? script, { eval: !source, execArgv: [] });
  const thread: Thread = {
    onMessage() {},
    send: (message, transfer) => worker.postMessage(message, transfer),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    end: () => void worker.terminate(),
  };
  const fail = (reason: string): void => thread.onMessage({ type: 'failed', reason });
  worker.on('message', (message) => thread.onMessage(message));
  worker.on('messageerror', (error) => fail(reasonOf(error)));
  worker.on('error', (error) => fail(reasonOf(error)));
  worker.on('exit', (code) => fail(`it exited with code ${code}`));
  return thread;
}

/** Throws where there are no workers. With no URL, the worker runs the embedded script. */
export function spawnThread(url: string | URL | undefined): Thread {
  const threads = nodeThreads();
  // Electron's pages have both kinds, and only the browser's works there.
  const inPage = typeof Worker === 'function' && typeof document === 'object';
  return threads && !inPage ? nodeThread(threads, url) : browserThread(url);
}
