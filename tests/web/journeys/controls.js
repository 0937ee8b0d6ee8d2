import { solve } from 'facility-location';
import { describe, expect } from 'vitest';
import { test } from '../support/fixtures.js';
import { eventually, numberIn } from '../support/planner.js';
import { everyClient, expectOptimum, openValley, VALLEY, withSite } from '../support/valley.js';

const everySite = (fields) => ({
  facilities: VALLEY.facilities.map((site) => ({ ...site, ...fields })),
});

describe('controls', () => {
  test('each control sets its field of the model, and can be undone', async ({ planner }) => {
    await openValley(planner);
    for (const [label, value, change] of [
      ['Opening a site', '1,000', { openingCost: 1000 }],
      ['Transport', 2.5, { costPerDistance: 2.5 }],
      ['Handling a unit', 3, everySite({ unitCost: 3 })],
      ['Open at least', 4, { minFacilities: 4 }],
      ['Open at most', 1, { maxFacilities: 1 }],
      ['One module handles', 8, everySite({ moduleSize: 8 })],
      ['Serve within', 20, { maxDistance: 20 }],
      ['Sites for each customer', 2, everyClient(() => ({ connections: 2 }))],
      ['May leave out', 34, { outliers: 2 }],
      ['Penalty if not served', 20, everyClient(({ demand }) => ({ penalty: 20 * demand }))],
    ]) {
      await planner.set(label, value);
      await expectOptimum(planner, change);
      await planner.button('Undo').click();
    }
    await expectOptimum(planner);

    await planner.choose('number');
    await planner.set('May leave out', 1);
    await planner.set('Penalty if not served', 30);
    await planner.select('Charged for each', 'customer');
    await expectOptimum(planner, { outliers: 1, ...everyClient(() => ({ penalty: 30 })) });
  });

  test('one site or one customer can have values of its own', async ({ planner }) => {
    await openValley(planner);
    await planner.button('West').click();
    await planner.set('Opening cost', 40);
    await planner.set('Handling cost', 1);
    await planner.set('Module size', 12);
    await expectOptimum(
      planner,
      withSite('West', { openingCost: 40, unitCost: 1, moduleSize: 12 }),
    );
    await planner.button('Reset site').click();

    await planner.tab('Customers');
    await planner.button('Fir').click();
    await planner.set('Demand', 7);
    await planner.set('Sites needed', 2);
    await expectOptimum(
      planner,
      everyClient(({ id }) => id === 'Fir' && { demand: 7, connections: 2 }),
    );
    await planner.set('Penalty in all', 5);
    await expectOptimum(
      planner,
      everyClient(({ id }) => id === 'Fir' && { penalty: 5 }),
    );
  });

  test('typing solves without Enter, and a bad value is refused beside its field', async ({
    planner,
    page,
  }) => {
    await openValley(planner);
    await planner.reveal('Open at most');
    await planner.field('Open at most').fill('1');
    await eventually(() => planner.text('open-count')).toBe('1');
    for (const [value, fault] of [
      ['two', /Enter a number/],
      ['1,5', /Enter a number/],
      ['1.5', /whole/],
      ['-2', /1 or more/],
    ]) {
      await planner.set('Open at most', value);
      expect(await page.getByRole('alert').innerText()).toMatch(fault);
      expect(await planner.field('Open at most').getAttribute('aria-invalid')).toBe('true');
      await expectOptimum(planner, { maxFacilities: 1 });
    }
  });

  test('a change starts from the last plan', async ({ planner }) => {
    const optimum = await planner.cost();
    await planner.unfold('Solver');
    // With no time to search, a fresh start would keep the greedy's plan, which here is far dearer.
    await planner.set('Search for up to', 0);
    expect(await planner.cost()).toBe(optimum);
  });

  test('miles change what is shown and typed, and not the plan', async ({ planner }) => {
    await planner.example('Europe');
    const cost = await planner.cost();
    const longestKm = numberIn(await planner.text('longest'));
    await planner.choose('miles');
    expect(await planner.cost()).toBe(cost);
    expect((numberIn(await planner.text('longest')) * 1.609344) / longestKm).toBeCloseTo(1, 2);
    expect(await planner.field('Transport').inputValue()).toBe('0.160934');

    await planner.set('Serve within', 500);
    await planner.settled();
    expect(await planner.text('longest')).toMatch(/^4\d\d mi$/);
    await planner.choose('km');
    expect(await planner.field('Serve within').inputValue()).toBe('804.672');
  });

  test('a named method gives its own plan, claims no proof, and refuses what it cannot honour', async ({
    planner,
  }) => {
    const problem = JSON.parse(await planner.export('Problem (JSON)'));
    delete problem.version;
    await planner.unfold('Solver');
    await planner.select('Method', 'Greedy');
    const greedy = await solve(problem, { algorithm: 'greedy' });
    expect(await planner.cost()).toBe(greedy.cost);
    const claimed = /^At most ([\d.]+)% above optimal$/.exec(await planner.text('quality'))[1];
    expect(greedy.lowerBound * (1 + claimed / 100)).toBeGreaterThanOrEqual(greedy.cost);

    await planner.set('Open at most', 2);
    expect(await planner.text('failure')).toMatch(/no rule for “Open at most”. Choose “Best plan”/);
  });
});
