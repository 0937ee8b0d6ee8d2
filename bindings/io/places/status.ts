// A site's status, in our own words or, once the caller has named the column, as a flag.
import { choiceOf, oneOf } from '../../input/checks.ts';
import { STATUSES } from '../../input/facilities.ts';
import { cellText } from '../input/grid.ts';
import type { Table } from '../tables/table.ts';
import { bareWordsOf } from '../tables/words.ts';

const YES =
  /^(y|yes|t|true|1([.,]0+)?|x|✓|✔|j|ja|wahr|oui|vrai|s[íìi]|sim|tak|evet|да|是|はい|예)$/i;
const NO =
  /^(n|no|f|false|0([.,]0+)?|nein|nee|nej|falsch|non|faux|n[ãa]o|nie|hay[ıi]r|нет|否|いいえ|아니오)$/i;
const OTHER_WORDS: [RegExp, string][] = [
  [/^(existing|current|fixed|mandatory|forced|locked|must[ _-]?open)$/i, 'required'],
  [/^(new|potential|proposed|planned|optional|possible|consider)$/i, 'candidate'],
  [/^(exclude[d]?|prohibited|banned|unavailable)$/i, 'forbidden'],
];

type Flag = [yes: string, no: string];
const REQUIRED_IF_SET: Flag = ['required', 'candidate'];

/** What yes and no mean under each kind of header. */
const FLAGS: [RegExp, Flag][] = [
  [
    /\b(forbid\w*|exclud\w*|prohibited|banned|blocked|closed?|unavailable|disabled)\b/,
    ['forbidden', 'candidate'],
  ],
  [/\b(allowed|available|eligible|feasible|permitted|enabled)\b/, ['candidate', 'forbidden']],
  [
    /\b(exist\w*|required|mandatory|must|forced?|locked|keep|predefined|preselected|built|active|bestand|bestehend)\b/,
    REQUIRED_IF_SET,
  ],
  [
    /^(is |already |currently )?(open(ed)?|fix(ed)?|current|selected)( (site|facility|open|flag))?$|\bstatus\b/,
    REQUIRED_IF_SET,
  ],
  [/\b(candidate|new|optional|proposed|potential)\b/, ['candidate', 'required']],
];

function flagUnder(header: string): Flag | undefined {
  const words = bareWordsOf(header);
  return FLAGS.find(([pattern]) => pattern.test(words))?.[1];
}

export const meaningOfFlag = (header: string): Flag => flagUnder(header) ?? REQUIRED_IF_SET;

function statusOf(text: string, [yes, no]: Flag): string | undefined {
  if (STATUSES.includes(text.toLowerCase())) return text.toLowerCase();
  if (YES.test(text)) return yes;
  return NO.test(text) ? no : OTHER_WORDS.find(([words]) => words.test(text))?.[1];
}

/** Whether every cell of the column would be read, were it named as the status. */
export function readsAsStatus(table: Table, column: number): boolean {
  return table.rows.every(
    (row) => table.isMissing(row[column]) || statusOf(cellText(row[column]), REQUIRED_IF_SET),
  );
}

/** Zeros and ones alone could be anything, so they need a header that says so. */
export function couldBeStatus(table: Table, column: number): boolean {
  const texts = table.sample(column).map(cellText);
  const isHeaded = flagUnder(table.titles[column]) !== undefined;
  if (texts.length === 0) return false;
  if (table.kindOf(column) === 'numbers') return isHeaded && readsAsStatus(table, column);
  const hasStatusWord = texts.some(
    (text) =>
      text.length > 3 && !YES.test(text) && !NO.test(text) && statusOf(text, REQUIRED_IF_SET),
  );
  const isOpenOrClosed = texts.every((text) => /^(open|closed|(in)?active)$/i.test(text));
  const isConstant = table.rows.every((_, row) => table.text(row, column) === texts[0]);
  return (
    hasStatusWord || isOpenOrClosed || ((isHeaded || !isConstant) && readsAsStatus(table, column))
  );
}

/** Under the mere header "status", "Y" or "1" could as well mean that the site is available. */
export function statusReader(
  table: Table,
  column: number,
  isNamed: boolean,
): (row: number) => string {
  const flag = meaningOfFlag(table.titles[column]);
  return (row) => {
    if (table.isMissing(table.rows[row][column])) return '';
    const text = table.text(row, column);
    const status = statusOf(text, flag);
    if (status && (isNamed || status === text.toLowerCase())) return status;
    const isFlag = readsAsStatus(table, column);
    const advice =
      (isFlag
        ? `To read yes or 1 as '${flag[0]}' and no or 0 as '${flag[1]}', name the column as status in the columns option. `
        : '') + 'To leave the column unread, set status to null in the columns option';
    const rule = `${oneOf(STATUSES)}. ${advice}`;
    throw table.mustBe(
      'status',
      row,
      column,
      rule,
      choiceOf(STATUSES),
      isFlag ? { hint: 'isFlag' } : {},
    );
  };
}
