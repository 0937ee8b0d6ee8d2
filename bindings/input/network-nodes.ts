// From the ids of a network's nodes to numbers from 0.
import type { Id } from '../types.ts';

const SCRAMBLE = 0x9e3779b1;

/** A flat hash table, since a Map is slow on millions of ids past 32 bits, as OpenStreetMap's are. */
class WholeIds {
  /** A node's number plus 1. At least a third stay empty. */
  readonly #slots: Int32Array;
  /** By node. */
  readonly #ids: Float64Array;

  constructor(mostNodes: number) {
    this.#slots = new Int32Array(2 ** (32 - Math.clz32(1.5 * mostNodes)));
    this.#ids = new Float64Array(mostNodes);
  }

  /** Where the id is or would go. Consecutive ids start at consecutive slots, for the cache's sake. */
  #slotOf(id: number): number {
    const slots = this.#slots;
    const step = Math.imul(id, SCRAMBLE) | 1;
    for (let slot = id + Math.imul(id / slots.length, SCRAMBLE); ; slot += step) {
      slot &= slots.length - 1;
      if (slots[slot] === 0 || this.#ids[slots[slot] - 1] === id) return slot;
    }
  }

  get(id: number): number | undefined {
    const entry = this.#slots[this.#slotOf(id)];
    return entry > 0 ? entry - 1 : undefined;
  }

  set(id: number, node: number): void {
    this.#ids[node] = id;
    this.#slots[this.#slotOf(id)] = node + 1;
  }
}

/** Numbers the nodes in order of first mention. Whole ids, the usual kind, skip the map. */
export class Nodes {
  size = 0;
  /** By id: its number plus 1. */
  readonly #small: Int32Array;
  #large: WholeIds | undefined;
  readonly #others = new Map<Id, number>();

  constructor(edgeCount: number) {
    this.#small = new Int32Array(2 * edgeCount + 2);
  }

  #isSmall(key: Id): key is number {
    return typeof key === 'number' && key >>> 0 === key && key < this.#small.length;
  }

  #tableFor(key: Id): { get(key: Id): number | undefined; set(key: Id, node: number): void } {
    if (!Number.isSafeInteger(key)) return this.#others;
    return (this.#large ??= new WholeIds(this.#small.length));
  }

  get(key: Id): number | undefined {
    if (!this.#isSmall(key)) return this.#tableFor(key).get(key);
    return this.#small[key] > 0 ? this.#small[key] - 1 : undefined;
  }

  add(key: Id): number {
    if (this.#isSmall(key)) this.#small[key] = this.size + 1;
    else this.#tableFor(key).set(key, this.size);
    return this.size++;
  }
}
