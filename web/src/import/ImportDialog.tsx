import type { JSX } from 'preact';
import { counted } from '../model/format.ts';
import { importedSiteCount, type Dataset } from '../model/scenario.ts';
import { ROLE_INFO, ROLES, type Role } from '../reading/roles.ts';
import { unitIsKnown } from '../reading/to-scenario.ts';
import type { WholeFile } from '../reading/whole-file.ts';
import {
  confirmImport,
  draft,
  dropWholeFile,
  isReading,
  preview,
  setUnit,
  shownRole,
} from '../state/importing.ts';
import { Segmented, SelectField } from '../ui/Choice.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { FilePrompt } from './FilePrompt.tsx';
import { PreviewMap } from './PreviewMap.tsx';
import { FileReport, TablePreview } from './TablePreview.tsx';

const sizeOf = (data: Dataset): string =>
  `${counted(data.clients.length, 'customer')} and ${counted(importedSiteCount(data), 'possible site')}`;

/** Says how a table fared, so that nothing wrong is hidden behind another. */
function roleTitle(role: Role): string {
  const { title } = ROLE_INFO[role];
  const { fault, warnings, data } = preview.value.readings[role] ?? {};
  if (fault) return `${title} · error`;
  if (warnings?.length) return `${title} · ${counted(warnings.length, 'note')}`;
  return data ? `${title} ✓` : title;
}

function Tables(): JSX.Element {
  const role = shownRole.value;
  const upload = draft.value.uploads[role];
  const { readings, fault, draft: read } = preview.value;
  const reading = read.uploads[role]?.file === upload?.file ? readings[role] : undefined;
  return (
    <>
      <Segmented
        label="Table"
        value={role}
        options={ROLES.map((each) => [each, roleTitle(each)])}
        onChange={(value) => (shownRole.value = value)}
      />
      {fault && !read.whole && (
        <p class="callout danger" role="alert">
          {fault}
        </p>
      )}
      {upload ? (
        <TablePreview key={role} role={role} upload={upload} reading={reading ?? {}} />
      ) : (
        <FilePrompt key={role} role={role} />
      )}
    </>
  );
}

function Whole({ whole }: { whole: WholeFile }): JSX.Element {
  const { scenario, fault } = isReading.value ? {} : preview.value;
  return (
    <>
      <FileReport
        name={whole.name}
        fault={fault && `This cannot be imported. ${fault}`}
        warnings={'warnings' in whole ? whole.warnings : []}
        onRemove={dropWholeFile}
      />
      {scenario && (
        <p>
          {'scenario' in whole ? `The scenario “${scenario.name}”` : 'A whole problem'}, with its
          costs and rules.
        </p>
      )}
    </>
  );
}

function progressInWords(): string {
  if (isReading.value) return 'Reading…';
  const { scenario, readings } = preview.value;
  const faulty = ROLES.find((role) => readings[role]?.fault);
  if (!scenario) {
    return faulty && !draft.value.whole
      ? `Correct the error under “${ROLE_INFO[faulty].title}” to go on.`
      : 'Files are read on this device, and sent nowhere.';
  }
  return `${sizeOf(scenario.data)}, to open as a new scenario.`;
}

function Footer(): JSX.Element {
  const { scenario } = preview.value;
  const { whole, unit } = draft.value;
  const asksForUnit = scenario && !unitIsKnown(scenario.data) && !(whole && 'scenario' in whole);
  return (
    <>
      <p class="hint" role="status">
        {progressInWords()}
      </p>
      {asksForUnit && (
        <SelectField
          label="Distances are in"
          value={unit ?? scenario.data.unit}
          options={[
            ['units', 'any unit'],
            ['km', 'km'],
            ['mi', 'miles'],
            ['m', 'metres'],
            ['min', 'minutes'],
          ]}
          onChange={setUnit}
        />
      )}
      <button class="primary" aria-disabled={!scenario || isReading.value} onClick={confirmImport}>
        Import and solve
      </button>
    </>
  );
}

export function ImportDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const { whole } = draft.value;
  const { scenario, readings } = preview.value;
  const tables = whole
    ? {}
    : { clients: readings.clients?.data, facilities: readings.facilities?.data };
  return (
    <Dialog title="Import data" wide onClose={onClose} footer={<Footer />}>
      <div class="import" data-reading={String(isReading.value)}>
        <div class="import-files">{whole ? <Whole whole={whole} /> : <Tables />}</div>
        <PreviewMap {...(scenario?.data ?? tables)} />
      </div>
    </Dialog>
  );
}
