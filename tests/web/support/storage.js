// The browser's storage as version 1 of the page wrote it.

/** Fills a new profile's storage before the page's own script runs. */
const withRecords = (records) => (page) =>
  page.addInitScript((entries) => {
    if (!location.protocol.startsWith('http')) return;
    const request = indexedDB.open('facility-location-planner');
    request.onupgradeneeded = () => {
      const store = request.result.createObjectStore('work');
      for (const [key, value] of entries) store.put(value, key);
    };
    request.onsuccess = () => request.result.close();
  }, Object.entries(records));

export const leftOnExample = (example) => withRecords({ bookmark: { example } });

export const leftOnWork = (text) =>
  withRecords({
    bookmark: { key: '1-2-3' },
    'entry:1-2-3': { key: '1-2-3', name: 'Depots 2027', savedAt: 1_790_000_000_000 },
    'scenario:1-2-3': text,
  });
