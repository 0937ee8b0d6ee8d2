/** The files being imported. Nothing here touches the open scenario until it is confirmed. */
import { batch, computed, signal } from '@preact/signals';
import type { Network } from 'facility-location';
import type { ReadOptions } from 'facility-location/io';
import type { Watch } from '../reading/background.ts';
import { EMPTY_DRAFT, type Draft, type Preview } from '../reading/draft.ts';
import type { Extras } from '../reading/extras.ts';
import { previewOf } from '../reading/preview.ts';
import { looksLikeMap } from '../reading/roads.ts';
import { guessRoles, ROLES, type Role } from '../reading/roles.ts';
import type { Upload } from '../reading/tables.ts';
import { readWholeFile, type WholeFile } from '../reading/whole-file.ts';
import { data, openScenario, scenario } from './scenario.ts';
import { dialog, mode } from './view.ts';

export type Pane = Role | 'roads';

/** These change what the headers are, so choices among the old ones lapse. */
const RESHAPING: (keyof ReadOptions)[] = ['sheet', 'delimiter', 'encoding', 'headerRow', 'layout'];
const NOTHING_READ: Preview = { draft: EMPTY_DRAFT, readings: {} };

export const draft = signal(EMPTY_DRAFT);
export const preview = signal(NOTHING_READ);
export const shownPane = signal<Pane>('clients');
/** The file being read and the share of it that is done, where those are known. Null at rest. */
export const reading = signal<{ name?: string; share?: number } | null>(null);
export const isReading = computed(() => reading.value !== null);

/** A scenario keeps only the roads of one way to travel. Another takes the file again. */
const mapFiles = new WeakMap<Network, File>();

let task: AbortController | undefined;

/** Runs in place of whatever was being read. `work` gives the draft to preview. */
function read(work: (watch: Watch) => Promise<Draft> | Draft): void {
  task?.abort();
  const { signal: aborted } = (task = new AbortController());
  const watch: Watch = {
    signal: aborted,
    onProgress: ({ name }, share) => (reading.value = { name, share }),
  };
  reading.value = {};
  const run = async (): Promise<void> => {
    const pending = work(watch);
    const next = pending instanceof Promise ? await pending : pending;
    aborted.throwIfAborted();
    draft.value = next;
    const made = await previewOf(next, preview.value, scenario.value, watch);
    aborted.throwIfAborted();
    batch(() => {
      preview.value = made;
      reading.value = null;
    });
  };
  run().catch((error) => {
    if (!aborted.aborted) throw error;
  });
}

export const revise = (change: Partial<Draft>): void => read(() => ({ ...draft.value, ...change }));

/** Returns to what had been read before. */
export function cancelReading(): void {
  task?.abort();
  batch(() => {
    draft.value = preview.value.draft;
    reading.value = null;
  });
}

export function setUpload(role: Role, upload: Upload | undefined): void {
  const { uploads, unit } = draft.value;
  // A unit chosen for one file says nothing about the next.
  const isSameFile = upload?.file === uploads[role]?.file;
  revise({ uploads: { ...uploads, [role]: upload }, unit: isSameFile ? unit : undefined });
}

export function changeOptions(role: Role, change: ReadOptions, extras: Extras = {}): void {
  const upload = draft.value.uploads[role];
  if (!upload) return;
  const lapses = RESHAPING.some((name) => name in change);
  setUpload(role, {
    file: upload.file,
    options: {
      ...upload.options,
      ...(lapses && { columns: undefined, rows: undefined }),
      ...change,
    },
    extras: lapses ? extras : { ...upload.extras, ...extras },
  });
}

export function settleTowns(choices: [text: string, town: number | null][]): void {
  const { towns } = draft.value;
  revise({ towns: { ...towns, settled: new Map([...towns.settled, ...choices]) } });
}

function startOver(): void {
  batch(() => {
    preview.value = NOTHING_READ;
    shownPane.value = 'clients';
    cancelReading();
  });
}

function refusal(files: File[], wholes: (WholeFile | null)[], maps: File[]): WholeFile | undefined {
  const name = files.map((file) => file.name).join(', ');
  const unreadable = wholes.find((whole) => whole && 'fault' in whole);
  if (unreadable) return unreadable;
  if (files.length > 1 && wholes.some(Boolean))
    return { name, fault: 'One of these files is not a table. Import it on its own.' };
  if (maps.length > 1) return { name, fault: 'Choose one map of roads at a time.' };
  if (wholes.length > ROLES.length)
    return { name, fault: 'Choose up to three files: customers, sites and distances.' };
}

/** One table goes to the pane on show; several are told apart by their names. */
async function withFiles(files: File[], pane: Pane, watch: Watch): Promise<Draft> {
  // A table of edges looks like any other table, so it is roads only where roads are being asked for.
  const isAskedFor = pane === 'roads' && files.length === 1 && !draft.value.roads;
  const isMap = await Promise.all(files.map(looksLikeMap));
  const maps = isAskedFor ? files : files.filter((_, at) => isMap[at]);
  const tables = files.filter((file) => !maps.includes(file));
  const wholes = await Promise.all(tables.map((file) => readWholeFile(file, watch)));
  const whole = refusal(files, wholes, maps) ?? wholes[0];
  if (whole) return { ...draft.value, whole, unit: undefined };
  const roles =
    files.length === 1 && pane !== 'roads' ? [pane] : guessRoles(tables.map(({ name }) => name));
  const added = tables.map((file, at) => [roles[at], { file, options: {} }]);
  const { uploads, roads } = draft.value;
  if (maps.length > 0) shownPane.value = 'roads';
  else if (pane === 'roads') shownPane.value = roles[0];
  return {
    ...draft.value,
    uploads: { ...uploads, ...Object.fromEntries(added) },
    roads: maps.length > 0 ? { file: maps[0], profile: roads?.profile } : roads,
    whole: undefined,
    unit: undefined,
  };
}

export function receive(files: File[]): void {
  if (files.length === 0) return;
  if (dialog.value !== 'import') startOver();
  dialog.value = 'import';
  read((watch) => withFiles(files, shownPane.value, watch));
}

export const receiveText = (text: string): void => receive([new File([text], 'Pasted data')]);

export function readWholeAgain(capacities: boolean): void {
  const { whole } = draft.value;
  if (!whole || !('file' in whole)) return;
  const { file } = whole;
  // The choice shows at once, though the reading may take a while.
  draft.value = { ...draft.value, whole: { ...whole, capacities } };
  read(async (watch) => ({
    ...draft.value,
    whole: (await readWholeFile(file, watch, capacities)) ?? undefined,
  }));
}

export function changeRoads(): void {
  const { network, profile } = data.value;
  const file = network && mapFiles.get(network);
  batch(() => {
    startOver();
    shownPane.value = 'roads';
    dialog.value = 'import';
    if (file) revise({ roads: { file, profile } });
  });
}

export function confirmImport(): void {
  const {
    scenario: made,
    draft: { roads, whole },
  } = preview.value;
  if (!made || isReading.value) return;
  if (made.data.network && roads && !whole) mapFiles.set(made.data.network, roads.file);
  batch(() => {
    openScenario(made);
    mode.value = 'plan';
    dialog.value = null;
    startOver();
  });
}

/** A draft that rests on the open scenario would be stale by the time that the dialog opens again. */
export function leaveImport(): void {
  if (preview.value.customers) startOver();
  else cancelReading();
}
