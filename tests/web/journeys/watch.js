import { describe, expect } from 'vitest';
import { test } from '../support/fixtures.js';
import { eventually, numberIn } from '../support/planner.js';
import { openValley } from '../support/valley.js';

const TABLE = 'Algorithms on the same data';

async function watch(planner) {
  await planner.choose('Watch the algorithm');
  await planner.page.getByRole('radio', { name: 'Optimum' }).waitFor();
  return planner.page.getByRole('slider', { name: 'Moment' });
}

describe('watching the algorithm', () => {
  test('the worst case plays, pauses and steps, and costs 1.73 times the optimum', async ({
    planner,
    page,
  }) => {
    const slider = await watch(planner);
    expect((await planner.rows(TABLE)).map((row) => row.slice(0, 3))).toEqual([
      ['Greedy', '9,498', '+73.0%'],
      ['JMS', '5,491', '+0.0%'],
      ['Jain–Vazirani', '5,491', '+0.0%'],
      ['Optimum', '5,491', '–'],
    ]);

    await slider.press('ArrowRight');
    expect(await planner.text('narration')).toBe(
      'Free site 1 opens; Customer 1 connects to Free site 1.',
    );
    expect(await planner.text('offer')).toBe('510');
    // The nine customers still waiting offer the hub 510 less their trips to it: 1,926 of 2,227.
    expect(await planner.rows('Sites closest to opening')).toEqual([['Hub', '86.5%']]);

    const picture = () => page.locator('canvas.places').evaluate((canvas) => canvas.toDataURL());
    const before = await picture();
    await planner.button('Play').click();
    await eventually(async () => numberIn(await planner.text('offer'))).toBeGreaterThan(510);
    await planner.button('Pause').click();
    await planner.button('Play').waitFor();
    await eventually(picture).not.toBe(before);
  });

  test('data too large to play is compared on request', async ({ planner, page }) => {
    const clients = Array.from({ length: 5001 }, (_, at) => ({ x: at % 100, y: at % 61 }));
    await openValley(planner, { clients });
    const optimum = await planner.cost();
    await planner.choose('Watch the algorithm');
    await planner.button('Compare them').click();
    await page.getByRole('radio', { name: 'Optimum' }).waitFor();
    expect(numberIn((await planner.rows(TABLE))[3][1])).toBe(Math.round(optimum));
    expect(await planner.button('Play').count()).toBe(0);
  });

  test('scrubbing each method to its end gives the plan that it reported', async ({ planner }) => {
    await planner.example('Random grid');
    const slider = await watch(planner);
    const rows = await planner.rows(TABLE);
    for (const [method, cost, , sites] of rows.slice(0, 3)) {
      expect(numberIn(cost)).toBeGreaterThanOrEqual(numberIn(rows[3][1]));
      await planner.choose(method);
      expect(await planner.text('replay-growing')).toBe('400');
      await slider.press('End');
      expect(await planner.text('replay-open')).toBe(sites);
      expect(await planner.text('replay-growing')).toBe('0');
    }
  });
});
