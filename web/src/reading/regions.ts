/** What people write for a country or a state, and GeoNames' codes for them. */

/** GeoNames' code, then the names. A code in letters is a name too. */
const REGIONS: Record<string, string> = {
  US: `AL Alabama; AK Alaska; AZ Arizona; AR Arkansas; CA California; CO Colorado; CT Connecticut;
    DE Delaware; DC District of Columbia; FL Florida; GA Georgia; HI Hawaii; ID Idaho; IL Illinois;
    IN Indiana; IA Iowa; KS Kansas; KY Kentucky; LA Louisiana; ME Maine; MD Maryland;
    MA Massachusetts; MI Michigan; MN Minnesota; MS Mississippi; MO Missouri; MT Montana; NE Nebraska;
    NV Nevada; NH New Hampshire; NJ New Jersey; NM New Mexico; NY New York; NC North Carolina;
    ND North Dakota; OH Ohio; OK Oklahoma; OR Oregon; PA Pennsylvania; RI Rhode Island;
    SC South Carolina; SD South Dakota; TN Tennessee; TX Texas; UT Utah; VT Vermont; VA Virginia;
    WA Washington; WV West Virginia; WI Wisconsin; WY Wyoming`,
  CA: `01 Alberta, AB; 02 British Columbia, BC; 03 Manitoba, MB; 04 New Brunswick, NB;
    05 Newfoundland and Labrador, NL; 07 Nova Scotia, NS; 08 Ontario, ON; 09 Prince Edward Island, PE;
    10 Quebec, QC; 11 Saskatchewan, SK; 12 Yukon, YT; 13 Northwest Territories, NT; 14 Nunavut, NU`,
  AU: `01 Australian Capital Territory, ACT; 02 New South Wales, NSW; 03 Northern Territory, NT;
    04 Queensland, QLD; 05 South Australia, SA; 06 Tasmania, TAS; 07 Victoria, VIC;
    08 Western Australia, WA`,
  GB: 'ENG England; NIR Northern Ireland; SCT Scotland; WLS Wales',
  DE: `01 Baden-Württemberg; 02 Bayern, Bavaria; 03 Bremen; 04 Hamburg; 05 Hessen, Hesse;
    06 Niedersachsen, Lower Saxony; 07 Nordrhein-Westfalen, North Rhine-Westphalia, NRW;
    08 Rheinland-Pfalz, Rhineland-Palatinate; 09 Saarland; 10 Schleswig-Holstein; 11 Brandenburg;
    12 Mecklenburg-Vorpommern; 13 Sachsen, Saxony; 14 Sachsen-Anhalt, Saxony-Anhalt;
    15 Thüringen, Thuringia; 16 Berlin`,
};

const OTHER_COUNTRY_NAMES: Record<string, string[]> = {
  US: ['USA', 'United States of America'],
  GB: ['UK', 'Great Britain', 'Britain'],
  NL: ['Holland', 'The Netherlands'],
  CZ: ['Czech Republic'],
  TR: ['Turkey'],
  AE: ['UAE'],
};
const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'pl'];

/** A country's code, or that with a region's, as in `US-OR`. */
export type Area = string;

const regionNames = new Map<Area, string[]>(
  Object.entries(REGIONS).flatMap(([country, list]) =>
    list.split(/;\s*/).map((entry): [Area, string[]] => {
      const [code, ...words] = entry.split(' ');
      return [
        `${country}-${code}`,
        [...words.join(' ').split(', '), ...(/\d/.test(code) ? [] : [code])],
      ];
    }),
  ),
);

let displayNames: Intl.DisplayNames[] | undefined;
/** Made on first use, since most visits match no towns. */
const inLanguages = (): Intl.DisplayNames[] =>
  (displayNames ??= LANGUAGES.map(
    (language) => new Intl.DisplayNames(language, { type: 'region' }),
  ));

export const countryName = (code: string): string => inLanguages()[0].of(code) ?? code;
export const regionName = (area: Area): string | undefined => regionNames.get(area)?.[0];

export function areaNames(countries: string[]): [Area, string[]][] {
  const namesOf = (code: string): string[] => [
    code,
    ...inLanguages().flatMap((names) => names.of(code) ?? []),
    ...(OTHER_COUNTRY_NAMES[code] ?? []),
  ];
  return [...countries.map((code): [Area, string[]] => [code, namesOf(code)]), ...regionNames];
}
