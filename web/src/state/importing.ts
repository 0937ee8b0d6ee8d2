/** The files being imported. Nothing here touches the open scenario until it is confirmed. */
import { batch, computed, signal } from '@preact/signals';
import type { ReadOptions } from 'facility-location/io';
import type { DistanceUnit } from '../model/scenario.ts';
import { previewOf, type Draft, type Preview, type Upload } from '../reading/preview.ts';
import { guessRoles, ROLES, type Role } from '../reading/roles.ts';
import { readWholeFile, type WholeFile } from '../reading/whole-file.ts';
import { openScenario } from './scenario.ts';
import { dialog, mode } from './view.ts';

const EMPTY: Draft = { uploads: {} };
/** These change what the headers are, so choices among the old ones lapse. */
const RESHAPING: (keyof ReadOptions)[] = ['sheet', 'delimiter', 'encoding', 'headerRow', 'layout'];

export const draft = signal(EMPTY);
export const preview = signal<Preview>({ draft: EMPTY, readings: {} });
export const shownRole = signal<Role>('clients');
const arriving = signal(0);

export const isReading = computed(() => arriving.value > 0 || preview.value.draft !== draft.value);

function revise(next: Draft): void {
  draft.value = next;
  void previewOf(next, preview.value).then(
    (read) => draft.value === next && (preview.value = read),
  );
}

export function setUpload(role: Role, upload: Upload | undefined): void {
  const { uploads, unit } = draft.value;
  // A unit chosen for one file says nothing about the next.
  const isSameFile = upload?.file === uploads[role]?.file;
  revise({ uploads: { ...uploads, [role]: upload }, unit: isSameFile ? unit : undefined });
}

export function changeOptions(role: Role, change: ReadOptions): void {
  const upload = draft.value.uploads[role];
  const lapsed = RESHAPING.some((name) => name in change) && {
    columns: undefined,
    rows: undefined,
  };
  if (upload) setUpload(role, { ...upload, options: { ...upload.options, ...lapsed, ...change } });
}

export const setUnit = (unit: DistanceUnit): void => revise({ ...draft.value, unit });

function startOver(): void {
  batch(() => {
    shownRole.value = 'clients';
    draft.value = EMPTY;
    preview.value = { draft: EMPTY, readings: {} };
  });
}

function refusal(files: File[], wholes: (WholeFile | null)[]): WholeFile | undefined {
  const name = files.map((file) => file.name).join(', ');
  if (files.length > 1 && wholes.some(Boolean)) {
    return { name, fault: 'One of these files is not a table. Import it on its own.' };
  }
  if (files.length > ROLES.length) {
    return { name, fault: 'Choose up to three files: customers, sites and distances.' };
  }
}

/** One table goes to the role on show; several are told apart by their names. */
export async function receive(files: File[]): Promise<void> {
  if (files.length === 0) return;
  if (dialog.value !== 'import') startOver();
  dialog.value = 'import';
  const roles = files.length === 1 ? [shownRole.value] : guessRoles(files.map(({ name }) => name));
  arriving.value++;
  const wholes = await Promise.all(files.map(readWholeFile));
  batch(() => {
    arriving.value--;
    const whole = refusal(files, wholes) ?? wholes[0];
    if (whole) return revise({ uploads: draft.value.uploads, whole });
    const added = roles.map((role, at) => [role, { file: files[at], options: {} }]);
    revise({ uploads: { ...draft.value.uploads, ...Object.fromEntries(added) } });
  });
}

/** Returns to the tables that the file stood in place of. */
export const dropWholeFile = (): void => revise({ uploads: draft.value.uploads });

export const receiveText = (text: string): Promise<void> =>
  receive([new File([text], 'Pasted data')]);

export function confirmImport(): void {
  const { scenario } = preview.value;
  if (!scenario || isReading.value) return;
  batch(() => {
    openScenario(scenario);
    mode.value = 'plan';
    dialog.value = null;
    startOver();
  });
}
