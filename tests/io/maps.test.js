// Polygons, coordinate systems, shapefiles and KML.
import { readClients, readFacilities, readLinks } from 'facility-location/io';
import { describe, expect, test } from 'vitest';
import { dbf, encode, shp, zipOf } from './builders.js';
import { codes, fixture, linksOf, refusal, valuesOf } from './support.js';

const box = (west, south, east, north) => [
  [west, south],
  [west, north],
  [east, north],
  [east, south],
  [west, south],
];
const geoJson = (geometry, crs, properties) =>
  JSON.stringify({
    type: 'FeatureCollection',
    crs,
    features: [{ type: 'Feature', geometry, properties }],
  });
const near = (lon, lat) => ({ lon: expect.closeTo(lon, 4), lat: expect.closeTo(lat, 4) });
const polygon = (...coordinates) => ({ type: 'Polygon', coordinates });

describe('a zone', () => {
  test('is a point, with a warning', async () => {
    const result = await readClients(fixture('polygon-zones.geojson'));
    expect(result.data).toEqual([
      { id: 'A', lat: 50.5, lon: 8.5, demand: 120 },
      { id: 'B', lat: 50.5, lon: 9.5, demand: 80 },
    ]);
    expect(codes(result)).toEqual(['ZONES_AS_POINTS']);
  });

  test.each([
    [
      'a triangle',
      polygon([
        [0, 0],
        [3, 0],
        [0, 6],
        [0, 0],
      ]),
      [1, 2],
    ],
    [
      'many corners on one side',
      polygon([
        [0, 0],
        [0, 1],
        [0, 2],
        [0, 3],
        [0, 4],
        [4, 4],
        [4, 0],
        [0, 0],
      ]),
      [2, 2],
    ],
    ['a hole', polygon(box(0, 0, 8, 4), box(5, 1, 7, 3)), [104 / 28, 2]],
    [
      'an island',
      { type: 'MultiPolygon', coordinates: [[box(7, 1, 9, 3)], [box(0, 0, 4, 4)]] },
      [3.2, 2],
    ],
    [
      'two sides of the antimeridian',
      { type: 'MultiPolygon', coordinates: [[box(178, 0, 180, 2)], [box(-180, 0, -179, 2)]] },
      [179, 1],
    ],
    [
      'no area',
      polygon([
        [1, 2],
        [1, 2],
        [1, 2],
        [1, 2],
      ]),
      [1, 2],
    ],
  ])('with %s stands at its centroid, or in its largest part', async (_, geometry, position) => {
    expect((await readClients(geoJson(geometry))).data).toEqual([near(...position)]);
  });

  test('around a lake stands on its shore', async () => {
    const [{ lon, lat }] = (await readClients(geoJson(polygon(box(0, 0, 10, 10), box(1, 1, 9, 9)))))
      .data;
    const fromCentre = Math.max(Math.abs(lon - 5), Math.abs(lat - 5));
    expect([fromCentre > 4, fromCentre < 5]).toEqual([true, true]);
  });

  test.each([
    'POLYGON ((8 50, 9 50, 9 51, 8 51, 8 50))',
    'MultiPolygon Z(((8 50 0,9 50 0,9 51 0,8 51 0,8 50 0)))',
    'MULTIPOINT ((8.5 50.5))',
  ])('may be the text %s', async (text) =>
    expect((await readClients(`id,WKT\na,"${text}"`)).data).toEqual([
      { id: 'a', lat: 50.5, lon: 8.5 },
    ]),
  );
});

test('distances may come as lines with properties', async () => {
  const line = {
    type: 'LineString',
    coordinates: [
      [0, 0],
      [1, 1],
    ],
  };
  expect(
    linksOf(await readLinks(geoJson(line, undefined, { client: 'a', site: 'N', km: 4 }))),
  ).toBe('a>N=4');
});

describe('the coordinate system', () => {
  const point = { type: 'Point', coordinates: [20, 40] };
  const sources = (code) => [
    geoJson(point, { type: 'name', properties: { name: `urn:ogc:def:crs:EPSG::${code}` } }),
    geoJson(point, { type: 'EPSG', properties: { code } }),
    `geom\nSRID=${code};POINT(20 40)`,
    `geom,srid\nPOINT(20 40),${code}`,
  ];

  test.each([4326, 4171, 4674, 7844, 4490, 6668, 4230])('%d is in degrees', async (code) => {
    for (const source of sources(code))
      expect(await readClients(source)).toMatchObject({ data: [{ lon: 20, lat: 40 }] });
  });

  test.each([3857, 27700, 4087, 4547, 7855])('%d is a plane', async (code) => {
    for (const source of sources(code)) {
      const result = await readClients(source);
      expect([result.data, codes(result)[0]]).toEqual([[{ x: 20, y: 40 }], 'PROJECTED']);
    }
  });

  test('of a column of points is one', async () => {
    const text = fixture('projected-wkt.csv').toString();
    expect(valuesOf(await readClients(text), 'x')).toEqual([20, 30]);
    expect(
      (await refusal(readClients(text.replace('b,SRID=3857', 'b,SRID=4326')))).details.row,
    ).toBe(3);
  });
});

describe('a shapefile', () => {
  const WGS84 =
    'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
  const UTM32 = `PROJCS["WGS_1984_UTM_Zone_32N",${WGS84},PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]`;
  const POINTS = shp([
    [8.1, 50.1],
    [8.2, 51.1],
  ]);
  const RECORDS = [
    { NAME: 'Казань', POP: 5 },
    { NAME: 'Самара', POP: 7 },
  ];
  const CLIENTS = [
    { id: 'Казань', lon: 8.1, lat: 50.1, demand: 5 },
    { id: 'Самара', lon: 8.2, lat: 51.1, demand: 7 },
  ];

  test('alone gives positions, and says what it lacks', async () => {
    const result = await readClients(fixture('points.shp'));
    expect(result.data).toEqual([
      { lat: 50.1, lon: 8.1 },
      { lat: 51.1, lon: 8.2 },
    ]);
    expect(codes(result)).toEqual(['NO_ATTRIBUTES']);
  });

  test.each([
    ['in UTF-8', { 'a.dbf': dbf(RECORDS), 'a.prj': WGS84 }, []],
    [
      'with a code page',
      { 'A.DBF': dbf(RECORDS, { encoding: 'windows-1251' }), 'a.cpg': 'ANSI 1251' },
      [],
    ],
    ['with none', { 'a.dbf': dbf(RECORDS, { encoding: 'windows-1251' }) }, ['ENCODING']],
    ['from a Mac', { 'a.dbf': dbf(RECORDS), '__MACOSX/._a.shp': 'junk' }, []],
  ])('zipped %s gives its attributes', async (_, files, warned) => {
    const result = await readClients(zipOf({ 'a.shp': POINTS, ...files }));
    expect([result.data, codes(result)]).toEqual([CLIENTS, warned]);
  });

  test('loses a deleted record, and keeps an empty number empty', async () => {
    const records = dbf([RECORDS[0], { NAME: 'b' }], { deleted: [0] });
    const { data } = await readClients(zipOf({ 'a.shp': POINTS, 'a.dbf': records }));
    expect(data).toEqual([{ id: 'b', lon: 8.2, lat: 51.1 }]);
  });

  // On the central meridian, 45° N lies 4,984,944 m from the equator, which UTM scales by 0.9996.
  const north = 4_984_944.4 * 0.9996;
  const zone = shp([[box(499_000, north - 1000, 501_000, north + 1000)]]);

  test('is converted to degrees by its .prj', async () => {
    expect((await readClients(zipOf({ 'a.shp': zone, 'a.prj': UTM32 }))).data).toEqual([
      near(9, 45),
    ]);
  });

  test.each([{}, { 'a.prj': UTM32.replace('Transverse_Mercator', 'Unheard_Of') }])(
    'stays on its plane under %j',
    async (files) => {
      const result = await readClients(zipOf({ 'a.shp': zone, ...files }));
      expect([result.data[0].x, codes(result)]).toEqual([
        500_000,
        expect.arrayContaining(['PROJECTED']),
      ]);
    },
  );

  test('is chosen among layers by its name, or by the sheet option', async () => {
    const file = zipOf({ 'gis/customers.shp': POINTS, 'gis/sites.shp': shp([[1, 2]]) });
    expect((await readFacilities(file)).data).toEqual([{ lon: 1, lat: 2 }]);
    expect((await readFacilities(file, { sheet: 'customers' })).data).toHaveLength(2);
  });

  test.each([
    POINTS.subarray(0, -28),
    zipOf({ 'a.shp': POINTS, 'a.dbf': dbf(RECORDS.slice(1)) }),
    zipOf({ 'a.shp': POINTS, 'a.dbf': dbf(RECORDS).subarray(0, -9) }),
  ])('that lacks a part of its records is refused (%#)', async (file) => {
    expect((await refusal(readClients(file))).details.reason).toBe('damagedFile');
  });
});

describe('KML', () => {
  const data = (value) =>
    `<ExtendedData><Data name="demand"><value>${value}</value></Data></ExtendedData>`;
  const KML = `<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Map</name>
<Style id="s"><IconStyle><scale>1.1</scale></IconStyle><LineStyle><width>2</width></LineStyle></Style>
<Folder><Placemark id="ID_1"><name>Köln &amp; Bonn</name><styleUrl>#s</styleUrl>${data(5)}
<description><![CDATA[<b>Big</b>]]></description><Point><coordinates> 7,51,0 </coordinates></Point></Placemark></Folder>
<Placemark><name>Zone</name>${data(7)}<MultiGeometry><Polygon><outerBoundaryIs><LinearRing>
<coordinates>${box(8, 50, 9, 51).join(' ')}</coordinates></LinearRing></outerBoundaryIs></Polygon></MultiGeometry></Placemark>
</Document></kml>`;

  test.each([
    ['as text', KML],
    ['as KMZ', zipOf({ 'doc.kml': KML, 'images/icon.png': 'png' })],
    [
      'in the encoding that it declares',
      encode(KML.replace('UTF-8', 'ISO-8859-1'), 'windows-1252'),
    ],
  ])('%s gives its placemarks', async (_, source) => {
    const result = await readClients(source);
    expect(result.data).toEqual([
      { id: 'Köln & Bonn', lon: 7, lat: 51, demand: 5 },
      { id: 'Zone', lon: 8.5, lat: 50.5, demand: 7 },
    ]);
    expect(codes(result)).toEqual(['ZONES_AS_POINTS']);
  });

  test('that is cut short is refused', async () => {
    const cut = KML.slice(0, KML.lastIndexOf('<Placemark>'));
    expect((await refusal(readClients(cut))).details.reason).toBe('damagedFile');
  });
});

test.each([
  ['GeoPackage', Buffer.from(`${'SQLite format 3'.padEnd(68, '\0')}GPKG`)],
  ['GeoPackage', zipOf({ 'zones.gpkg': 'x' })],
  ['FlatGeobuf', Buffer.from('fgb\x03fgb\0')],
  ['TopoJSON', '{"type":"Topology","arcs":[]}'],
  ['Parquet', Buffer.from('PAR1\x15\x04')],
  ['.dbf', dbf([{ id: 1 }])],
])('a %s file is refused by name', async (name, file) => {
  expect(await refusal(readClients(file))).toMatchObject({
    code: 'UNSUPPORTED',
    message: expect.stringContaining(name),
  });
});
