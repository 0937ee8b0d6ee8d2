import type { Id } from 'facility-location';
import type { JSX } from 'preact';
import { formatExact } from '../model/format.ts';
import { idOf, positionOf } from '../model/places.ts';
import { importedSites } from '../model/problem.ts';
import { distancesFollowCoordinates } from '../model/scenario.ts';
import { describeSite } from '../state/describe.ts';
import { addSite, editSite, markToday, resetSite } from '../state/edits.ts';
import { joinGroup } from '../state/questions.ts';
import { model, scenario } from '../state/scenario.ts';
import { shownSites } from '../state/shown.ts';
import { select } from '../state/view.ts';
import { CheckField, Segmented, SelectField } from '../ui/Choice.tsx';
import { NumberField } from '../ui/NumberField.tsx';

const AXES = {
  lat: { label: 'Latitude', min: -90, max: 90 },
  lon: { label: 'Longitude', min: -180, max: 180 },
  x: { label: 'x', min: -1e15 },
  y: { label: 'y', min: -1e15 },
};

/** It is the plan's, and not the scenario's, until it is kept. */
export function PlacedSiteFields({ index }: { index: number }): JSX.Element {
  const position = positionOf(shownSites.value[index]);
  const shown = Object.values(position).map((value) => formatExact(Number(value.toPrecision(7))));
  return (
    <>
      <p class="hint">{describeSite(index)}</p>
      <p>Placed by the solver at {shown.join(', ')}.</p>
      <div class="buttons">
        <button onClick={() => addSite(position)}>Keep a site here</button>
      </div>
    </>
  );
}

export function SiteFields({ index }: { index: number }): JSX.Element {
  const { data, settings, siteEdits, addedSites, today } = scenario.value;
  const site = model.value.sites[index];
  const imported = importedSites(data);
  const isAdded = index >= imported.length;
  const edit = isAdded ? addedSites[index - imported.length] : siteEdits[index];
  const bind = (field: 'openingCost' | 'unitCost' | 'moduleSize' | 'capacity' | 'minLoad') => {
    const inherited = site[field] ?? settings[field];
    return {
      value: edit?.[field],
      empty:
        inherited === null ? (field === 'minLoad' ? 'none' : 'no limit') : formatExact(inherited),
      onChange: (value: number | null) => editSite(index, { [field]: value ?? undefined }),
    };
  };
  const isListed = (ids: Id[]): boolean =>
    ids.some((id) => `${id}` === `${idOf(model.value.sites, index)}`);
  const axes = distancesFollowCoordinates(data) ? Object.keys(positionOf(site)) : [];
  return (
    <>
      <p class="hint">{describeSite(index)}</p>
      <Segmented
        label="Status"
        value={site.status ?? 'candidate'}
        options={[
          ['candidate', 'Optional'],
          ['required', 'Required'],
          ['forbidden', 'Forbidden'],
        ]}
        onChange={(status) => editSite(index, { status })}
      />
      <CheckField
        label="Open today"
        value={isListed(today)}
        onChange={(isOpen) => markToday([index], isOpen)}
      />
      <div class="pairs">
        <NumberField label="Capacity" {...bind('capacity')} />
        <NumberField label="Minimum load" {...bind('minLoad')} />
        <NumberField label="Opening cost" {...bind('openingCost')} />
        <NumberField label="Handling cost" {...bind('unitCost')} />
        <NumberField label="Module size" positive {...bind('moduleSize')} />
        {settings.groups.length > 0 && (
          <SelectField
            label="Group"
            value={`${settings.groups.findIndex(({ sites }) => isListed(sites))}`}
            options={[
              ['-1', 'None'],
              ...settings.groups.map(({ name }, at): [string, string] => [`${at}`, name]),
            ]}
            onChange={(at) => joinGroup([index], Number(at))}
          />
        )}
      </div>
      <div class="pairs">
        {(axes as (keyof typeof AXES)[]).map((axis) => (
          <NumberField
            key={axis}
            {...AXES[axis]}
            value={site[axis]}
            onChange={(value: number) => editSite(index, { [axis]: value })}
          />
        ))}
      </div>
      <div class="buttons">
        {!data.facilities && !isAdded && (
          <button onClick={() => select({ kind: 'client', index })}>Customer here</button>
        )}
        {edit && (
          <button onClick={() => resetSite(index)}>{isAdded ? 'Remove site' : 'Reset site'}</button>
        )}
      </div>
    </>
  );
}
