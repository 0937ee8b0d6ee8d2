// Prices a plan afresh, and compares each figure with the plan's own.
import type { EngineProblem } from '../engine-types.ts';
import { type Fields, isRecord } from '../input/checks.ts';
import type { Faults } from './faults.ts';
import type { Metric } from './metric.ts';
import type { Structure } from './structure.ts';
import { sum, sumWithoutLargest, Totals } from './sums.ts';

/** Lets a load of 0.1 + 0.2 fit a module of 0.3. */
const MODULE_FIT = 1 - 1e-12;

export interface Price {
  cost: number;
  /** How much of the cost is uncertain, because distances are. */
  slack: number;
}

function checkFacilities(
  claimed: Fields[],
  { open, pairs }: Structure,
  model: EngineProblem,
  faults: Faults,
): { opening: number; handling: number } {
  const loads = new Totals(model.status.length);
  const clients = new Int32Array(model.status.length);
  pairs.facilities.forEach((facility, at) => {
    loads.add(facility, model.demand[pairs.clients[at]]);
    clients[facility]++;
  });
  const opening = open.map((facility, at) => {
    const load = loads.value(facility);
    const modules = Math.max(1, Math.ceil((load / model.moduleSize[facility]) * MODULE_FIT));
    faults.expectClose(`open[${at}].clients`, claimed[at].clients, clients[facility]);
    faults.expectClose(`open[${at}].demand`, claimed[at].demand, load);
    faults.expectClose(`open[${at}].modules`, claimed[at].modules, modules);
    return modules * model.openingCost[facility];
  });
  const handling = open.map((facility) => loads.value(facility) * model.unitCost[facility]);
  return { opening: sum(opening), handling: sum(handling) };
}

export function checkPrice(
  plan: Fields,
  structure: Structure,
  lengths: Float64Array,
  model: EngineProblem,
  metric: Metric,
  faults: Faults,
): Price {
  if (lengths.includes(Infinity)) return { cost: Infinity, slack: 0 };
  const { demand, costPerDistance } = model;
  const { pairs, unserved } = structure;
  const haul = (length: number, at: number): number =>
    demand[pairs.clients[at]] * (costPerDistance * length);
  const transport = sum(lengths.map(haul));
  const slack = sum(lengths.map((length, at) => haul(metric.error(length), at)));
  const penalties = unserved.map((client) => (demand[client] > 0 ? model.penalty[client] : 0));
  const penalty = sumWithoutLargest(penalties, model.outliers);
  const { opening, handling } = checkFacilities(plan.open as Fields[], structure, model, faults);
  const cost = opening + transport + handling + penalty;

  const breakdown = isRecord(plan.breakdown) ? plan.breakdown : {};
  faults.expectClose('cost', plan.cost, cost, slack);
  faults.expectClose('breakdown.opening', breakdown.opening, opening);
  faults.expectClose('breakdown.transport', breakdown.transport, transport, slack);
  faults.expectClose('breakdown.handling', breakdown.handling, handling);
  faults.expectClose('breakdown.penalty', breakdown.penalty, penalty);
  return { cost, slack };
}
