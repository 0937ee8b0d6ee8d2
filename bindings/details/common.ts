// The parts that many reasons share.

/** From a table of reasons and their data, a union that `switch (details.reason)` narrows. */
export type ByReason<Table> = {
  [Reason in keyof Table]: { reason: Reason } & Table[Reason];
}[keyof Table];

/** For a reason that says it all. */
export type NoData = unknown;

/** A field of the input. */
export interface FieldAt {
  /** In full, such as `'clients[12].demand'`. */
  path: string;
  /** The last name in the path, such as `'demand'`. */
  field: string;
  /** Set when the path leads into one client or facility, given as a record or in columns. */
  list?: 'clients' | 'facilities';
  /** The index of that client or facility. */
  index?: number;
}

/** A value that was given. */
export interface Given {
  /** What kind of value it is. */
  type:
    | 'missing'
    | 'null'
    | 'boolean'
    | 'number'
    | 'bigint'
    | 'text'
    | 'date'
    | 'array'
    | 'object'
    | 'function'
    | 'symbol';
  /** Of a boolean, number or text. Long text is cut short. A bigint, NaN or Infinity is spelled out. */
  value?: string | number | boolean;
}

/** The numbers that are allowed. */
export interface NumberRange {
  /** Tells it from the other kinds of `Expected`. */
  type: 'number';
  /** The least, if there is one. */
  min?: number;
  /** The greatest, if there is one. */
  max?: number;
  /** Fractions are not allowed. */
  whole?: boolean;
  /** 0 is allowed although it is below `min`. */
  orZero?: boolean;
  /** Infinity is allowed although it is above `max`. */
  orInfinity?: boolean;
}

/** What a value has to be. */
export type Expected =
  | NumberRange
  | { type: 'choice'; choices: readonly string[] }
  | { type: 'boolean' | 'text' | 'id' | 'array' | 'object' | 'function' };
