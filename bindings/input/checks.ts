import { FacilityLocationError } from '../errors.ts';
import { show } from '../wording.ts';
import { nearestName } from './spelling.ts';

export type Fields = Record<string, unknown>;

export function invalid(path: string, complaint: string): FacilityLocationError {
  return new FacilityLocationError('INVALID_INPUT', `${path} ${complaint}.`, { path });
}

export function mustBe(path: string, value: unknown, rule: string): FacilityLocationError {
  return invalid(path, `is ${show(value)}, but must be ${rule}`);
}

export function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An array, a typed array, or any other object with a length. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const { length } = value as { length?: unknown };
  return Number.isInteger(length) && (length as number) >= 0;
}

export function checkSize(path: string, size: number, limit: number, unit: string): void {
  if (size <= limit) return;
  const [given, allowed] = [size, limit].map((count) => count.toLocaleString('en-US'));
  const message = `${path} has ${given} ${unit}, but the limit is ${allowed}.`;
  throw new FacilityLocationError('TOO_LARGE', message, { path });
}

/** `prefix` is what precedes the key in a path. */
export function checkKeys(record: Fields, known: readonly string[], prefix: string): void {
  for (const key of Object.keys(record)) {
    if (known.includes(key)) continue;
    throw invalid(prefix + key, `is not a known field. The nearest is ${nearestName(key, known)}`);
  }
}

export function readFlag(path: string, value: unknown): boolean {
  if (value === undefined || typeof value === 'boolean') return value === true;
  throw mustBe(path, value, 'true or false');
}

export function oneOf(names: readonly string[]): string {
  return `one of ${names.map((name) => `'${name}'`).join(', ')}`;
}
