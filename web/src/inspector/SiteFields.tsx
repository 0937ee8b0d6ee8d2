import type { JSX } from 'preact';
import { formatExact } from '../model/format.ts';
import { positionOf } from '../model/places.ts';
import { importedSites } from '../model/problem.ts';
import { distancesFollowCoordinates } from '../model/scenario.ts';
import { describeSite } from '../state/describe.ts';
import { editSite, resetSite } from '../state/edits.ts';
import { model, scenario } from '../state/scenario.ts';
import { select } from '../state/view.ts';
import { Segmented } from '../ui/Choice.tsx';
import { NumberField } from '../ui/NumberField.tsx';

const AXES = {
  lat: { label: 'Latitude', min: -90, max: 90 },
  lon: { label: 'Longitude', min: -180, max: 180 },
  x: { label: 'x', min: -1e15 },
  y: { label: 'y', min: -1e15 },
};

export function SiteFields({ index }: { index: number }): JSX.Element {
  const { data, settings, siteEdits, addedSites } = scenario.value;
  const site = model.value.sites[index];
  const imported = importedSites(data);
  const isAdded = index >= imported.length;
  const edit = isAdded ? addedSites[index - imported.length] : siteEdits[index];
  const bind = (field: 'openingCost' | 'unitCost' | 'moduleSize') => {
    const inherited = site[field] ?? settings[field];
    return {
      value: edit?.[field],
      empty: inherited === null ? 'no limit' : formatExact(inherited),
      onChange: (value: number | null) => editSite(index, { [field]: value ?? undefined }),
    };
  };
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
      <NumberField label="Opening cost" {...bind('openingCost')} />
      <NumberField label="Handling cost" {...bind('unitCost')} />
      <NumberField label="Module size" positive {...bind('moduleSize')} />
      {(axes as (keyof typeof AXES)[]).map((axis) => (
        <NumberField
          key={axis}
          {...AXES[axis]}
          value={site[axis]}
          onChange={(value: number) => editSite(index, { [axis]: value })}
        />
      ))}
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
