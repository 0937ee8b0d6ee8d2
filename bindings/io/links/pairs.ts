import type { IdAt } from '../../details/tables.ts';

/** The ids at one end of the links, before it is known whether they are clients or facilities. */
export class Side {
  readonly ids: string[] = [];
  /** Where the id with this index first stands, for messages. */
  readonly locate: (index: number) => IdAt;
  private readonly indexById = new Map<string, number>();

  constructor(locate: (index: number) => IdAt) {
    this.locate = locate;
  }

  indexOf(id: string): number | undefined {
    return this.indexById.get(id);
  }

  /** Its index, new or old. */
  add(id: string): number {
    const known = this.indexById.get(id);
    if (known !== undefined) return known;
    this.indexById.set(id, this.ids.length);
    return this.ids.push(id) - 1;
  }
}

/** Distances between two sides: the rows and columns of a matrix, or two columns of a long table. */
export interface Pairs {
  sides: [Side, Side];
  /** For each reachable pair, its index on the first side and on the second. */
  first: number[];
  second: number[];
  distance: number[];
}

/** Which side is the clients. */
export type Orientation = 0 | 1;

export function emptyPairs(first: Side, second: Side): Pairs {
  return { sides: [first, second], first: [], second: [], distance: [] };
}

/** A missing or infinite distance adds nothing: a pair with no link is unreachable. */
export function addPair(pairs: Pairs, first: number, second: number, distance: number): void {
  if (!Number.isFinite(distance)) return;
  pairs.first.push(first);
  pairs.second.push(second);
  pairs.distance.push(distance);
}
