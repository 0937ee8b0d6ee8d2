// The parsers of archives, workbooks, shapefiles and KML are large, and are imported on demand.
import { loaded } from '../faults.ts';
import { delimitedGrid } from './delimited.ts';
import type { Grid, Reading } from './grid.ts';
import { looksLikeJson } from './json.ts';
import { jsonGrid } from './records.ts';
import { isKml, kindOfFile } from './signatures.ts';
import { contentOf } from './source.ts';
import { decodeText, refuseMarkup } from './text.ts';
import { noteUnused } from './unused-options.ts';

/** Recognises the format by the content. */
export async function loadGrid(source: unknown, reading: Reading): Promise<Grid> {
  const content = await contentOf(source);
  const kind = typeof content === 'string' ? undefined : kindOfFile(content);
  if (kind === 'workbook') {
    const { archiveGrid } = await loaded(import('./archive.ts'));
    return archiveGrid(content as Uint8Array, reading);
  }
  if (kind === 'shapefile') {
    noteUnused(reading, ['delimiter', 'encoding', 'headerRow', 'sheet'], 'shapefile');
    const { shapefileGrid } = await loaded(import('../geo/shapefile.ts'));
    return shapefileGrid({ shp: content as Uint8Array }, reading);
  }
  const text = decodeText(content, reading.options.encoding, reading.warnings);
  if (isKml(text)) {
    noteUnused(reading, ['delimiter', 'headerRow', 'sheet'], 'kml');
    const { kmlGrid } = await loaded(import('../geo/kml.ts'));
    return kmlGrid(text, reading);
  }
  refuseMarkup(text);
  if (reading.options.delimiter !== undefined || !looksLikeJson(text)) {
    noteUnused(reading, ['sheet'], 'delimited');
    return delimitedGrid(text, reading);
  }
  const grid = jsonGrid(text, reading);
  noteUnused(reading, grid.headers ? ['sheet', 'headerRow'] : ['sheet'], 'json');
  return grid;
}
