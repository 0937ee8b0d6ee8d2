// What progress says under other objectives and 'anywhere' is enough to stop and keep the plan.
import { loadSolver } from 'facility-location';
import { expect, test } from 'vitest';
import { times } from '../support/lists.js';
import { seeded } from '../support/random.js';

const solver = await loadSolver();
const random = seeded(5);
const clients = times(1500, () => ({ x: random.real(0, 100), y: random.real(0, 100) }));

function reportsOf(problem) {
  const reports = [];
  const onProgress = (report) => reports.push(report);
  return { solution: solver.solve(problem, { timeLimitMs: 1500, onProgress }), reports };
}

test.each([
  ['facilities', { maxDistance: 12 }, (plan) => plan.open.length],
  ['coverage', { maxDistance: 12, maxFacilities: 15 }, (plan) => plan.summary.servedDemand],
  ['worstDistance', { maxFacilities: 15 }, (plan) => plan.summary.worstDistance],
])('under %s, the reported sites reach the reported value', (objective, rules, valueOf) => {
  const problem = { clients, objective, openingCost: 1, ...rules };
  const { solution, reports } = reportsOf(problem);
  const standings = reports.flatMap((report) => report.objective ?? []);
  expect(standings.length).toBeGreaterThan(0);
  const sign = objective === 'coverage' ? -1 : 1;
  for (const { value, bound, open } of standings) {
    expect(valueOf(solver.evaluate(problem, open))).toBeCloseTo(value, 9);
    expect(sign * bound).toBeLessThanOrEqual(sign * solution.objective.value);
  }
});

test("under 'anywhere', the reported positions cost what is reported", () => {
  const { reports } = reportsOf({ clients, openingCost: 900, placement: 'anywhere' });
  const planned = reports.filter(({ cost }) => cost !== null);
  expect(planned.length).toBeGreaterThan(0);
  for (const { cost, placed } of planned) {
    const plan = solver.evaluate({ clients, facilities: placed, openingCost: 900 }, [
      ...placed.keys(),
    ]);
    expect(plan.cost / cost).toBeCloseTo(1, 9);
  }
});
