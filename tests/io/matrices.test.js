import { readLinks } from 'facility-location/io';
import { describe, expect, test } from 'vitest';
import { xlsx } from './builders.js';
import { codes, fixture, lines, linksOf, places, refusal, warningOf } from './support.js';

const known = { clients: places('a', 'b', 'c'), facilities: places('N', 'S') };
const LINKS = 'a>N=4 a>S=9 b>N=8 c>N=0 c>S=3';
const ROWS = [
  [4, 9],
  [8, null],
  [0, 3],
];
const turned = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));

describe('a matrix with no ids', () => {
  test.each([
    ['as CSV', '4,9\n8,\n0,3'],
    ['turned', '4;8;0\n9;Inf;3'],
    ['with spaces', '4.0e+00 9.0e+00\n8.0e+00 inf\n0 3'],
    ['under a title', 'Distances in km\n4,9\n8,\n0,3'],
    ['under notes', 'Exported,2024\nSource,Kim\n\n4,8,0\n9,,3'],
    ['under a comment', '# Exported: 2024\n4,9\n8,\n0,3'],
    ['as JSON', JSON.stringify(ROWS)],
    ['under a key', JSON.stringify({ matrix: ROWS })],
    ['in the middle of a sheet', xlsx({ A: [[], ...ROWS.map((row) => [null, ...row])] })],
    ['along its rows', 'S,N\n9,4\n,8\n3,0'],
    ['along its header', 'b,8,\na,4,9\nc,0,3'],
  ])('%s is matched by position', async (_, source) => {
    const result = await readLinks(source, known);
    expect([linksOf(result), codes(result)]).toEqual([LINKS, ['BY_POSITION']]);
  });

  const file = fixture('bare-matrix.csv');

  test.each([{}, { layout: 'matrix' }])(
    'that is square has its orientation guessed: %j',
    async (more) => {
      const options = { clients: known.clients, facilities: places('X', 'Y', 'Z'), ...more };
      const result = await readLinks(file, options);
      expect(linksOf(result)).toBe('a>X=0 a>Y=41 a>Z=75 b>X=43 b>Y=0 b>Z=38 c>X=77 c>Y=36 c>Z=0');
      expect(codes(result)).toContain('AMBIGUOUS_ORIENTATION');
      expect(linksOf(await readLinks(file, { ...options, rows: 'facilities' }))).toContain(
        'a>Y=43',
      );
    },
  );

  test('serves clients that are their own sites, and places with no ids', async () => {
    expect(linksOf(await readLinks(file, { clients: known.clients }))).toContain('a>b=41');
    const unnamed = { clients: [{}, {}, {}], facilities: [{}, {}, {}] };
    expect(linksOf(await readLinks('0,1,2\n1,0,1\n2,1,0', unnamed))).toMatch(/^0>0=0 0>1=1 0>2=2 /);
  });

  test.each([{ headerRow: 0 }, { layout: 'matrix' }])('is numbered under %j', async (options) => {
    expect(linksOf(await readLinks(file, options))).toMatch(/^0>0=0 0>1=41 0>2=75 1>0=43 /);
  });

  test('keeps a last column that is empty', async () => {
    expect(linksOf(await readLinks('4,\n8,\n0,', known))).toBe('a>N=4 b>N=8 c>N=0');
  });

  test('of another size is refused', async () => {
    expect((await refusal(readLinks(file, known))).message).toContain('3 rows and 3 columns');
  });

  test('is not one whose ids are numbers', async () => {
    const options = { clients: places(1, 2), facilities: places(5, 6), layout: 'matrix' };
    expect(linksOf(await readLinks('0,5,6\n1,4,9\n2,8,3', options))).toBe(
      '1>5=4 1>6=9 2>5=8 2>6=3',
    );
    expect(linksOf(await readLinks(',5\n1,4', options))).toBe('1>5=4');
  });
});

describe('margins', () => {
  test('give demands and costs, and no places', async () => {
    const both = await readLinks(fixture('matrix-cost-and-demand-margins.csv'));
    expect(linksOf(both)).toBe('Alder>North=4 Alder>South=8 Beech>North=9 Beech>South=3');
    expect(both.margins).toEqual({
      clients: [
        { id: 'Alder', demand: 10 },
        { id: 'Beech', demand: 15 },
      ],
      facilities: [
        { id: 'North', openingCost: 500 },
        { id: 'South', openingCost: 700 },
      ],
    });
    const one = await readLinks(fixture('matrix-demand-column.csv'));
    expect(linksOf(one)).toBe('Alder>North=40 Alder>South=90 Beech>North=80 Beech>South=30');
    expect(warningOf(one, 'MATRIX_MARGINS')).toContain('"Demand"');
  });

  test.each([
    [',N,S,Annual demand (t)', 'a,4,9,1', 'b,8,,2', 'c,0,3,3'],
    [',Weight,N,S', 'a,1,4,9', 'b,2,8,', 'c,3,0,3', 'Capacity,,7,7', 'Total,6,12,12'],
    [',a,b,c,Cost', 'N,4,8,0,5', 'S,9,,3,5', 'Population,1,2,3,'],
    [',a,b,c,Supply,Fixkosten', 'Bedarf,1,2,3,,', 'N,4,8,0,5,5', 'S,9,,3,5,5'],
    [',N,S,Min,Requirement', 'a,4,9,4,1', 'b,8,,8,2', 'c,0,3,0,3'],
    ['id,lat,lon,demand,N,S', 'a,50,8,1,4,9', 'b,51,8,2,8,', 'c,52,8,3,0,3'],
  ])('under %s settle the orientation', async (...rows) => {
    for (const options of [{}, known]) {
      const result = await readLinks(lines(...rows), options);
      expect([linksOf(result), result.margins.clients.map(({ demand }) => demand)]).toEqual([
        LINKS,
        [1, 2, 3],
      ]);
      expect(codes(result)).not.toContain('AMBIGUOUS_ORIENTATION');
    }
  });

  test('give load limits on request', async () => {
    const { margins } = await readLinks(',a,b,Supply\nN,1,2,7', { capacities: true });
    expect(margins).toEqual({ facilities: [{ id: 'N', capacity: 7 }] });
  });

  test.each([
    'Demand 1,Demand 2,Demand 3',
    'PAR,NYC,LON',
    'MIA,JFK,POP',
    'X,Y,Z',
    'NO,SE,ID',
    'Long Beach,Costa Mesa,Depot',
  ])('are not seen in the places %s', async (names) => {
    const result = await readLinks(lines(`site,${names}`, 'a,1,2,3', 'b,4,5,6'));
    expect([result.data.length, result.warnings]).toEqual([6, []]);
  });

  test('are not seen in a known id', async () => {
    const { data } = await readLinks('client,N,Supply\na,1,2', {
      facilities: places('N', 'Supply'),
    });
    expect(data).toHaveLength(2);
  });
});

describe('of two label columns', () => {
  test('the one that matches the header gives the ids', async () => {
    const result = await readLinks(fixture('matrix-two-label-columns.csv'));
    expect([result.data.length, linksOf(result)]).toEqual([
      9,
      expect.stringContaining('Alder>Cedar=35'),
    ]);
  });

  test.each([
    ['Size,Place,a,b', '70,a,0,5', '90,b,5,0'],
    ['Region,Place,a,b', 'East,a,0,5', 'East,b,5,0'],
    ['Place,Code,a,b', 'a,70,0,5', 'b,90,5,0'],
    ['id,name,a,b', '70,a,0,5', '90,b,5,0'],
  ])('under %s, the other is left out with a warning', async (...rows) => {
    const result = await readLinks(lines(...rows));
    expect([linksOf(result), result.warnings.length]).toEqual(['a>a=0 a>b=5 b>a=5 b>b=0', 1]);
  });

  test('the one that matches the places gives the ids', async () => {
    const text = lines('Town,Code,N,S', 'Alder,a,4,9', 'Beech,b,8,', 'Cedar,c,0,3');
    expect(linksOf(await readLinks(text, known))).toBe(LINKS);
  });
});

describe('a mark for no route', () => {
  test.each(['9999.0', '9999.00', '"9,999"', '9.999E3'])(
    'is missing however it is written: %s',
    async (mark) => {
      const text = fixture('missing-9999.csv').toString().replaceAll('9999.0', mark);
      const result = await readLinks(text, { missing: ['9999'] });
      expect([linksOf(result), codes(result)]).toEqual(['Alder>North=12 Beech>South=7', []]);
    },
  );

  test.each([
    '2147483647',
    '214748364.7',
    '4294967295',
    '99999',
    '1e9',
    '3.4028235e38',
    '9223372036854775807',
  ])('such as %s is warned of, with a remedy', async (mark) => {
    const text = fixture('sentinel-distance.csv').toString().replaceAll('2147483647', mark);
    const [, listed] = /\['(.*)'\]/.exec(warningOf(await readLinks(text), 'SUSPECT_DISTANCE'));
    expect((await readLinks(text, { missing: [listed] })).data).toHaveLength(2);
  });

  test.each(['950,999', '4000,10000', '3,2718'])('is not seen in %s', async (row) => {
    expect(codes(await readLinks(lines('client,N,S', `a,${row}`)))).toEqual([]);
  });
});

describe('a routing service', () => {
  // Each takes distances, and gives times of a tenth of them.
  const times = (rows) => rows.map((row) => row.map((value) => value && value / 10));
  const each = (rows, make) =>
    rows.map((row, from) => row.map((value, to) => make(value, from, to)));
  const valhalla = (rows) =>
    each(rows, (distance, from, to) => ({
      distance,
      time: distance && distance / 10,
      from_index: from,
      to_index: to,
    }));
  const SERVICES = {
    OSRM: (rows) => ({ code: 'Ok', durations: times(rows), distances: rows }),
    openrouteservice: (rows) => ({
      durations: times(rows),
      distances: rows,
      metadata: { service: 'matrix' },
    }),
    GraphHopper: (rows) => ({ distances: rows, times: times(rows), weights: rows, hints: [] }),
    'GraphHopper, as a job': (rows) => ({
      status: 'finished',
      solution: SERVICES.GraphHopper(rows),
    }),
    Valhalla: (rows) => ({ sources_to_targets: valhalla(rows), units: 'kilometers' }),
    'Valhalla, flat': (rows) => ({ sources_to_targets: valhalla(rows).flat() }),
    'Valhalla, concise': (rows) => ({
      sources_to_targets: { distances: rows, durations: times(rows) },
    }),
    'Google Distance Matrix': (rows) => ({
      status: 'OK',
      origin_addresses: rows.map((_, at) => `${at} High Street`),
      destination_addresses: rows[0].map((_, at) => `${at} Low Street`),
      rows: each(rows, (value) =>
        value === null
          ? { status: 'ZERO_RESULTS' }
          : { status: 'OK', distance: { value }, duration: { value: value / 10 } },
      ).map((elements) => ({ elements })),
    }),
    'Google Routes': (rows) =>
      each(rows, (value, originIndex, destinationIndex) => ({
        ...(originIndex > 0 && { originIndex }),
        destinationIndex,
        status: {},
        condition: value === null ? 'ROUTE_NOT_FOUND' : 'ROUTE_EXISTS',
        ...(value !== null && { duration: `${value / 10}s` }),
        ...(value > 0 && { distanceMeters: value }),
      }))
        .flat()
        .reverse(),
  };

  test.each(Object.entries(SERVICES))(
    '%s gives either measure, either way round',
    async (_, answer) => {
      for (const text of [ROWS, turned(ROWS)].map((rows) => JSON.stringify(answer(rows)))) {
        const guessed = await readLinks(text, known);
        expect([linksOf(guessed), codes(guessed)]).toEqual([LINKS, ['AMBIGUOUS_COLUMN']]);
        const timed = await readLinks(text, { ...known, measure: 'time' });
        expect([linksOf(timed), codes(timed)]).toEqual([
          'a>N=0.4 a>S=0.9 b>N=0.8 c>N=0 c>S=0.3',
          [],
        ]);
      }
    },
  );

  test.each([
    ['osrm-table.json', '0>0=0 0>1=410.5 1>0=430.2 1>1=0'],
    ['valhalla-matrix.json', '0>0=4.1 0>1=9.2 1>0=8.3 1>1=3.4'],
    ['google-matrix.json', 'Alder>North=4000 Alder>South=9000 Beech>North=8000 Beech>South=3000'],
    ['nested-object-matrix.json', 'Alder>North=4 Alder>South=9 Beech>North=8 Beech>South=3'],
  ])('%s needs no options', async (name, links) => {
    expect(linksOf(await readLinks(fixture(name)))).toBe(links);
  });

  test('has its addresses matched to ids in any order', async () => {
    const options = { clients: places('South', 'North'), facilities: places('Beech', 'Alder') };
    expect(linksOf(await readLinks(fixture('google-matrix.json'), options))).toContain(
      'South>Alder=9000',
    );
  });

  test('settles the orientation by the positions that it echoes', async () => {
    const clients = [
      { id: 'a', lat: 50, lon: 8 },
      { id: 'b', lat: 51, lon: 8 },
    ];
    const facilities = [
      { id: 'N', lat: 52, lon: 9 },
      { id: 'S', lat: 49, lon: 9 },
    ];
    const echo = (list) => list.map(({ lat, lon }) => ({ location: [lon + 0.001, lat] }));
    const answer = {
      durations: [
        [1, 2],
        [3, 4],
      ],
      sources: echo(facilities),
      destinations: echo(clients),
    };
    const result = await readLinks(JSON.stringify(answer), { clients, facilities });
    expect([linksOf(result), codes(result)]).toEqual(['a>N=1 a>S=3 b>N=2 b>S=4', []]);
  });

  test('keeps the place of an origin that reaches nothing', async () => {
    const text = JSON.stringify({
      durations: [
        [null, null],
        [8, null],
        [0, null],
      ],
    });
    expect(linksOf(await readLinks(text, known))).toBe('b>N=8 c>N=0');
  });

  test.each([
    [{ code: 'TooBig', message: 'Too many table coordinates' }, 'TooBig'],
    [{ error: { code: 6004, message: 'Too many routes' }, info: {} }, 'Too many routes'],
    [
      { error_code: 171, error: 'No suitable edges', status_code: 400, status: 'Bad Request' },
      'No suitable',
    ],
    [
      { message: 'Cannot find point 1', hints: [{ message: 'Cannot find point 1' }] },
      'Cannot find',
    ],
    [
      { status: 'REQUEST_DENIED', error_message: 'No billing', rows: [], origin_addresses: [] },
      'No billing',
    ],
    [[{ error: { code: 400, message: 'No field mask' } }], 'No field mask'],
    [SERVICES['Google Routes'](ROWS).slice(1), 'whole matrix'],
  ])('that failed is refused: %j', async (answer, words) => {
    expect((await refusal(readLinks(JSON.stringify(answer)))).message).toContain(words);
  });

  test.each([
    {
      distances: [
        [null, 'N'],
        ['a', 4],
      ],
    },
    { distances: { a: { N: 4 } } },
    { a: { N: { distance: 4, duration: 9 } } },
    { client: { 0: 'a' }, facility: { 0: 'N' }, distance: { 0: 4 } },
    { client: 'a', facility: 'N', distance: 4, status: 'checked' },
    { index: ['a'], columns: ['N'], data: [[4]] },
    { origins: ['a'], destinations: ['N'], distances: [[4]] },
  ])('is not mistaken for the table %j', async (json) => {
    expect(linksOf(await readLinks(JSON.stringify(json)))).toBe('a>N=4');
  });
});
