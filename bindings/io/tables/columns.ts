// Which column fills which field: the caller's choice, then the format's, then a guess.
import { checkKeys, choiceOf, mustBe } from '../../input/checks.ts';
import { OWN_FIELDS, PLACE_FIELDS } from '../../input/table.ts';
import { show } from '../../wording.ts';
import { quoted } from '../faults.ts';
import type { Table } from './table.ts';
import { FOREIGN, isForeign, LOOSE, type Meaning, ranksOf, TERMS } from './vocabulary.ts';
import { BRACKETS } from './words.ts';

const SCALED_UNIT =
  /thousand|million|billion|(?<!2)000|\b(k|mn?|mio)\s?(\p{Sc}|usd|eur|gbp)|\p{Sc}\s?[km]\b|^[([]k[)\]]$/iu;
const ODD_ANGLE_UNIT = /\b(w|s|west|south|rad|radians)\b/i;
/** Outside brackets only a last word counts, or "Store's latitude" would lie in the south. */
const LAST_WORD = /(?<=[\s_.°])[^\s_.°/]+$/;

/** An opening cost may be for a period, but not for a unit of demand or distance. */
const RATE_UNIT = /(\bper\b|\/)(?!\s*(year|yr|a|annum|month|mo|week|day|site|facility)\b)/i;

const FIELDS: readonly string[] = [PLACE_FIELDS, ...Object.values(OWN_FIELDS), 'name'].flat();

const folded = (text: string): string => text.normalize().toLowerCase().replace(/\s+/g, ' ').trim();

export class Columns {
  /** The column of each property that the caller asked for. */
  readonly properties = new Map<string, number>();
  private readonly table: Table;
  private readonly taken = new Map<Meaning, number>();
  private readonly ranks: Map<Meaning, number>[];
  private readonly choices: Partial<Record<Meaning, string | null>>;

  /** `fields` are those that the reader fills. */
  constructor(table: Table, fields: readonly Meaning[]) {
    const { options, subject } = table.reading;
    this.table = table;
    this.ranks = table.titles.map((title) => ranksOf(title, subject));
    this.choices = options.columns ?? {};
    table.reading.found.columns = {};
    // A field of another reader may be switched off too, which ends any warning about its column.
    const isKnown = (field: string): boolean =>
      Object.values(TERMS).some((terms) => Object.hasOwn(terms, field));
    const entries = Object.entries(this.choices).filter(
      ([field, header]) => header !== undefined && !(header === null && isKnown(field)),
    );
    checkKeys(Object.fromEntries(entries), fields, 'options.columns.');
    for (const [field, header] of entries)
      this.take(field as Meaning, this.find(`options.columns.${field}`, header, 'null or '));
    for (const [name, header] of Object.entries(options.properties ?? {})) {
      const path = `options.properties.${name}`;
      if (name in {} || FIELDS.includes(name))
        throw mustBe(path, header, 'left out, since that name is taken', choiceOf([]));
      if (header !== undefined) this.properties.set(name, this.find(path, header));
    }
  }

  private find(path: string, header: unknown, orElse = ''): number {
    const { headers } = this.table;
    if (typeof header === 'string') {
      if (headers.includes(header)) return headers.indexOf(header);
      const alike = [...headers.keys()].filter((at) => folded(headers[at]) === folded(header));
      if (alike.length === 1) return alike[0];
    }
    throw mustBe(
      path,
      header,
      `${orElse}one of the headers: ${quoted(headers)}`,
      choiceOf(headers),
    );
  }

  get(meaning: Meaning): number | undefined {
    return this.taken.get(meaning);
  }

  /** Whether the caller named a header for it, or switched it off. */
  isSettled(meaning: Meaning): boolean {
    return this.choices[meaning] !== undefined;
  }

  take(meaning: Meaning, column: number | undefined): void {
    if (column === undefined) this.taken.delete(meaning);
    else this.taken.set(meaning, column);
    const isField = (each: Meaning): boolean =>
      this.table.reading.subject === 'edges' || (each !== 'from' && each !== 'to');
    const fields = [...this.taken].filter(([each]) => isField(each));
    this.table.reading.found.columns = Object.fromEntries(
      fields.map(([field, at]) => [field, this.table.headers[at]]),
    );
  }

  isFree(column: number): boolean {
    return ![...this.taken.values()].includes(column);
  }

  rank(meaning: Meaning, column: number): number {
    return this.ranks[column].get(meaning) ?? Infinity;
  }

  /** Every column whose header could mean this, the likeliest first. */
  resembling(meaning: Meaning): number[] {
    const columns = [...this.ranks.keys()].filter((at) => this.ranks[at].has(meaning));
    return columns.sort((a, b) => this.rank(meaning, a) - this.rank(meaning, b));
  }

  /** Those of them still free. None if the caller has settled the field. */
  candidates(meaning: Meaning): number[] {
    if (this.isSettled(meaning)) return [];
    const free = this.resembling(meaning).filter((at) => this.isFree(at));
    const english = free.filter((at) => !isForeign(this.rank(meaning, at)));
    return english.length > 0 ? english : free;
  }

  /** Whether any column so far was taken by a header in another language. */
  isForeign(): boolean {
    return [...this.taken].some(
      ([meaning, at]) => this.ranks[at].has(meaning) && isForeign(this.rank(meaning, at)),
    );
  }

  /** Takes the first candidate, and says so if there was room for doubt. */
  guess(meaning: Meaning, candidates = this.candidates(meaning)): void {
    const [best, ...others] = candidates;
    if (best === undefined) return;
    this.take(meaning, best);
    if (others.length === 0) return;
    const [column, ...rest] = this.table.headersOf(candidates);
    const message = `The column ${show(column)} was taken for ${meaning}, but ${quoted(rest)} could be meant. The columns option chooses one.`;
    this.table.warn('AMBIGUOUS_COLUMN', message, {
      reason: 'ambiguousColumn',
      field: meaning,
      column,
      others: rest,
    });
  }

  /** As `guess`, for numbers: "demand notes" is passed over, and "demand variance" is warned of. */
  guessAmount(field: Meaning, offered = this.candidates(field)): void {
    const isExact = (at: number): boolean => this.rank(field, at) < LOOSE;
    const candidates = offered.filter(
      (at) => this.rank(field, at) < FOREIGN || this.table.kindOf(at) === 'numbers',
    );
    this.guess(field, candidates);
    if (candidates.length === 1 && !isExact(candidates[0])) this.warnOfGuess(field, candidates[0]);
    this.checkUnit(field);
  }

  warnOfGuess(meaning: Meaning, column: number): void {
    const header = this.table.headers[column];
    this.table.warn(
      'GUESSED_COLUMN',
      `The column ${show(header)} was taken for ${meaning}. If that is wrong, set the columns option.`,
      { reason: 'guessedColumn', field: meaning, column: header },
    );
  }

  checkUnit(field: Meaning): void {
    const column = this.get(field);
    if (column === undefined || this.isSettled(field)) return;
    const header = this.table.headers[column];
    const odd = field === 'lat' || field === 'lon' ? ODD_ANGLE_UNIT : SCALED_UNIT;
    const isOdd = (text: string): boolean =>
      odd.test(text) || (field === 'openingCost' && RATE_UNIT.test(text));
    const unit = [...(header.match(BRACKETS) ?? []), ...(header.match(LAST_WORD) ?? [])].find(
      isOdd,
    );
    if (unit) this.table.warnOfUnit(field, column, unit);
  }
}
