import type { JSX } from 'preact';
import { ALGORITHM_NAMES } from '../model/algorithms.ts';
import type { Algorithm } from '../model/scenario.ts';
import { settings } from '../state/scenario.ts';
import { SelectField } from '../ui/Choice.tsx';
import { Group } from '../ui/Group.tsx';
import { NumberField } from '../ui/NumberField.tsx';
import { CONTROL_NAMES } from '../wording/names.ts';
import { bind } from './binding.ts';

export function Solver(): JSX.Element {
  const { algorithm } = settings.value;
  return (
    <Group title="Solver" folded inForce={algorithm !== 'auto' && ALGORITHM_NAMES[algorithm]}>
      <SelectField
        label="Method"
        options={Object.entries(ALGORITHM_NAMES) as [Algorithm, string][]}
        {...bind('algorithm')}
      />
      {algorithm === 'auto' && (
        <>
          <NumberField label={CONTROL_NAMES.timeLimitMs} suffix="s" {...bind('timeLimitSeconds')} />
          <NumberField
            label={CONTROL_NAMES.gap}
            suffix="%"
            max={50}
            hint="Of the optimum. 0 asks for the exact one."
            {...bind('gapPercent')}
          />
          <NumberField label={CONTROL_NAMES.seed} whole max={2 ** 32 - 1} {...bind('seed')} />
        </>
      )}
    </Group>
  );
}
