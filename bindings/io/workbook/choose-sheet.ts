import { badFile } from '../faults.ts';
import { cellText, hasContent, type Reading } from '../input/grid.ts';
import { chosenSheet, warnOfSheet } from '../input/sheet-option.ts';
import { bestHeaderScore } from '../tables/header-row.ts';
import { namesOtherSubject, namesSubject, suggestsSubject } from '../tables/subjects.ts';
import { ranksOf } from '../tables/vocabulary.ts';
import type { Sheet } from './sheets.ts';

const ROWS_SEARCHED = 20;

function hasPositions({ rows }: Sheet): boolean {
  const isAxis = (cell: unknown): boolean => {
    const ranks = ranksOf(cellText(cell), 'clients');
    return ranks.has('lat') || ranks.has('x');
  };
  return rows.slice(0, ROWS_SEARCHED).some((row) => row.slice(0, 100).some(isAxis));
}

/** Whether a sheet could stand in for any of `sheets`, and is not notes or a cover page. */
function couldServe(sheet: Sheet, sheets: Sheet[], reading: Reading): boolean {
  const { name, rows } = sheet;
  const score = bestHeaderScore(rows, reading);
  if (namesSubject(name, reading.subject)) return true;
  if (reading.subject === 'links')
    return (
      score > 1 || rows.filter((row) => row.some((cell) => typeof cell === 'number')).length > 1
    );
  if (score > 0 && suggestsSubject(name, reading.subject)) return true;
  return score > 1 && (hasPositions(sheet) || !sheets.some(hasPositions));
}

/** Narrows the sheets down step by step. A step that would leave none is passed over. */
export function chooseSheet(sheets: Sheet[], reading: Reading): Sheet {
  const { subject } = reading;
  const wanted = chosenSheet(
    sheets.map(({ name }) => name),
    reading,
  );
  if (wanted !== undefined) return sheets[wanted];
  const filled = sheets.filter(({ rows }) => rows.some(hasContent));
  if (filled.length === 0) throw badFile('The workbook is empty.', { reason: 'emptyFile' });

  let left = filled;
  const prefer = (passes: (sheet: Sheet) => boolean): void => {
    if (left.some(passes)) left = left.filter(passes);
  };
  const avoid = (isAvoided: (sheet: Sheet) => boolean): void => {
    if (
      left.some(isAvoided) &&
      left.some((sheet) => !isAvoided(sheet) && couldServe(sheet, left, reading))
    )
      left = left.filter((sheet) => !isAvoided(sheet));
  };
  prefer(({ rows }) => rows.filter(hasContent).length > 1);
  avoid(({ name }) => namesOtherSubject(name, subject));
  avoid(({ isHidden }) => isHidden);
  prefer(({ name }) => namesSubject(name, subject));
  const isNamed = left.length === 1 && namesSubject(left[0].name, subject);
  if (isNamed && !left[0].isHidden) return left[0];
  prefer((sheet) => suggestsSubject(sheet.name, subject) && couldServe(sheet, left, reading));
  const scores = left.map(({ rows }) => bestHeaderScore(rows, reading));
  const chosen = left[scores.indexOf(Math.max(...scores))];
  warnOfSheet(
    chosen.name,
    filled.map(({ name }) => name),
    reading,
  );
  return chosen;
}
