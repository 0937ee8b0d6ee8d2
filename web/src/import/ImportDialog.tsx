import type { JSX } from 'preact';
import { counted, formatNumber } from '../model/format.ts';
import { unsettledIn } from '../reading/draft.ts';
import type { Role } from '../reading/roles.ts';
import type { WholeFile } from '../reading/whole-file.ts';
import {
  draft,
  isReading,
  leaveImport,
  preview,
  readWholeAgain,
  revise,
  shownPane,
  type Pane,
} from '../state/importing.ts';
import { CheckField, Segmented } from '../ui/Choice.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { FilePrompt } from './FilePrompt.tsx';
import { ImportFooter } from './ImportFooter.tsx';
import { PANES, paneName } from './panes.ts';
import { PreviewMap } from './PreviewMap.tsx';
import { RoadsPane } from './RoadsPane.tsx';
import { FileReport, TablePreview } from './TablePreview.tsx';

/** Says how a file fared, so that nothing wrong is hidden behind another. */
function paneTitle(pane: Pane): string {
  const title = paneName(pane);
  const { fault, warnings, data } = preview.value.readings[pane] ?? {};
  const unsettled = pane === 'roads' ? 0 : unsettledIn(preview.value.placings?.[pane]);
  if (fault) return `${title} · error`;
  if (unsettled > 0) return `${title} · ${formatNumber(unsettled)} to settle`;
  if (warnings?.length) return `${title} · ${counted(warnings.length, 'note')}`;
  return data ? `${title} ✓` : title;
}

function TablePane({ role }: { role: Role }): JSX.Element {
  const upload = draft.value.uploads[role];
  if (!upload) return <FilePrompt role={role} />;
  const { readings, draft: read } = preview.value;
  const reading = read.uploads[role]?.file === upload.file ? readings[role] : undefined;
  return <TablePreview role={role} upload={upload} reading={reading ?? {}} />;
}

function Panes(): JSX.Element {
  const pane = shownPane.value;
  const { fault, draft: read } = preview.value;
  return (
    <>
      <Segmented
        label="Data"
        value={pane}
        options={PANES.map((each) => [each, paneTitle(each)])}
        onChange={(value) => (shownPane.value = value)}
      />
      {fault && !read.whole && (
        <p class="callout danger" role="alert">
          {fault}
        </p>
      )}
      {pane === 'roads' ? <RoadsPane /> : <TablePane key={pane} role={pane} />}
    </>
  );
}

function Whole({ whole }: { whole: WholeFile }): JSX.Element {
  const { scenario, fault } = isReading.value ? {} : preview.value;
  const warnings = 'warnings' in whole ? whole.warnings : [];
  return (
    <>
      <FileReport
        name={whole.name}
        fault={fault && `This cannot be imported. ${fault}`}
        warnings={warnings}
        onRemove={() => revise({ whole: undefined, unit: undefined })}
      />
      {'file' in whole &&
        (whole.capacities || warnings.some(({ code }) => code === 'UNUSED_CAPACITY')) && (
          <CheckField
            label="Use the file’s capacities"
            value={whole.capacities}
            onChange={readWholeAgain}
          />
        )}
      {scenario && (
        <p>
          {'scenario' in whole ? `The scenario “${scenario.name}”` : 'A whole problem'}, with its
          costs and rules.
        </p>
      )}
    </>
  );
}

export function ImportDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const { whole } = draft.value;
  const { scenario, places } = preview.value;
  const close = (): void => {
    leaveImport();
    onClose();
  };
  return (
    <Dialog title="Import data" kind="wide" onClose={close} footer={<ImportFooter />}>
      <div class="import" data-reading={String(isReading.value)}>
        <div class="import-files">{whole ? <Whole whole={whole} /> : <Panes />}</div>
        <PreviewMap {...(scenario?.data ?? places)} />
      </div>
    </Dialog>
  );
}
