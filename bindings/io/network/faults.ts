import type { OtherMap } from '../../details/roads.ts';
import { errorWith, FacilityLocationError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { reasonOf, shortened } from '../../wording.ts';
import { badFile, unsupported } from '../faults.ts';

const UNPACK = 'Unpack it first';
const AS_GEOJSON = 'Save its lines as GeoJSON';

const OTHER_MAPS: Record<OtherMap, string> = {
  bzip2: `compressed with bzip2. ${UNPACK}`,
  xz: `compressed with xz. ${UNPACK}`,
  zstd: `compressed with Zstandard. ${UNPACK}`,
  o5m: 'in the o5m format. Convert it to .osm.pbf',
  shapefile: `a shapefile. ${AS_GEOJSON}`,
  sqlite: `a GeoPackage or another SQLite database. ${AS_GEOJSON}`,
  xml: `HTML or XML, but not an OpenStreetMap extract. ${AS_GEOJSON}`,
  history: "a record of OpenStreetMap's changes. Use an extract of one date",
};

export const otherMap = (kind: OtherMap): FacilityLocationError =>
  unsupported(`The file is ${OTHER_MAPS[kind]}.`, { reason: 'unsupportedMap', kind });

export function checkEdgeCount(count: number): void {
  const limit = LIMITS.edges;
  if (count <= limit) return;
  const message = `The roads make over ${limit.toLocaleString('en-US')} edges, which is the limit. Use a smaller area, or only its larger roads.`;
  throw errorWith('TOO_LARGE', message, { reason: 'tooManyEdges', limit });
}

/** Whatever a parser or a decompressor threw, as this package's error. */
export function asDamage(formatName: string, thrown: unknown): FacilityLocationError {
  if (thrown instanceof FacilityLocationError) return thrown;
  const cause = shortened(reasonOf(thrown) || reasonOf((thrown as Error).cause));
  return badFile(
    `The ${formatName} file is damaged or cut short (${cause}).`,
    { reason: 'damagedMap', formatName, cause },
    { cause: thrown },
  );
}
