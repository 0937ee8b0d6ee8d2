/** Node's worker_threads, fetched in a way that bundlers for the browser do not try to resolve. */
export function nodeThreads(): typeof import('node:worker_threads') | undefined {
  return (globalThis.process as NodeJS.Process | undefined)?.getBuiltinModule?.(
    'node:worker_threads',
  );
}
