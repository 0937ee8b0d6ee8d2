/** The open scenario, its undo history, and what is derived from it. */
import { batch, computed, signal } from '@preact/signals';
import { buildModel } from '../model/problem.ts';
import { newScenario, type Scenario } from '../model/scenario.ts';
import { unitsFor } from '../model/units.ts';

const HISTORY_LIMIT = 100;

/** Stands in until the saved work or the first example has loaded. */
const NOTHING = newScenario('', { clients: [], unit: 'km' }, {});

export const scenario = signal<Scenario>(NOTHING);
const past = signal<Scenario[]>([]);
const future = signal<Scenario[]>([]);

export const isLoaded = computed(() => scenario.value !== NOTHING);
export const canUndo = computed(() => past.value.length > 0);
export const canRedo = computed(() => future.value.length > 0);

// Apart, so that renaming, pinning or switching to miles does not solve again.
export const data = computed(() => scenario.value.data);
export const settings = computed(() => scenario.value.settings);
export const pinned = computed(() => scenario.value.pinned);
export const todayIds = computed(() => scenario.value.today);
export const addedSites = computed(() => scenario.value.addedSites);
export const siteEdits = computed(() => scenario.value.siteEdits);
export const clientEdits = computed(() => scenario.value.clientEdits);
const displayUnit = computed(() => scenario.value.displayUnit);

export const model = computed(() =>
  buildModel({
    data: data.value,
    settings: settings.value,
    addedSites: addedSites.value,
    siteEdits: siteEdits.value,
    clientEdits: clientEdits.value,
  }),
);

export const units = computed(() => unitsFor(data.value.unit, displayUnit.value));

export function openScenario(next: Scenario): void {
  batch(() => {
    if (isLoaded.value) past.value = [...past.value, scenario.value].slice(-HISTORY_LIMIT);
    future.value = [];
    scenario.value = next;
  });
}

export function changeScenario(change: Partial<Scenario>): void {
  openScenario({ ...scenario.value, ...change });
}

function travel(from: typeof past, to: typeof past): void {
  const next = from.value.at(-1);
  if (!next) return;
  batch(() => {
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, scenario.value];
    scenario.value = next;
  });
}

export const undo = (): void => travel(past, future);
export const redo = (): void => travel(future, past);
