import type { JSX } from 'preact';
import { Controls } from './controls/Controls.tsx';
import { ImportDialog } from './import/ImportDialog.tsx';
import { Inspector } from './inspector/Inspector.tsx';
import { PlannerMap } from './map/PlannerMap.tsx';
import { ReportDialog } from './report/ReportDialog.tsx';
import { Details } from './results/Details.tsx';
import { Summary } from './results/Summary.tsx';
import { ExportDialog } from './shell/ExportDialog.tsx';
import { Header } from './shell/Header.tsx';
import { Notices } from './shell/Notices.tsx';
import { SavedDialog } from './shell/SavedDialog.tsx';
import { extent } from './state/geography.ts';
import { isLoaded } from './state/scenario.ts';
import { dialog, mode } from './state/view.ts';
import { Segmented } from './ui/Choice.tsx';
import { WatchPanel } from './watch/WatchPanel.tsx';

const DIALOGS = {
  import: ImportDialog,
  export: ExportDialog,
  saved: SavedDialog,
  report: ReportDialog,
};

function Answer(): JSX.Element {
  return (
    <div class="answer">
      <div class="modes">
        <Segmented
          label="View"
          value={mode.value}
          options={[
            ['plan', 'The plan'],
            ['watch', 'Watch the algorithm'],
          ]}
          onChange={(value) => (mode.value = value)}
        />
      </div>
      {!extent.value && (
        <p class="callout no-map">This data has no coordinates, so there is no map.</p>
      )}
      {mode.value === 'watch' ? (
        <WatchPanel />
      ) : (
        <>
          <Summary />
          <Details />
        </>
      )}
    </div>
  );
}

function Workspace(): JSX.Element {
  if (!isLoaded.value) return <main class="loading">Loading…</main>;
  const mapped = extent.value;
  return (
    <main class={mapped ? '' : 'unmapped'}>
      <Controls />
      <div class="stage">
        {mapped && <PlannerMap key={mapped.projection.kind} {...mapped} />}
        <Inspector />
      </div>
      <Answer />
    </main>
  );
}

export function App(): JSX.Element {
  const OpenDialog = dialog.value && DIALOGS[dialog.value];
  return (
    <>
      <Header />
      <Workspace />
      {OpenDialog && <OpenDialog onClose={() => (dialog.value = null)} />}
      <Notices />
    </>
  );
}
