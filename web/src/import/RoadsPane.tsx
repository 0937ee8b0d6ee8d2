import type { Profile } from 'facility-location/io';
import type { JSX } from 'preact';
import { counted } from '../model/format.ts';
import type { Preview } from '../reading/draft.ts';
import { draft, preview, revise } from '../state/importing.ts';
import { scenario } from '../state/scenario.ts';
import { Segmented } from '../ui/Choice.tsx';
import { NumberField } from '../ui/NumberField.tsx';
import { fileWords } from '../wording/index.ts';
import { PROFILE_NAMES } from '../wording/names.ts';
import { DropZone } from './DropZone.tsx';
import { FileReport } from './TablePreview.tsx';

const MOST_STREET_CUSTOMERS = 1_000_000;
/** Nearly every extract has these, and they ask nothing of anyone. */
const USUAL = ['CUT_WAYS', 'ISLANDS', 'UNREAD_TAGS'];

function Customers({ from, canKeep }: NonNullable<Preview['customers']>): JSX.Element {
  return (
    <>
      <h3>Customers</h3>
      {canKeep && (
        <Segmented
          label="Customers"
          value={draft.value.customers ?? from}
          options={[
            ['open', 'Those that I have open'],
            ['streets', 'Spread along the streets'],
          ]}
          onChange={(customers) => revise({ customers })}
        />
      )}
      {from === 'open' ? (
        <p class="hint">The places of “{scenario.value.name}” move onto these roads, in a copy.</p>
      ) : (
        <div class="street-count">
          <NumberField
            label="How many"
            hint="Spread along the streets, as stand-ins for your own, which you can add under “Customers”."
            whole
            min={1}
            max={MOST_STREET_CUSTOMERS}
            value={draft.value.streetCount}
            onChange={(streetCount: number) => revise({ streetCount })}
          />
        </div>
      )}
    </>
  );
}

export function RoadsPane(): JSX.Element {
  const { roads } = draft.value;
  if (!roads) {
    return (
      <>
        <p>
          Optional: an extract of OpenStreetMap, to plan by road and in minutes. You can get one
          from{' '}
          <a href="https://download.geofabrik.de/" target="_blank" rel="noreferrer">
            Geofabrik
          </a>{' '}
          or{' '}
          <a href="https://extract.bbbike.org/" target="_blank" rel="noreferrer">
            BBBike
          </a>
          . With no table of customers, some are spread along the streets.
        </p>
        <DropZone formats=".osm.pbf, .osm, Overpass JSON, GeoJSON lines or a table of edges" />
      </>
    );
  }
  const isRead = preview.value.draft.roads === roads;
  const { data, fault, format, warnings = [] } = (isRead && preview.value.readings.roads) || {};
  const { customers } = preview.value;
  return (
    <>
      <FileReport
        name={roads.file.name}
        content={data && counted(data.edges.length, 'road segment')}
        fault={fault}
        warnings={warnings.filter(({ code }) => !USUAL.includes(code))}
        onRemove={() => revise({ roads: undefined })}
      />
      {format !== 'table' && (
        <>
          <h3>Way to travel</h3>
          <Segmented
            label="Way to travel"
            value={roads.profile ?? 'drive'}
            options={Object.entries(PROFILE_NAMES) as [Profile, string][]}
            onChange={(profile) => revise({ roads: { ...roads, profile } })}
          />
          <p class="hint">
            Times follow speed limits and one-way streets. They leave out traffic, signals and
            hills.
          </p>
        </>
      )}
      {customers && <Customers {...customers} />}
      <ul class="hint notes">
        {warnings
          .filter(({ code }) => USUAL.includes(code))
          .map((warning) => (
            <li key={warning.code}>{fileWords(warning)}</li>
          ))}
      </ul>
    </>
  );
}
