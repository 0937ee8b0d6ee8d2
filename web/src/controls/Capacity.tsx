import type { JSX } from 'preact';
import { data, settings } from '../state/scenario.ts';
import { CheckField } from '../ui/Choice.tsx';
import { Group } from '../ui/Group.tsx';
import { NumberField } from '../ui/NumberField.tsx';
import { CONTROL_NAMES } from '../wording/names.ts';
import { bind, exceptions, inForce } from './binding.ts';

export function Capacity(): JSX.Element {
  const { capacity, minLoad, moduleSize, splitDemand } = settings.value;
  const own = (field: 'capacity' | 'minLoad' | 'moduleSize'): string =>
    exceptions(data.value.facilities, field, 'site');
  const rules = inForce(
    capacity !== null || own('capacity'),
    minLoad || own('minLoad'),
    moduleSize !== null || own('moduleSize'),
    splitDemand,
  );
  return (
    <Group title="Capacity" folded={!rules} inForce={rules}>
      <NumberField
        label={CONTROL_NAMES.capacity}
        suffix="units"
        empty="no limit"
        hint={own('capacity')}
        {...bind('capacity')}
      />
      <NumberField
        label={CONTROL_NAMES.minLoad}
        suffix="units"
        empty="none"
        hint={own('minLoad')}
        {...bind('minLoad')}
      />
      <CheckField label={CONTROL_NAMES.splitDemand} {...bind('splitDemand')} />
      <NumberField
        label={CONTROL_NAMES.moduleSize}
        suffix="units"
        empty="no limit"
        positive
        hint={`A busier site pays its opening cost again for each further module. ${own('moduleSize')}`}
        {...bind('moduleSize')}
      />
    </Group>
  );
}
