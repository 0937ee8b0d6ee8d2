/** What the controls share. */
import { counted } from '../model/format.ts';
import type { Settings } from '../model/scenario.ts';
import { changeSettings } from '../state/edits.ts';
import { settings, units } from '../state/scenario.ts';

export function bind<K extends keyof Settings>(
  key: K,
): { value: Settings[K]; onChange: (value: Settings[K]) => void } {
  return { value: settings.value[key], onChange: (value) => changeSettings({ [key]: value }) };
}

/** Tells that the data has values of its own for a field, which win over the control. */
export function exceptions<T>(records: T[] | undefined, field: keyof T, noun: string): string {
  const count = records?.filter((record) => record[field] !== undefined).length ?? 0;
  return count === 0 ? '' : `Your data sets this for ${counted(count, noun)}.`;
}

export const AS_COUNT = { suffix: 'sites', empty: 'any number', whole: true, min: 1 };
export const AS_SHARE = { suffix: '%', factor: 100, max: 100 };

export function asDistance(): { suffix?: string; empty: string; factor: number } {
  const { symbol, factor } = units.value;
  return { suffix: symbol === 'units' ? undefined : symbol, empty: 'any distance', factor };
}

/** For a group's tag: how many of its rules are in force. */
export function inForce(...rules: unknown[]): string | false {
  const count = rules.filter(Boolean).length;
  return count > 0 && counted(count, 'rule');
}
