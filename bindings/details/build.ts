// Turns what the code has at hand into the parts of `details`.
import { shortened } from '../wording.ts';
import type { FieldAt, Given } from './common.ts';

const MOST_LISTED = 100;

/** The first items of a list that may run to millions. Give its `count` beside it. */
export function listed<Item>(count: number, itemAt: (at: number) => Item): Item[] {
  return Array.from({ length: Math.min(count, MOST_LISTED) }, (_, at) => itemAt(at));
}

export const finiteOrNull = (value: number): number | null =>
  Number.isFinite(value) ? value : null;

/** A copy that JSON leaves as it is, and that shares no array with the package or the input. */
export const plainCopy = <Data>(data: Data): Data => JSON.parse(JSON.stringify(data));

export function fieldAt(path: string): FieldAt {
  const field = path.slice(path.lastIndexOf('.') + 1).split('[')[0];
  const place = /^(clients|facilities)(?:\.\w+)?\[(\d+)\]/.exec(path);
  if (!place) return { path, field };
  return { path, field, list: place[1] as FieldAt['list'], index: Number(place[2]) };
}

/** Runs none of the value's own code. */
export function givenOf(value: unknown): Given {
  if (value == null) return { type: value === null ? 'null' : 'missing' };
  if (typeof value === 'string') return { type: 'text', value: shortened(value) };
  if (typeof value === 'boolean') return { type: 'boolean', value };
  if (typeof value === 'bigint') return { type: 'bigint', value: String(value) };
  if (typeof value === 'number')
    return { type: 'number', value: finiteOrNull(value) ?? String(value) };
  if (typeof value !== 'object') return { type: typeof value as 'function' | 'symbol' };
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return { type: 'array' };
  return { type: value instanceof Date ? 'date' : 'object' };
}
