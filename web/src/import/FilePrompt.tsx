import { Download, FileUp } from 'lucide-preact';
import type { JSX, TargetedClipboardEvent } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { download } from '../files/download.ts';
import { ROLE_INFO, type Role } from '../reading/roles.ts';
import { draft, receiveText, setUpload } from '../state/importing.ts';
import { hasSeveralRows, receiveFiles } from './drop-and-paste.ts';

/** Pasted rows skip the box, which is slow with a large table. */
function takePastedRows(event: TargetedClipboardEvent<HTMLTextAreaElement>): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (event.currentTarget.value !== '' || !hasSeveralRows(text)) return;
  event.preventDefault();
  void receiveText(text);
}

export function FilePrompt({ role }: { role: Role }): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState('');
  const { title, about, template } = ROLE_INFO[role];
  const customers = draft.value.uploads.clients;
  return (
    <>
      <p>{about}</p>
      <div class="drop-zone">
        <FileUp />
        <strong>Drop a file here</strong>
        <p class="hint">
          {role === 'links'
            ? 'CSV, Excel, JSON or the saved answer of a routing service'
            : 'CSV, Excel, JSON, GeoJSON, KML or a shapefile'}
          {role === 'clients' && '; or a scenario, problem or benchmark file'}
        </p>
        <button onClick={() => picker.current?.click()}>Choose a file</button>
        <input
          ref={picker}
          type="file"
          multiple
          hidden
          onChange={({ currentTarget }) => void receiveFiles([...(currentTarget.files ?? [])])}
        />
      </div>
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
        {typed.trim() !== '' && (
          <button onClick={() => void receiveText(typed)}>Read these rows</button>
        )}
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
