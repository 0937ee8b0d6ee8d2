import type { Id } from '../types.ts';
import { show } from '../wording.ts';
import { invalid, mustBe } from './checks.ts';
import type { Table } from './table.ts';

export const ID_RULE = 'a string or a finite number';

export function isId(value: unknown): value is Id {
  return typeof value === 'string' || Number.isFinite(value);
}

/** Gives 7 and '7' the same key, since ids from different files rarely agree on type. */
export function keyOf(id: Id): Id {
  if (typeof id === 'number' || id.charCodeAt(0) > '9'.charCodeAt(0)) return id;
  const number = Number(id);
  return String(number) === id ? number : id;
}

/** FNV-1a of the id as text. */
function hashOf(id: Id): number {
  const text = String(id);
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}

/** A flat hash table, because a Set of a million ids takes longer than all the other checks. */
function firstRepeat(ids: Id[]): number {
  const shift = Math.clz32(ids.length) - 1;
  const slots = new Int32Array(2 ** (32 - shift)).fill(-1);
  const hashes = new Int32Array(ids.length);
  for (let index = 0; index < ids.length; index++) hashes[index] = hashOf(ids[index]);
  for (let index = 0; index < ids.length; index++) {
    let slot = Math.imul(hashes[index], 0x9e3779b1) >>> shift;
    for (; slots[slot] >= 0; slot = (slot + 1) & (slots.length - 1)) {
      const other = slots[slot];
      if (hashes[other] === hashes[index] && keyOf(ids[other]) === keyOf(ids[index])) return index;
    }
    slots[slot] = index;
  }
  return -1;
}

/** The ids of a table's entries, copied and checked to be unique. */
export class Ids {
  readonly count: number;
  /** Undefined when every id is the index. */
  private readonly ids: Id[] | undefined;
  private indexByKey: Map<Id, number> | undefined;

  constructor(table: Table) {
    this.count = table.count;
    if (!table.has('id')) return;
    const ids = new Array<Id>(table.count);
    let ascending = true;
    for (let index = 0; index < table.count; index++) {
      const given = table.at('id', index);
      const id = given === undefined ? index : given;
      if (!isId(id)) throw mustBe(table.path('id', index), id, ID_RULE, 'id');
      ids[index] = id;
      ascending &&= index === 0 || (typeof id === typeof ids[0] && id > ids[index - 1]);
    }
    this.ids = ids;
    const repeat = ascending ? -1 : firstRepeat(ids);
    if (repeat < 0) return;
    const id = ids[repeat];
    const firstIndex = this.indexOf(id);
    const first = `${table.name}[${firstIndex}]`;
    const complaint = `is ${show(id)}, a duplicate of the id of ${first}: ids must be unique`;
    throw invalid(table.path('id', repeat), complaint, { reason: 'duplicateId', id, firstIndex });
  }

  at(index: number): Id {
    return this.ids ? this.ids[index] : index;
  }

  /** Past the end of the table are the placed sites, whose ids differ from every entry's. */
  atOrPlaced(index: number): Id {
    if (index < this.count) return this.at(index);
    let id = `new ${index - this.count + 1}`;
    while (this.indexOf(id) >= 0) id = `new ${id}`;
    return id;
  }

  /** -1 if no entry has this id. */
  indexOf(id: Id): number {
    const key = keyOf(id);
    if (!this.ids) {
      return typeof key === 'number' && Number.isInteger(key) && key >= 0 && key < this.count
        ? key
        : -1;
    }
    if (!this.indexByKey) {
      this.indexByKey = new Map();
      for (let index = this.count - 1; index >= 0; index--) {
        this.indexByKey.set(keyOf(this.ids[index]), index);
      }
    }
    return this.indexByKey.get(key) ?? -1;
  }
}
