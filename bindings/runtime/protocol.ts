// The messages between the calling thread and a worker.
import type {
  EngineFailure,
  EnginePlan,
  EngineProblem,
  EngineProgress,
  EngineSolution,
} from '../engine-types.ts';
import type { Settings } from '../input/options.ts';

export type Job =
  | { kind: 'solve'; problem: EngineProblem; settings: Settings }
  | { kind: 'evaluate'; problem: EngineProblem; open: Int32Array };

export type Result = EngineSolution | EnginePlan | EngineFailure;

export type Report = (progress: EngineProgress) => void;

export type ToWorker =
  | { type: 'start'; module: WebAssembly.Module; sourceHash: string }
  | { type: 'job'; job: Job; wantsProgress: boolean };

export type FromWorker =
  | { type: 'ready' }
  | { type: 'progress'; report: EngineProgress }
  /** `spent`: it holds much memory, which only ending the worker gives back. */
  | { type: 'done'; result: Result; spent: boolean }
  | { type: 'failed'; reason: string };

/** The distinct buffers of the typed arrays among these objects' properties. */
export function buffersOf(...objects: object[]): ArrayBuffer[] {
  const views = objects.flatMap(Object.values).filter((value) => ArrayBuffer.isView(value));
  return [...new Set(views.map((view) => view.buffer as ArrayBuffer))];
}
