import type { Warning } from 'facility-location';
import { FileText } from 'lucide-preact';
import type { JSX } from 'preact';
import { counted, formatExact } from '../model/format.ts';
import { EXTRA_NAMES } from '../reading/extras.ts';
import type { Reading, Upload } from '../reading/tables.ts';
import { ROLE_INFO, type Role } from '../reading/roles.ts';
import { preview, setUpload } from '../state/importing.ts';
import { fileWords } from '../wording/index.ts';
import { FIELD_NAMES } from '../wording/names.ts';
import { ColumnChoices } from './ColumnChoices.tsx';
import { TownMatches } from './TownMatches.tsx';
import { ReadingOptions } from './ReadingOptions.tsx';

const ROWS_SHOWN = 4;
const NAMES = { ...FIELD_NAMES, ...EXTRA_NAMES };
type Field = keyof typeof NAMES;

interface FileProps {
  name: string;
  content?: string;
  fault?: string;
  warnings?: Warning[];
  onRemove: () => void;
}

/** A file's name, and what its reader had to say. */
export function FileReport({
  name,
  content,
  fault,
  warnings = [],
  onRemove,
}: FileProps): JSX.Element {
  return (
    <>
      <div class="file-head">
        <FileText />
        <h3>{name}</h3>
        <span class="hint">{content}</span>
        <button onClick={onRemove}>Remove</button>
      </div>
      {fault && (
        <p class="callout danger" role="alert">
          {fault}
        </p>
      )}
      {warnings.map((warning) => (
        <p key={warning.message} class="callout caution">
          {fileWords(warning)}
        </p>
      ))}
    </>
  );
}

function show(value: unknown): string {
  if (value === undefined || value === Infinity) return '–';
  return typeof value === 'number' ? formatExact(value) : String(value);
}

function FirstRows({ rows }: { rows: Partial<Record<Field, unknown>>[] }): JSX.Element {
  const fields = (Object.keys(NAMES) as Field[]).filter((field) =>
    rows.some((row) => row[field] !== undefined),
  );
  const alignment = (field: Field): string =>
    rows.some((row) => typeof row[field] === 'number') ? 'number' : '';
  return (
    <div class="first-rows" role="group" aria-label="The first rows, as read" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {fields.map((field) => (
              <th key={field} scope="col" class={alignment(field)}>
                {NAMES[field]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, at) => (
            <tr key={at}>
              {fields.map((field) => (
                <td key={field} class={alignment(field)}>
                  {show(row[field])}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function TablePreview(props: { role: Role; upload: Upload; reading: Reading }): JSX.Element {
  const { role, upload, reading } = props;
  const { data, headers, layout, fault, warnings } = reading;
  const placing = data && preview.value.placings?.[role];
  const choices = { role, reading, options: upload.options };
  return (
    <>
      <FileReport
        name={upload.file.name}
        content={data && counted(data.length, ROLE_INFO[role].noun)}
        fault={fault}
        warnings={warnings}
        onRemove={() => setUpload(role, undefined)}
      />
      {headers && (layout ?? upload.options.layout) !== 'matrix' && (
        <ColumnChoices {...choices}>{placing && <TownMatches placing={placing} />}</ColumnChoices>
      )}
      {data && !placing && <FirstRows rows={data.slice(0, ROWS_SHOWN)} />}
      <ReadingOptions {...choices} />
    </>
  );
}
