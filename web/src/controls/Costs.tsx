import type { JSX } from 'preact';
import { data, model, settings, units } from '../state/scenario.ts';
import { Group } from '../ui/Group.tsx';
import { NumberField } from '../ui/NumberField.tsx';
import { CONTROL_NAMES } from '../wording/names.ts';
import { bind, exceptions, inForce } from './binding.ts';

export function MainCosts(): JSX.Element {
  const { facilities } = data.value;
  const { singular, factor } = units.value;
  const ownCosts = facilities?.some(({ openingCost }) => openingCost !== undefined);
  const usesDefault =
    settings.value.anywhere ||
    model.value.sites.some(({ openingCost }) => openingCost === undefined);
  return (
    <>
      {usesDefault && (
        <NumberField
          label={CONTROL_NAMES.openingCost}
          hint={exceptions(facilities, 'openingCost', 'site')}
          {...bind('openingCost')}
        />
      )}
      {ownCosts && (
        <NumberField
          label="Opening costs at"
          suffix="%"
          hint="Of each site’s own cost in the data."
          {...bind('ownCostPercent')}
        />
      )}
      <NumberField
        label={CONTROL_NAMES.costPerDistance}
        hint={`Per unit of demand, per ${singular}.`}
        factor={1 / factor}
        {...bind('costPerDistance')}
      />
    </>
  );
}

export function Costs(): JSX.Element {
  const { goal, unitCost, budget } = settings.value;
  const rules = inForce(unitCost, budget !== null);
  return (
    <Group
      title={goal === 'cost' ? 'More costs and budget' : 'Costs and budget'}
      folded={!rules}
      inForce={rules}
    >
      {goal !== 'cost' && <MainCosts />}
      <NumberField
        label={CONTROL_NAMES.unitCost}
        hint={exceptions(data.value.facilities, 'unitCost', 'site')}
        {...bind('unitCost')}
      />
      <NumberField
        label={CONTROL_NAMES.budget}
        empty="no limit"
        hint="The most that the sites may cost to open."
        {...bind('budget')}
      />
    </Group>
  );
}
