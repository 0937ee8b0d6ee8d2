// The named algorithms, step by step, against their plain versions.
import { loadSolver } from 'facility-location';
import { describe, expect, test } from 'vitest';
import { assertClose, assertSameEvents, openIndices, servers } from '../support/audit.js';
import { ascending } from '../support/lists.js';
import { toModel } from '../support/model.js';
import { solveOrNull } from '../support/outcome.js';
import { randomProblem } from '../support/random-problem.js';
import { forSeeds } from '../support/seeds.js';
import { simulate } from '../support/simulation.js';

const solver = await loadSolver();

// Clients that stop at the same moment do so in no set order.
const anonymousStop = (event) => (event.type === 'stop' ? { ...event, client: undefined } : event);

/**
 * Between sites that cost the same at different distances, a client takes the nearer, whereas the
 * references go by index. A hand case covers that rule, and here such ties are taken out.
 */
function untieRates(problem) {
  const hasOwnRate = (site) => 'unitCost' in site || 'moduleSize' in site;
  if (problem.costPerDistance !== 0 && !problem.facilities.some(hasOwnRate)) return problem;
  for (const [index, site] of problem.facilities.entries()) {
    site.unitCost = (site.unitCost ?? 0) + Math.sin(index + 1) ** 2 / 100;
  }
  return problem;
}

function expectMatch(algorithm, fields) {
  const check = (problem) => {
    const model = toModel(problem);
    const expected = simulate(model, algorithm);
    const solution = solveOrNull(solver, problem, { algorithm, trace: true });
    expect(solution === null).toBe(expected === null);
    if (solution === null) return;

    // The references report no events for what happens after the clock stops.
    const afterwards = algorithm === 'jain-vazirani' ? ['close', 'switch'] : ['close'];
    const events = solution.events.filter(({ type }) => !afterwards.includes(type));
    assertSameEvents(events.map(anonymousStop), expected.events.map(anonymousStop));
    for (const { time, client } of events.filter(({ type }) => type === 'stop')) {
      const { penalty, demand, connections } = model.clients[client];
      assertClose(time * demand * connections, penalty, `stop of client ${client}`);
    }
    const sorted = (lists) =>
      lists.map((sites, client) => model.clients[client].demand > 0 && sites.toSorted(ascending));
    expect(sorted(servers(solution))).toEqual(sorted(expected.servers));
    expect(openIndices(solution)).toEqual(expected.open);
    assertClose(solution.cost, expected.cost, 'cost');
  };
  const generator = (sizes) => (seed) => untieRates(randomProblem(seed, { fields, ...sizes }));
  forSeeds(250, generator({ clients: [1, 16] }), check);
  forSeeds(4, generator({ clients: [40, 60], facilities: [30, 50] }), check);
}

const named = (lists) => lists.map((fields) => [fields.join(' + ') || 'no variant', fields]);

describe('the greedy', () => {
  test.each(
    named([
      [],
      ['demands', 'zeroDemands', 'costPerDistance'],
      ['twoConnections'],
      ['connections', 'demands'],
      ['penalties'],
      ['penalties', 'demands', 'unitCosts'],
      ['outliers'],
      ['outliers', 'demands', 'statuses', 'zeroDemands'],
      ['unitCosts'],
      ['modules'],
      ['modules', 'demands', 'unitCosts', 'statuses'],
      ['statuses'],
      ['maxDistance'],
      ['penalties', 'connections'],
      ['penalties', 'outliers'],
      ['outliers', 'connections'],
      ['outliers', 'modules'],
      ['penalties', 'outliers', 'connections', 'demands', 'modules', 'statuses', 'maxDistance'],
    ]),
  )('with %s', (_, fields) => expectMatch('greedy', fields));
});

describe.each(['jms', 'jain-vazirani'])('%s', (algorithm) => {
  test.each(named([[], ['demands'], ['demands', 'zeroDemands', 'unitCosts', 'maxDistance']]))(
    'with %s',
    (_, fields) => expectMatch(algorithm, fields),
  );
});
