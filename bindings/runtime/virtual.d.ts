// Modules that scripts/source-plugin.js supplies.

/** bindings/generated/engine.js */
declare module '#engine' {
  export const sourceHash: string;
  /** Compressed with Zstandard, in base64. */
  export const packedWasm: string;
  /** Runs Emscripten's glue, which adds the engine's functions to `settings`. */
  export function startEngine<Settings extends { wasmBinary: Uint8Array; printErr(): void }>(
    settings: Settings,
    webAssembly: typeof WebAssembly,
  ): asserts settings is Settings & import('../engine-types.ts').Engine;
}

/** worker.ts, bundled. */
declare module 'virtual:worker-script' {
  const script: string;
  export default script;
}
