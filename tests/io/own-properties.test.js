// The properties option, which keeps columns that the solver has no field for.
import { readClients, readFacilities } from 'facility-location/io';
import { expect, test } from 'vitest';
import { refusal } from './support.js';

test('cells are kept as text, and a column may fill a field too', async () => {
  const { data, warnings } = await readClients('town,zip,demand\nYork,007,5\nHull,,2', {
    properties: { town: 'town', zip: 'ZIP' },
  });
  expect(data).toEqual([
    { id: 'York', demand: 5, town: 'York', zip: '007' },
    { id: 'Hull', demand: 2, town: 'Hull' },
  ]);
  expect(warnings).toEqual([]);
});

test('a column that is kept is not warned of as unused', async () => {
  const file = 'id,x,y,existing\na,0,0,yes\nb,1,1,no';
  expect((await readFacilities(file)).warnings).toHaveLength(1);
  const { data, warnings } = await readFacilities(file, { properties: { today: 'existing' } });
  expect([data.map(({ today }) => today), warnings]).toEqual([['yes', 'no'], []]);
});

test.each([
  ['town', 'city'],
  ['town', null],
  ['demand', 'id'],
  ['lat', 'id'],
  ['__proto__', 'id'],
])('%s from %s is refused by name', async (name, header) => {
  const error = await refusal(readClients('id,x,y\na,0,0', { properties: { [name]: header } }));
  expect(error.details.path).toBe(`options.properties.${name}`);
});

test('a kept column of names gives way to another label, and else names the places', async () => {
  const read = async (file) => (await readClients(file, { properties: { town: 'City' } })).data;
  expect(await read('Shop,City\nA1,York\nA2,York')).toEqual([
    { id: 'A1', town: 'York' },
    { id: 'A2', town: 'York' },
  ]);
  expect((await read('demand,City\n1,York\n2,York'))[1]).toEqual({
    name: 'York',
    town: 'York',
    demand: 2,
  });
});
