import { Download } from 'lucide-preact';
import type { JSX, TargetedClipboardEvent } from 'preact';
import { useState } from 'preact/hooks';
import { download } from '../files/download.ts';
import { ROLE_INFO, type Role } from '../reading/roles.ts';
import { draft, receiveText, setUpload } from '../state/importing.ts';
import { hasSeveralRows } from './drop-and-paste.ts';
import { DropZone } from './DropZone.tsx';

const FORMATS: Record<Role, string> = {
  clients:
    'CSV, Excel, JSON, GeoJSON, KML or a shapefile; or a scenario, problem or benchmark file',
  facilities: 'CSV, Excel, JSON, GeoJSON, KML or a shapefile',
  links: 'CSV, Excel, JSON or the saved answer of a routing service',
};

/** Pasted rows skip the box, which is slow with a large table. */
function takePastedRows(event: TargetedClipboardEvent<HTMLTextAreaElement>): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (event.currentTarget.value !== '' || !hasSeveralRows(text)) return;
  event.preventDefault();
  receiveText(text);
}

export function FilePrompt({ role }: { role: Role }): JSX.Element {
  const [typed, setTyped] = useState('');
  const { title, about, template } = ROLE_INFO[role];
  const customers = draft.value.uploads.clients;
  return (
    <>
      <p>{about}</p>
      <DropZone formats={FORMATS[role]} />
      <textarea
        aria-label="Rows from a spreadsheet"
        placeholder="Or paste rows from a spreadsheet, with their headers"
        rows={3}
        wrap="off"
        value={typed}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        onPaste={takePastedRows}
      />
      <div class="buttons">
        {typed.trim() !== '' && <button onClick={() => receiveText(typed)}>Read these rows</button>}
        {role === 'facilities' && customers && (
          <button
            onClick={() =>
              setUpload(role, {
                ...customers,
                options: { ...customers.options, columns: undefined, sumRepeats: undefined },
              })
            }
          >
            Use the customers’ file
          </button>
        )}
        <button onClick={() => download(`${title.toLowerCase()}.csv`, template, 'text/csv')}>
          <Download />
          Download a template
        </button>
      </div>
    </>
  );
}
