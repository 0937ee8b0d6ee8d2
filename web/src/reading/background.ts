/** Reads files in a worker, so that the page stays alive and a read can be cancelled. */
import type * as io from 'facility-location/io';
import { listsOf, type Fault, type List, type Reader, type Reply } from './protocol.ts';

export interface Watch {
  signal: AbortSignal;
  /** Undefined until the reader knows how far it is. */
  onProgress: (file: File, share: number | undefined) => void;
}

export type Outcome<R extends Reader> = Awaited<ReturnType<(typeof io)[R]>> | { fault: Fault };

/** A worker that has read more than this is ended, which is the only way to get its memory back. */
const MOST_BYTES_KEPT = 2_000_000;

let idle: Worker | undefined;

/** Rejects only with the signal's reason. */
export function readInBackground<R extends Reader>(
  reader: R,
  file: File,
  options: Parameters<(typeof io)[R]>[1],
  { signal, onProgress }: Watch,
): Promise<Outcome<R>> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const worker =
      idle ?? new Worker(new URL('./reader.worker.ts', import.meta.url), { type: 'module' });
    idle = undefined;
    const parts: Record<List, unknown[][]> = { rows: [], edges: [], nodes: [] };
    function release(isReusable: boolean): void {
      signal.removeEventListener('abort', cancel);
      worker.onmessage = worker.onerror = null;
      if (isReusable && !idle && file.size <= MOST_BYTES_KEPT) idle = worker;
      else worker.terminate();
    }
    function cancel(): void {
      release(false);
      reject(signal.reason);
    }
    worker.onmessage = ({ data: reply }: MessageEvent<Reply>) => {
      if (reply.type === 'progress') return onProgress(file, reply.share);
      if (reply.type === 'part') return void parts[reply.list].push(reply.items);
      release(true);
      if (reply.type === 'failed') return resolve({ fault: reply.fault });
      for (const [list, items] of listsOf(reader, reply.result.data))
        for (const part of parts[list]) items.push(...part);
      resolve(reply.result as Outcome<R>);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      release(false);
      const message =
        'The reader could not run. It may not have loaded, or the file may be too large for this browser.';
      resolve({ fault: { message } });
    };
    signal.addEventListener('abort', cancel);
    onProgress(file, undefined);
    worker.postMessage({ reader, file, options });
  });
}
