import { readClients, readFacilities } from 'facility-location/io';
import { describe, expect, test } from 'vitest';
import { codes, lines, refusal, valuesOf, warningOf } from './support.js';

describe('columns', () => {
  const TWO_DEMANDS = lines('name,x,y,demand,population', 'a,1,2,3,4');

  test('the result says which column went to which field', async () => {
    const result = await readFacilities(
      lines(
        ',Site,Long,Lat,Fixed Cost ($),Cost (per unit),Module size,Status',
        '1,a,8,47,5,6,Inf,REQUIRED',
      ),
    );
    expect(result.data).toEqual([
      {
        id: 'a',
        lat: 47,
        lon: 8,
        openingCost: 5,
        unitCost: 6,
        moduleSize: Infinity,
        status: 'required',
      },
    ]);
    expect(result.headers.slice(0, 3)).toEqual(['Column 1', 'Site', 'Long']);
    expect(result.columns).toEqual({
      id: 'Site',
      lat: 'Lat',
      lon: 'Long',
      openingCost: 'Fixed Cost ($)',
      unitCost: 'Cost (per unit)',
      moduleSize: 'Module size',
      status: 'Status',
    });
  });

  test('two demand-like columns are named, and the option chooses or switches off', async () => {
    expect(warningOf(await readClients(TWO_DEMANDS), 'AMBIGUOUS_COLUMN')).toMatch(
      /"demand".*"population"/,
    );
    const chosen = await readClients(TWO_DEMANDS, { columns: { demand: ' Population' } });
    expect([chosen.data[0].demand, chosen.warnings]).toEqual([4, []]);
    const off = await readClients(TWO_DEMANDS, {
      columns: { demand: null, id: null, status: null },
    });
    expect([off.data, off.warnings]).toEqual([[{ name: 'a', x: 1, y: 2 }], []]);
  });

  test('a cost for each unit is no opening cost', async () => {
    expect((await readFacilities(lines('id,Cost ($/unit)', 'a,3'))).data).toEqual([
      { id: 'a', unitCost: 3 },
    ]);
  });

  test('a repeated header can be told apart', async () => {
    const text = lines('x,y,demand,demand', '1,2,3,4');
    expect(codes(await readClients(text))).toEqual(['AMBIGUOUS_COLUMN']);
    const { data } = await readClients(text, { columns: { demand: 'demand (column 4)' } });
    expect(data[0].demand).toBe(4);
  });

  test('of two kinds of position, one is read', async () => {
    const text = lines('x,y,lat,lon', '500,600,47,8');
    const guessed = await readClients(text);
    expect([guessed.data, codes(guessed)]).toEqual([[{ lat: 47, lon: 8 }], ['AMBIGUOUS_COLUMN']]);
    const chosen = await readClients(text, { columns: { x: 'x' } });
    expect([chosen.data, codes(chosen)]).toEqual([[{ x: 500, y: 600 }], []]);
  });

  test.each([
    ['capacity', readFacilities, 'UNUSED_CAPACITY', { moduleSize: 'capacity' }],
    ['Capacity (t)', readClients, 'UNUSED_CAPACITY', { moduleSize: null }],
    ['fixed cost', readClients, 'UNUSED_COLUMN', { openingCost: null }],
    ['pallets', readClients, 'UNUSED_COLUMN', { demand: 'pallets' }],
    ['demand variance', readClients, 'GUESSED_COLUMN', { demand: null }],
    ['cost (per km)', readFacilities, 'UNIT_NOT_APPLIED', { openingCost: null }],
    ['shipping cost', readFacilities, 'UNUSED_COLUMN', { unitCost: 'shipping cost' }],
    ['fixed cost (k€)', readFacilities, 'UNIT_NOT_APPLIED', { openingCost: 'fixed cost (k€)' }],
  ])('the column %s is warned of until settled', async (header, read, code, columns) => {
    const text = lines(`x,y,${header}`, '1,2,3');
    expect(warningOf(await read(text), code)).toContain(header);
    expect(codes(await read(text, { columns }))).toEqual([]);
  });

  test('an error carries the headers and the guesses', async () => {
    const error = await refusal(readClients(lines('name,lat,east', 'a,1,2')));
    expect(error.message).toMatch(/taken for lat, but none of .* for lon/);
    expect(error.headers).toEqual(['name', 'lat', 'east']);
    expect(error.columns).toEqual({ id: 'name', lat: 'lat' });
  });

  test('a table with no header is refused until its columns are named', async () => {
    const text = lines('Store 1,1,2', 'Store 2,3,4');
    expect((await refusal(readFacilities(text))).message).toContain('no header row');
    const columns = { id: 'Column 1', x: 'Column 2', y: 'Column 3' };
    expect(valuesOf(await readFacilities(text, { headerRow: 0, columns }), 'x')).toEqual([1, 3]);
  });

  test('words in the data are not taken for the header', async () => {
    const text = lines('Ort,Art,Rechts,Hoch', 'Depot,City,1,2', 'b,c,3,4');
    expect((await refusal(readFacilities(text))).headers).toEqual(['Ort', 'Art', 'Rechts', 'Hoch']);
  });
});

describe('ids', () => {
  test('that repeat are refused with both rows', async () => {
    const error = await refusal(readClients(lines('id,x,y', 'a,1,2', '', 'a,3,4')));
    expect(error.message).toContain('"a" twice, in rows 2, 4');
  });

  test('names that repeat stay names', async () => {
    const result = await readClients(lines('city,x,y', 'Paris,1,2', 'Paris,3,4'));
    expect(result.data[1]).toEqual({ name: 'Paris', x: 3, y: 4 });
    expect([codes(result), result.columns.id]).toEqual([['REPEATED_NAME'], undefined]);
  });

  test.each(['', 'Filiale'])('come from a first column of labels headed "%s"', async (header) => {
    expect(valuesOf(await readClients(lines(`${header},x,y`, 'a,1,2', 'b,3,4')), 'id')).toEqual([
      'a',
      'b',
    ]);
  });

  test('that a JSON number cannot hold are refused', async () => {
    const error = await refusal(readClients('[{"id":12345678901234567891,"x":1,"y":2}]'));
    expect(error.message).toMatch(/record 1, column "id".*loses digits/);
  });
});

describe('cells', () => {
  test('a missing optional value takes its default, and is not 0', async () => {
    const result = await readClients(lines('x,y,demand', '1,2,', '3,4,NA', '5,6,0', '7,8,-'), {
      missing: ['-'],
    });
    expect(valuesOf(result, 'demand')).toEqual([undefined, undefined, 0, undefined]);
    expect(warningOf(result, 'MISSING_VALUE')).toContain('"demand" lacks 3 values (rows 2, 3, 5)');
  });

  test.each([
    ['x,y', '1,', /row 2, column "y", y is empty/],
    ['lat,lon', 'NA,2', /row 2, column "lat", lat is "NA"/],
    ['lat,lon', '5263000,412000', /row 2, column "lat".*projected/],
    ['lat,lon', '-122.4,37.7', /row 2, column "lat".*swapped/],
    ['lat,lon', '8.5E,47N', /row 2, column "lat".*swapped/],
    ['lat,lon', '-23.5 S,2', /lat is "-23.5 S"/],
    ['lat,lon', '47°61′,2', /lat is "47°61′"/],
    ['x,y,demand', '1,2,-3', /row 2, column "demand", demand is "-3"/],
    ['x,y,demand', '1,2,12 kg', /demand is "12 kg".*no unit/],
    ['x,y,demand', '1,2,0x10', /demand is "0x10"/],
    ['x,y,demand', '1,2,1e999', /demand is "1e999"/],
    ['x,y,demand', '1,2,1.2.3', /demand is "1.2.3"/],
    ['x,y,connections', '1,2,1.5', /whole number/],
    ['x,y,demand', '1,2,1,200', /4 cells in row 2, but the header has 3/],
    ['name,x,y', '"a,1,2\nb,3,4', /Row 2 has a quoted cell/],
  ])('%s of %s is refused', async (header, row, message) => {
    const error = await refusal(readClients(lines(header, row)));
    expect(error).toMatchObject({ code: 'INVALID_INPUT', message: expect.stringMatching(message) });
  });

  test('an error names the field, and skipRows gets past it', async () => {
    const text = lines('name,x,y', 'a,1,2', 'Source: census,,');
    expect((await refusal(readClients(text))).path).toBe('clients[1].x');
    expect((await readClients(text, { skipRows: [3] })).data).toHaveLength(1);
  });

  test('an unknown status is refused', async () => {
    expect((await refusal(readFacilities(lines('x,y,status', '1,2,closed')))).message).toContain(
      'status is "closed"',
    );
  });

  test('a stray comma is noticed even if it only pushes out an empty cell', async () => {
    const result = await readClients(lines('x,y,demand,notes', '1,2,30,', '3,4,1,200,'));
    expect(warningOf(result, 'UNEVEN_ROWS')).toContain('row 3');
  });

  test('mixed currencies are warned of', async () => {
    expect(
      warningOf(await readFacilities(lines('x,y,cost', '1,2,$5', '3,4,€6')), 'MIXED_CURRENCIES'),
    ).toMatch(/row 2.*row 3/);
  });
});

describe('the decimal mark', () => {
  const AMBIGUOUS = lines('x;y;demand', '1;2;1.234', '3;4;5.678');

  test('that a semicolon file leaves open is asked for', async () => {
    expect((await refusal(readClients(AMBIGUOUS))).message).toContain(
      '"1.234" in row 2, column "demand" could be 1.234 or 1234',
    );
    expect(valuesOf(await readClients(AMBIGUOUS, { decimal: ',' }), 'demand')).toEqual([
      1234, 5678,
    ]);
    expect(valuesOf(await readClients(AMBIGUOUS, { decimal: '.' }), 'demand')).toEqual([
      1.234, 5.678,
    ]);
  });

  test.each([
    ['x;y;demand', '1,5;2;1.234', 1234, []],
    ['x;y;demand', '1.5;2;1.234', 1.234, ['AMBIGUOUS_NUMBER']],
    ['x,y,demand', '1,2,1.234', 1.234, []],
    ['x,y,demand', '1,2,"1,234"', 1234, ['AMBIGUOUS_NUMBER']],
    ['x,y,demand', '"1,5",2,1.234', 1234, ['AMBIGUOUS_NUMBER']],
    ['x\ty\tdemand', '1\t2\t1.234', 1.234, ['AMBIGUOUS_NUMBER']],
    ['lat\tlon\tdemand', '47.5\t8.5\t1.234', 1.234, ['AMBIGUOUS_NUMBER']],
    ['x;y;demand', '1;2;0.234', 0.234, []],
  ])('in %j of %j gives %d', async (header, row, demand, warned) => {
    const result = await readClients(lines(header, row));
    expect([result.data[0].demand, codes(result)]).toEqual([demand, warned]);
  });

  test('must not change within a column', async () => {
    const error = await refusal(readClients(lines('x;y', '1,5;2', '2.5;3')));
    expect(error.message).toMatch(/row 3, column "x".*like "1,5" in row 2/);
  });
});

describe('totals', () => {
  test('a place called Total is kept', async () => {
    const text = lines('name,x,y,demand', 'Shell,1,2,5', 'Esso,1,3,5', 'Total,3,4,7');
    const result = await readClients(text);
    expect([result.data.length, codes(result)]).toEqual([3, ['TOTALS_ROW']]);
    expect(codes(await readClients(text, { keepTotals: true }))).toEqual([]);
  });

  test('a table with no coordinates loses its totals row', async () => {
    const result = await readClients(lines('id,demand', 'a,5', 'b,6', 'Grand Total,11'));
    expect(valuesOf(result, 'id')).toEqual(['a', 'b']);
    expect(warningOf(result, 'TOTALS_ROW')).toContain('row 4');
  });

  test('a last row that sums the others is warned of, whatever its name', async () => {
    const result = await readClients(lines('id,demand', 'a,5', 'b,6', 'c,7', 'UK,18'));
    expect(warningOf(result, 'TOTALS_ROW')).toMatch(/Kept.*row 5/);
  });
});

describe('positions', () => {
  const REGIONS = {
    'the US east coast': ['40.71,-74.01', '42.36,-71.06', '39.95,-75.17'],
    Britain: ['51.51,-0.13', '53.48,-2.24', '55.95,-3.19'],
    Germany: ['52.52,13.41', '48.14,11.58', '53.55,9.99', '50.94,6.96'],
    India: ['28.61,77.21', '19.08,72.88', '13.08,80.27'],
    Brazil: ['-23.55,-46.63', '-22.91,-43.17', '-15.79,-47.88'],
  };

  test.each(Object.entries(REGIONS))('in %s are warned of only when swapped', async (_, rows) => {
    expect(codes(await readClients(lines('lat,lon', ...rows)))).toEqual([]);
    const swapped = lines('lon,lat', ...rows);
    expect(codes(await readClients(swapped))).toEqual(['SWAPPED_COORDINATES']);
    expect(codes(await readClients(swapped, { columns: { lat: 'lon', lon: 'lat' } }))).toEqual([]);
  });

  test('under x and y are warned of if they look like degrees', async () => {
    const text = lines('y,x', ...REGIONS.Britain);
    expect(warningOf(await readClients(text), 'LOOKS_LIKE_DEGREES')).toContain('row 2');
    const { data, warnings } = await readClients(text, { columns: { lat: 'y', lon: 'x' } });
    expect([data[0], warnings]).toEqual([{ lat: 51.51, lon: -0.13 }, []]);
    expect(codes(await readClients(lines('x,y', '0.25,0.75', '0.125,1')))).toEqual([]);
    expect(codes(await readClients(lines('x,y', '10,20', '30.5,40')))).toEqual([]);
  });
});

describe('what spreadsheets and geocoders leave behind', () => {
  test.each([
    ['lat,Longitude W', ['UNIT_NOT_APPLIED']],
    ['Latitude_south,lon', ['UNIT_NOT_APPLIED']],
    ['Latitude N/S,Longitude E/W', []],
    ["Store's latitude,Store's longitude", []],
    ['INTPTLAT,INTPTLONG', []],
  ])('the headers %s give the warnings %j', async (headers, warnings) => {
    const result = await readClients(lines(headers, '47,8'));
    expect([result.data, codes(result)]).toEqual([[{ lat: 47, lon: 8 }], warnings]);
  });

  test('a scale outside brackets is warned of', async () => {
    const result = await readFacilities(lines('id,Fixed cost k€', 'a,3'));
    expect(warningOf(result, 'UNIT_NOT_APPLIED')).toContain('"k€" was not applied');
    expect(codes(await readClients(lines('id,Demand by SKU', 'a,3')))).toEqual(['GUESSED_COLUMN']);
  });

  test("the accounting format's dash is 0, and a bare dash is not", async () => {
    const result = await readFacilities(lines('id;cost', 'a; $-   ', 'b; $ - ', 'c; -   € '));
    expect(valuesOf(result, 'openingCost')).toEqual([0, 0, 0]);
    expect((await refusal(readFacilities(lines('id;cost', 'a; - ')))).message).toMatch(/row 2/);
  });

  test('0, 0 is warned of among real places only', async () => {
    const real = await readClients(lines('lat,lon', '51.5,-0.1', '0,0', '53.8,-1.5'));
    expect(warningOf(real, 'ZERO_POSITION')).toContain('row 3');
    expect(codes(await readClients(lines('lat,lon', '0,1', '0,0', '1,1')))).toEqual([]);
  });
});
