/** The changes that a person can make to the open scenario. Each is one step of undo. */
import { batch } from '@preact/signals';
import type { Facility, Id } from 'facility-location';
import { pinPlan } from '../model/comparison.ts';
import { idOf } from '../model/places.ts';
import {
  importedSiteCount,
  type ClientEdit,
  type Position,
  type Scenario,
  type Settings,
  type SiteEdit,
} from '../model/scenario.ts';
import { changeScenario, model, scenario } from './scenario.ts';
import { settledResult } from './solving.ts';
import { baseline, select } from './view.ts';

/** An undefined value in `change` removes the field, so that the default holds again. */
function merge<T extends object>(record: T | undefined, change: Partial<T>): T {
  const entries = Object.entries({ ...record, ...change });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as T;
}

function withEdit<T extends object>(
  edits: Record<number, T>,
  index: number,
  change: Partial<T> | null,
): Record<number, T> {
  const edit = change && merge(edits[index], change);
  return merge(edits, { [index]: edit && Object.keys(edit).length > 0 ? edit : undefined });
}

export function changeSettings(change: Partial<Settings>): void {
  changeScenario({ settings: { ...scenario.value.settings, ...change } });
}

export function editSite(index: number, change: SiteEdit): void {
  const { data, addedSites, siteEdits } = scenario.value;
  const added = index - importedSiteCount(data);
  if (added < 0) changeScenario({ siteEdits: withEdit(siteEdits, index, change) });
  else changeScenario({ addedSites: addedSites.with(added, merge(addedSites[added], change)) });
}

/** A site that goes leaves its group and today's sites too. */
function withoutAdded(removed: Facility[]): Partial<Scenario> {
  const { addedSites, today, settings } = scenario.value;
  const stays = (id: Id | undefined): boolean => removed.every((site) => site.id !== id);
  const groups = settings.groups.map((group) => ({ ...group, sites: group.sites.filter(stays) }));
  return {
    addedSites: addedSites.filter(({ id }) => stays(id)),
    today: today.filter(stays),
    settings: { ...settings, groups },
  };
}

/** Returns an imported site to how it came, and removes an added one. */
export function resetSite(index: number): void {
  const { data, addedSites, siteEdits } = scenario.value;
  const added = index - importedSiteCount(data);
  if (added < 0) return changeScenario({ siteEdits: withEdit(siteEdits, index, null) });
  batch(() => {
    select(null);
    changeScenario(withoutAdded([addedSites[added]]));
  });
}

/** A site placed by hand is required, or the solver might close it under the pointer. */
export function moveSite(index: number, position: Position): void {
  const forbidden = model.value.sites[index].status === 'forbidden';
  editSite(index, forbidden ? position : { ...position, status: 'required' });
}

/** The median cost of the other sites, where the general opening cost is not in use. */
export function typicalOwnCost(): number | undefined {
  const costs = model.value.sites.flatMap(({ openingCost }) => openingCost ?? []);
  if (costs.length < model.value.sites.length) return undefined;
  return costs.sort((a, b) => a - b)[costs.length >> 1];
}

export function addSite(position: Position): void {
  const { sites } = model.value;
  const taken = new Set(sites.map(({ id }) => id));
  let number = 1;
  while (taken.has(`New site ${number}`)) number++;
  const site = merge<SiteEdit & { id: string }>(
    { id: `New site ${number}`, ...position, status: 'required' },
    { openingCost: typicalOwnCost() },
  );
  batch(() => {
    changeScenario({ addedSites: [...scenario.value.addedSites, site] });
    select({ kind: 'site', index: sites.length });
  });
}

export function editClient(index: number, change: ClientEdit | null): void {
  changeScenario({ clientEdits: withEdit(scenario.value.clientEdits, index, change) });
}

export function clearEdits(): void {
  changeScenario({ ...withoutAdded(scenario.value.addedSites), siteEdits: {}, clientEdits: {} });
}

export function pinCurrentPlan(): void {
  const shown = settledResult.value;
  if (!shown) return;
  baseline.value = 'pinned';
  changeScenario({ pinned: pinPlan(shown.model, shown.plan) });
}

/** The list of ids with these sites in it, or out of it. */
export function withSites(ids: Id[], sites: number[], included: boolean): Id[] {
  const changed = sites.map((site) => idOf(model.value.sites, site));
  const texts = new Set(changed.map(String));
  return [...ids.filter((id) => !texts.has(String(id))), ...(included ? changed : [])];
}

export function markToday(sites: number[], isOpen: boolean): void {
  baseline.value = 'today';
  changeScenario({ today: withSites(scenario.value.today, sites, isOpen) });
}

export const unpin = (): void => changeScenario({ pinned: null });
