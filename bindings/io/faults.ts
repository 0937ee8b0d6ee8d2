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

/** The path lets a caller tell "not this kind of file" from a faulty file of the right kind. */
export function notAProblem(message: string): FacilityLocationError {
  return badFile(message, { path: 'options.format' });
}
