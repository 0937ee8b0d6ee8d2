/** Places a list by its towns' names. Only a name that can mean one town is placed unasked. */
import { Gazetteer, type Lookup } from './gazetteer.ts';
import type { Row } from './tables.ts';

export interface TownChoices {
  /** The country that all the towns are in. */
  country?: string;
  /** By a match's text: the row of the gazetteer, or null to leave its places out. */
  settled: ReadonlyMap<string, number | null>;
}

export interface TownMatch extends Lookup {
  /** The town as the list has it, with its state and country. */
  text: string;
  places: number;
  /** Null leaves its places out. Undefined waits for the person. */
  town: number | null | undefined;
}

export interface Placing {
  gazetteer: Gazetteer;
  matches: TownMatch[];
  /** The countries that the names could be in, the likeliest first, with how many names each has. */
  countries: [code: string, names: number][];
  /** Those whose town is settled. */
  places: Row[];
}

/** Where this share of the names is of one country, a lone match in another is likely a namesake. */
const MOSTLY = 0.6;

let gazetteer: Gazetteer | undefined;

export async function loadGazetteer(): Promise<Gazetteer> {
  const towns = await import('virtual:cities/all');
  return (gazetteer ??= new Gazetteer(towns.default));
}

const NAMES_SAMPLED = 20;

/** For a column whose header does not say so. */
export async function areMostlyTowns(names: string[]): Promise<boolean> {
  const sample = names.slice(0, NAMES_SAMPLED);
  // Spares loading the list for ids such as C17.
  if (2 * sample.filter((name) => /\d/.test(name)).length >= sample.length) return false;
  const towns = await loadGazetteer().catch(() => undefined);
  const isTown = (name: string): boolean =>
    !!towns && !['unknown', 'similar'].includes(towns.lookUp(name, []).doubt ?? '');
  return 2 * sample.filter(isTown).length >= sample.length;
}

const textOf = ({ town, region, country }: Row): string =>
  [town, region, country].filter(Boolean).join(', ');

function countriesOf({ towns }: Gazetteer, lookups: Lookup[]): Placing['countries'] {
  const counts = new Map<string, number>();
  for (const { candidates } of lookups)
    for (const code of new Set(candidates.map((row) => towns.country[row])))
      counts.set(code, (counts.get(code) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

export function placeByName(
  rows: Row[],
  towns: Gazetteer,
  { country, settled }: TownChoices,
): Placing {
  const firsts = new Map<string, { row: Row; places: number }>();
  for (const row of rows) {
    const seen = firsts.get(textOf(row)) ?? { row, places: 0 };
    firsts.set(textOf(row), seen);
    seen.places++;
  }
  const lookUpAll = (within?: string): Lookup[] =>
    [...firsts.values()].map(({ row }) =>
      towns.lookUp(row.town ?? '', [row.region ?? [], row.country ?? []].flat(), within),
    );
  const anywhere = lookUpAll();
  const lookups = country ? lookUpAll(country) : anywhere;
  const countries = countriesOf(towns, anywhere);
  const [home, namesAtHome] = countries[0] ?? ['', 0];
  const isAbroad = (row: Row, town: number): boolean =>
    !country &&
    !row.country &&
    namesAtHome >= MOSTLY * firsts.size &&
    towns.towns.country[town] !== home;

  const matches = [...firsts].map(([text, { row, places }], at): TownMatch => {
    const { candidates } = lookups[at];
    const doubt = lookups[at].doubt ?? (isAbroad(row, candidates[0]) ? 'abroad' : undefined);
    const town = settled.has(text) ? settled.get(text) : doubt ? undefined : candidates[0];
    return { text, places, candidates, doubt, town };
  });
  const townOf = new Map(matches.map(({ text, town }) => [text, town]));
  const places = rows.flatMap((row) => {
    const town = townOf.get(textOf(row));
    if (town === undefined || town === null) return [];
    const isNamed = row.name !== undefined || row.id !== undefined;
    return {
      ...row,
      ...(!isNamed && { name: row.town?.replace(/[,\s]+$/, '') }),
      ...towns.positionOf(town),
    };
  });
  return { gazetteer: towns, matches, countries, places };
}
