import * as library from 'facility-location';
import { readProblem } from 'facility-location/io';
import Papa from 'papaparse';
import { describe, expect } from 'vitest';
import { test } from '../support/fixtures.js';
import { openValley } from '../support/valley.js';

const AsyncFunction = (async () => {}).constructor;
const records = (csv) => Papa.parse(csv, { header: true, skipEmptyLines: true }).data;

/** Runs the program with its imports handed in, and gives what it prints. */
async function run(code, files) {
  const printed = [];
  const scope = {
    ...library,
    readProblem,
    readFile: async (name) => files[name],
    console: { log: (...line) => printed.push(line) },
  };
  const body = code.replace(/^import \{ (\w+) \} from '.*';$/gm, 'const { $1 } = scope;');
  await new AsyncFunction('scope', 'console', body)(scope, scope.console);
  return printed;
}

async function copyCode(planner) {
  await planner.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await planner.button('Export').click();
  await planner.page.locator('button', { hasText: 'Copy as code' }).click();
  await planner.page.getByText('Copied').waitFor();
  await planner.page.keyboard.press('Escape');
  return planner.page.evaluate(() => navigator.clipboard.readText());
}

describe('exports', () => {
  test('CSV and GeoJSON hold the plan on show', async ({ planner }) => {
    await planner.example('Europe');
    const open = await planner.openSites();
    const sites = records(await planner.export('Sites (CSV)'));
    expect(sites.map(({ id }) => id).sort()).toEqual(open);

    const customers = records(await planner.export('Customers (CSV)'));
    const transport = customers.reduce(
      (sum, { demand, distance }) => sum + 0.1 * demand * distance,
      0,
    );
    expect(transport + 200_000 * open.length).toBeCloseTo(await planner.cost(), 3);

    const { features } = JSON.parse(await planner.export('Map (GeoJSON)'));
    const inRole = (role) => features.filter(({ properties }) => properties.role === role);
    expect(inRole('client')).toHaveLength(customers.length);
    expect(inRole('facility').map(({ geometry }) => geometry.coordinates)).toEqual(
      sites.map(({ lon, lat }) => [Number(lon), Number(lat)]),
    );
  });

  test('the copied code prints the same plan, with its data inline or in a file', async ({
    planner,
  }) => {
    await openValley(planner);
    await planner.set('Serve within', 20);
    const small = [['optimal', await planner.cost()], [['West', 'Middle', 'East', 'North']]];
    expect(await run(await copyCode(planner))).toEqual(small);

    const clients = Array.from({ length: 4000 }, (_, at) => ({ x: at % 100, y: at % 61 }));
    await openValley(planner, { clients });
    const files = { 'problem.json': await planner.export('Problem (JSON)') };
    const code = await copyCode(planner);
    expect(code.length).toBeLessThan(1000);
    expect((await run(code, files))[0]).toEqual(['optimal', await planner.cost()]);
  });
});
