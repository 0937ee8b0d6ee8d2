// The replay rebuilds the offers from the events alone, so it must agree with the solver on them.
import { solve } from 'facility-location';
import { expect, test } from 'vitest';
import { randomGrid } from '../../web/src/examples/paper.ts';
import { buildModel } from '../../web/src/model/problem.ts';
import { newScenario } from '../../web/src/model/scenario.ts';
import { instanceOf } from '../../web/src/replay/instance.ts';
import { Replay } from '../../web/src/replay/replay.ts';

const JUST_BEFORE = 1 - 1e-9;

function weightedGrid() {
  const grid = randomGrid();
  const clients = grid.clients
    .slice(0, 120)
    .map((city, at) => ({ ...city, demand: 1 + (at % 4) / 2 }));
  return { ...grid, clients };
}

test.for([
  ['greedy', {}],
  ['jms', {}],
  ['jain-vazirani', {}],
  ['greedy', { costPerDistance: 2, unitCost: 50, maxDistance: 1500 }],
  ['greedy', { penalty: 1200 }],
  ['greedy', { connections: 2 }],
])('%s with %o: a site opens just as its gauge fills', async ([algorithm, settings]) => {
  const model = buildModel(newScenario('', weightedGrid(), settings));
  const { events, open } = await solve(model.problem, { algorithm, trace: true });
  const replay = new Replay(await instanceOf(model), algorithm, events);
  const { openingCost } = replay.instance;

  replay.steps.forEach((step, at) => {
    const frame = replay.frameAt(at + JUST_BEFORE);
    const excess = openingCost.map((cost, site) =>
      frame.open.has(site) ? 0 : frame.offered[site] - cost,
    );
    expect(Math.max(...excess)).toBeLessThan(1e-3);
    if (step[0].type === 'open') expect(excess[step[0].facility]).toBeGreaterThan(-1e-3);
  });
  const end = replay.frameAt(replay.steps.length);
  expect(end.open).toEqual(new Set(open.map(({ index }) => index)));
  expect(end.open.size).toBeGreaterThan(3);
  expect(end.growing).toEqual([]);
});
