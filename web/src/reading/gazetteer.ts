/** Looks towns up by name. It finds what a name could mean, and never chooses. */
import { distance as editDistance } from 'fastest-levenshtein';
import type { Towns } from '../examples/towns.ts';
import { distanceBetween } from '../model/places.ts';
import { fold } from '../model/search.ts';
import { OTHER_NAMES } from './other-names.ts';
import { areaNames, countryName, regionName, type Area } from './regions.ts';

/** Why a name needs a person: no town has it, several have, or what is said beside it does not fit. */
export type Doubt = 'unknown' | 'ambiguous' | 'similar' | 'elsewhere' | 'unchecked' | 'abroad';

export interface Lookup {
  /** Rows of the gazetteer, the largest first. With no doubt there is just one. */
  candidates: number[];
  doubt?: Doubt;
}

const LETTERS: Record<string, string> = {
  ß: 'ss',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  æ: 'ae',
  œ: 'oe',
  ı: 'i',
};
const SHORT_WORDS: Record<string, string> = {
  saint: 'st',
  sankt: 'st',
  sainte: 'ste',
  fort: 'ft',
  mount: 'mt',
};
/** Two entries of one name within this many kilometres are one town. */
const SAME_TOWN_KM = 5;
const MOST_SUGGESTED = 8;

const keyOf = (name: string): string =>
  fold(name)
    .replace(/[ßøłđæœı]/g, (letter) => LETTERS[letter])
    .replace(/[.'’‘ʻ`]/g, '')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
    .replace(/\b(saint|sankt|sainte|fort|mount)\b/g, (word) => SHORT_WORDS[word]);

const firstWord = (key: string): string => key.split(' ', 1)[0];

function append<Value>(map: Map<string, Value[]>, key: string, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

export class Gazetteer {
  readonly towns: Towns;
  private readonly byFirstWord = new Map<string, [key: string, row: number][]>();
  private readonly areas = new Map<string, Area[]>();

  constructor(towns: Towns) {
    this.towns = towns;
    // Each goes to the largest town of its name.
    const others = new Map(
      OTHER_NAMES.map((each) => [`${each.country} ${each.name}`, each.others]),
    );
    towns.name.forEach((name, row) => {
      const listed = `${towns.country[row]} ${name}`;
      for (const each of [name, ...(others.get(listed) ?? [])]) {
        // As typed on a keyboard with no umlauts.
        const spelledOut = each.replace(/[äöü]/gi, (vowel) => `${vowel}e`);
        for (const key of (spelledOut === each ? [each] : [each, spelledOut]).map(keyOf))
          append(this.byFirstWord, firstWord(key), [key, row]);
      }
      others.delete(listed);
    });
    for (const [area, names] of areaNames([...new Set(towns.country)]))
      for (const name of names) append(this.areas, keyOf(name), area);
  }

  positionOf(row: number): { lat: number; lon: number } {
    return { lat: this.towns.lat[row], lon: this.towns.lon[row] };
  }

  nameOf(row: number): string {
    const { name, country } = this.towns;
    return [name[row], regionName(this.regionOf(row)), countryName(country[row])]
      .filter(Boolean)
      .join(', ');
  }

  /** `text` may go on to say where the town is, as in "Portland, OR". So may each of `beside`. */
  lookUp(text: string, beside: string[], country?: string): Lookup {
    const [name, ...said] = this.split(text);
    const hints = [...said, ...beside].map((hint) => this.areas.get(keyOf(hint)));
    const known = [
      ...hints.filter((areas) => areas !== undefined),
      ...(country ? [[country]] : []),
    ];
    const fits = (row: number): boolean =>
      known.every(
        (areas) => areas.includes(this.towns.country[row]) || areas.includes(this.regionOf(row)),
      );
    const all = this.named(keyOf(name));
    const exact = this.distinct(all.exact.filter(fits));
    // "Washington" and "Frankfurt" are small towns, but seldom the ones that are meant.
    const longer = all.longer.filter((row) => fits(row) && (exact.length === 0 || row < exact[0]));
    const candidates = [...longer, ...exact];
    if (candidates.length === 0)
      return all.exact.length > 0
        ? { candidates: all.exact, doubt: 'elsewhere' }
        : { candidates, doubt: 'unknown' };
    if (exact.length === 0) return { candidates, doubt: 'similar' };
    if (candidates.length > 1) return { candidates, doubt: 'ambiguous' };
    return known.length === 0 && hints.length > 0
      ? { candidates, doubt: 'unchecked' }
      : { candidates };
  }

  /** Towns that are spelled much like this, the closest first. */
  suggest(text: string, country?: string): number[] {
    const wanted = keyOf(this.split(text)[0]);
    const most = Math.ceil(wanted.length / 4);
    const found = new Map<number, number>();
    for (const [word, entries] of this.byFirstWord) {
      if (word[0] !== wanted[0]) continue;
      for (const [key, row] of entries) {
        if (Math.abs(key.length - wanted.length) > most) continue;
        if (country && this.towns.country[row] !== country) continue;
        const edits = editDistance(key, wanted);
        if (edits <= most) found.set(row, Math.min(edits, found.get(row) ?? edits));
      }
    }
    const closestFirst = [...found].sort(([a, editsA], [b, editsB]) => editsA - editsB || a - b);
    return closestFirst.slice(0, MOST_SUGGESTED).map(([row]) => row);
  }

  private regionOf(row: number): Area {
    return `${this.towns.country[row]}-${this.towns.region[row]}`;
  }

  private named(wanted: string): { exact: number[]; longer: number[] } {
    const entries = this.byFirstWord.get(firstWord(wanted)) ?? [];
    const rowsWhere = (test: (key: string) => boolean): number[] => [
      ...new Set(entries.filter(([key]) => test(key)).map(([, row]) => row)),
    ];
    return {
      exact: rowsWhere((key) => key === wanted),
      longer: rowsWhere((key) => key.startsWith(`${wanted} `)),
    };
  }

  /** The name, then whatever follows it. Some names have a comma or brackets of their own. */
  private split(text: string): string[] {
    if (this.named(keyOf(text)).exact.length > 0) return [text];
    const parts = text.split(/[,()]/).filter((part) => part.trim() !== '');
    if (parts.length > 1) return parts;
    const [, name, code] = /^(.+) ([A-Z]{2,3})$/.exec(text) ?? [];
    return code ? [name, code] : [text];
  }

  private distinct(rows: number[]): number[] {
    const isBeside = (a: number, b: number): boolean =>
      distanceBetween(this.positionOf(a), this.positionOf(b)) < SAME_TOWN_KM;
    return rows.filter((row, at) => !rows.slice(0, at).some((larger) => isBeside(larger, row)));
  }
}
