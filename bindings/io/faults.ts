import {
  type ErrorDetails,
  errorWith,
  FacilityLocationError,
  type StatedReason,
} from '../errors.ts';
import { firstFew, reasonOf, show } from '../wording.ts';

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

/** Runs another's parser, whose own errors then say that the file is damaged. */
export function parsing<T>(formatName: string, parse: () => T): T {
  try {
    return parse();
  } catch (cause) {
    if (cause instanceof FacilityLocationError) throw cause;
    const words = reasonOf(cause).replace(/\s+/g, ' ').slice(0, 200);
    throw badFile(
      `The ${formatName} is damaged or cut short (${words}).`,
      { reason: 'damagedFile', formatName, cause: words },
      { cause },
    );
  }
}

/** For a failure that is not the content's fault. */
export function unreadable(cause: unknown): FacilityLocationError {
  return badFile(
    `The file could not be read: ${reasonOf(cause)}`,
    { reason: 'unreadableFile', cause: reasonOf(cause) },
    { cause },
  );
}

/** A parser that is imported on demand may fail to arrive. */
export const loaded = <T>(module: Promise<T>): Promise<T> =>
  module.catch((cause: unknown) => Promise.reject(unreadable(cause)));

/** The first few texts in quotes, and how many more there are. */
export function quoted(texts: readonly unknown[]): string {
  return firstFew(texts.length, (at) => show(texts[at]));
}

/** The path lets a caller tell "not this kind of file" from a faulty file of the right kind. */
export function notAProblem(message: string, firstLine?: string): FacilityLocationError {
  return badFile(message, { reason: 'notAProblem', path: 'options.format', firstLine });
}
