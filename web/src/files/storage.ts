/**
 * Scenarios in IndexedDB. Each has a key of its own and is removed only on request, so new work
 * never overwrites old, even old work that this page cannot open.
 */
import { createStore, delMany, get, getMany, keys, set, setMany } from 'idb-keyval';
import type { Scenario } from '../model/scenario.ts';
import { checkData } from './check-data.ts';
import { readScenario, writeScenario } from './scenario-file.ts';

/** What to open at the next visit: saved work by its key, or an untouched example by its id. */
export type Bookmark = { key: string } | { example: string };

export interface Entry {
  key: string;
  name: string;
  savedAt: number;
}

const store = createStore('facility-location-planner', 'work');
const BOOKMARK = 'bookmark';
const TEXT = 'scenario:';
/** Kept apart from the text, so that listing does not load every scenario. */
const ENTRY = 'entry:';

export const readBookmark = (): Promise<Bookmark | undefined> => get(BOOKMARK, store);
export const writeBookmark = (bookmark: Bookmark): Promise<void> => set(BOOKMARK, bookmark, store);

export function save(scenario: Scenario): Promise<void> {
  const { key, name } = scenario;
  const entry: Entry = { key, name, savedAt: Date.now() };
  return setMany(
    [
      [TEXT + key, writeScenario(scenario)],
      [ENTRY + key, entry],
      [BOOKMARK, { key }],
    ],
    store,
  );
}

export const has = async (key: string): Promise<boolean> =>
  (await keys(store)).includes(TEXT + key);

export const savedText = (key: string): Promise<string | undefined> => get(TEXT + key, store);

export async function load(key: string): Promise<Scenario> {
  const text = await savedText(key);
  if (text === undefined) throw new Error('It has been deleted.');
  const scenario = readScenario(text, key);
  await checkData(scenario.data);
  return scenario;
}

/** Newest first. */
export async function listSaved(): Promise<Entry[]> {
  const names = (await keys(store)).filter((name) => String(name).startsWith(ENTRY));
  const entries = await getMany<Entry>(names, store);
  return entries.filter((entry) => entry !== undefined).sort((a, b) => b.savedAt - a.savedAt);
}

export const remove = (key: string): Promise<void> => delMany([TEXT + key, ENTRY + key], store);
