import { type ErrorDetails, FacilityLocationError } from '../errors.ts';
import { firstFew, show } from '../wording.ts';

export function badFile(message: string, details?: ErrorDetails): FacilityLocationError {
  return new FacilityLocationError('INVALID_INPUT', message, details);
}

export function unsupported(message: string): FacilityLocationError {
  return new FacilityLocationError('UNSUPPORTED', message);
}

/** The first few texts in quotes, and how many more there are. */
export function quoted(texts: readonly unknown[]): string {
  return firstFew(texts.length, (at) => show(texts[at]));
}
