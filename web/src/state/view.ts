/** What the person is looking at. None of it is saved. */
import { computed, signal } from '@preact/signals';
import type { Dataset } from '../model/scenario.ts';
import { data, model } from './scenario.ts';
import { shownSites } from './shown.ts';

export interface PlaceRef {
  kind: 'site' | 'client';
  index: number;
}

export type Tab = 'sites' | 'customers' | 'distances' | 'curve' | 'compare';

export const mode = signal<'plan' | 'watch'>('plan');
export const tab = signal<Tab>('sites');
export const customerFilter = signal<'all' | 'unserved'>('all');
/** What the plan is set against, where there are both. */
export const baseline = signal<'today' | 'pinned'>('today');
export const showStreets = signal(false);
export const dialog = signal<'import' | 'export' | 'saved' | 'report' | null>(null);

const chosen = signal<(PlaceRef & { data: Dataset }) | null>(null);

export const exists = ({ kind, index }: PlaceRef): boolean =>
  index < (kind === 'site' ? shownSites.value : model.value.clients).length;

/** Lapses when its place goes: on another dataset, or when an added site is undone. */
export const selection = computed((): PlaceRef | null => {
  const place = chosen.value;
  return place?.data === data.value && mode.value === 'plan' && exists(place) ? place : null;
});

export function select(place: PlaceRef | null): void {
  chosen.value = place && { ...place, data: data.value };
}

export interface Notice {
  text: string;
  action?: { label: string; run: () => void };
}

export const notices = signal<Notice[]>([]);

export function notify(notice: Notice): void {
  notices.value = [...notices.value.filter(({ text }) => text !== notice.text), notice];
}

export function dismiss(notice: Notice): void {
  notices.value = notices.value.filter((other) => other !== notice);
}

export function showUnserved(): void {
  tab.value = 'customers';
  customerFilter.value = 'unserved';
}
