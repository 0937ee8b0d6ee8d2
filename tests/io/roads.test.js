// The formats that readNetwork reads.
import { gzipSync } from 'node:zlib';
import { loadSolver } from 'facility-location';
import { readNetwork } from 'facility-location/io';
import { describe, expect, test } from 'vitest';
import {
  collection,
  DEGREE_KM,
  framed,
  lineString,
  street,
  toOsmJson,
  toPbf,
  toXml,
  town,
} from './osm-files.js';
import { codes, lines, refusal, workbook } from './support.js';

const solver = await loadSolver();
const arcs = ({ data }) => data.edges.map(({ from, to, length }) => `${from}>${to} ${length}`);
const ends = ({ data }) => data.edges.map(({ from, to }) => `${from}>${to}`);
const reasonOf = async (...call) => (await refusal(readNetwork(...call))).details.reason;

describe('OpenStreetMap', async () => {
  const plain = await readNetwork(toXml(town()));
  const positions = (id) => town().nodes.find((node) => node.id === id);
  const unsorted = { nodes: town().nodes.toReversed(), ways: town().ways };

  test('gives the roads under their own ids, with positions and the credit', () => {
    expect(ends(plain)).toEqual(['-4>3', '3>-4', '3>9000000001', '9000000001>3', '9000000001>-4']);
    expect(plain.data.nodes).toEqual(
      town()
        .nodes.slice(0, 3)
        .map(({ id, lat, lon }) => ({ id, lat, lon })),
    );
    expect(plain).toMatchObject({
      warnings: [],
      attribution: expect.stringContaining('OpenStreetMap'),
    });
  });

  test.each([
    ['XML as a Blob', new Blob([toXml(town())]), 'osm-xml'],
    ['XML in UTF-16', Buffer.from(`\ufeff${toXml(town())}`, 'utf16le'), 'osm-xml'],
    ['XML text with a byte-order mark', `\ufeff${toXml(town())}`, 'osm-xml'],
    ['XML with unsorted nodes', toXml(unsorted), 'osm-xml'],
    ['gzipped XML', gzipSync(toXml(town())), 'osm-xml'],
    ['PBF', toPbf(town()), 'osm-pbf'],
    ['PBF as an ArrayBuffer', new Uint8Array(toPbf(town())).buffer, 'osm-pbf'],
    ['gzipped PBF', gzipSync(toPbf(town())), 'osm-pbf'],
    ['PBF with plain nodes in raw blocks', toPbf(town(), { raw: true, dense: false }), 'osm-pbf'],
    ['PBF on another grid', toPbf(town(), { granularity: 50, offset: -7000 }), 'osm-pbf'],
    [
      'PBF with positions on the ways',
      toPbf({ ...town(), nodes: [town().nodes[3]] }, { positions }),
      'osm-pbf',
    ],
    [
      'PBF with a foreign block',
      Buffer.concat([toPbf(town()), framed('Index', (pbf) => pbf.writeStringField(9, 'x'))]),
      'osm-pbf',
    ],
    ['JSON, with the ways first', toOsmJson(town()), 'osm-json'],
  ])('%s gives the same', async (_, source, format) =>
    expect(await readNetwork(source)).toEqual({ ...plain, format }),
  );

  test('XML may be cut into pieces at any character', async () => {
    const xml = toXml(town());
    const start = xml.indexOf('<tag k="name"');
    for (let shift = 0; shift < 50; shift++) {
      const padded = xml.slice(0, start) + ' '.repeat(65_536 - start - shift) + xml.slice(start);
      expect((await readNetwork(Buffer.from(padded))).data).toEqual(plain.data);
    }
  });

  test("Overpass's geometry stands in for nodes", async () => {
    const xml = `<osm><way id='1'><nd ref='1' lat='0' lon='0'/><nd ref='2' lat='0' lon='1'/><nd ref='3'/>
      <tag k='highway' v='road'/></way></osm>`;
    const geometry = [{ lat: 0, lon: 0 }, { lat: 0, lon: 1 }, null];
    const json = toOsmJson({
      nodes: [],
      ways: [{ ...street('highway=road', 3).ways[0], geometry }],
    });
    for (const source of [xml, json]) {
      const read = await readNetwork(source, { measure: 'km' });
      expect(read.data.edges).toEqual([{ from: 1, to: 2, length: expect.closeTo(DEGREE_KM, 9) }]);
      expect(codes(read)).toEqual(['CUT_WAYS']);
    }
  });

  test.each(['action="delete"', 'visible="false"'])('a way with %s is gone', async (mark) => {
    const read = await readNetwork(toXml(town()).replace('<way id="2"', `<way id="2" ${mark}`));
    expect(ends(read)).toEqual(['-4>3', '3>9000000001']);
  });

  test("a relation's tags belong to no way", async () => {
    const relation =
      '<relation id="1"><member type="way" ref="2"/><tag k="access" v="no"/></relation>';
    expect(await readNetwork(toXml(town()).replace('</osm>', `${relation}</osm>`))).toEqual(plain);
  });

  test('a way that leaves the extract and comes back is not bridged', async () => {
    const extract = street('highway=road', 7);
    extract.nodes.splice(2, 2);
    const read = await readNetwork(toPbf(extract));
    expect(ends(read)).toEqual(['1>2', '5>6', '6>7']);
    expect(read.warnings.map(({ details }) => details)).toEqual([
      { reason: 'cutWays', count: 1, ways: [7], missingNodes: 2 },
      { reason: 'islands', count: 1, nodes: 2, largest: 3, oneWayNodes: 0, ids: [1] },
    ]);
  });

  test('a road across the date line is short, and places find it', async () => {
    const extract = street('highway=road');
    [extract.nodes[0].lon, extract.nodes[1].lon] = [179.999, -179.999];
    const { data: network } = await readNetwork(toPbf(extract), { measure: 'km' });
    const clients = [179.998, 180.002].map((lon) => ({ lat: 0, lon }));
    expect(solver.solve({ clients, network, maxFacilities: 1 }).cost).toBeCloseTo(
      0.002 * DEGREE_KM,
      9,
    );
  });
});

describe('GeoJSON', () => {
  const [a, b, c, d] = [
    [0, 0],
    [1, 0],
    [2, 0],
    [1, 1],
  ];

  test('lines meet at a shared vertex, though it be rounded differently', async () => {
    const branch = {
      type: 'Feature',
      geometry: { type: 'MultiLineString', coordinates: [[[1 + 1e-12, -1e-12, 250], d]] },
    };
    const read = await readNetwork(collection([lineString([a, b, b, c]), branch]), {
      measure: 'km',
    });
    expect(ends(read)).toEqual(['0,0>0,1', '0,1>0,2', '0,1>1,1']);
    expect(read.data.edges[2].length).toBeCloseTo(DEGREE_KM, 9);
    expect(read).toEqual({
      data: expect.objectContaining({ directed: false }),
      format: 'geojson',
      warnings: [],
    });
  });

  test('the halves of a line that is cut at the antimeridian meet', async () => {
    const halves = [
      [
        [179, 0],
        [180, 0],
      ],
      [
        [-180, 0],
        [-179, 0],
      ],
    ].map((line) => lineString(line));
    expect(ends(await readNetwork(collection(halves)))).toEqual(['0,179>0,180', '0,180>0,-179']);
  });

  test.each([
    ['tags', { highway: 'primary', oneway: '-1', maxspeed: '60' }],
    ['nested tags', { tags: { highway: 'primary', oneway: '-1', maxspeed: '60' } }],
    ["GDAL's other_tags", { highway: 'primary', other_tags: '"oneway"=>"-1","maxspeed"=>"60"' }],
    ["Geofabrik's columns", { fclass: 'secondary', oneway: 'T', maxspeed: 0 }],
    ['lists', { highway: ['primary', 'trunk'], oneway: -1, maxspeed: [60], access: null }],
    ['capitals and no class', { ONEWAY: -1, MaxSpeed: 60 }],
  ])('properties are read as %s', async (_, properties) => {
    const read = await readNetwork(collection([lineString([a, b], properties)]));
    expect(read.data.edges).toEqual([
      { from: '0,1', to: '0,0', length: expect.closeTo(DEGREE_KM, 9) },
    ]);
    expect(codes(read)).toEqual(['ISLANDS']);
  });

  test('beside roads, a river and a point are left out with a warning', async () => {
    const point = { type: 'Feature', geometry: { type: 'Point', coordinates: a } };
    const features = [
      point,
      lineString([a, b], { highway: 'road' }),
      lineString([b, c], { waterway: 'river' }),
    ];
    const sequence = features.map((each) => `\x1e${JSON.stringify(each)}\n`).join('');
    for (const source of [collection(features), gzipSync(collection(features)), sequence]) {
      const read = await readNetwork(source);
      expect([ends(read), read.warnings[0].details.rows]).toEqual([['0,0>0,1'], [1, 3]]);
    }
  });

  test('a bare geometry will do', async () =>
    expect(ends(await readNetwork(JSON.stringify(lineString([a, b]).geometry)))).toEqual([
      '0,0>0,1',
    ]));

  test('a river alone is no road', async () =>
    expect(await reasonOf(collection([lineString([a, b], { waterway: 'river' })]))).toBe(
      'noRoads',
    ));

  test('a line with no class is no ferry, and a ferry needs no class', async () => {
    const ferry = lineString([a, b], { route: 'ferry', duration: '30' });
    expect(arcs(await readNetwork(collection([ferry])))).toEqual(['0,0>0,1 30']);
  });
});

describe('a table of edges', () => {
  test.each([
    ['CSV', lines('from,to,length', 'a,b,1.5', 'b,c,2')],
    ['gzipped CSV', gzipSync(lines('u,v,key,length', 'a,b,0,1.5', 'b,c,0,2'))],
    [
      'German CSV under a title',
      lines('Roads', 'Start node;End node;Distance (km)', 'a;b;1,5', 'b;c;2'),
    ],
    [
      'JSON',
      '{"edges":[{"source":"a","target":"b","weight":1.5},{"source":"b","target":"c","weight":2}]}',
    ],
    [
      'a workbook',
      workbook({
        Notes: [['Hello']],
        Roads: [
          ['from', 'to', 'km'],
          ['a', 'b', 1.5],
          ['b', 'c', 2],
        ],
      }),
    ],
  ])('as %s', async (_, source) => {
    const read = await readNetwork(await source);
    expect([arcs(read), read.data.directed, read.format]).toEqual([
      ['a>b 1.5', 'b>c 2'],
      false,
      'table',
    ]);
  });

  test('says which columns it read, and takes others by name', async () => {
    const columns = { from: 'Column 3', to: 'Column 2', length: 'Column 1' };
    const read = await readNetwork('5,2,1\n', { headerRow: 0, columns });
    expect([arcs(read), read.columns]).toEqual([['1>2 5'], columns]);
  });

  test.each([
    [
      lines('from,to,km,oneway', 'a,b,1,yes', 'b,c,2,False', 'c,d,3,-1', 'd,a,4,'),
      {},
      'a>b 1,b>c 2,c>b 2,d>c 3,d>a 4,a>d 4',
    ],
    [lines('from,to,km,oneway', 'a,b,1,', 'b,c,2,no'), { directed: true }, 'a>b 1,b>c 2,c>b 2'],
    [
      lines('source,target,cost,reverse_cost', 'a,b,1,2', 'b,c,3,-1', 'c,a,-1,4', 'c,d,-1,-1'),
      {},
      'a>b 1,b>a 2,b>c 3,a>c 4,c>d Infinity',
    ],
  ])('has directions: case %#', async (source, options, expected) => {
    const read = await readNetwork(source, options);
    expect([arcs(read).join(), read.data.directed]).toEqual([expected, true]);
  });

  test('is silent about rows that only repeat each road backwards', async () =>
    expect(codes(await readNetwork(lines('from,to,km', 'a,b,1', 'b,a,1')))).toEqual([]));

  test('has its column chosen and converted by the measure', async () => {
    const table = lines('from,to,length_m,time (s)', 'a,b,1500,90');
    for (const measure of ['km', 'minutes']) {
      const read = await readNetwork(table, { measure });
      expect([arcs(read), read.warnings]).toEqual([['a>b 1.5'], []]);
    }
    expect(codes(await readNetwork(table))).toEqual(['AMBIGUOUS_COLUMN']);
  });

  test('has each direction converted from its own unit', async () =>
    expect(
      arcs(await readNetwork('from,to,length_km,reverse_m\na,b,1,2000', { measure: 'km' })),
    ).toEqual(['a>b 1', 'b>a 2']));

  test('may give positions', async () => {
    const { data } = await readNetwork(
      lines('from,to,km,from_lat,from_lon,lat2,lon2', 'a,b,9,1,2,3,4'),
    );
    expect(data.nodes).toEqual([
      { id: 'a', lat: 1, lon: 2 },
      { id: 'b', lat: 3, lon: 4 },
    ]);
  });

  test.each([
    ['from,to,km\na,b,-1', 'edges[0].length'],
    ['from,to,km\na,b,1\nb,c,', 'edges[1].length'],
    ['from,to,km\na,,1', 'edges[0].to'],
    ['from,to,km,direction\na,b,1,NE', 'edges[0].oneway'],
    ['from,to,km,from_lat\na,b,1,5', 'options.columns.fromLon'],
    ['1,2,3\n4,5,6', 'options.headerRow'],
  ])('is refused by name: %j', async (source, path) =>
    expect((await refusal(readNetwork(source))).path).toBe(path),
  );
});

test.each([
  [['andorra-latest.osm.pbf'], 'fileNameGiven'],
  [[''], 'emptyFile'],
  [[new Uint8Array()], 'emptyFile'],
  [[gzipSync('')], 'emptyFile'],
  [[null], 'badValue'],
  [['<osm/>', { profile: 'car' }], 'badValue'],
  [['<osm/>', { measure: 'miles' }], 'badValue'],
  [['<osm/>', { profil: 'walk' }], 'unknownField'],
  [['<osm/>'], 'noRoads'],
  [['<!doctype html><html></html>'], 'unsupportedMap'],
  [['<osmChange></osmChange>'], 'unsupportedMap'],
  [['<osm><way id="1" version="1"/><way id="1" version="2"/></osm>'], 'unsupportedMap'],
  [[toPbf(town(), { features: ['HistoricalInformation'] })], 'unsupportedMap'],
  [[toPbf(town(), { features: ['Hovercraft'] })], 'unsupportedPbf'],
  [['<osm><node id="1" lat="" lon="0"/></osm>'], 'damagedMap'],
  [['<osm><node id="1" lat="91" lon="0"/></osm>'], 'damagedMap'],
])('a call that cannot work says why: case %#', async (call, reason) =>
  expect(await reasonOf(...call)).toBe(reason),
);

describe('onProgress', () => {
  const long = street('highway=primary', 9000);

  test.each([
    ['XML', toXml(long)],
    ['PBF', toPbf(long)],
  ])('hears the share of %s that is read', async (_, file) => {
    const shares = [];
    const { warnings } = await readNetwork(file, { onProgress: (share) => shares.push(share) });
    expect(warnings).toEqual([]);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBeGreaterThan(0);
    expect(shares.at(-1)).toBeLessThanOrEqual(1);
  });

  test('fails the call with what it throws', async () => {
    const enough = new Error('Enough');
    const onProgress = () => {
      throw enough;
    };
    await expect(readNetwork(toPbf(long), { onProgress })).rejects.toBe(enough);
  });
});
