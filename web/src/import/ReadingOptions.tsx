/** Settles what the readers would otherwise guess or refuse. */
import type { ReadOptions } from 'facility-location/io';
import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import type { Reading } from '../reading/tables.ts';
import type { Role } from '../reading/roles.ts';
import { changeOptions } from '../state/importing.ts';
import { SelectField } from '../ui/Choice.tsx';
import { Group } from '../ui/Group.tsx';
import { NumberField } from '../ui/NumberField.tsx';
import { ENCODING_NAMES, OPTION_NAMES, type OptionName } from '../wording/names.ts';

interface Props {
  role: Role;
  options: ReadOptions;
  reading: Reading;
}

function ListField(props: {
  label: string;
  example: string;
  items: (string | number)[] | undefined;
  onChange: (items: string[] | undefined) => void;
}): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{props.label}</label>
      <div class="box">
        <input
          id={id}
          type="text"
          placeholder={`such as ${props.example}`}
          defaultValue={props.items?.join(', ')}
          onChange={({ currentTarget: { value } }) => {
            const items = value.split(',').flatMap((item) => item.trim() || []);
            props.onChange(items.length > 0 ? items : undefined);
          }}
        />
      </div>
    </div>
  );
}

export function ReadingOptions({ role, options, reading }: Props): JSX.Element {
  const { sheets = [], layout = options.layout } = reading;
  /** The first choice leaves the option unset. */
  function select<Name extends OptionName>(
    name: Name,
    unset: string,
    others: [ReadOptions[Name], string][],
  ): JSX.Element {
    const choices = [[undefined, unset] as const, ...others];
    return (
      <SelectField
        label={OPTION_NAMES[name]}
        value={`${choices.findIndex(([value]) => value === options[name])}`}
        options={choices.map(([, text], at) => [`${at}`, text])}
        onChange={(at) => changeOptions(role, { [name]: choices[Number(at)][0] })}
      />
    );
  }
  const isChanged = Object.keys(OPTION_NAMES).some(
    (name) => options[name as OptionName] !== undefined,
  );
  return (
    <Group title="Reading options" folded inForce={isChanged && 'changed'}>
      <div class="field-grid">
        {sheets.length > 1
          ? select(
              'sheet',
              'Guess',
              sheets.map((name) => [name, name]),
            )
          : reading.fault && (
              <NumberField
                label={OPTION_NAMES.sheet}
                empty="guess"
                whole
                min={1}
                value={typeof options.sheet === 'string' ? undefined : options.sheet}
                onChange={(sheet: number | null) =>
                  changeOptions(role, { sheet: sheet ?? undefined })
                }
              />
            )}
        {select('decimal', 'Guess', [
          ['.', 'Point: 1,234.5'],
          [',', 'Comma: 1.234,5'],
        ])}
        {select('delimiter', 'Guess', [
          [',', 'Comma'],
          [';', 'Semicolon'],
          ['\t', 'Tab'],
          ['|', 'Bar'],
          [' ', 'Space'],
        ])}
        {select('encoding', 'Guess', Object.entries(ENCODING_NAMES))}
        <NumberField
          label={OPTION_NAMES.headerRow}
          empty="guess; 0 for none"
          whole
          value={options.headerRow}
          onChange={(row: number | null) => changeOptions(role, { headerRow: row ?? undefined })}
        />
        <ListField
          label={OPTION_NAMES.skipRows}
          example="2, 40"
          items={options.skipRows}
          onChange={(rows) => changeOptions(role, { skipRows: rows?.map(Number) })}
        />
        <ListField
          label={OPTION_NAMES.missing}
          example="-, 9999"
          items={options.missing}
          onChange={(missing) => changeOptions(role, { missing })}
        />
        {select('keepTotals', 'Guess', [[true, 'Keep']])}
        {role === 'clients' && select('sumRepeats', 'Refuse', [[true, 'Add up the demand']])}
        {role === 'links' && (
          <>
            {select('layout', 'Guess', [
              ['long', 'A row for each pair'],
              ['matrix', 'A matrix'],
            ])}
            {layout !== 'long' &&
              select('rows', 'Guess', [
                ['clients', 'Customers'],
                ['facilities', 'Sites'],
              ])}
            {layout !== 'long' &&
              select('measure', 'Guess', [
                ['distance', 'Distance'],
                ['time', 'Time'],
              ])}
            {select('symmetric', 'Not known', [
              [true, 'Yes'],
              [false, 'No'],
            ])}
            {select('skipUnknown', 'Refuse', [[true, 'Leave out']])}
          </>
        )}
      </div>
    </Group>
  );
}
