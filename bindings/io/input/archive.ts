// What a zip archive holds: a workbook, shapefiles, or KML. Loaded only for such a file.
import type { Unzipped } from 'fflate';
import { loaded, parsing } from '../faults.ts';
import type { Layer } from '../geo/shapefile.ts';
import { namesSubject, suggestsSubject } from '../tables/subjects.ts';
import { type Grid, type Reading } from './grid.ts';
import { noteUnused } from './unused-options.ts';
import { chosenSheet, warnOfSheet } from './sheet-option.ts';
import { otherFile } from './signatures.ts';
import { decodeText } from './text.ts';
import { namesIn, unpack } from './zip.ts';

const WORKBOOK_PART = /\.(xml|rels)$/;

function chooseLayer(paths: string[], reading: Reading): string {
  const stems = paths.map((path) => path.slice(0, -'.shp'.length));
  const bare = stems.map((stem) => stem.slice(stem.lastIndexOf('/') + 1));
  const names = new Set(bare).size === bare.length ? bare : stems;
  const wanted = chosenSheet(names, reading);
  if (wanted !== undefined) return stems[wanted];
  const named = names.filter((name) => namesSubject(name, reading.subject));
  const name = named[0] ?? names.find((each) => suggestsSubject(each, reading.subject)) ?? names[0];
  if (named.length !== 1) warnOfSheet(name, names, reading);
  return stems[names.indexOf(name)];
}

function layerOf(files: Unzipped): Layer {
  const byExtension = Object.entries(files).map(([path, bytes]) => [
    path.slice(-3).toLowerCase(),
    bytes,
  ]);
  return Object.fromEntries(byExtension);
}

export async function archiveGrid(bytes: Uint8Array, reading: Reading): Promise<Grid> {
  const extract = (wanted: (path: string) => boolean): Unzipped =>
    parsing('workbook or zip archive', () => unpack(bytes, wanted));
  // A Mac adds a file of metadata for each real one.
  const paths = parsing('workbook or zip archive', () => namesIn(bytes)).filter(
    (path) => !/(^|\/)(__MACOSX\/|\._)/.test(path),
  );
  const withExtension = (extension: string): string[] =>
    paths.filter((path) => path.toLowerCase().endsWith(extension));

  if (paths.includes('xl/workbook.xml')) {
    noteUnused(reading, ['delimiter', 'encoding'], 'workbook');
    const { workbookGrid } = await loaded(import('../workbook/workbook.ts'));
    return workbookGrid(
      extract((path) => WORKBOOK_PART.test(path)),
      reading,
    );
  }
  if (withExtension('.shp').length > 0) {
    noteUnused(reading, ['delimiter', 'headerRow'], 'shapefile');
    const stem = chooseLayer(withExtension('.shp'), reading).toLowerCase();
    const parts = ['shp', 'dbf', 'prj', 'cpg'].map((extension) => `${stem}.${extension}`);
    const { shapefileGrid } = await loaded(import('../geo/shapefile.ts'));
    return shapefileGrid(layerOf(extract((path) => parts.includes(path.toLowerCase()))), reading);
  }
  if (withExtension('.kml').length > 0) {
    noteUnused(reading, ['delimiter', 'headerRow'], 'kml');
    const stem = chooseLayer(withExtension('.kml'), reading);
    const [document] = Object.values(
      extract((path) => /\.kml$/i.test(path) && path.slice(0, -4) === stem),
    );
    const { kmlGrid } = await loaded(import('../geo/kml.ts'));
    return kmlGrid(decodeText(document, reading.options.encoding, reading.warnings), reading);
  }
  throw otherFile(withExtension('.gpkg').length > 0 ? 'geopackage' : 'zip');
}
