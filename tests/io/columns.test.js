// No column that could be an id, a status, a demand or a limit goes without a word.
import { solve } from 'facility-location';
import { readClients, readFacilities, readLinks } from 'facility-location/io';
import { describe, expect, test } from 'vitest';
import { codes, fixture, lines, linksOf, refusal, valuesOf, warningOf } from './support.js';

describe('ids', () => {
  test('that are numbers attach the links to the right clients', async () => {
    const { data: clients, columns } = await readClients(fixture('numeric-id-dropped.csv'));
    const facilities = [{ id: 'North' }, { id: 'South' }];
    const { data: links } = await readLinks(fixture('numeric-id-dropped.links.csv'), { clients });
    const plan = await solve({ clients, facilities, links, maxFacilities: 1 });
    expect([columns.id, plan.open[0].id, plan.cost]).toEqual(['zone', 'South', 118]);
  });

  test.each([
    ['TAZ,x,y\n7,0,0\n3,1,1', []],
    ['x,y,demand,tract\n0,0,5,7\n1,1,6,3', []],
    ['Kundennummer,x,y\n7,0,0\n3,1,1', []],
    ['[{"x":0,"y":0,"zone":7},{"x":1,"y":1,"zone":3}]', []],
    ['{"zone":{"0":7,"1":3},"x":{"0":0,"1":1},"y":{"0":0,"1":1}}', []],
    ['store,x,y\n7,0,0\n3,1,1', ['GUESSED_COLUMN']],
    ['ags,x,y,demand\n7,0,0,5\n3,1,1,6', ['GUESSED_COLUMN']],
    [',ags,x,y,demand\n0,7,0,0,5\n1,3,1,1,6', ['GUESSED_COLUMN']],
  ])('are found in %j', async (text, warned) => {
    const result = await readClients(text);
    expect([valuesOf(result, 'id'), codes(result)]).toEqual([['7', '3'], warned]);
  });

  test.each([
    'x,y,demand,ags\n0,0,5,7\n1,1,6,3',
    'x,y,demand,ags\n0,0,5,a\n1,1,6,b',
    'ags,x,y\n70,0,0\n30,1,1',
    '[{"ags":"a","x":0,"y":0},{"ags":"b","x":1,"y":1}]',
  ])('that may be in %j are asked for', async (text) => {
    const [{ details }] = (await readClients(text)).warnings;
    expect([details.columns, details.lacking[0]]).toEqual([['ags'], 'id']);
  });

  test.each([
    'zone,x,y,demand\n1,0,0,5\n1,1,1,6',
    'x,y,demand,area\n0,0,5,7.5\n1,1,6,3.5',
    'x,y,demand,since\n0,0,5,2024-01-01\n1,1,6,2024-01-02',
    'x,y,demand,notes\n0,0,5,far\n1,1,6,near',
  ])('are not seen in %j', async (text) => {
    const result = await readClients(text);
    expect([result.columns.id, codes(result)]).toEqual([undefined, []]);
  });

  test.each([
    fixture('name-after-index.csv').toString(),
    '"","Bezirke",x,y\n"1",Alder,0,0\n"2",Beech,1,1',
    ',Unnamed: 0,foo,x,y\n0,0,Alder,0,0\n1,1,Beech,1,1',
    'index,foo,x,y\n0,Alder,0,0\n1,Beech,1,1',
    ',foo,x,y\n3,Alder,0,0\n8,Beech,1,1',
  ])('follow the index in %j', async (text) => {
    expect(valuesOf(await readClients(text), 'id')).toEqual(['Alder', 'Beech']);
  });
});

describe('rows that repeat a client', () => {
  const sumRepeats = true;

  test('are refused with the option that sums them', async () => {
    const file = fixture('repeated-customer-rows.csv');
    expect((await refusal(readClients(file))).message).toContain('sumRepeats: true');
    expect((await readClients(file, { sumRepeats })).data).toEqual([
      { id: 'Alder', demand: 10 },
      { id: 'Beech', demand: 5 },
    ]);
  });

  test('are summed by name too, with their penalties', async () => {
    const text = lines(
      'customer,x,y,qty,penalty',
      'a,1,2,4,1',
      'b,0,0,1,1',
      'a,1.0,2,6,2',
      'b,0,0,1,',
    );
    expect(warningOf(await readClients(text), 'REPEATED_NAME')).toContain('sumRepeats');
    expect((await readClients(text, { sumRepeats })).data).toEqual([
      { id: 'a', x: 1, y: 2, demand: 10, penalty: 3 },
      { id: 'b', x: 0, y: 0, demand: 2, penalty: Infinity },
    ]);
  });

  test('at two places are not summed, nor is that offered', async () => {
    const text = lines('id,x,y', 'a,1,2', 'a,1,2', 'a,1,3');
    expect((await refusal(readClients(text))).message).not.toContain('sumRepeats');
    expect((await refusal(readClients(text, { sumRepeats }))).details.rows).toEqual([2, 4]);
  });
});

describe('a status', () => {
  const table = (header, first, second) =>
    lines(`id,x,y,cost,${header}`, `a,0,0,5,${first}`, `b,1,1,5,${second}`);

  test.each([
    ['existing', 'Y', 'N', 'required', 'candidate'],
    ['is_open', '1', '0', 'required', 'candidate'],
    ['Fixed', '1.0', '0.0', 'required', 'candidate'],
    ['mustOpen', 'TRUE', 'false', 'required', 'candidate'],
    ['foo', 'yes', 'No', 'required', 'candidate'],
    ['Bestand', 'ja', 'nein', 'required', 'candidate'],
    ['keep', 'x', '', 'required', undefined],
    ['FacilityType', 'Required', 'Candidate', 'required', 'candidate'],
    ['type', 'existing', 'new', 'required', 'candidate'],
    ['excluded', 'Y', 'N', 'forbidden', 'candidate'],
    ['available', '1', '0', 'candidate', 'forbidden'],
  ])(
    'under %s as %j and %j is warned of, and read once named',
    async (status, yes, no, ...read) => {
      const text = table(status, yes, no);
      expect((await readFacilities(text)).warnings.map(({ details }) => details)).toMatchObject([
        { reason: 'statusColumn', column: status },
      ]);
      expect(valuesOf(await readFacilities(text, { columns: { status } }), 'status')).toEqual(read);
      expect(codes(await readFacilities(text, { columns: { status: null } }))).toEqual([]);
    },
  );

  test('keeps an existing site open', async () => {
    const file = fixture('existing-flag-dropped.csv');
    expect(warningOf(await readFacilities(file), 'UNUSED_COLUMN')).toContain('"existing"');
    const { data: facilities } = await readFacilities(file, { columns: { status: 'existing' } });
    const plan = await solve({ clients: [{ lat: 51, lon: 8 }], facilities, maxFacilities: 1 });
    expect(plan.open[0].id).toBe('Old');
  });

  test('is not seen in any zeros and ones', async () => {
    expect(codes(await readFacilities(table('floors', 1, 0)))).toEqual([]);
  });
});

describe('a limit', () => {
  test('under minWeight and maxWeight is read on request', async () => {
    const file = fixture('max-weight-no-warning.csv');
    expect(codes(await readFacilities(file))).toEqual(['UNUSED_CAPACITY']);
    const [site] = (await readFacilities(file, { capacities: true })).data;
    expect(site).toMatchObject({ openingCost: 5, minLoad: 10, capacity: 100 });
  });

  test.each([
    'beds',
    'max pallets',
    'Limit',
    'upper bound',
    'maxDistance',
    'Kapazität',
    'Capacidad máxima',
    '容量',
  ])('under %s is named', async (header) => {
    const { warnings } = await readFacilities(lines(`id,x,y,cost,${header}`, 'a,0,0,5,9'));
    expect(warnings.map(({ details }) => details.columns)).toEqual([[header]]);
  });
});

describe('headers', () => {
  test.each([
    fixture('year-headers.csv').toString(),
    'name,2018,2019\nAlder,1,2\nBeech,4,5',
    'district,1,2,3\nAlder,1,2,7\nBeech,4,5,7',
  ])('that are numbers, in %j, lead to a question about the demand', async (text) => {
    const result = await readClients(text);
    const [{ details }] = result.warnings;
    expect([valuesOf(result, 'id'), details.lacking.at(-1)]).toEqual([
      ['Alder', 'Beech'],
      'demand',
    ]);
    const columns = { demand: details.columns[1] };
    expect(valuesOf(await readClients(text, { columns }), 'demand')).toEqual([2, 5]);
  });

  test.each([
    '名称,纬度,经度,需求量',
    '客户名称,纬度（度）,经度（度）,需求量（吨）',
    '顧客名,緯度,経度,需要量',
    '이름,위도,경도,수요',
    'İLÇE,ENLEM,BOYLAM,NÜFUS',
    'Название,Широта,Долгота,Население',
    'Nome,Latitude,Longitude,População',
    'Código del cliente,Latitud,Longitud,Cantidad',
    'Gemeinde,Breite,Länge,Einwohner',
    'Nazwa,Szerokość geograficzna,Długość geograficzna,Ludność',
    'Naam,Breedtegraad,Lengtegraad,Inwoners',
    'الاسم,خط العرض,خط الطول,السكان',
  ])('%s are known', async (headers) => {
    const { data, warnings } = await readClients(lines(headers, 'a,47,8,5'));
    expect([data, warnings]).toEqual([[{ id: 'a', lat: 47, lon: 8, demand: 5 }], []]);
  });

  test('in Chinese, Turkish and Portuguese files need no options', async () => {
    const [chinese] = (await readClients(fixture('headers-chinese.csv'))).data;
    const [turkish] = (await readClients(fixture('headers-turkish.csv'))).data;
    expect([chinese, turkish]).toEqual([
      { id: '甲', lat: 39.9, lon: 116.4, demand: 5 },
      { id: 'A', lat: 39.9, lon: 32.8, demand: 500 },
    ]);
    const links = await readLinks(fixture('headers-portuguese-links.csv'));
    expect(linksOf(links)).toBe('Norte>A=4 Norte>B=11 Sul>A=7 Sul>B=3');
  });

  test.each(['仓库,客户,距离,时间', 'Lager,Kunde,Strecke,Fahrzeit', 'Depo,Müşteri,Mesafe,Süre'])(
    '%s say which end is the client',
    async (headers) => expect(linksOf(await readLinks(lines(headers, '1,2,4,9')))).toBe('2>1=4'),
  );

  test('in another language yield to English ones', async () => {
    const result = await readClients(lines('id,x,y,demand,Breite,Länge,Gewicht', 'a,0,0,5,1,2,3'));
    expect([result.data, result.warnings]).toEqual([[{ id: 'a', x: 0, y: 0, demand: 5 }], []]);
    const matrix = await readLinks(lines('Origem,Pará,Acre,Van', 'a,1,2,3', 'b,4,5,6'));
    expect(matrix.layout).toBe('matrix');
    expect(linksOf(await readLinks('km,Pará,Van\na,1,2'))).toBe('Pará>a=1 Van>a=2');
    expect(linksOf(await readLinks('i,j,road_km\nLager,Van,1'))).toBe('Lager>Van=1');
  });
});

describe('in a long table', () => {
  test.each([
    fixture('note-taken-for-client.csv').toString(),
    'i,j,time,Bemerkung\n1,North,20,a\n1,South,35,b\n2,North,15,c\n2,South,40,d',
    'comment,i,j,time\na,1,North,20\nb,1,South,35\nc,2,North,15\nd,2,South,40',
  ])('a note is not an end: %j', async (text) => {
    expect(linksOf(await readLinks(text))).toBe('1>North=20 1>South=35 2>North=15 2>South=40');
  });

  test('the whole trip comes before its parts', async () => {
    const distanceOf = async (source) => (await readLinks(source)).columns.distance;
    expect(await distanceOf(fixture('entry-cost-taken.csv'))).toBe('total_cost');
    expect(await distanceOf('from,to,walk_time,total_time\na,b,1,2')).toBe('total_time');
    expect(await distanceOf('from,to,Shape_Length,Total_Miles\na,b,1,2')).toBe('Total_Miles');
    expect(await distanceOf('from,to,road_km,total_time\na,b,1,2')).toBe('road_km');
  });
});

describe('of tables side by side', () => {
  test('the left one is read, or the one that is named', async () => {
    const file = fixture('side-by-side-tables.csv');
    const left = await readLinks(file);
    expect([linksOf(left), codes(left)]).toEqual(['1>1=40 2>1=70', ['SEVERAL_TABLES']]);
    const [client, facility, distance] = left.warnings[0].details.others;
    const right = await readLinks(file, { columns: { client, facility, distance } });
    expect(linksOf(right)).toBe('1>1=0 1>2=55 2>1=55 2>2=0');
  });

  test('each reader takes its own', async () => {
    const text = lines('customer,x,y,demand,,site,x,y,cost', 'a,1,1,5,,N,7,7,9', 'b,2,2,6,,,,,');
    expect(valuesOf(await readClients(text), 'x')).toEqual([1, 2]);
    expect((await readFacilities(text)).data).toEqual([{ id: 'N', x: 7, y: 7, openingCost: 9 }]);
  });

  test('a spacer within one table parts nothing', async () => {
    const text = lines('id,x,y,,demand,penalty', 'a,1,1,,5,9');
    expect((await readClients(text)).data).toEqual([
      { id: 'a', x: 1, y: 1, demand: 5, penalty: 9 },
    ]);
  });
});

describe('numbers', () => {
  const dotted = fixture('dotted-thousands.csv').toString();

  test.each([';', '\t', ','])(
    'whose thousands lost a zero are doubted, between %j',
    async (mark) => {
      const text = dotted.replaceAll(';', mark);
      expect(codes(await readClients(text))).toEqual(['AMBIGUOUS_NUMBER']);
      const settled = await readClients(text, { decimal: ',' });
      expect([valuesOf(settled, 'demand'), codes(settled)]).toEqual([
        [6248, 31570, 850, 12903],
        [],
      ]);
    },
  );

  test('with three decimals are not, where nothing speaks for thousands', async () => {
    expect(codes(await readClients('x,y,demand\n1.234,200.5,6.248\n1.25,3,31.57'))).toEqual([]);
    expect(codes(await readClients('id;demand\na;6.248\nb;0.57'))).toEqual([]);
  });

  test.each([
    fixture('units-in-cells.csv').toString(),
    'client;North\nAlder;4,5km\nBeech;11,2 Km',
    'client,site,time (min)\nAlder,North,4.5 mins\nBeech,North,11.2',
  ])('may carry one unit: %j', async (text) => {
    expect(linksOf(await readLinks(text))).toBe('Alder>North=4.5 Beech>North=11.2');
  });

  test('may do so in a matrix, and as loads', async () => {
    expect(linksOf(await readLinks('client,N,S\na,4 km,0\nb,2 km,'))).toBe('a>N=4 a>S=0 b>N=2');
    expect(valuesOf(await readClients('id,demand\na,4 t\nb,5 t'), 'demand')).toEqual([4, 5]);
  });

  test.each(['850 m', '850', '1 h 5 min', '4 k'])(
    'are refused where %j follows "4 km"',
    async (cell) => {
      const error = await refusal(readLinks(lines('from,to,distance', 'a,N,4 km', `b,N,${cell}`)));
      expect(error.details).toMatchObject({ reason: 'badCell', row: 3 });
    },
  );
});

test.each([
  [{ circuity: 1 }, undefined],
  [{ Sheets: 1 }, 'sheet'],
  [{ sheef: 1 }, 'sheet'],
  [{ header: 1 }, 'headerRow'],
])('the unknown option %j is likened to %s', async (options, nearest) => {
  const { details, message } = await refusal(readClients('x,y\n1,2', options));
  expect([details.nearest, message.includes('nearest')]).toEqual([nearest, nearest !== undefined]);
});
