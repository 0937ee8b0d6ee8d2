// What the name of a sheet, a layer or a list says that it holds.
import { hasForeignNoun } from './foreign-headers.ts';
import type { Subject } from './vocabulary.ts';
import { wordsOf } from './words.ts';

const NAMES: Record<Subject, RegExp> = {
  clients: /\b(clients?|customers?|demands?)\b/,
  facilities: /\b(facilit(y|ies)|sites?|warehouses?|depots?|candidates?|plants?|hubs?)\b/,
  edges: /\b(edges?|roads?|arcs?|network)\b/,
  links: /\b(links?|distances?|matrix)\b/,
};
const SUGGESTIONS: Record<Subject, RegExp> = {
  clients: /\b(orders|markets|zones|districts|population|patients|pupils|students|households)\b/,
  facilities:
    /\b(cent(er|re)s?|dcs?|factor(y|ies)|suppliers?|schools|hospitals|clinics|stations)\b/,
  edges: /\b(segments?|streets?)\b/,
  links: /\b(lanes|routes|travel|od|km|miles)\b/,
};

export function namesSubject(name: string, subject: Subject): boolean {
  const words = wordsOf(name);
  return NAMES[subject].test(words) && (subject === 'links' || !NAMES.links.test(words));
}

/** Less sure than `namesSubject`. */
export const suggestsSubject = (name: string, subject: Subject): boolean =>
  SUGGESTIONS[subject].test(wordsOf(name)) || hasForeignNoun(name, subject);

export function namesOtherSubject(name: string, subject: Subject): boolean {
  // Distances and roads go by each other's names.
  if (subject === 'edges' || namesSubject(name, subject)) return false;
  const subjects: Subject[] = ['clients', 'facilities', 'links'];
  return subjects.some(
    (other) => namesSubject(name, other) || (other !== subject && hasForeignNoun(name, other)),
  );
}
