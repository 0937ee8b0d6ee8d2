// In a matrix that lacks labels, the first row or column of distances would pass for ids.
import { show } from '../../wording.ts';
import { badFile, quoted } from '../faults.ts';
import { hasContent } from '../input/grid.ts';
import { looksNumeric } from '../tables/number-text.ts';
import type { Table } from '../tables/table.ts';
import { ranksOf } from '../tables/vocabulary.ts';
import type { Known } from './known-ids.ts';
import { namesLabels } from './label-column.ts';

const IF_BARE = 'If they are distances, set headerRow to 0';
const IF_IDS = "If they are ids, set layout to 'matrix'";

const areNumbered = (texts: string[]): boolean =>
  texts.length > 1 && texts.every((text, at) => Number(text) === Number(texts[0]) + at);

/** Only what could work on this table. */
function remediesFor(table: Table, labels: number, known: Known): string {
  if (table.usedColumns().some((at) => table.kindOf(at) === 'text')) {
    const above = table.grid.rows.slice(0, table.numbers[0] - 2).findLastIndex(hasContent);
    return above < 0 ? `${IF_IDS}.` : `If the row above has them, set headerRow to ${above + 1}.`;
  }
  if (!known.some(Boolean)) return `${IF_BARE}, and the places are numbered from 0. ${IF_IDS}.`;
  const size = `${table.rows.length + 1} rows and ${table.titles.length} columns`;
  const couldBeIds = known.some((list) => list?.has(table.text(0, labels)));
  return `If they are distances, ${size} do not match the numbers of places given.${couldBeIds ? ` ${IF_IDS}.` : ''}`;
}

export function checkLabelled(table: Table, labels: number, known: Known): void {
  const corner = table.titles[labels];
  if (namesLabels(corner) || table.kindOf(labels) !== 'numbers') return;
  const { layout, rows } = table.reading.options;
  const isSettled = Boolean(layout ?? rows);
  const ids = table.texts(labels);
  if (isSettled && (!looksNumeric(corner) || areNumbered(ids) || known.some(Boolean))) return;
  if (looksNumeric(corner) && !isSettled) {
    throw badFile(
      `The matrix seems to have no ids along its first row and column: it starts with ${show(corner)}. ${remediesFor(table, labels, known)}`,
      { reason: 'unlabelledMatrix', path: 'options.layout', corner },
    );
  }
  table.warn(
    'GUESSED_COLUMN',
    `The numbers in the column ${show(corner)} were taken for ids, not distances. ${isSettled ? IF_BARE : IF_IDS}.`,
    { reason: 'numbersAsIds', column: corner },
  );
}

/** A first row such as "Alder,4,9" may be one of distances. */
export function checkHeaded(table: Table, labels: number, rest: number[], known: Known): void {
  const [corner, ...ids] = [labels, ...rest].map((at) => table.titles[at]);
  if (!ids.every(looksNumeric) || areNumbered(ids) || table.kindOf(labels) !== 'text') return;
  if (table.reading.options.headerRow || table.grid.headers || ids.length === 0) return;
  const isCaption =
    namesLabels(corner) || ranksOf(corner, 'links').size + ranksOf(corner, 'clients').size > 0;
  if (isCaption || known.some((list) => list?.has(ids[0]))) return;
  table.warn(
    'GUESSED_COLUMN',
    `The numbers after ${show(corner)} were taken for ids: ${quoted(ids)}. If they are distances, give both the clients and the facilities options, to have them matched by order. The headerRow option confirms the ids.`,
    { reason: 'numbersAsHeader', corner },
  );
}
