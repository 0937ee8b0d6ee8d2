import { LIMITS } from '../limits.ts';
import { checkSize, type Fields, invalid, isList, isRecord, mustBe } from './checks.ts';
import { breaks, numberUnder, type Rule } from './numbers.ts';

export type TableName = 'clients' | 'facilities';

const RECORDS_SAMPLED = 100;

export const PLACE_FIELDS = ['id', 'x', 'y', 'lat', 'lon', 'node'] as const;
export const OWN_FIELDS = {
  clients: ['demand', 'penalty', 'connections'],
  facilities: ['openingCost', 'unitCost', 'moduleSize', 'status', 'capacity', 'minLoad'],
} as const;

export type Field = (typeof PLACE_FIELDS)[number] | (typeof OWN_FIELDS)[TableName][number];

// Spelled out, because at a million records one pass with fixed names is several times faster
// than a pass for each field.
function fieldsInUse(name: TableName, records: unknown[]): Partial<Record<Field, true>> {
  const used: Partial<Record<Field, true>> = {};
  for (let at = 0; at < records.length; at++) {
    const record = records[at];
    if (!isRecord(record))
      throw mustBe(`${name}[${at}]`, record, 'an object such as { x, y }', 'object');
    if (record.id !== undefined) used.id = true;
    if (record.x !== undefined) used.x = true;
    if (record.y !== undefined) used.y = true;
    if (record.lat !== undefined) used.lat = true;
    if (record.lon !== undefined) used.lon = true;
    if (record.node !== undefined) used.node = true;
    if (record.demand !== undefined) used.demand = true;
    if (record.penalty !== undefined) used.penalty = true;
    if (record.connections !== undefined) used.connections = true;
    if (record.openingCost !== undefined) used.openingCost = true;
    if (record.unitCost !== undefined) used.unitCost = true;
    if (record.moduleSize !== undefined) used.moduleSize = true;
    if (record.status !== undefined) used.status = true;
    if (record.capacity !== undefined) used.capacity = true;
    if (record.minLoad !== undefined) used.minLoad = true;
  }
  return used;
}

function commonLength(name: TableName, columns: Fields): number {
  const own = [...PLACE_FIELDS, ...OWN_FIELDS[name]].filter((key) => columns[key] !== undefined);
  const keys = own.length > 0 ? own : Object.keys(columns).filter((key) => isList(columns[key]));
  if (keys.length === 0)
    throw invalid(name, 'has no columns, such as { x: [...], y: [...] }', { reason: 'emptyList' });
  const lengths = keys.map((key) => {
    const column = columns[key];
    if (isList(column)) return column.length;
    throw mustBe(`${name}.${key}`, column, `an array, since ${name} is given as columns`, 'array');
  });
  const odd = lengths.findIndex((length) => length !== lengths[0]);
  if (odd < 0) return lengths[0];
  const complaint = `has length ${lengths[odd]}, but ${name}.${keys[0]} has length ${lengths[0]}`;
  throw invalid(`${name}.${keys[odd]}`, complaint, {
    reason: 'wrongLength',
    length: lengths[odd],
    needed: lengths[0],
  });
}

/** The clients or the facilities, read alike whether they came as records or as columns. */
export class Table {
  readonly name: TableName;
  readonly count: number;
  private readonly records: Fields[] | undefined;
  /** The columns; for records, which fields any of them has. */
  private readonly columns: Fields;

  constructor(name: TableName, source: unknown, mayBeEmpty = false) {
    this.name = name;
    if (Array.isArray(source)) {
      this.count = source.length;
      checkSize(name, this.count, LIMITS[name], 'entries');
      this.columns = fieldsInUse(name, source);
      this.records = source;
    } else if (isRecord(source) && !ArrayBuffer.isView(source)) {
      this.count = commonLength(name, source);
      checkSize(name, this.count, LIMITS[name], 'entries');
      this.columns = source;
    } else {
      throw mustBe(name, source, 'an array of records or an object of columns', 'array');
    }
    if (this.count === 0 && !mayBeEmpty)
      throw invalid(name, 'is empty, but must have at least one entry', { reason: 'emptyList' });
  }

  has(field: Field): boolean {
    return this.columns[field] !== undefined;
  }

  /** The names of the columns, or of the first records' properties. */
  keys(): string[] {
    const keys = new Set<string>();
    for (const record of this.records?.slice(0, RECORDS_SAMPLED) ?? [this.columns]) {
      for (const key in record) keys.add(key);
    }
    return [...keys];
  }

  at(field: Field, index: number): unknown {
    if (this.records) return this.records[index][field];
    return (this.columns[field] as ArrayLike<unknown> | undefined)?.[index];
  }

  path(field: Field, index: number): string {
    return this.records ? `${this.name}[${index}].${field}` : `${this.name}.${field}[${index}]`;
  }

  /** The index of the first entry that gives this field, or -1. */
  firstWith(field: Field): number {
    for (let index = 0; this.has(field) && index < this.count; index++) {
      if (this.at(field, index) != null) return index;
    }
    return -1;
  }

  /** With no fallback, every entry must give the field. */
  numbers(field: Field, rule: Rule, fallback = NaN): Float64Array {
    const { count, records } = this;
    const values = new Float64Array(count);
    if (!this.has(field)) {
      if (Number.isNaN(fallback) && count > 0) throw breaks(rule, this.path(field, 0), undefined);
      return values.fill(fallback);
    }
    const column = this.columns[field] as ArrayLike<unknown>;
    for (let index = 0; index < count; index++) {
      const value = records ? records[index][field] : column[index];
      const number = value === undefined ? fallback : numberUnder(rule, value);
      if (Number.isNaN(number)) throw breaks(rule, this.path(field, index), value);
      values[index] = number;
    }
    return values;
  }
}
