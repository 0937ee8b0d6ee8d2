import { finiteOrNull } from '../details/build.ts';
import { errorWith } from '../errors.ts';
import { isRecord, mustBe } from '../input/checks.ts';
import { packProblem } from '../input/problem.ts';
import { Table } from '../input/table.ts';
import type { Problem } from '../types.ts';
import { show } from '../wording.ts';
import { notAProblem, unsupported } from './faults.ts';
import { checkJsonSize, parseJsonOrLines } from './input/json.ts';
import { checkFileSize } from './limits.ts';
import { fromTagged, toTagged } from './tagged-json.ts';

const LATEST_VERSION = 2;

/**
 * A reader of version 1 refuses `capacity` and any unknown field of the problem itself, but would
 * take a facility's `minLoad` for the user's own property, and solve another problem.
 */
function versionFor({ facilities }: Problem): number {
  return facilities && new Table('facilities', facilities, true).firstWith('minLoad') >= 0 ? 2 : 1;
}

function stringify(json: object): string {
  try {
    return `${JSON.stringify(json)}\n`;
  } catch (cause) {
    throw errorWith(
      'TOO_LARGE',
      'The problem is too large for JSON.',
      { reason: 'tooLargeForJson' },
      { cause },
    );
  }
}

/**
 * The problem as versioned JSON, from which `readProblem` gives back the same problem: typed
 * arrays, `Infinity` and your own properties included.
 */
export function writeProblem(problem: Problem): string {
  const { geometry } = packProblem(problem).model;
  if (geometry.kind === 'matrix') checkFileSize(geometry.distances.length, 'cells', 'value');
  const text = stringify({ version: versionFor(problem), ...(toTagged(problem) as object) });
  // A file that could not be read back is of no use.
  checkFileSize(new Blob([text]).size, 'bytes', 'byte');
  checkJsonSize(text);
  return text;
}

/** A file with no version is taken for what `JSON.stringify` makes of a problem. */
export function readProblemJson(text: string): Problem {
  const json = parseJsonOrLines(text);
  if (!isRecord(json) || !('clients' in json || 'version' in json) || 'format' in json) {
    throw notAProblem(
      'The JSON is not a problem, which is an object with "version" and "clients". For a list of places, use readClients.',
    );
  }
  const { version = 1, ...fields } = json;
  if (typeof version !== 'number')
    throw mustBe('version', version, `a number from 1 to ${LATEST_VERSION}`, {
      type: 'number',
      min: 1,
      max: LATEST_VERSION,
    });
  if (!Number.isInteger(version) || version < 1 || version > LATEST_VERSION) {
    throw unsupported(
      `The file has version ${show(version)}, but this release reads versions 1 to ${LATEST_VERSION}.`,
      { reason: 'unsupportedVersion', version: finiteOrNull(version), supported: LATEST_VERSION },
    );
  }
  const problem = fromTagged(fields);
  packProblem(problem);
  return problem as Problem;
}
