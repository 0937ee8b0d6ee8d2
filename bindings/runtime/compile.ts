import { packedWasm } from '#engine';
import { decompress } from 'fzstd';
import { errorWith, type FacilityLocationError } from '../errors.ts';
import { reasonOf } from '../wording.ts';

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  const text = atob(packedWasm);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return WebAssembly.compile(decompress(bytes) as Uint8Array<ArrayBuffer>);
}

/** Compiled once, and shared by the calling thread and every worker. */
export function compiledEngine(): Promise<WebAssembly.Module> {
  return (compiled ??= compile().catch((cause: unknown) => {
    compiled = undefined;
    const message =
      'The solver could not be loaded. It needs WebAssembly with SIMD and exceptions, and ' +
      `'wasm-unsafe-eval' in any content security policy. (${reasonOf(cause)})`;
    throw errorWith(
      'ENGINE_FAILED',
      message,
      { reason: 'engineNotLoaded', cause: reasonOf(cause) },
      { cause },
    );
  }));
}

export function engineFailed(cause: unknown): FacilityLocationError {
  const message = `The solver crashed (${reasonOf(cause)}). The next call will start a new one.`;
  return errorWith(
    'ENGINE_FAILED',
    message,
    { reason: 'engineCrashed', cause: reasonOf(cause) },
    { cause },
  );
}
