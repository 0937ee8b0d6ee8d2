import { loadSolver, verify } from 'facility-location';
import { describe, expect, test } from 'vitest';
import { towns } from './examples.js';

const solver = await loadSolver();

/** Every field at once, with each cost multiplied by `scale`. */
const rich = (scale = 1) => ({
  clients: [
    { x: 0, y: 0, demand: 2, connections: 2 },
    { x: 1, y: 0, demand: 5 },
    { x: 20, y: 0, demand: 3 },
    { x: 21, y: 0, demand: 0 },
    { x: 90, y: 0, penalty: 7 * scale },
    { x: 99, y: 0 },
  ],
  facilities: [
    { id: 'west', x: 0, y: 0, moduleSize: 4 },
    { id: 'mid', x: 3, y: 0, unitCost: scale, status: 'required' },
    { id: 'east', x: 20, y: 0 },
    { id: 'barred', x: 1, y: 0, status: 'forbidden' },
  ],
  openingCost: 4 * scale,
  costPerDistance: scale,
  maxDistance: 19,
  outliers: 1,
});

// prettier-ignore
const TAMPERING = [
  ['a lower cost', /^cost is/, (s) => (s.cost *= 1 - 1e-9)],
  ['a higher cost', /^cost is/, (s) => (s.cost *= 1 + 1e-9)],
  ['a cost of NaN', /^cost is NaN/, (s) => (s.cost = NaN)],
  ['a cost as text', /^cost is "/, (s) => (s.cost = String(s.cost))],
  ...['opening', 'transport', 'handling', 'penalty'].map((part) => [
    `the ${part} cost`, new RegExp(`^breakdown.${part}`), (s) => (s.breakdown[part] *= 1.000001),
  ]),
  ['no breakdown', /^breakdown/, (s) => delete s.breakdown],
  ['a facility dropped', /not an open facility/, (s) => s.open.pop()],
  ['a facility listed twice', /^open\[3\].index/, (s) => s.open.push(s.open[2])],
  ['a facility that does not exist', /^open\[3\].index/, (s) => s.open.push({ index: 4 })],
  ['a forbidden facility', /forbidden, but open/, (s) => s.open.push({ index: 3, id: 'barred' })],
  ['a required facility dropped', /required, but not open/, (s) => s.open.splice(1, 1)],
  ['an id', /^open\[0\].id/, (s) => (s.open[0].id = 'east')],
  ['a count of clients', /^open\[0\].clients/, (s) => s.open[0].clients++],
  ['a load', /^open\[0\].demand/, (s) => s.open[0].demand--],
  ['a count of modules', /^open\[0\].modules/, (s) => s.open[0].modules--],
  ['a client moved', /^distance\[1\]/, (s) => (s.assignment[1] = 1)],
  ['a client moved out of reach', /beyond maxDistance/, (s) => (s.assignment[4] = 2)],
  ['a fractional assignment', /not an open facility/, (s) => (s.assignment[1] = 0.5)],
  ['an assignment as text', /not an open facility/, (s) => (s.assignment[1] = '0')],
  ['a short assignment', /^assignment/, (s) => s.assignment.pop()],
  ['a client dropped', /2 clients that must be served/, (s) => (s.assignment[1] = null)],
  ['an idle client dropped', /no demand/, (s) => (s.assignment[3] = null)],
  ['an idle client moved', /no demand/, (s) => (s.assignment[3] = 1)],
  ['a distance', /^distance\[1\]/, (s) => (s.distance[1] *= 0.999999)],
  ['a distance for the unserved', /^distance\[5\]/, (s) => (s.distance[5] = 0)],
  ['no backups', /^backups/, (s) => delete s.backups],
  ['a backup dropped', /^backups\[0\]/, (s) => s.backups[0].pop()],
  ['a backup added', /^backups\[1\]/, (s) => s.backups[1].push(1)],
  ['a backup that is the assignment', /twice/, (s) => (s.backups[0] = [s.assignment[0]])],
  ['a backup out of reach', /beyond maxDistance/, (s) => (s.backups[0] = [2])],
  ['the unserved hidden', /^unserved/, (s) => s.unserved.pop()],
  ['the unserved renamed', /^unserved\[0\]/, (s) => (s.unserved[0] = 1)],
  ['a bound above the cost', /^lowerBound/, (s) => (s.lowerBound = s.cost * 1.000001)],
  ['a bound that is no number', /^lowerBound/, (s) => (s.lowerBound = Object.create(null))],
  ['a bound below the certificate', /at most lowerBound/, (s) => (s.lowerBound = 0)],
  ['a gap', /^gap/, (s) => (s.gap = 0)],
  ['a claim to be optimal', /^status is "optimal"/, (s) => (s.status = 'optimal')],
  ['an unknown status', /^status/, (s) => (s.status = 'perfect')],
  ['a guarantee', /^guarantee/, (s) => (s.guarantee = 1)],
  ['a contribution', /^contributions\[0\]/, (s) => (s.contributions[0] = NaN)],
  ['no certificate', /^certificate/, (s) => delete s.certificate],
  ['a certified bound raised', /multipliers prove/, (s) => (s.certificate.bound = s.lowerBound *= 1.000001)],
  ['multipliers lowered', /multipliers prove/, (s) => s.certificate.multipliers.fill(0)],
  ['a huge multiplier', /multipliers prove/, (s) => s.certificate.multipliers.fill(1e300, 0, 3)],
  ['a negative multiplier', /multipliers\[1\]/, (s) => (s.certificate.multipliers[1] *= -1)],
  ['a multiplier on an idle client', /multipliers\[3\]/, (s) => (s.certificate.multipliers[3] = 1)],
];

describe.each([1e-6, 1, 1e12])('at cost scale %d', (scale) => {
  const problem = rich(scale);
  const honest = solver.solve(problem, { algorithm: 'greedy', gap: 0 });

  test('an honest solution is accepted', () => {
    // Three sites and a second module, 6 + 5 for transport, 2 for handling and 7 in penalty.
    expect(honest.cost / scale).toBeCloseTo(16 + 11 + 2 + 7, 9);
    expect(honest.status).toBe('feasible');
    const verdict = verify(problem, honest);
    expect(verdict).toMatchObject({ ok: true, faults: [] });
    expect(verdict.cost / honest.cost).toBeCloseTo(1, 12);
    expect(verdict.certifiedBound / honest.certificate.bound).toBeCloseTo(1, 9);
  });

  test.each(TAMPERING)('rejects %s', (_, fault, tamper) => {
    const solution = structuredClone(honest);
    tamper(solution);
    const verdict = verify(problem, solution);
    expect(verdict.ok).toBe(false);
    expect(verdict.faults).toContainEqual(expect.stringMatching(fault));
  });
});

test.each([
  [{ maxFacilities: 1 }, /maxFacilities is 1/],
  [{ minFacilities: 3 }, /minFacilities is 3/],
  [{ maxDistance: 1.999999 }, /beyond maxDistance/],
  [{ links: [] }, /unreachable/],
])('rejects the solution of another problem: %j', (change, fault) => {
  const { faults } = verify({ ...towns(), ...change }, solver.solve(towns()));
  expect(faults).toContainEqual(expect.stringMatching(fault));
});

test.each([undefined, null, 7, [], {}, { open: [null] }])('rejects %j without throwing', (junk) => {
  expect(verify(towns(), junk)).toMatchObject({ ok: false, cost: Infinity, certifiedBound: 0 });
});

test('accepts a pair that rounding puts on either side of maxDistance', () => {
  // These add up to 0.6 from one end, and to 0.6000000000000001 from the other.
  for (const lengths of [
    [0.1, 0.2, 0.3],
    [0.3, 0.2, 0.1],
  ]) {
    const problem = {
      clients: [{ node: 0, penalty: 50 }],
      facilities: [{ node: 3 }],
      network: { edges: lengths.map((length, from) => ({ from, to: from + 1, length })) },
      maxDistance: 0.6,
    };
    expect(verify(problem, solver.solve(problem)).faults).toEqual([]);
  }
});

test('lists only the first faults', () => {
  const problem = { clients: Array(100).fill({ x: 0, y: 0 }), facilities: [{ x: 3, y: 4 }] };
  const solution = solver.solve(problem);
  solution.distance.fill(1);
  const { faults } = verify(problem, solution);
  expect([faults.length, faults.at(-1)]).toEqual([21, 'And 80 more.']);
});

describe('the certified bound', () => {
  const boundAt = (problem, multipliers) =>
    verify(problem, { certificate: { multipliers } }).certifiedBound;
  // At multipliers 5 and 7 the sites gain 4 + 1, 1 + 5 and 0, so rho is -2, -3 and 3.
  const distances = [
    [1, 4, 9],
    [6, 2, 9],
  ];
  const base = { clients: [{}, {}], facilities: [{}, {}, {}], distances, openingCost: 3 };

  test.each([
    [{}, 12 - 5],
    [{ maxFacilities: 1 }, 12 - 3],
    [{ minFacilities: 3 }, 12 - 2],
    [{ outliers: 1, maxFacilities: 1 }, 5 - 3],
    [{ maxDistance: 4 }, 12 - 4],
    [{ clients: [{ penalty: 2 }, { connections: 2 }] }, 2 + 14 - 5],
    [{ facilities: [{}, { status: 'forbidden' }, { status: 'required' }] }, 12 - 2 + 3],
    [{ facilities: [{}, { unitCost: 1.5 }, {}] }, 12 - 2 - 0.5],
    // One module of 1.5 takes the gain of 5 and half the gain of 1; a second would not pay.
    // Its slack takes a little more.
    [{ facilities: [{}, { moduleSize: 1.5 }, {}] }, 12 - 2 - 2.5 - 1.5e-12],
  ])('follows the formula with %j', (change, bound) => {
    expect(boundAt({ ...base, ...change }, [5, 7])).toBeCloseTo(bound, 12);
  });

  test('cannot be forged from the rounding error of huge multipliers', () => {
    const problem = { clients: [{}, {}, {}], facilities: [{}], distances: [[9], [9], [9]] };
    for (let huge = 1e15; huge < 1e19; huge *= 1.1) {
      expect(boundAt(problem, [huge, huge * 1.3, huge * 0.7])).toBeLessThanOrEqual(27);
    }
  });
});
