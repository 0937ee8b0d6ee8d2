// Fields that do not combine with each other, or with a named algorithm.
import { fieldAt } from '../details/build.ts';
import { errorWith } from '../errors.ts';
import type { Fields } from './checks.ts';
import { sourceOf } from './facilities.ts';
import type { Settings } from './options.ts';
import type { PackedProblem } from './problem.ts';

const UNSET = {
  capacity: Infinity,
  minLoad: 0,
  moduleSize: Infinity,
  penalty: Infinity,
  connections: 1,
};

type Found = string | false | undefined;

/** The path of the first value that a client or facility has for this field. */
function pathOf(field: keyof typeof UNSET, { model, clients, facilities }: PackedProblem): Found {
  const index = model[field].findIndex((value: number) => value !== UNSET[field]);
  const table = field === 'penalty' || field === 'connections' ? clients : facilities;
  return index >= 0 && sourceOf(table, field, index);
}

const beyondPlacement = ({ model, groups, levels }: PackedProblem): Found =>
  (groups.length > 0 && 'groups') ||
  (levels.length > 0 && 'serviceLevels') ||
  (model.objective !== 'cost' && 'objective');

function refuse(path: string, value: string, otherPath: Found, why: string): void {
  if (!otherPath) return;
  throw errorWith('UNSUPPORTED', `${path}${value} is not supported with ${otherPath}: ${why}.`, {
    reason: 'unsupportedCombination',
    ...fieldAt(path),
    otherPath,
  });
}

export function requireCombinable(problem: Fields, packed: PackedProblem): void {
  const { model } = packed;
  if (model.splitDemand) {
    const backups = pathOf('connections', packed);
    refuse('splitDemand', '', backups, 'each connection carries the whole demand');
    const why = 'an outlier is left out whole. A penalty lets a client be served in part';
    refuse('splitDemand', '', model.outliers > 0 && 'outliers', why);
  }
  if (model.objective === 'worstDistance') {
    const why = 'use outliers to leave clients out';
    refuse('objective', " 'worstDistance'", pathOf('penalty', packed), why);
  }
  if (!packed.anywhere) return;
  // The problem's own value would hold for new sites, even if no listed one takes it.
  const limit = (field: keyof typeof UNSET): Found =>
    (problem[field] ?? UNSET[field]) === UNSET[field] ? pathOf(field, packed) : field;
  const other =
    limit('capacity') ||
    limit('minLoad') ||
    limit('moduleSize') ||
    (model.maxDistance < Infinity && 'maxDistance') ||
    beyondPlacement(packed);
  refuse('placement', " 'anywhere'", other, 'list candidate facilities instead');
}

/** The path of the first field in use that the algorithm has no rule for. */
export function firstUnsupported(settings: Settings, packed: PackedProblem): Found {
  const { model } = packed;
  if (settings.algorithm === 'auto') return false;
  const refusedByAll =
    (packed.maxFacilities < Infinity && 'maxFacilities') ||
    (packed.minFacilities > 0 && 'minFacilities') ||
    (settings.initial && 'options.initial') ||
    (model.splitDemand && 'splitDemand') ||
    (model.budget < Infinity && 'budget') ||
    (packed.anywhere && 'placement') ||
    beyondPlacement(packed) ||
    pathOf('capacity', packed) ||
    pathOf('minLoad', packed);
  if (refusedByAll || settings.algorithm === 'greedy') return refusedByAll;
  return (
    (model.outliers > 0 && 'outliers') ||
    pathOf('penalty', packed) ||
    pathOf('connections', packed) ||
    pathOf('moduleSize', packed)
  );
}
