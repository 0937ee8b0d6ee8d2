import type { Algorithm } from './scenario.ts';

export const ALGORITHM_NAMES: Record<Algorithm, string> = {
  auto: 'Best plan',
  greedy: 'Greedy',
  jms: 'JMS',
  'jain-vazirani': 'Jain–Vazirani',
};
