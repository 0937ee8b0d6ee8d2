// The choice among the sheets of a workbook, or among the layers in an archive.
import { warningWith } from '../../errors.ts';
import { choiceOf, mustBe } from '../../input/checks.ts';
import { show } from '../../wording.ts';
import { quoted } from '../faults.ts';
import type { Reading } from './grid.ts';

/** The index of the one that the caller asked for, if any. */
export function chosenSheet(names: string[], reading: Reading): number | undefined {
  reading.found.sheets = names;
  const wanted = reading.options.sheet;
  if (wanted === undefined) return undefined;
  const index = typeof wanted === 'number' ? wanted - 1 : names.indexOf(wanted);
  if (index >= 0 && index < names.length) return index;
  throw mustBe('options.sheet', wanted, `one of the sheets: ${quoted(names)}`, choiceOf(names));
}

export function warnOfSheet(sheet: string, names: string[], { warnings }: Reading): void {
  const others = names.filter((name) => name !== sheet);
  if (others.length === 0) return;
  const message = `The sheet ${show(sheet)} was read, and not ${quoted(others)}. The sheet option chooses one.`;
  warnings.push(warningWith('AMBIGUOUS_SHEET', message, { reason: 'guessedSheet', sheet, others }));
}
