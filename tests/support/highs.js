// Linear and integer programs for HiGHS, the general solver that ours is checked and timed against.
import loadHighs from 'highs';
import { owedLoad, totalLoad } from './model.js';

export { loadHighs };

/** Options that prove the optimum of a test's small program sooner. Benchmarks use the defaults. */
export const PLAIN_BRANCHING = {
  mip_allow_restart: false,
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_pscost_minreliable: 0,
};

/** A minimisation over non-negative variables. A row's terms are [variable, coefficient] pairs. */
export class Program {
  #columns = { colCost: [], colLower: [], colUpper: [], integrality: [] };
  #rows = { rowLower: [], rowUpper: [] };
  #matrix = { starts: [0], indices: [], values: [] };

  variable({ cost = 0, least = 0, most = Infinity, whole = false } = {}) {
    this.#columns.colLower.push(least);
    this.#columns.colUpper.push(most);
    this.#columns.integrality.push(whole ? 1 : 0);
    return this.#columns.colCost.push(cost) - 1;
  }

  row(terms, { least = -Infinity, most = Infinity }) {
    for (const [variable, coefficient] of terms) {
      this.#matrix.indices.push(variable);
      this.#matrix.values.push(coefficient);
    }
    this.#matrix.starts.push(this.#matrix.indices.length);
    this.#rows.rowLower.push(least);
    this.#rows.rowUpper.push(most);
  }

  /**
   * `cost` is Infinity if there is no solution. `proven` is false if `time_limit` cut in. With
   * `terms`, they are minimised instead of the variables' costs.
   */
  solve(highs, options = {}, terms = undefined) {
    const columns = { ...this.#columns };
    if (terms) {
      const costs = new Map(terms);
      columns.colCost = columns.colCost.map((_, variable) => costs.get(variable) ?? 0);
    }
    const size = { numCols: this.#columns.colCost.length, numRows: this.#rows.rowLower.length };
    const matrix = { format: 'csr', ...size, ...this.#matrix };
    return highs.withModel({ ...size, ...columns, ...this.#rows, matrix }, (model) => {
      model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0, ...options });
      model.run();
      const status = model.getModelStatus();
      const { optimal, infeasible, timeLimit } = highs.constants.modelStatus;
      if (status === infeasible) return { cost: Infinity, proven: true };
      if (status !== optimal && status !== timeLimit) throw new Error(`HiGHS status ${status}`);
      const values = model.getSolution().colValue;
      return { cost: model.getObjectiveValue(), values, proven: status === optimal };
    });
  }
}

/**
 * Program (1) of Mahdian, Markakis, Saberi and Vazirani, or its relaxation. Only y is declared
 * whole, since a whole y has a whole x that is best.
 */
export function basicProgram({ clients, facilities }, { relaxed = false } = {}) {
  const program = new Program();
  const y = facilities.map(({ openingCost: cost }) =>
    program.variable({ cost, most: 1, whole: !relaxed }),
  );
  for (const { demand, rate } of clients) {
    const x = rate.map((each) => program.variable({ cost: demand * each, most: 1 }));
    program.row(ones(x), { least: 1 });
    x.forEach((share, site) => program.row(difference(y[site], share), { least: 0 }));
  }
  return program;
}

/**
 * Every field of the model as one integer program. It is the strong one: each connection is at most
 * its site's opening, and a row says that the open capacities hold the load. Its `parts` serve
 * for further rows.
 */
export function wholeProgram(model) {
  const { clients, facilities, minFacilities, maxFacilities, outliers, splitDemand } = model;
  const program = new Program();
  const choice = (cost) => program.variable({ cost, most: 1, whole: !splitDemand });
  const open = facilities.map(({ openingCost: cost, status }) => {
    const [least, most] = { candidate: [0, 1], required: [1, 1], forbidden: [0, 0] }[status];
    return program.variable({ cost, least, most, whole: true });
  });
  program.row(ones(open), { least: minFacilities, most: maxFacilities });

  const loads = facilities.map(() => []);
  const leftOut = [];
  const opening = facilities.map(({ index, openingCost }) => [open[index], openingCost]);
  program.parts = { open, opening, uses: [] };
  for (const { index: client, demand, penalty, connections, rate } of clients) {
    if (demand === 0) continue;
    leftOut.push(choice(0));
    const excuses = penalty < Infinity ? [leftOut.at(-1), choice(penalty)] : [leftOut.at(-1)];
    const service = excuses.map((excuse) => [excuse, connections]);
    rate.forEach((each, site) => {
      if (each === Infinity) return;
      const uses = choice(demand * each);
      program.row(difference(open[site], uses), { least: 0 });
      program.parts.uses.push({ client, site, variable: uses });
      service.push([uses, 1]);
      loads[site].push([uses, demand]);
    });
    program.row(service, { least: connections, most: connections });
  }
  program.row(ones(leftOut), { most: outliers });

  for (const { openingCost, moduleSize, index } of facilities) {
    if (moduleSize === Infinity) continue;
    const further = program.variable({ cost: openingCost, whole: true });
    opening.push([further, openingCost]);
    program.row([...loads[index], [open[index], -moduleSize], [further, -moduleSize]], { most: 0 });
  }
  for (const { capacity, minLoad, index } of facilities) {
    if (capacity < Infinity) program.row([...loads[index], [open[index], -capacity]], { most: 0 });
    if (minLoad > 0) program.row([...loads[index], [open[index], -minLoad]], { least: 0 });
  }
  if (facilities.some(({ capacity }) => capacity < Infinity)) {
    const total = totalLoad(model);
    const held = facilities.map(({ capacity, index }) => [open[index], Math.min(capacity, total)]);
    program.row(held, { least: owedLoad(model) });
  }
  return program;
}

export const ones = (variables) => variables.map((variable) => [variable, 1]);
const difference = (plus, minus) => [...ones([plus]), [minus, -1]];
