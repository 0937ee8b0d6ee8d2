// What JSON cannot hold is written as an object with a "$type", so that it reads back the same.
import { choiceOf, type Fields, invalid, isRecord, mustBe } from '../input/checks.ts';
import { kindOf } from './input/source.ts';

const TYPED_ARRAYS = new Map<unknown, { from(values: number[]): ArrayLike<number> }>(
  Object.entries({
    Float64Array,
    Float32Array,
    Int32Array,
    Int16Array,
    Int8Array,
    Uint32Array,
    Uint16Array,
    Uint8Array,
    Uint8ClampedArray,
  }),
);
const TAGS = ['undefined', 'number', 'Date', 'object', ...TYPED_ARRAYS.keys()].map(String);
const SPELLED_NUMBERS: unknown[] = ['Infinity', '-Infinity', 'NaN', '-0'];
const DEEPEST = 100;

function spelled(number: number): number | string {
  if (Object.is(number, -0)) return '-0';
  return Number.isFinite(number) ? number : String(number);
}

function unspelled(value: unknown, path: string): number {
  if (typeof value === 'number' || SPELLED_NUMBERS.includes(value)) return Number(value);
  throw mustBe(path, value, 'a number or "Infinity"', { type: 'number', orInfinity: true });
}

/** Most values are these, and need no path worked out for them. */
function isPlain(value: unknown): boolean {
  if (typeof value === 'number') return spelled(value) === value;
  return typeof value === 'string' || typeof value === 'boolean' || value === null;
}

/** Its own properties, and those that its class works out with getters. */
function fieldsOf(value: object): Fields {
  const fields: Fields = { ...value };
  let prototype = Object.getPrototypeOf(value);
  for (
    ;
    prototype && Object.getPrototypeOf(prototype);
    prototype = Object.getPrototypeOf(prototype)
  ) {
    for (const key of Object.getOwnPropertyNames(prototype)) {
      const inherited = (value as Fields)[key];
      if (typeof inherited !== 'function') fields[key] = inherited;
    }
  }
  return fields;
}

type Convert = (value: unknown, path: string, depth: number) => unknown;

function convertInside(value: object, path: string, depth: number, convert: Convert): unknown {
  if (depth > DEEPEST)
    throw invalid(`${path.slice(0, 60)}…`, 'is circular, or nested too deeply', {
      reason: 'nestedTooDeeply',
      limit: DEEPEST,
    });
  if (Array.isArray(value)) {
    return Array.from(value, (item, at) =>
      isPlain(item) ? item : convert(item, `${path}[${at}]`, depth + 1),
    );
  }
  const copy = fieldsOf(value);
  for (const key of Object.keys(copy)) {
    if (isPlain(copy[key])) continue;
    if (copy[key] !== undefined)
      copy[key] = convert(copy[key], path ? `${path}.${key}` : key, depth + 1);
  }
  return copy;
}

export function toTagged(value: unknown, path = '', depth = 0): unknown {
  if (value === undefined) return { $type: 'undefined' };
  if (typeof value === 'number') return { $type: 'number', value: spelled(value) };
  const $type = kindOf(value);
  if (TYPED_ARRAYS.has($type)) return { $type, value: Array.from(value as Float64Array, spelled) };
  if ($type === 'Date') return { $type, value: spelled((value as Date).getTime()) };
  if ($type !== 'Array' && $type !== 'Object')
    throw invalid(path, `is a ${$type}, which JSON cannot hold`, {
      reason: 'notJson',
      found: $type,
    });
  const copy = convertInside(value as object, path, depth, toTagged);
  return Object.hasOwn(value as object, '$type') ? { $type: 'object', value: copy } : copy;
}

export function fromTagged(json: unknown, path = '', depth = 0): unknown {
  if (typeof json !== 'object' || json === null) return json;
  if (!Object.hasOwn(json, '$type')) return convertInside(json, path, depth, fromTagged);
  const { $type, value } = json as Fields;
  if ($type === 'undefined') return undefined;
  if ($type === 'number') return unspelled(value, path);
  if ($type === 'Date') return new Date(unspelled(value, path));
  if ($type === 'object' && isRecord(value)) return convertInside(value, path, depth, fromTagged);
  const typed = TYPED_ARRAYS.get($type);
  if (!typed)
    throw mustBe(`${path}.$type`, $type, 'a type that writeProblem writes', choiceOf(TAGS));
  if (!Array.isArray(value)) throw mustBe(`${path}.value`, value, 'an array of numbers', 'array');
  const numbers = value.map((item, at) =>
    typeof item === 'number' ? item : unspelled(item, `${path}[${at}]`),
  );
  const array = typed.from(numbers);
  const changed = String($type).startsWith('Float')
    ? -1
    : numbers.findIndex((number, at) => number !== array[at]);
  if (changed >= 0)
    throw mustBe(`${path}[${changed}]`, numbers[changed], `a value of a ${$type}`, {
      type: 'number',
      whole: true,
    });
  return array;
}
