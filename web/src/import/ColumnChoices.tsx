/** Which column of a table fills which field. */
import { ArrowLeftRight } from 'lucide-preact';
import type { ColumnField, ReadOptions } from 'facility-location/io';
import type { JSX } from 'preact';
import type { Reading } from '../reading/preview.ts';
import { ROLE_INFO, type Role } from '../reading/roles.ts';
import { changeOptions } from '../state/importing.ts';
import { Segmented, SelectField } from '../ui/Choice.tsx';
import { FIELD_NAMES } from '../wording/names.ts';

interface Props {
  role: Role;
  options: ReadOptions;
  reading: Reading;
}

const AXES = { globe: ['lat', 'lon'], plane: ['y', 'x'] } as const;
type Surface = keyof typeof AXES;

export function ColumnChoices({ role, options, reading }: Props): JSX.Element {
  const { headers = [], fault } = reading;
  const columns: NonNullable<ReadOptions['columns']> = { ...reading.columns };
  for (const [field, header] of Object.entries(options.columns ?? {})) {
    if (header !== undefined) columns[field as ColumnField] = header;
  }
  const choose = (change: ReadOptions['columns']): void =>
    changeOptions(role, { columns: { ...options.columns, ...change } });

  const select = (field: ColumnField): JSX.Element => {
    const header = columns[field];
    // After a fault the reader's guesses are not known.
    const unset = header === undefined && fault ? 'guess' : 'none';
    const choices: [string, string][] = [
      ['none', 'Not used'],
      ...headers.map((text, at): [string, string] => [`${at}`, text]),
    ];
    return (
      <SelectField
        key={field}
        label={FIELD_NAMES[field]}
        value={header ? `${headers.indexOf(header)}` : unset}
        options={unset === 'guess' ? [['guess', 'Guess'], ...choices] : choices}
        onChange={(value) => choose({ [field]: headers[Number(value)] ?? null })}
      />
    );
  };
  const fields = <div class="field-grid">{ROLE_INFO[role].fields.map(select)}</div>;
  if (role === 'links') return fields;

  const isPlane = columns.x || columns.y || (columns.lat === null && columns.x !== null);
  const surface: Surface = isPlane ? 'plane' : 'globe';
  const [north, east] = AXES[surface];
  const moveTo = (next: Surface): void =>
    choose({
      [north]: null,
      [east]: null,
      [AXES[next][0]]: columns[north] ?? undefined,
      [AXES[next][1]]: columns[east] ?? undefined,
    });
  return (
    <>
      <div class="buttons">
        <Segmented
          label="Coordinates"
          value={surface}
          options={[
            ['globe', 'Latitude, longitude'],
            ['plane', 'x, y'],
          ]}
          onChange={moveTo}
        />
        {columns[north] && columns[east] && (
          <button onClick={() => choose({ [north]: columns[east], [east]: columns[north] })}>
            <ArrowLeftRight />
            Swap the two
          </button>
        )}
      </div>
      <div class="field-grid">{(isPlane ? [east, north] : [north, east]).map(select)}</div>
      {fields}
    </>
  );
}
