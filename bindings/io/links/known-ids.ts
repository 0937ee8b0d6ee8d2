// Matches the ids in a distance table against the caller's clients and facilities.
import { Ids } from '../../input/ids.ts';
import { Table as Places } from '../../input/table.ts';
import { counted, firstFew, show } from '../../wording.ts';
import type { Side } from './pairs.ts';

/** What a spreadsheet or a typist does to an id: case, leading zeros, a final ".0". */
function blurred(id: unknown): string {
  const text = String(id).trim().toLowerCase();
  return /^\d+(\.\d*)?$/.test(text) ? String(Number(text)) : text;
}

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

  private all(): string[] {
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

  describe(side: Side, strangers: number[]): string {
    const list = firstFew(
      strangers.length,
      (at) => `${show(side.ids[strangers[at]])} (${side.locate(strangers[at])})`,
    );
    return `The table has ${counted(strangers.length, 'id')} not among the ${this.name}: ${list}.${this.hint(side.ids[strangers[0]])}`;
  }

  private hint(id: string): string {
    const near = this.all().find((known) => blurred(known) === blurred(id));
    if (near !== undefined) return ` There is ${show(near)}, but ids are compared as text.`;
    const isName = Array.isArray(this.places) && this.places.some(({ name }) => name === id);
    return isName
      ? ` ${show(id)} is a name there: take the ids of the ${this.name} from that column.`
      : '';
  }
}
