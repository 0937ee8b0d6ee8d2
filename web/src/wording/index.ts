/** The package's errors and warnings in the page's own words, made from their `details`. */
import { FacilityLocationError } from 'facility-location';
import { DEFAULT_SETTINGS } from '../model/scenario.ts';
import type { Units } from '../model/units.ts';
import { DISTANCES } from './distances.ts';
import { FILES } from './files.ts';
import { sentences, type Details, type Wording } from './phrases.ts';
import { ROADS } from './roads.ts';
import { SOLVING } from './solving.ts';
import { TABLES } from './tables.ts';

/** An error or a warning, kept unworded until the units on show are known. */
export interface Report {
  message: string;
  details?: Details;
}

const READING: Wording = { ...FILES, ...TABLES, ...DISTANCES, ...ROADS };

export function reportOf(thrown: unknown): Report {
  if (thrown instanceof FacilityLocationError)
    return { message: thrown.message, details: thrown.details };
  return { message: thrown instanceof Error ? thrown.message : String(thrown) };
}

function wordsFor<Context>(
  wording: Wording<Context>,
  details: Details | undefined,
  context: Context,
): string | undefined {
  // The compiler cannot see that the entry for a reason takes the details of that same reason.
  type Entry = (details: Details, context: Context) => string | undefined;
  return details && (wording[details.reason] as Entry | undefined)?.(details, context);
}

/** For what `solve` and `evaluate` say of the open scenario. */
export const solvingWords = (
  { message, details }: Report,
  units: Units,
  settings = DEFAULT_SETTINGS,
): string => wordsFor(SOLVING, details, { ...settings, units }) ?? message;

/** For what is said of a file that is read or written. */
export function fileWords({ message, details }: Report): string {
  const words = wordsFor(READING, details, undefined);
  const doubt = details && 'encodingDoubt' in details ? details.encodingDoubt : undefined;
  return words ? sentences(words, wordsFor(READING, doubt, undefined)) : message;
}

/** Whatever was thrown while opening, saving or exporting. */
export const messageOf = (thrown: unknown): string => fileWords(reportOf(thrown));
