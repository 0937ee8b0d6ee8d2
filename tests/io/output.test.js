import { evaluate } from 'facility-location';
import { readClients, toCsv, toGeoJson } from 'facility-location/io';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { valuesOf } from './support.js';

const problem = {
  clients: [
    { id: '007', name: 'Café, "Süd"', x: -1.5, y: 0, demand: 2, connections: 2 },
    { id: 'far', x: 100, y: 0, penalty: 1 },
  ],
  facilities: { id: ['A', 'B', 'C'], x: new Float64Array([0, 1, 2]), y: [0, 0, 0] },
};
const plan = await evaluate(problem, [0, 2]);
const csv = (...rows) => `\ufeff${rows.join('\r\n')}\r\n`;

describe('toCsv', () => {
  test('lists the open facilities and every client, marked as UTF-8', () => {
    expect(toCsv(problem, plan)).toEqual({
      facilities: csv('id,x,y,clients,demand,modules', 'A,0,0,1,2,1', 'C,2,0,1,2,1'),
      clients: csv(
        'id,name,x,y,demand,facility,distance,backups',
        '007,"Café, ""Süd""",-1.5,0,2,A,1.5,C',
        'far,,100,0,1,,,',
      ),
    });
  });

  test('writes decimal commas and pinned ids on request, and reads them back', async () => {
    const { clients } = toCsv(problem, plan, { decimal: ',', pinText: true });
    expect(clients).toContain('"=""007""";"Café, ""Süd""";-1,5;0;2;A;1,5;C');
    expect((await readClients(clients)).data[0]).toEqual({
      id: '007',
      name: 'Café, "Süd"',
      x: -1.5,
      y: 0,
      demand: 2,
    });
  });

  test('no name starts a formula, wherever a spreadsheet splits the line', async () => {
    const ids = ['=1+1', '+a', '-b', '@c', '=d\ne', 'f;=1', 'g,"=2', "'=h"];
    const hostile = { clients: ids.map((id, x) => ({ id, name: `\t${id}`, x, y: 0 })) };
    const files = toCsv(hostile, await evaluate(hostile, [...ids.keys()]));
    for (const text of Object.values(files)) {
      for (const delimiter of ',;\t') {
        const cells = Papa.parse(text, { delimiter }).data.flat();
        expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
      }
    }
    expect(valuesOf(await readClients(files.clients), 'id')).toEqual(ids);
  });

  test("refuses another problem's plan", () => {
    expect(() => toCsv({ ...problem, clients: [{}] }, plan)).toThrow(
      'plan.assignment has 2 entries',
    );
    expect(() => toCsv({ ...problem, facilities: [{}, {}, {}] }, plan)).toThrow('plan.open[0]');
    expect(() => toCsv(problem, Promise.resolve(plan))).toThrow(
      'what solve or evaluate resolved to',
    );
  });
});

describe('toGeoJson', () => {
  async function features(facility, client) {
    const pair = { facilities: [{ id: 'F', ...facility }], clients: [{ id: 'c', ...client }] };
    return toGeoJson(pair, await evaluate(pair, [0])).features;
  }

  test('gives points and lines, longitude first', async () => {
    const [facility, client, line] = await features({ lat: 1, lon: 2 }, { lat: 3, lon: 350 });
    expect(facility).toEqual({
      type: 'Feature',
      geometry: { type: 'Point', coordinates: [2, 1] },
      properties: { role: 'facility', id: 'F', clients: 1, demand: 1, modules: 1 },
    });
    expect(client.properties).toMatchObject({ role: 'client', id: 'c', facility: 'F' });
    expect(line.geometry).toEqual({
      type: 'LineString',
      coordinates: [
        [2, 1],
        [-10, 3],
      ],
    });
    expect(line.properties).toMatchObject({
      role: 'assignment',
      distance: client.properties.distance,
    });
  });

  test('cuts a line at the antimeridian', async () => {
    const [, , line] = await features({ lat: 0, lon: 170 }, { lat: 40, lon: -150 });
    expect(line.geometry.type).toBe('MultiLineString');
    expect(line.geometry.coordinates.flat(2)).toEqual([170, 0, 180, 10, -180, 10, -150, 40]);
  });

  test('refuses a plane', () => {
    expect(() => toGeoJson(problem, plan)).toThrow(
      expect.objectContaining({ code: 'UNSUPPORTED' }),
    );
  });
});
