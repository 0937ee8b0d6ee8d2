/** Opens scenarios, and saves every change to them. */
import { effect, signal } from '@preact/signals';
import { EXAMPLES, loadExample, type Example } from '../examples/index.ts';
import { download } from '../files/download.ts';
import * as storage from '../files/storage.ts';
import type { Scenario } from '../model/scenario.ts';
import { messageOf } from '../wording/index.ts';
import { isLoaded, openScenario, scenario } from './scenario.ts';
import { settledResult } from './solving.ts';
import { notify } from './view.ts';

export const saveState = signal<'saving' | 'saved' | 'failed'>('saved');
export const loadingExample = signal<string | null>(null);

/** Examples as they were loaded. There is no work in them to save. */
const untouched = new WeakSet<Scenario>();

const isUntouched = (candidate: Scenario): boolean => untouched.has(candidate);

export async function openExample(example: Example): Promise<void> {
  loadingExample.value = example.id;
  try {
    const loaded = await loadExample(example);
    untouched.add(loaded);
    // A later click wins, even if this example was slower to arrive.
    if (loadingExample.value === example.id) openScenario(loaded);
  } catch (error) {
    notify({ text: `The example could not be loaded. ${messageOf(error)}` });
  }
  if (loadingExample.value === example.id) loadingExample.value = null;
}

export async function downloadSaved(key: string): Promise<void> {
  download('saved.scenario.json', (await storage.savedText(key)) ?? '', 'application/json');
}

async function restore(): Promise<void> {
  // With no storage at all the page still works, and says so at the first save.
  const bookmark = await storage.readBookmark().catch(() => undefined);
  const { key, example }: { key?: string; example?: string } = { ...bookmark };
  if (key !== undefined && (await storage.has(key))) {
    try {
      const saved = await storage.load(key);
      return isLoaded.value ? undefined : openScenario(saved);
    } catch (error) {
      notify({
        text: `Your saved work could not be opened. ${messageOf(error)} It is kept as it was, under “Saved”.`,
        action: { label: 'Download it', run: () => void downloadSaved(key) },
      });
    }
  }
  if (isLoaded.value || loadingExample.value) return;
  await openExample(EXAMPLES.find(({ id }) => id === example) ?? EXAMPLES[0]);
}

/** The open scenario with its plan, so that opening it again starts from that plan. */
export function currentWork(): Scenario {
  const open = settledResult.value?.plan.open.map(({ index }) => index);
  return open ? { ...scenario.value, lastOpen: open } : scenario.value;
}

let latestSave: Promise<void> | undefined;

function saveCurrentWork(): void {
  if (!isLoaded.value) return;
  const { example } = scenario.value;
  const isWork = example === null || !isUntouched(scenario.value);
  const hadFailed = saveState.peek() === 'failed';
  const write = async (): Promise<void> =>
    isWork ? storage.save(currentWork()) : storage.writeBookmark({ example });
  const saving = (latestSave = write());
  if (!hadFailed) saveState.value = 'saving';
  saving.then(
    () => saving === latestSave && (saveState.value = 'saved'),
    (error) => {
      if (!isWork) return void (hadFailed || (saveState.value = 'saved'));
      if (saveState.value !== 'failed') {
        notify({
          text: `This browser could not save your work (${messageOf(error)}). Export the scenario to keep it.`,
        });
      }
      saveState.value = 'failed';
    },
  );
}

export function startSession(): void {
  effect(saveCurrentWork);
  void restore();
}
