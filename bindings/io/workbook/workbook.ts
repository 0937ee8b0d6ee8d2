// Loaded only for such a file.
import { utils } from '@e965/xlsx';
import type { Unzipped } from 'fflate';
import { listed } from '../../details/build.ts';
import { warningWith } from '../../errors.ts';
import { firstFew } from '../../wording.ts';
import { parsing } from '../faults.ts';
import { type Grid, RECALCULATE, type Reading } from '../input/grid.ts';
import { chooseSheet } from './choose-sheet.ts';
import { fillMerged } from './merged-cells.ts';
import { readSheets } from './sheets.ts';

const named = (cells: string[]): string => firstFew(cells.length, (at) => cells[at]);
const someCells = (cells: string[]): { count: number; cells: string[] } => ({
  count: cells.length,
  cells: listed(cells.length, (at) => cells[at]),
});

export function workbookGrid(files: Unzipped, reading: Reading): Grid {
  const sheet = chooseSheet(
    parsing('workbook', () => readSheets(files)),
    reading,
  );
  const zeros = sheet.doubtfulZeros;
  if (zeros.length > 0) {
    const message = `The formulas in ${named(zeros)} are saved as 0, and may never have been calculated. ${RECALCULATE}.`;
    reading.warnings.push(
      warningWith('UNCALCULATED', message, { reason: 'doubtfulFormulas', ...someCells(zeros) }),
    );
  }
  const merged = fillMerged(sheet).map((range) => utils.encode_range(range));
  // One distance holds for each pair, but a demand or a cost may have been meant as their total.
  if (merged.length > 0 && reading.subject !== 'links') {
    const message = `Each of the merged cells ${named(merged)} was given the whole number that they show.`;
    reading.warnings.push(
      warningWith('MERGED_CELLS', message, { reason: 'mergedNumbers', ...someCells(merged) }),
    );
  }
  return { rows: sheet.rows, rowNoun: 'row', sheet: sheet.name };
}
