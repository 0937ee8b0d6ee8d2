/** A control for each field of the model, in a planner's words. */
import type { JSX } from 'preact';
import { ALGORITHM_NAMES } from '../model/algorithms.ts';
import { counted } from '../model/format.ts';
import { outlierCount } from '../model/problem.ts';
import type { Algorithm, Settings } from '../model/scenario.ts';
import { isLength } from '../model/units.ts';
import { changeSettings } from '../state/edits.ts';
import { changeScenario, data, model, scenario, settings, units } from '../state/scenario.ts';
import { SegmentedField, SelectField } from '../ui/Choice.tsx';
import { Group } from '../ui/Group.tsx';
import { NumberField } from '../ui/NumberField.tsx';
import { CONTROL_NAMES } from '../wording/names.ts';
import { ScenarioCard } from './ScenarioCard.tsx';

function bind<K extends keyof Settings>(
  key: K,
): { value: Settings[K]; onChange: (value: Settings[K]) => void } {
  return { value: settings.value[key], onChange: (value) => changeSettings({ [key]: value }) };
}

/** Tells that the data has values of its own for a field, which win over the control. */
function exceptions<T>(records: T[] | undefined, field: keyof T, noun: string): string {
  const count = records?.filter((record) => record[field] !== undefined).length ?? 0;
  return count === 0 ? '' : `Your data sets this for ${counted(count, noun)}.`;
}

function Costs(): JSX.Element {
  const { facilities } = data.value;
  const { singular, factor } = units.value;
  const ownCosts = facilities?.some(({ openingCost }) => openingCost !== undefined);
  const usesDefault = model.value.sites.some(({ openingCost }) => openingCost === undefined);
  return (
    <Group title="Costs">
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
      <NumberField
        label={CONTROL_NAMES.unitCost}
        hint={exceptions(facilities, 'unitCost', 'site')}
        {...bind('unitCost')}
      />
    </Group>
  );
}

function Sites(): JSX.Element {
  const count = { suffix: 'sites', empty: 'any number', whole: true, min: 1 };
  return (
    <Group title="Sites">
      <NumberField label={CONTROL_NAMES.minFacilities} {...count} {...bind('minFacilities')} />
      <NumberField label={CONTROL_NAMES.maxFacilities} {...count} {...bind('maxFacilities')} />
      <NumberField
        label={CONTROL_NAMES.moduleSize}
        suffix="units"
        empty="no limit"
        positive
        hint={`A busier site pays its opening cost again for each further module. ${exceptions(data.value.facilities, 'moduleSize', 'site')}`}
        {...bind('moduleSize')}
      />
    </Group>
  );
}

function Service(): JSX.Element {
  const { symbol, factor } = units.value;
  return (
    <Group title="Service">
      <NumberField
        label={CONTROL_NAMES.maxDistance}
        suffix={symbol === 'units' ? undefined : symbol}
        empty="any distance"
        factor={factor}
        {...bind('maxDistance')}
      />
      <NumberField
        label={CONTROL_NAMES.connections}
        whole
        min={1}
        max={1000}
        hint={
          settings.value.connections > 1
            ? `Each backup is paid for as if it carried the full demand. ${exceptions(data.value.clients, 'connections', 'customer')}`
            : exceptions(data.value.clients, 'connections', 'customer')
        }
        {...bind('connections')}
      />
      {isLength(data.value.unit) && (
        <SegmentedField
          label="Distances in"
          value={scenario.value.displayUnit}
          options={[
            ['km', 'km'],
            ['mi', 'miles'],
          ]}
          onChange={(displayUnit) => changeScenario({ displayUnit })}
        />
      )}
    </Group>
  );
}

function LeavingOut(): JSX.Element {
  const { clients } = data.value;
  const { outliersAs, penalty } = settings.value;
  const inPercent = outliersAs === 'percent';
  const count = outlierCount(settings.value, clients.length);
  const convert = (unit: Settings['outliersAs']): void =>
    changeSettings({
      outliersAs: unit,
      // Rounded up, so that the share still allows the same count.
      outliers: unit === 'count' ? count : Math.ceil((1e6 * count) / clients.length) / 1e4,
    });
  return (
    <Group title="Leaving customers out" inForce={(count > 0 || penalty !== null) && 'on'}>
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

function Solver(): JSX.Element {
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

export function Controls(): JSX.Element {
  return (
    // Keyed, so that nothing half typed carries over to another scenario.
    <section class="controls" aria-label="Scenario" key={scenario.value.key}>
      <ScenarioCard />
      <Costs />
      <Sites />
      <Service />
      <LeavingOut />
      <Solver />
    </section>
  );
}
