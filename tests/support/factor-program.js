// Section 3 of Mahdian, Markakis, Saberi and Vazirani: the factor-revealing program and the
// instance of Theorem 3.
import { ones, Program } from './highs.js';
import { times } from './lists.js';

/** Program (3) as a linear program: its denominator is fixed at 1, and each max is a variable. */
export function solveFactorProgram(highs, k, options) {
  const program = new Program();
  const alpha = times(k, () => program.variable({ cost: -1 }));
  const d = times(k, () => program.variable());
  const f = program.variable();
  const atMostSum = (left, right) =>
    program.row([...ones(left), ...right.map((variable) => [variable, -1])], { most: 0 });

  program.row(ones([f, ...d]), { least: 1, most: 1 });
  for (let j = 0; j < k; j++) {
    if (j + 1 < k) atMostSum([alpha[j]], [alpha[j + 1]]);
    // For l >= j the ordering implies this constraint.
    for (let l = 0; l < j; l++) atMostSum([alpha[j]], [alpha[l], d[j], d[l]]);
    const offers = d.slice(j).map((distance) => {
      const offer = program.variable();
      atMostSum([alpha[j]], [offer, distance]);
      return offer;
    });
    atMostSum(offers, [f]);
  }
  const { cost, values } = program.solve(highs, options);
  const valueOf = (variable) => Math.max(0, values[variable]);
  return { z: -cost, alpha: alpha.map(valueOf), d: d.map(valueOf), f: valueOf(f) };
}

/** A free site at alpha[j] from client j, and a hub at d[j] from each that costs f + epsilon. */
export function tightInstance({ alpha, d, f }, epsilon = 1e-7) {
  return {
    clients: alpha.map((_, j) => ({ id: `client ${j}` })),
    facilities: [
      ...alpha.map((_, j) => ({ id: `site ${j}`, openingCost: 0 })),
      { id: 'hub', openingCost: f + epsilon },
    ],
    network: {
      edges: alpha.flatMap((length, j) => [
        { from: `site ${j}`, to: `client ${j}`, length },
        { from: 'hub', to: `client ${j}`, length: d[j] },
      ]),
    },
  };
}
