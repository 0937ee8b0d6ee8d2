// Loaded only for such a file. The DOM is xmldom's, since Node and workers have none.
import { kml } from '@tmcw/togeojson';
import { DOMParser } from '@xmldom/xmldom';
import type { Feature, Geometry } from 'geojson';
import { parsing } from '../faults.ts';
import type { Grid, Reading } from '../input/grid.ts';
import { checkFileSize, occurrences } from '../limits.ts';
import { featureGrid } from './features.ts';

/** How a placemark is drawn, which the converter puts among its data. */
const LOOKS = /^(style(Url|Hash|MapHash)|(icon|stroke|fill|label)(-[a-z-]+)?|visibility|open)$/;
/** A node of the DOM takes about as much memory as this many cells. */
const CELLS_PER_TAG = 5;

/** A placemark's own id is made up by the program, so its name serves better. */
function withDataOnly({ id, properties, geometry }: Feature<Geometry | null>): object {
  const data = Object.entries(properties ?? {}).filter(([key]) => !LOOKS.test(key));
  return { id: properties?.name ? undefined : id, properties: Object.fromEntries(data), geometry };
}

function stopOnError(level: string, message: string): void {
  if (level !== 'warning') throw new Error(message);
}

export function kmlGrid(text: string, reading: Reading): Grid {
  checkFileSize(occurrences(text, '<') * CELLS_PER_TAG, 'cells', 'cell');
  const { features } = parsing('KML file', () =>
    kml(new DOMParser({ onError: stopOnError }).parseFromString(text.trim(), 'text/xml')),
  );
  const placemarks = features.filter(({ properties }) => !properties?.['@geometry-type']);
  return featureGrid(placemarks.map(withDataOnly), undefined, reading);
}
