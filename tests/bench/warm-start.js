// Solving again after a small edit, as when a user drags a site or a slider.
import { median, times } from '../support/lists.js';
import { paperInstance } from '../support/paper-instance.js';
import { seeded } from '../support/random.js';
import { cities, equalCosts } from './instances.js';
import { duration, timeOnce } from './measure.js';

const GAP = 1e-3;
const EDITS = 21;

const PROBLEMS = {
  "generator's costs": () => paperInstance(2000, 200, 1),
  'equal costs': () => equalCosts(2000, 200, 1),
  'world cities': () => ({ ...cities(2000, 200), openingCost: 2e10 }),
};

// Each edit touches an open site, since most edits to a closed one change nothing.
const KINDS = {
  'Moving a site'({ clients, facilities }, site, random) {
    const client = random.integer(0, 1999);
    for (const axis of 'x' in facilities ? ['x', 'y'] : ['lat', 'lon']) {
      facilities[axis][site] = clients[axis][client];
    }
  },
  'Changing a cost by 10%'({ facilities, openingCost }, site, random) {
    facilities.openingCost ??= new Float64Array(200).fill(openingCost);
    facilities.openingCost[site] *= random.pick([0.9, 1.1]);
  },
};

export function warmStart({ solver, report }) {
  for (const [name, build] of Object.entries(PROBLEMS)) {
    const problem = build();
    const initial = solver.solve(problem, { gap: GAP }).open.map(({ index }) => index);
    for (const [kind, edit] of Object.entries(KINDS)) {
      const random = seeded(1);
      const solveEdited = () => {
        const edited = structuredClone(problem);
        edit(edited, random.pick(initial), random);
        return timeOnce(() => solver.solve(edited, { gap: GAP, initial, timeLimitMs: 1000 }));
      };
      times(3, solveEdited);
      const runs = times(EDITS, solveEdited);
      const timings = runs.map(({ ms }) => ms);
      const proven = runs.filter(({ result }) => result.status === 'optimal').length;
      report({
        work: `${kind} at 2,000 x 200, ${name}`,
        measured:
          `median ${duration(median(timings))}, worst ${duration(Math.max(...timings))}, ` +
          `${proven} of ${EDITS} proven`,
        target: 'gap 0.1% in 16 ms',
        met: median(timings) <= 16 && proven === EDITS,
      });
    }
  }
}
