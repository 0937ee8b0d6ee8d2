import { expect } from 'vitest';
import { seeded } from '../../support/random.js';
import { test } from '../support/fixtures.js';
import { numberIn } from '../support/planner.js';

test('a million customers import and solve', { timeout: 300_000 }, async ({ planner }) => {
  const random = seeded(1);
  const place = () => [random.integer(0, 9999), random.integer(0, 9999)];
  const customers = Array.from({ length: 1_000_000 }, place);
  const sites = Array.from({ length: 30 }, place);
  await planner.import({
    'customers.csv': `x,y\n${customers.join('\n')}`,
    'sites.csv': `id,x,y,opening cost\n${sites.map((at, site) => `S${site},${at},5e7`).join('\n')}`,
  });
  expect(await planner.text('size')).toMatch(/^1,000,000 customers/);
  const open = (await planner.openSites()).map((name) => sites[numberIn(name)]);
  const nearest = ([x, y]) =>
    open.reduce((least, at) => Math.min(least, Math.hypot(at[0] - x, at[1] - y)), Infinity);
  const cost = customers.reduce((sum, customer) => sum + nearest(customer), 5e7 * open.length);
  expect((await planner.cost()) / cost).toBeCloseTo(1, 9);
  expect(await planner.text('quality')).toMatch(/^(Proven|At most)/);
  await planner.saved();
});
