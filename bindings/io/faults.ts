import {
  type ErrorDetails,
  errorWith,
  type FacilityLocationError,
  type StatedReason,
} from '../errors.ts';
import { firstFew, show } from '../wording.ts';

export function badFile(
  message: string,
  details: StatedReason,
  extras?: Pick<ErrorDetails, 'cause' | 'headers'>,
): FacilityLocationError {
  return errorWith('INVALID_INPUT', message, details, extras);
}

export function unsupported(message: string, details: StatedReason): FacilityLocationError {
  return errorWith('UNSUPPORTED', message, details);
}

/** The first few texts in quotes, and how many more there are. */
export function quoted(texts: readonly unknown[]): string {
  return firstFew(texts.length, (at) => show(texts[at]));
}

/** The path lets a caller tell "not this kind of file" from a faulty file of the right kind. */
export function notAProblem(message: string, firstLine?: string): FacilityLocationError {
  return badFile(message, { reason: 'notAProblem', path: 'options.format', firstLine });
}
