import { Download, FolderOpen, Redo2, TriangleAlert, Undo2, Upload } from 'lucide-preact';
import type { JSX } from 'preact';
import { EXAMPLES } from '../examples/index.ts';
import { canRedo, canUndo, redo, scenario, undo } from '../state/scenario.ts';
import { loadingExample, openExample, saveState } from '../state/session.ts';
import { dialog } from '../state/view.ts';
import { IconButton } from '../ui/IconButton.tsx';

export function Header(): JSX.Element {
  const current = loadingExample.value ?? scenario.value.example;
  const failed = saveState.value === 'failed';
  return (
    <header>
      <h1>
        <img src="./icon.svg" alt="" width={26} height={26} />
        Network planner
      </h1>
      <nav aria-label="Examples">
        <span class="hint" aria-hidden="true">
          Examples
        </span>
        {EXAMPLES.map((example) => (
          <button
            key={example.id}
            title={example.name}
            aria-current={example.id === current}
            onClick={() => void openExample(example)}
          >
            {example.shortName}
          </button>
        ))}
      </nav>
      <div class="history">
        <IconButton icon={Undo2} label="Undo" disabled={!canUndo.value} onClick={undo} />
        <IconButton icon={Redo2} label="Redo" disabled={!canRedo.value} onClick={redo} />
      </div>
      <div class="actions">
        <button
          class={failed ? 'danger' : ''}
          data-save={saveState.value}
          onClick={() => (dialog.value = 'saved')}
        >
          {failed ? <TriangleAlert /> : <FolderOpen />}
          {failed ? 'Not saved' : 'Saved'}
        </button>
        <button onClick={() => (dialog.value = 'export')}>
          <Download />
          Export
        </button>
        <button class="primary" onClick={() => (dialog.value = 'import')}>
          <Upload />
          Import data
        </button>
      </div>
    </header>
  );
}
