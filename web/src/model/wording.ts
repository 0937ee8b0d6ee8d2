/** The package's messages name the fields of its API. These are the page's words for them. */
import { formatExact } from './format.ts';
import type { Units } from './units.ts';

const NUMBER = String.raw`\d+(?:\.\d+)?(?:e[+-]?\d+)?`;
const SMALLEST_REACH = new RegExp(`smallest maxDistance that would do is (${NUMBER})`);
const GIVEN_REACH = new RegExp(`within maxDistance (${NUMBER})`);
const QUOTED = /("(?:[^"\\]|\\.)*")/;

/** A function is given the pattern's first group. */
export type Phrase = [pattern: RegExp, words: string | ((found: string) => string)];

/** A path such as `clients[3]` is left alone: it names a place in a file. */
export const NOUNS: Phrase[] = [
  [/\bfacilities\b(?!\[)/g, 'sites'],
  [/\bfacility\b/g, 'site'],
  [/\bclient(s?)\b(?!\[)/g, (plural) => `customer${plural}`],
];

const PHRASES: Phrase[] = [
  [/The algorithm '[\w-]+' cannot honour/, 'This method has no rule for'],
  [/Use 'auto', which honours every field/, 'Choose “Best plan” under Solver'],
  [/\w+\[\d+\]\.penalty(?=\. )/, 'penalties'],
  [/\w+\[\d+\]\.connections(?=\. )/, 'backup sites'],
  [/\w+\[\d+\]\.moduleSize(?=\. )/, 'modules'],
  [/ as outliers/, ''],
  [/allow for them with penalty or outliers/, 'allow leaving them out'],
  [/lower connections/, 'lower “Sites for each customer”'],
  [/\boutliers\b/g, '“May leave out”'],
  [/\bmaxFacilities\b/g, '“Open at most”'],
  [/\bminFacilities\b/g, '“Open at least”'],
  [/\bmaxDistance\b/g, '“Serve within”'],
  [/\btimeLimitMs\b/g, '“Search for up to”'],
  ...NOUNS,
];

/** The least `maxDistance` that a message says would do, rounded up in the displayed unit. */
export function smallestReach(message: string, { factor }: Units): number | undefined {
  const found = SMALLEST_REACH.exec(message.split(QUOTED).at(-1) ?? '');
  if (!found) return undefined;
  const shown = Number(found[1]) * factor;
  const step = shown > 0 ? 10 ** (Math.floor(Math.log10(shown)) - 2) : 1;
  return (Math.ceil(shown / step) * step) / factor;
}

export function exactDistance(distance: number, { factor, symbol }: Units): string {
  const shown = formatExact(Number((distance * factor).toPrecision(6)));
  return symbol === 'units' ? shown : `${shown} ${symbol}`;
}

/** Text in quotes is a person's own, and stays as it is. */
export function reword(message: string, phrases: Phrase[]): string {
  const replaceIn = (text: string): string =>
    phrases.reduce(
      (sofar, [phrase, words]) =>
        sofar.replace(phrase, (_, found: string) =>
          typeof words === 'string' ? words : words(found),
        ),
      text,
    );
  return message
    .split(QUOTED)
    .map((part, at) => (at % 2 === 0 ? replaceIn(part) : part))
    .join('');
}

export function inPlainWords(message: string, units: Units): string {
  const enough = exactDistance(smallestReach(message, units) ?? 0, units);
  return reword(message, [
    [GIVEN_REACH, (limit) => `within ${exactDistance(Number(limit), units)}`],
    [SMALLEST_REACH, `shortest limit that would do is ${enough}`],
    ...PHRASES,
  ]);
}
