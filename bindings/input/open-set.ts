// The rules on which facilities may be open together.
import { errorWith } from '../errors.ts';
import { counted, show } from '../wording.ts';
import { checkSize, invalid, isList, mustBe } from './checks.ts';
import { FORBIDDEN, REQUIRED } from './facilities.ts';
import { LIMITS } from '../limits.ts';
import type { PackedProblem } from './problem.ts';

export function readIndices(path: string, source: unknown, facilities: number): Int32Array {
  if (!isList(source)) throw mustBe(path, source, 'an array of facility indices', 'array');
  checkSize(path, source.length, LIMITS.facilities, 'entries');
  const indices = new Int32Array(source.length);
  const seen = new Uint8Array(facilities);
  for (let at = 0; at < source.length; at++) {
    const index = source[at];
    if (typeof index !== 'number' || !Number.isInteger(index) || index < 0 || index >= facilities) {
      throw mustBe(
        `${path}[${at}]`,
        index,
        `the index of a facility, from 0 to ${facilities - 1}`,
        { type: 'number', min: 0, max: facilities - 1, whole: true },
      );
    }
    if (seen[index])
      throw invalid(`${path}[${at}]`, `is ${index}, which is listed twice`, {
        reason: 'repeatedFacility',
        facility: index,
      });
    seen[index] = 1;
    indices[at] = index;
  }
  return indices;
}

/** The argument of `evaluate`. */
export function readOpenSet(source: unknown, { model, facilityIds }: PackedProblem): Int32Array {
  const { status } = model;
  const open = readIndices('open', source, status.length);
  const left = status.slice();
  open.forEach((index, at) => {
    left[index] = 0;
    if (status[index] !== FORBIDDEN) return;
    const id = facilityIds.at(index);
    throw invalid(`open[${at}]`, `is ${index}, but facility ${show(id)} is forbidden`, {
      reason: 'forbiddenOpen',
      facility: index,
      id,
    });
  });
  const missing = left.indexOf(REQUIRED);
  if (missing < 0) return open;
  const id = facilityIds.at(missing);
  throw invalid('open', `lacks ${missing}, but facility ${show(id)} is required`, {
    reason: 'requiredClosed',
    facility: missing,
    id,
  });
}

export function requireConsistentCounts({
  model,
  minFacilities,
  maxFacilities,
  anywhere,
}: PackedProblem): void {
  let required = 0;
  let usable = 0;
  for (let index = 0; index < model.status.length; index++) {
    if (model.status[index] === REQUIRED) required++;
    if (model.status[index] !== FORBIDDEN) usable++;
  }
  if (required > maxFacilities) {
    const message = `maxFacilities is ${maxFacilities}, but the problem has ${counted(required, 'required facility')}.`;
    throw errorWith('INFEASIBLE', message, {
      reason: 'tooManyRequired',
      path: 'maxFacilities',
      field: 'maxFacilities',
      maxFacilities,
      required,
      wouldDo: required,
    });
  }
  if (usable < minFacilities && !anywhere) {
    const message = `minFacilities is ${minFacilities}, but only ${counted(usable, 'facility')} can be opened.`;
    throw errorWith('INFEASIBLE', message, {
      reason: 'tooFewCandidates',
      path: 'minFacilities',
      field: 'minFacilities',
      minFacilities,
      usable,
      wouldDo: usable,
    });
  }
}
