// Matches the ids in a distance table against the caller's clients and facilities.
import { listed } from '../../details/build.ts';
import type { UnknownIds } from '../../details/tables.ts';
import { Ids } from '../../input/ids.ts';
import { Table as Places } from '../../input/table.ts';
import { counted, firstFew, show } from '../../wording.ts';
import type { LonLat } from '../input/grid.ts';
import { nameCell } from '../tables/naming.ts';
import type { Side } from './pairs.ts';

/** What a spreadsheet or a typist does to an id: case, leading zeros, a final ".0". */
function blurred(id: unknown): string {
  const text = String(id).trim().toLowerCase();
  return /^\d+(\.\d*)?$/.test(text) ? String(Number(text)) : text;
}

export type Known = [clients?: KnownIds, facilities?: KnownIds];

export class KnownIds {
  readonly name: 'clients' | 'facilities';
  private readonly ids: Ids;
  private readonly places: unknown;
  /** The readers give ids in composed form, which the caller's own may not be in. */
  private readonly composed = new Map<string, string>();

  constructor(name: 'clients' | 'facilities', places: unknown) {
    this.name = name;
    this.places = places;
    this.ids = new Ids(new Places(name, places));
    for (const id of this.all()) if (id !== id.normalize()) this.composed.set(id.normalize(), id);
  }

  get count(): number {
    return this.ids.count;
  }

  has(id: string): boolean {
    return this.spelling(id.normalize()) !== undefined;
  }

  /** Whether these are all the ids, in any order. */
  isListed(ids: string[]): boolean {
    return (
      ids.length === this.count &&
      new Set(ids).size === this.count &&
      ids.every((id) => this.has(id))
    );
  }

  /** Undefined unless every place has a latitude and a longitude. */
  positions(): LonLat[] | undefined {
    const places = new Places(this.name, this.places);
    const all = Array.from({ length: this.count }, (_, at) => [
      places.at('lon', at),
      places.at('lat', at),
    ]);
    return all.flat().every(Number.isFinite) ? (all as LonLat[]) : undefined;
  }

  all(): string[] {
    return Array.from({ length: this.ids.count }, (_, at) => String(this.ids.at(at)));
  }

  /** The id as the caller spells it, or undefined if it is not one of theirs. */
  spelling(id: string): string | undefined {
    return this.ids.indexOf(id) >= 0 ? id : this.composed.get(id);
  }

  /** The indices of the side's ids that are not known. */
  strangersIn(side: Side): number[] {
    return [...side.ids.keys()].filter((at) => this.spelling(side.ids[at]) === undefined);
  }

  absentFrom(side: Side): string[] {
    return this.all().filter((id) => side.indexOf(id.normalize()) === undefined);
  }

  report(side: Side, strangers: number[]): UnknownIds {
    const count = strangers.length;
    const ids = listed(count, (at) => side.ids[strangers[at]]);
    const at = listed(count, (each) => side.locate(strangers[each]));
    return { list: this.name, count, ids, at, ...this.hint(ids[0]) };
  }

  private hint(id: string): Pick<UnknownIds, 'similarId' | 'isName'> {
    const similarId = this.all().find((known) => blurred(known) === blurred(id));
    if (similarId !== undefined) return { similarId };
    return { isName: Array.isArray(this.places) && this.places.some(({ name }) => name === id) };
  }
}

export function describeUnknown({ list, count, ids, at, similarId, isName }: UnknownIds): string {
  const named = firstFew(count, (each) => `${show(ids[each])} (${nameCell(at[each])})`);
  const fault = `The table has ${counted(count, 'id')} not among the ${list}: ${named}.`;
  if (similarId !== undefined)
    return `${fault} There is ${show(similarId)}, but ids are compared as text.`;
  if (!isName) return fault;
  return `${fault} ${show(ids[0])} is a name there: take the ids of the ${list} from that column.`;
}
