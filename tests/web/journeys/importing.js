import { readClients, readFacilities, readLinks, writeProblem } from 'facility-location/io';
import { describe, expect } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { dbf, shp } from '../../io/builders.js';
import { test } from '../support/fixtures.js';
import { drop, eventually, numberIn } from '../support/planner.js';
import { expectOptimum, optimumOf, VALLEY } from '../support/valley.js';

const HOSTILE = '<img src=x onerror=alert(1)>';
const BLUE = '#2456d6';

const cells = (headers, records) => [headers, ...records.map(Object.values)];
const table = (rows, separator = ',') => rows.map((row) => row.join(separator)).join('\n');
const CUSTOMERS = cells(['id', 'x', 'y', 'demand'], VALLEY.clients);
const SITES = cells(['id', 'x', 'y'], VALLEY.facilities);

const dialogText = (page) => page.locator('dialog').innerText();
const chosen = (page, name) =>
  page
    .getByRole('combobox', { name, exact: true })
    .evaluate((select) => select.selectedOptions[0].text);

describe('own data', () => {
  test('customers alone are enough, and start from costs that open a handful of sites', async ({
    planner,
    page,
  }) => {
    const shops = Array.from({ length: 400 }, (_, at) => [
      `Shop ${at}`,
      46 + (at % 20) / 4,
      3 + Math.floor(at / 20) / 3,
      1 + (at % 7),
    ]);
    await planner.pick({ 'shops.csv': table([['Name', 'Latitude', 'Lng', 'Weight'], ...shops]) });
    expect([await chosen(page, 'Longitude'), await chosen(page, 'Demand')]).toEqual([
      'Lng',
      'Weight',
    ]);
    await eventually(() => planner.pixelsColoured(BLUE)).toBeGreaterThan(400);
    await planner.confirmImport();
    expect(await planner.field('Scenario name').inputValue()).toBe('shops');
    expect(numberIn(await planner.text('open-count'))).toBeGreaterThanOrEqual(5);
    expect(numberIn(await planner.text('open-count'))).toBeLessThanOrEqual(15);
    expect(await planner.text('longest')).toMatch(/ km$/);
  });

  test('dropped files are told apart by name', async ({ planner, page }) => {
    await drop(page, { 'depots.csv': table(SITES, ';'), 'orders.csv': table(CUSTOMERS) });
    await planner.previewed();
    await planner.confirmImport();
    await planner.set('Opening a site', 100);
    await expectOptimum(planner);
  });

  test('of several files, one that cannot be read is named with its cause', async ({
    planner,
    page,
  }) => {
    await planner.pick({
      'orders.csv': table(CUSTOMERS),
      'depots.csv': `${table(SITES)}\nA\0,1,1`,
    });
    expect(await dialogText(page)).toMatch(/depots.csv[^]*NUL character/);
  });

  test('JSON Lines are a table, and one column may hold the position', async ({
    planner,
    page,
  }) => {
    const records = VALLEY.clients.map(({ x, y, ...rest }) => ({ ...rest, 'x, y': `${x}, ${y}` }));
    await drop(page, {
      'customers.jsonl': records.map((record) => JSON.stringify(record)).join('\n'),
    });
    await planner.previewed();
    expect([await chosen(page, 'x'), await chosen(page, 'y')]).toEqual([
      'x, y (1st)',
      'x, y (2nd)',
    ]);
    await planner.confirmImport();
    expect(await planner.field('Scenario name').inputValue()).toBe('customers');
  });

  test('customers can be pasted, and sites picked from a sheet of a workbook', async ({
    planner,
    page,
  }) => {
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.evaluate((text) => navigator.clipboard.writeText(text), table(CUSTOMERS, '\t'));
    await page.keyboard.press('ControlOrMeta+v');
    await planner.previewed();
    await planner.choose(/^Sites$/);
    const sheets = [
      { sheet: 'Last year', data: SITES.slice(0, 2) },
      { sheet: 'This year', data: SITES },
    ];
    await planner.pick({ 'book.xlsx': await writeExcelFile(sheets).toBuffer() });
    expect(await dialogText(page)).toContain('The reading option “Sheet” chooses one.');
    await planner.unfold('Reading options');
    await planner.select('Sheet', 'This year');
    await planner.confirmImport();
    await planner.set('Opening a site', 100);
    await expectOptimum(planner);
  });

  test('wrong guesses and faults are shown, and can be corrected', async ({ planner, page }) => {
    const rows = cells(
      ['id', 'across', 'up', 'pallets', 'weight'],
      VALLEY.clients.map((client) => ({ ...client, weight: 1 })),
    );
    rows.push(['Closed', '', '', 1, 1]);
    await planner.pick({ 'customers.csv': table(rows), 'sites.csv': table(SITES) });
    expect(await page.getByRole('alert').innerText()).toMatch(/customers have no coordinates/);
    await planner.choose('x, y');
    await planner.select('x', 'up');
    await planner.select('y', 'across');
    await eventually(() => dialogText(page)).toMatch(/row 8[^]*reading option “Skip rows”/i);
    expect(await planner.button('Import and solve').isDisabled()).toBe(true);
    await planner.unfold('Reading options');
    await planner.set('Skip rows', 8);
    await planner.button('Swap the two').click();
    await planner.select('Demand', 'pallets');
    await planner.confirmImport();
    await planner.set('Opening a site', 100);
    await expectOptimum(planner);
  });

  test('the three templates import as they are', async ({ planner }) => {
    await planner.button('Import data').click();
    const files = {};
    for (const role of ['Customers', 'Sites', 'Distances']) {
      await planner.choose(new RegExp(`^${role}$`));
      files[`${role}.csv`] = await planner.download('Download a template');
    }
    await planner.import(files);
    const [clients, facilities, links] = await Promise.all(
      [readClients, readFacilities, readLinks].map(async (read, at) => {
        const { data, warnings } = await read(Object.values(files)[at], { capacities: true });
        expect(warnings).toEqual([]);
        return data;
      }),
    );
    expect(await planner.cost()).toBeCloseTo(await optimumOf({ clients, facilities, links }), 6);
    expect(await planner.text('longest')).toMatch(/ km$/);
  });

  test('a matrix with no coordinates gets its tables, and an empty cell is out of reach', async ({
    planner,
    page,
  }) => {
    await planner.button('Import data').click();
    await planner.choose(/^Distances$/);
    await page
      .getByLabel('Rows from a spreadsheet')
      .fill('customer,North,South\nAsh,5,\nElm,30,10\nOak,,20');
    await planner.button('Read these rows').click();
    await planner.select('Distances are in', 'minutes');
    await planner.confirmImport();
    await planner.set('Opening a site', 100);
    await planner.reload();
    expect(await planner.cost()).toBe(235);
    expect(await page.getByTestId('map').count()).toBe(0);
    expect(await planner.rows('Sites')).toEqual([
      ['South', '2', '2', '15 min'],
      ['North', '1', '1', '5 min'],
    ]);
  });

  test('a shapefile comes in parts, and the margins of a matrix are demands and costs', async ({
    planner,
  }) => {
    await planner.pick({
      'customers.shp': shp([
        [8.1, 50.1],
        [8.2, 51.1],
      ]),
      'customers.dbf': dbf([{ name: 'Alder' }, { name: 'Beech' }]),
      'matrix.csv': ',Alder,Beech,Fixed cost\nNorth,4,9,500\nSouth,8,3,700\nDemand,10,15,',
    });
    await planner.confirmImport();
    expect(await planner.cost()).toBe(500 + 10 * 4 + 15 * 9);
  });

  test('a benchmark file brings its own costs and rules', async ({ planner }) => {
    await planner.import({ pmed0: '4 3 2\n1 2 5\n2 3 40\n3 4 7\n' });
    expect(await planner.cost()).toBe(12);
    expect(await planner.field('Open at most').inputValue()).toBe('2');
    await planner.import({ 'cap0.txt': '2 2\n0 10\n0 30\n1 1 50\n1 50 2\n' });
    expect(await planner.cost()).toBe(43);
    await planner.pick({ 'cap1.txt': '2 2\n1 10\n5 30\n1 1 50\n1 2 9\n' });
    await planner.tick('Use the file’s capacities');
    await planner.confirmImport();
    expect(await planner.cost()).toBe(10 + 30 + 1 + 9);
  });

  test('a problem held in typed arrays, with infinite values, is the same after a reload', async ({
    planner,
  }) => {
    const problem = {
      clients: { demand: new Float32Array([2, 3, 1]), penalty: [Infinity, 7, Infinity] },
      facilities: { openingCost: new Float64Array([10, 20]), moduleSize: [1, Infinity] },
      distances: new Float64Array([1, Infinity, 9, 4, Infinity, 2]),
      maxDistance: Infinity,
    };
    await planner.import({ 'problem.json': writeProblem(problem) });
    expect(await planner.cost()).toBe(await optimumOf(problem));
    await planner.reload();
    expect(await planner.cost()).toBe(await optimumOf(problem));
  });

  test('a name that looks like HTML stays text everywhere', async ({ planner, page }) => {
    const expectText = async (holder) => {
      await eventually(() => holder.innerText()).toContain(HOSTILE);
      expect(await page.locator('img[src=x]').count()).toBe(0);
    };
    const alerts = [];
    page.on('dialog', (dialog) => alerts.push(dialog.message()) && dialog.dismiss());
    await planner.pick({
      [`customers ${HOSTILE}.csv`]: `id,x,y\n${HOSTILE},0,0\nElm,20,20`,
      'sites.csv': `id,x,y,opening cost\n${HOSTILE},10,10,5\nFar,0,20,500`,
    });
    await expectText(page.locator('.first-rows'));
    await planner.confirmImport();
    await expectText(page.getByRole('table', { name: 'Sites' }));
    const pixel = await planner.pixelOf(HOSTILE);
    await page.mouse.move(...pixel);
    await expectText(page.getByRole('tooltip'));
    await page.mouse.click(...pixel);
    await expectText(planner.card);

    await planner.button('Pin to compare').click();
    await planner.choose('Forbidden');
    for (const tab of ['Customers', 'Compare']) {
      await planner.tab(tab);
      await expectText(page.getByRole('tabpanel'));
    }
    await planner.set('Serve within', 1);
    await expectText(page.getByTestId('failure'));
    await planner.button('Saved').click();
    await expectText(page.locator('dialog'));
    expect(alerts).toEqual([]);
  });
});
