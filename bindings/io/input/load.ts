import { warningWith } from '../../errors.ts';
import type { ReadOptions } from '../types.ts';
import { delimitedGrid } from './delimited.ts';
import type { Grid, Reading } from './grid.ts';
import { looksLikeJson } from './json.ts';
import { jsonGrid } from './records.ts';
import { contentOf, startsWith } from './source.ts';
import { textOf } from './text.ts';
import { workbookGrid } from './workbook.ts';

const FORMAT_NAMES = { workbook: 'a workbook', delimited: 'delimited text', json: 'JSON' };

function noteUnused(
  { options, warnings }: Reading,
  names: (keyof ReadOptions)[],
  format: keyof typeof FORMAT_NAMES,
): void {
  for (const option of names.filter((each) => options[each] !== undefined)) {
    const message = `The ${option} option does not apply to ${FORMAT_NAMES[format]}.`;
    warnings.push(
      warningWith('UNUSED_OPTION', message, { reason: 'unusedOption', option, format }),
    );
  }
}

/** Recognises the format by the content. */
export async function loadGrid(source: unknown, reading: Reading): Promise<Grid> {
  const content = await contentOf(source);
  if (typeof content !== 'string' && startsWith(content, 'PK\x03\x04')) {
    noteUnused(reading, ['delimiter', 'encoding'], 'workbook');
    return workbookGrid(content, reading);
  }
  const text = textOf(content, reading.options.encoding, reading.warnings);
  if (reading.options.delimiter !== undefined || !looksLikeJson(text)) {
    noteUnused(reading, ['sheet'], 'delimited');
    return delimitedGrid(text, reading);
  }
  const grid = jsonGrid(text, reading);
  noteUnused(reading, grid.headers ? ['sheet', 'headerRow'] : ['sheet'], 'json');
  return grid;
}
