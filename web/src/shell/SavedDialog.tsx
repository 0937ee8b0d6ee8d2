import { Download, Trash2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { listSaved, load, remove, type Entry } from '../files/storage.ts';
import { openScenario, scenario } from '../state/scenario.ts';
import { downloadSaved } from '../state/session.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { IconButton } from '../ui/IconButton.tsx';
import { messageOf } from '../wording/index.ts';

const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function SavedDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const [entries, setEntries] = useState<Entry[]>();
  const [doomed, setDoomed] = useState<string>();
  const [fault, setFault] = useState('');
  const attempt = (task: Promise<unknown>, what: string): void =>
    void task.catch((error) => setFault(`${what} ${messageOf(error)}`));
  const refresh = (): Promise<void> => listSaved().then(setEntries);
  useEffect(() => attempt(refresh(), 'This browser’s storage cannot be read.'), []);

  function actions({ key, name }: Entry): JSX.Element {
    if (key === scenario.value.key) return <span class="tag accent">open now</span>;
    if (key === doomed) {
      const erase = (): void => attempt(remove(key).then(refresh), 'It could not be deleted.');
      return (
        <>
          <button onClick={() => setDoomed(undefined)}>Keep</button>
          <button class="danger" onClick={erase}>
            Delete for good
          </button>
        </>
      );
    }
    const open = (): void =>
      attempt(load(key).then(openScenario).then(onClose), `“${name}” could not be opened.`);
    return (
      <>
        <button aria-label={`Open ${name}`} onClick={open}>
          Open
        </button>
        <IconButton
          icon={Download}
          label={`Download ${name}`}
          onClick={() => attempt(downloadSaved(key), 'It could not be read.')}
        />
        <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => setDoomed(key)} />
      </>
    );
  }

  return (
    <Dialog title="Saved in this browser" onClose={onClose}>
      <p class="hint">
        Imported data and changed examples are saved as you work. Clearing the browser’s site data
        removes them, so export what you need to keep.
      </p>
      {entries?.length === 0 && <p class="empty">Nothing is saved yet.</p>}
      <ul class="rows">
        {entries?.map((entry) => (
          <li key={entry.key}>
            <div>
              <h3>{entry.name}</h3>
              <p class="hint">{when.format(entry.savedAt)}</p>
            </div>
            {actions(entry)}
          </li>
        ))}
      </ul>
      {fault && (
        <p class="callout danger" role="alert">
          {fault}
        </p>
      )}
    </Dialog>
  );
}
