// For each reason of readNetwork, a call that raises it and the details that it has.
import { LIMITS } from 'facility-location';
import { readNetwork } from 'facility-location/io';
import { expect, test } from 'vitest';
import { declaredReasons, detailsOf, undocumented } from '../support/reasons.js';
import { collection, framed, lineString, street, toPbf, toXml } from './osm-files.js';

const line = (properties) =>
  lineString(
    [
      [0, 0],
      [1, 0],
    ],
    properties,
  );
const crs = { properties: { name: 'EPSG:3857' } };
const xml = (tags, count) => toXml(street(tags, count));
const feature = { row: 1, rowNoun: 'feature' };

function overlong() {
  const { nodes, ways } = street('highway=road, maxspeed:forward=50');
  ways[0].nodes = Array.from({ length: LIMITS.edges / 2 + 2 }, (_, at) => 1 + (at % 2));
  return toPbf({ nodes, ways }, { raw: true });
}

// prettier-ignore
const CASES = {
  unsupportedMap: [() => [Buffer.from('BZh91AY&SY')], { kind: 'bzip2' }],
  unsupportedPbf: [() => [framed('OSMHeader', (pbf) => pbf.writeStringField(6, 'x'))], { feature: 'LZ4' }],
  damagedMap: [() => [toPbf(street('highway=road')).subarray(0, -1)], { formatName: 'OSM PBF', cause: 'it ends within a block' }],
  tooManyEdges: [() => [overlong()], { limit: LIMITS.edges }],
  noRoads: [() => [xml('highway=footway')], { profile: 'drive', closed: 1, withoutNodes: 0 }],
  projectedRoads: [() => [collection([line()], { crs })], { crs: 'EPSG:3857' }],
  badLine: [() => [collection([lineString([[0, 0], [5e5, 4e6]])])], { ...feature, given: { type: 'array' } }],
  missingEdgeColumn: [() => ['from,to\na,b'], { path: 'options.columns.length', field: 'length', headers: ['from', 'to'] }],
  twoPositions: [() => ['from,to,km,lat1,lon1,lat2,lon2\na,b,1,0,0,1,1\na,c,1,5,5,2,2'], { node: 'a', rows: [2, 3] }],

  cutWays: [() => [xml('highway=road', 3).replace('<node id="3"', '<node id="4"')], { count: 1, ways: [7], missingNodes: 1 }],
  islands: [() => ['from,to,km,oneway\na,b,1,no\nb,c,1,no\nc,d,1,yes\ne,f,1,no'], { count: 1, nodes: 2, largest: 3, oneWayNodes: 1, ids: ['e'] }],
  unreadTags: [() => [xml('highway=road, oneway=maybe, maxspeed=fast')], { count: 1, ways: [7], tags: ['oneway=maybe', 'maxspeed=fast'] }],
  incompleteMap: [() => [xml('highway=road').replace('</osm>', '<remark> runtime error: Query timed out </remark></osm>')], { remark: 'runtime error: Query timed out' }],
  skippedFeatures: [() => [collection([{ type: 'Feature', geometry: null }, line({ highway: 'road' })])], { count: 1, rows: [1], rowNoun: 'feature' }],
  assumedSpeed: [() => [collection([line({ maxspeed: 50 }), line()])], { count: 1, ways: [2], kmPerHour: 30 }],
  unusedLineProperties: [() => [collection([line({ name: 'A', speed_kph: 50 })]), { measure: 'km' }], { properties: ['speed_kph'] }],
  unusedNetworkOption: [() => [xml('highway=road'), { directed: false }], { option: 'directed', format: 'osm-xml' }],
  unknownUnit: [() => ['from,to,km\na,b,1', { measure: 'minutes' }], { column: 'km', measure: 'minutes' }],
  assumedTwoWay: [() => ['from,to,km\na,b,1\nb,a,1\nb,c,1'], {}],
};

test.each(Object.entries(CASES))('%s', async (reason, [call, data]) => {
  const raised = await readNetwork(...call()).then(
    ({ warnings }) => warnings,
    (error) => [error],
  );
  expect(raised.map(detailsOf)).toEqual([{ reason, ...data }]);
});

test('every reason has a case, a name of its own, and a row in the manual', () => {
  const reasons = declaredReasons('roads.ts');
  expect(Object.keys(CASES).sort()).toEqual(reasons);
  const others = declaredReasons('input.ts', 'solving.ts', 'files.ts', 'tables.ts');
  expect(others.filter((each) => each in CASES)).toEqual([]);
  expect(undocumented(reasons, 'docs/roads.md')).toEqual([]);
});
