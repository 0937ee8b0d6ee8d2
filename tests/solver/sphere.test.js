import { loadSolver } from 'facility-location';
import { expect, test } from 'vitest';
import { algorithm1 } from '../support/algorithm1.js';
import { assertClose, assertSameEvents, auditPlan } from '../support/audit.js';
import { times } from '../support/lists.js';
import { EARTH_RADIUS_KM, toModel } from '../support/model.js';
import { seeded } from '../support/random.js';
import { forSeeds } from '../support/seeds.js';

const solver = await loadSolver();
const KM_PER_DEGREE = (EARTH_RADIUS_KM * Math.PI) / 180;
const place = ([lat, lon]) => ({ lat, lon });

test.each([
  ['along the equator', [0, 10], [0, 11], 1],
  ['across the date line', [0, 179.5], [0, -179.5], 1],
  ['between the two names of the date line', [30, 180], [30, -180], 0],
  ['over the north pole', [89, 0], [89, 180], 2],
  ['over the south pole', [-88, -90], [-89, 90], 3],
  ['between two names of a pole', [90, 12], [90, -140], 0],
  ['from pole to pole', [90, 0], [-90, 0], 180],
  ['to the antipode', [35, 20], [-35, -160], 180],
  ['to a metre short of the antipode', [0, 0], [0, 179.99999], 179.99999],
  ['over a centimetre', [50, 8], [50.0000001, 8], 1e-7],
])('the distance %s', (_, from, to, degrees) => {
  const { distance } = solver.solve({ clients: [place(from)], facilities: [place(to)] });
  const millimetre = 1e-6;
  expect(Math.abs(distance[0] - degrees * KM_PER_DEGREE)).toBeLessThan(millimetre);
});

test.each([
  ['the date line', [0, 179], [0, 175], [0, -179]],
  ['a pole', [89, 0], [85, 0], [89, 180]],
])('the nearest site can lie across %s', (_, client, sameSide, across) => {
  const problem = { clients: [place(client)], facilities: [sameSide, across].map(place) };
  const { assignment, cost } = solver.solve({ ...problem, openingCost: 1 });
  expect(assignment).toEqual([1]);
  assertClose(cost, 1 + 2 * KM_PER_DEGREE, 'cost');
});

test.each([
  ['around the north pole', (random) => [random.real(88, 90), random.real(-180, 180)]],
  ['around the south pole', (random) => [random.real(-90, -88), random.real(-180, 180)]],
  ['on the date line', (random) => [random.real(-2, 2), (random.real(358, 362) % 360) - 180]],
  ['over the whole globe', (random) => [random.real(-90, 90), random.real(-180, 180)]],
])('the greedy equals Algorithm 1 %s', (_, position) => {
  const generate = (seed) => {
    const random = seeded(seed);
    const places = (count) => times(count, () => place(position(random)));
    return { clients: places(60), facilities: places(80), openingCost: 10 ** random.real(1, 5) };
  };
  forSeeds(15, generate, (problem) => {
    const model = toModel(problem);
    const solution = solver.solve(problem, { algorithm: 'greedy', trace: true });
    assertSameEvents(solution.events, algorithm1(model));
    auditPlan(model, solution);
  });
});
