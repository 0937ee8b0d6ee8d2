/** What is wrong or doubtful in a file of roads. */
import { counted, formatNumber } from '../model/format.ts';
import { lookUp, PROFILE_NAMES } from './names.ts';
import { quoteFew, sentences, type Wording } from './phrases.ts';

const AS_PBF = 'Use the same extract as .osm.pbf';

const OTHER_MAPS = {
  bzip2: `compressed with bzip2. ${AS_PBF}, or unpack it first`,
  xz: 'compressed with xz. Unpack it first',
  zstd: 'compressed with Zstandard. Unpack it first',
  o5m: `in the o5m format, which is not read. ${AS_PBF}`,
  shapefile: 'a shapefile. Export its roads as GeoJSON',
  sqlite: 'an SQLite database or a GeoPackage. Export its roads as GeoJSON',
  xml: 'XML, but not OpenStreetMap’s',
  history: 'a history or change file. Use an extract of the map as it stands',
};

export const ROADS: Wording = {
  unsupportedMap: ({ kind }) => `The file is ${OTHER_MAPS[kind]}.`,
  noRoads: ({ profile, closed, withoutNodes }) =>
    sentences(
      `The file has no road for ${lookUp(PROFILE_NAMES, profile)?.toLowerCase()}.`,
      closed > 0 && `It has ${counted(closed, 'road')} for other ways to travel.`,
      withoutNodes > 0 && `For ${counted(withoutNodes, 'road')} it lacks the positions.`,
    ),
  missingEdgeColumn: ({ field, headers }) =>
    `This is no map. As a table of roads it needs columns headed "from", "to" and "length", but none of ${quoteFew(headers)} is "${field}".`,
  cutWays: ({ count }) =>
    `The file’s edge cuts ${counted(count, 'road')}, as is usual. The stretches inside it are kept.`,
  islands: ({ nodes, oneWayNodes, largest }) =>
    `Of ${counted(nodes + oneWayNodes + largest, 'point')} on the roads, ${formatNumber(nodes + oneWayNodes)} are cut off from the main network, on which customers and sites stand.`,
  unreadTags: ({ count, tags }) =>
    `On ${counted(count, 'road')} a tag was not understood, so the usual rule applies there: ${quoteFew(tags)}.`,
  assumedTwoWay: () =>
    'Each row was taken to hold both ways, though some roads have a row for each direction. A column headed "oneway" settles it.',
  unknownNode: ({ list, node }) =>
    list &&
    `The roads have no point named ${quoteFew([node])}. Give each place a latitude and a longitude, or the name of a point of the roads in a column headed "node".`,
};
