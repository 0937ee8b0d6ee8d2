// The keys of a problem and of its options, which are easily put in each other's place.
import { checkKeys, type Fields, invalid } from './checks.ts';

export const DISTANCE_KEYS = ['distances', 'links', 'network'];
const PROBLEM_KEYS = [
  'clients',
  'facilities',
  ...DISTANCE_KEYS,
  'openingCost',
  'moduleSize',
  'capacity',
  'minLoad',
  'splitDemand',
  'costPerDistance',
  'maxDistance',
  'minFacilities',
  'maxFacilities',
  'outliers',
  'budget',
  'groups',
  'serviceLevels',
  'objective',
  'placement',
];
const OPTION_KEYS = [
  'algorithm',
  'timeLimitMs',
  'gap',
  'seed',
  'initial',
  'trace',
  'signal',
  'onProgress',
];

export function checkProblemKeys(problem: Fields): void {
  const stray = OPTION_KEYS.find((key) => key in problem);
  if (stray)
    throw invalid(stray, 'belongs in the options, not in the problem', {
      reason: 'misplacedField',
      belongsIn: 'options',
    });
  checkKeys(problem, PROBLEM_KEYS, '');
}

export function checkOptionKeys(options: Fields): void {
  const stray = PROBLEM_KEYS.find((key) => key in options);
  if (stray)
    throw invalid(`options.${stray}`, 'belongs in the problem, not in the options', {
      reason: 'misplacedField',
      belongsIn: 'problem',
    });
  checkKeys(options, OPTION_KEYS, 'options.');
}
