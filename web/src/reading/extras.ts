/** Columns that the page reads though the solver has no field for them. */
import { fold } from '../model/search.ts';

export const EXTRA_NAMES = {
  town: 'Town',
  region: 'State or province',
  country: 'Country',
  group: 'Group',
  today: 'Open today',
};
export type Extra = keyof typeof EXTRA_NAMES;
/** The header of each. Null leaves one unread. */
export type Extras = Partial<Record<Extra, string | null>>;

export const TOWN_EXTRAS: Extra[] = ['town', 'region', 'country'];
export const SITE_EXTRAS: Extra[] = ['group', 'today'];

const HEADERS: Record<Extra, RegExp> = {
  town: /^(\w+ )?(towns?|city|cities|place|locality|municipality|village|ort|stadt|gemeinde|ville|commune|ciudad|municipio|citta|comune|cidade|plaats|stad|miasto)( ?name)?$/,
  region: /^(\w+ )?(state|province|region|bundesland)( (code|name|province))?$/,
  country: /^(\w+ )?(country|nation|land|pays|pais|paese|kraj)( ?(code|name))?$/,
  group: /^((site|facility) )?(group|gruppe|groupe|grupo)$/,
  today:
    /^(is |already |currently )?(existing|exists|current|open (today|now)|today|bestand)( (site|facility|depot))?$/,
};

export function guessExtras(headers: string[], wanted: Extra[]): Extras {
  const words = headers.map((header) =>
    fold(header)
      .replace(/[^a-z]+/g, ' ')
      .trim(),
  );
  const found = wanted.map((extra) => [
    extra,
    headers[words.findIndex((each) => HEADERS[extra].test(each))],
  ]);
  return Object.fromEntries(found.filter(([, header]) => header !== undefined));
}
