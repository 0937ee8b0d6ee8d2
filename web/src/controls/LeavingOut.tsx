import type { JSX } from 'preact';
import { counted } from '../model/format.ts';
import { outlierCount } from '../model/rules.ts';
import type { Settings } from '../model/scenario.ts';
import { changeSettings } from '../state/edits.ts';
import { data, settings } from '../state/scenario.ts';
import { SegmentedField, SelectField } from '../ui/Choice.tsx';
import { Group } from '../ui/Group.tsx';
import { NumberField } from '../ui/NumberField.tsx';
import { CONTROL_NAMES } from '../wording/names.ts';
import { bind, exceptions, inForce } from './binding.ts';

export function LeavingOut(): JSX.Element {
  const { clients } = data.value;
  const { outliersAs, penalty } = settings.value;
  const inPercent = outliersAs === 'percent';
  const count = outlierCount(settings.value, clients.length);
  const rules = inForce(count, penalty !== null);
  const convert = (unit: Settings['outliersAs']): void =>
    changeSettings({
      outliersAs: unit,
      // Rounded up, so that the share still allows the same count.
      outliers: unit === 'count' ? count : Math.ceil((1e6 * count) / clients.length) / 1e4,
    });
  return (
    <Group title="Leaving customers out" folded={!rules} inForce={rules}>
      <NumberField
        label={CONTROL_NAMES.outliers}
        suffix={inPercent ? '%' : undefined}
        whole={!inPercent}
        max={inPercent ? 100 : clients.length}
        hint={count > 0 ? `Up to ${counted(count, 'customer')}, free of charge.` : ''}
        {...bind('outliers')}
      />
      <SegmentedField
        label="Counted as"
        value={outliersAs}
        options={[
          ['percent', '%'],
          ['count', 'number'],
        ]}
        onChange={convert}
      />
      <NumberField
        label={CONTROL_NAMES.penalty}
        empty="must serve"
        hint={exceptions(clients, 'penalty', 'customer')}
        {...bind('penalty')}
      />
      {penalty !== null && (
        <SelectField
          label="Charged for each"
          options={[
            ['demand', 'unit'],
            ['client', 'customer'],
          ]}
          {...bind('penaltyPer')}
        />
      )}
    </Group>
  );
}
