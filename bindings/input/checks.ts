import { fieldAt, givenOf } from '../details/build.ts';
import type { Expected, FieldAt } from '../details/index.ts';
import { errorWith, type FacilityLocationError, type StatedReason } from '../errors.ts';
import { show } from '../wording.ts';
import { nearestName } from './spelling.ts';

export type Fields = Record<string, unknown>;

type WithoutField<Details> = Details extends FieldAt ? Omit<Details, keyof FieldAt> : never;

/** `details` leaves out the field, which comes from `at`. */
export function invalid(
  at: string | FieldAt,
  complaint: string,
  details: WithoutField<StatedReason>,
): FacilityLocationError {
  const field = typeof at === 'string' ? fieldAt(at) : at;
  return errorWith('INVALID_INPUT', `${field.path} ${complaint}.`, {
    ...details,
    ...field,
  } as StatedReason);
}

/** An `Expected`, or its `type` where that says it all. */
export type Expectation = Expected | Exclude<Expected['type'], 'choice'>;

export const expectedOf = (expected: Expectation): Expected =>
  typeof expected === 'string' ? { type: expected } : expected;

export const choiceOf = (choices: readonly string[]): Expected => ({ type: 'choice', choices });

/** `rule` says in words what `expected` says as data. */
export function mustBe(
  path: string,
  value: unknown,
  rule: string,
  expected: Expectation,
): FacilityLocationError {
  return invalid(path, `is ${show(value)}, but must be ${rule}`, {
    reason: 'badValue',
    given: givenOf(value),
    expected: expectedOf(expected),
  });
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
  throw errorWith('TOO_LARGE', message, { reason: 'overLimit', ...fieldAt(path), size, limit });
}

/** `prefix` is what precedes the key in a path. */
export function checkKeys(record: Fields, known: readonly string[], prefix: string): void {
  for (const key of Object.keys(record)) {
    if (known.includes(key)) continue;
    const nearest = nearestName(key, known);
    const hint = nearest ? `The nearest is ${nearest}` : `The known ones are ${known.join(', ')}`;
    const complaint = `is not a known field. ${hint}`;
    throw invalid({ path: prefix + key, field: key }, complaint, {
      reason: 'unknownField',
      nearest,
    });
  }
}

export function readFlag(path: string, value: unknown): boolean {
  if (value === undefined || typeof value === 'boolean') return value === true;
  throw mustBe(path, value, 'true or false', 'boolean');
}

export function oneOf(names: readonly string[]): string {
  return `one of ${names.map((name) => `'${name}'`).join(', ')}`;
}

/** The first choice is the default. */
export function readChoice<Name extends string>(
  path: string,
  value: unknown,
  choices: Name[],
): Name {
  if (value === undefined) return choices[0];
  if (choices.includes(value as Name)) return value as Name;
  throw mustBe(path, value, oneOf(choices), choiceOf(choices));
}
