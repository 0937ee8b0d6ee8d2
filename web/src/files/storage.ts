/**
 * Scenarios in IndexedDB. Each has a key of its own and is removed only on request, so new work
 * never overwrites old, even old work that this page cannot open.
 */
import { createStore, delMany, get, getMany, keys, promisifyRequest, set } from 'idb-keyval';
import { newKey, type Scenario } from '../model/scenario.ts';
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

/** Async, since a browser with storage switched off throws at once. */
export const readBookmark = async (): Promise<Bookmark | undefined> => get(BOOKMARK, store);
export const writeBookmark = (bookmark: Bookmark): Promise<void> => set(BOOKMARK, bookmark, store);

/** The text of each scenario as this tab last read or wrote it. */
const lastSeen = new Map<string, string>();

/** What another tab has stored under the same key meanwhile is kept, as a scenario of its own. */
export async function save(scenario: Scenario): Promise<void> {
  const { key, name } = scenario;
  const text = writeScenario(scenario);
  await store('readwrite', (records) => {
    const put = (entry: Omit<Entry, 'savedAt'>, content: string): void => {
      records.put(content, TEXT + entry.key);
      records.put({ ...entry, savedAt: Date.now() }, ENTRY + entry.key);
    };
    const stored = records.get(TEXT + key);
    stored.onsuccess = () => {
      records.put({ key } satisfies Bookmark, BOOKMARK);
      const isThere = stored.result !== undefined;
      if (isThere && text === lastSeen.get(key)) return;
      if (isThere && stored.result !== lastSeen.get(key)) {
        put({ key: newKey(), name: `${name} (from another tab)` }, stored.result);
      }
      put({ key, name }, text);
    };
    return promisifyRequest(records.transaction);
  });
  lastSeen.set(key, text);
}

export const has = async (key: string): Promise<boolean> =>
  (await keys(store)).includes(TEXT + key);

export const savedText = (key: string): Promise<string | undefined> => get(TEXT + key, store);

export async function load(key: string): Promise<Scenario> {
  const text = await savedText(key);
  if (text === undefined) throw new Error('It has been deleted.');
  const scenario = readScenario(text, key);
  await checkData(scenario.data);
  lastSeen.set(key, text);
  return scenario;
}

/** Newest first. */
export async function listSaved(): Promise<Entry[]> {
  const names = (await keys(store)).filter((name) => String(name).startsWith(ENTRY));
  const entries = await getMany<Entry>(names, store);
  return entries.filter((entry) => entry !== undefined).sort((a, b) => b.savedAt - a.savedAt);
}

export const remove = (key: string): Promise<void> => delMany([TEXT + key, ENTRY + key], store);
