// Modules that scripts/source-plugin.js supplies.

/** bindings/generated/engine.js */
declare module '#engine' {
  export const sourceHash: string;
  /** Base64. */
  export const deflatedWasm: string;
  /** Emscripten's factory. It adds the engine's functions to `settings`. */
  export default function createEngine(settings: {
    instantiateWasm(
      imports: WebAssembly.Imports,
      receive: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
    ): WebAssembly.Exports;
    printErr(text: string): void;
  }): unknown;
}

/** worker.ts, bundled. */
declare module 'virtual:worker-script' {
  const script: string;
  export default script;
}
