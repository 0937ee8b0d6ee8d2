import type { ReadOptions } from '../types.ts';
import { delimitedGrid } from './delimited.ts';
import type { Grid, Reading } from './grid.ts';
import { looksLikeJson } from './json.ts';
import { jsonGrid } from './records.ts';
import { contentOf, startsWith } from './source.ts';
import { textOf } from './text.ts';
import { workbookGrid } from './workbook.ts';

function noteUnused(
  { options, warnings }: Reading,
  names: (keyof ReadOptions)[],
  format: string,
): void {
  for (const name of names.filter((each) => options[each] !== undefined)) {
    warnings.push({
      code: 'UNUSED_OPTION',
      message: `The ${name} option does not apply to ${format}.`,
    });
  }
}

/** Recognises the format by the content. */
export async function loadGrid(source: unknown, reading: Reading): Promise<Grid> {
  const content = await contentOf(source);
  if (typeof content !== 'string' && startsWith(content, 'PK\x03\x04')) {
    noteUnused(reading, ['delimiter', 'encoding'], 'a workbook');
    return workbookGrid(content, reading);
  }
  const text = textOf(content, reading.options.encoding, reading.warnings);
  if (reading.options.delimiter !== undefined || !looksLikeJson(text)) {
    noteUnused(reading, ['sheet'], 'delimited text');
    return delimitedGrid(text, reading);
  }
  const grid = jsonGrid(text, reading);
  noteUnused(reading, grid.headers ? ['sheet', 'headerRow'] : ['sheet'], 'JSON');
  return grid;
}
