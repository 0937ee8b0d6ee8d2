/** The package's messages name the fields of its API. These are the page's words for them. */
import { formatExact } from './format.ts';
import type { Units } from './units.ts';

const NUMBER = String.raw`\d+(?:\.\d+)?(?:e[+-]?\d+)?`;
const SMALLEST_REACH = new RegExp(`smallest maxDistance that would do is (${NUMBER})`);
const GIVEN_REACH = new RegExp(`within maxDistance (${NUMBER})`);
const QUOTED = /("(?:[^"\\]|\\.)*")/;

const PHRASES: [RegExp, string][] = [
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
  [/\bfacilities\b/g, 'sites'],
  [/\bfacility\b/g, 'site'],
  [/\bclient(s?)\b/g, 'customer$1'],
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
export function inPlainWords(message: string, units: Units): string {
  const enough = exactDistance(smallestReach(message, units) ?? 0, units);
  const reword = (text: string): string =>
    PHRASES.reduce(
      (reworded, [phrase, words]) => reworded.replace(phrase, words),
      text
        .replace(GIVEN_REACH, (_, limit: string) => `within ${exactDistance(Number(limit), units)}`)
        .replace(SMALLEST_REACH, `shortest limit that would do is ${enough}`),
    );
  return message
    .split(QUOTED)
    .map((part, at) => (at % 2 === 0 ? reword(part) : part))
    .join('');
}
