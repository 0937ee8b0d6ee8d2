/** Which column of a table fills which field. */
import { ArrowLeftRight } from 'lucide-preact';
import type { ColumnField, LimitField, ReadOptions } from 'facility-location/io';
import type { ComponentChildren, JSX } from 'preact';
import {
  EXTRA_NAMES,
  guessExtras,
  SITE_EXTRAS,
  TOWN_EXTRAS,
  type Extra,
} from '../reading/extras.ts';
import type { Reading } from '../reading/tables.ts';
import { ROLE_INFO, type Role } from '../reading/roles.ts';
import { changeOptions } from '../state/importing.ts';
import { Segmented, SelectField } from '../ui/Choice.tsx';
import { FIELD_NAMES } from '../wording/names.ts';

interface Props {
  role: Role;
  options: ReadOptions;
  reading: Reading;
  children?: ComponentChildren;
}

const AXES = { globe: ['lat', 'lon'], plane: ['y', 'x'] } as const;
type Surface = keyof typeof AXES;

/** `children` come between the columns of the position and the others. */
export function ColumnChoices({ role, options, reading, children }: Props): JSX.Element {
  const { headers = [], fault, extras = {} } = reading;
  const columns: NonNullable<ReadOptions['columns']> = { ...reading.columns };
  for (const [field, header] of Object.entries(options.columns ?? {})) {
    if (header !== undefined) columns[field as ColumnField] = header;
  }
  const choose = (change: ReadOptions['columns']): void =>
    changeOptions(role, { columns: { ...options.columns, ...change } });

  const choices: [string, string][] = [
    ['none', 'Not used'],
    ...headers.map((text, at): [string, string] => [`${at}`, text]),
  ];

  const selectExtra = (extra: Extra): JSX.Element => (
    <SelectField
      key={extra}
      label={EXTRA_NAMES[extra]}
      value={extras[extra] ? `${headers.indexOf(extras[extra])}` : 'none'}
      options={choices}
      onChange={(value) => changeOptions(role, {}, { [extra]: headers[Number(value)] ?? null })}
    />
  );
  const select = (field: ColumnField | LimitField): JSX.Element => {
    const header = columns[field];
    // After a fault the reader's guesses are not known.
    const unset = header === undefined && fault ? 'guess' : 'none';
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
  const fields = (
    <div class="field-grid">
      {ROLE_INFO[role].fields.map(select)}
      {role === 'facilities' && SITE_EXTRAS.map(selectExtra)}
    </div>
  );
  if (role === 'links') return fields;

  const isPlane = columns.x || columns.y || (columns.lat === null && columns.x !== null);
  const surface: Surface = isPlane ? 'plane' : 'globe';
  const [north, east] = AXES[surface];
  function moveTo(next: Surface | 'towns'): void {
    if (next === 'towns') {
      const town = guessExtras(headers, ['town']).town ?? columns.name ?? columns.id ?? headers[0];
      return changeOptions(role, {}, { town });
    }
    const axes = {
      [north]: null,
      [east]: null,
      [AXES[next][0]]: columns[north] ?? undefined,
      [AXES[next][1]]: columns[east] ?? undefined,
    };
    changeOptions(role, { columns: { ...options.columns, ...axes } }, { town: null });
  }
  const position = extras.town
    ? TOWN_EXTRAS.map(selectExtra)
    : (isPlane ? [east, north] : [north, east]).map(select);
  return (
    <>
      <div class="buttons">
        <Segmented
          label="Position"
          value={extras.town ? 'towns' : surface}
          options={[
            ['globe', 'Latitude, longitude'],
            ['plane', 'x, y'],
            ['towns', 'Town names'],
          ]}
          onChange={moveTo}
        />
        {!extras.town && columns[north] && columns[east] && (
          <button onClick={() => choose({ [north]: columns[east], [east]: columns[north] })}>
            <ArrowLeftRight />
            Swap the two
          </button>
        )}
      </div>
      <div class="field-grid">{position}</div>
      {children}
      {fields}
    </>
  );
}
