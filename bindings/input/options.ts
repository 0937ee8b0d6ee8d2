import { fieldAt } from '../details/build.ts';
import type { EngineOptions } from '../engine-types.ts';
import { errorWith } from '../errors.ts';
import type { Algorithm, Options } from '../types.ts';
import { isRecord, mustBe, readChoice, readFlag } from './checks.ts';
import { firstUnsupported } from './combinations.ts';
import { checkOptionKeys } from './keys.ts';
import { CEILING, FRACTION, readNumber, SEED } from './numbers.ts';
import { readIndices } from './open-set.ts';
import type { PackedProblem } from './problem.ts';

const ALGORITHMS: Algorithm[] = ['auto', 'greedy', 'jms', 'jain-vazirani'];

/** The options that are plain data, and so can be sent to a worker. */
export type Settings = Omit<EngineOptions, 'onProgress'>;

export interface CheckedOptions extends Pick<Options, 'signal' | 'onProgress'> {
  settings: Settings;
}

// By shape, so that a signal from another realm or a polyfill will do.
function isSignal(value: unknown): value is AbortSignal {
  return (
    isRecord(value) &&
    typeof value.aborted === 'boolean' &&
    typeof value.addEventListener === 'function' &&
    typeof value.removeEventListener === 'function'
  );
}

export function readOptions(packed: PackedProblem, options: unknown = {}): CheckedOptions {
  if (!isRecord(options)) throw mustBe('options', options, 'an object', 'object');
  checkOptionKeys(options);
  const { initial, signal, onProgress } = options;
  const algorithm = readChoice('options.algorithm', options.algorithm, ALGORITHMS);
  if (signal !== undefined && !isSignal(signal))
    throw mustBe('options.signal', signal, 'an AbortSignal', 'object');
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw mustBe('options.onProgress', onProgress, 'a function', 'function');
  }
  const facilities = packed.facilityIds.count;
  const settings: Settings = {
    algorithm,
    timeLimitMs: readNumber('options.timeLimitMs', options.timeLimitMs, CEILING, 10_000),
    gap: readNumber('options.gap', options.gap, FRACTION, 1e-4),
    seed: readNumber('options.seed', options.seed, SEED, 0) >>> 0,
    initial:
      initial === undefined ? undefined : readIndices('options.initial', initial, facilities),
    trace: readFlag('options.trace', options.trace),
  };
  const path = firstUnsupported(settings, packed);
  if (path) {
    const message = `The algorithm '${settings.algorithm}' cannot honour ${path}. Use 'auto', which honours every field.`;
    throw errorWith('UNSUPPORTED', message, {
      reason: 'unsupportedByAlgorithm',
      ...fieldAt(path),
      algorithm: settings.algorithm,
    });
  }
  return { settings, signal, onProgress: onProgress as Options['onProgress'] };
}
