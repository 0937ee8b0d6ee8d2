// Prices a plan afresh, and compares each figure with the plan's own.
import type { EngineProblem } from '../engine-types.ts';
import { type Fields, isRecord } from '../input/checks.ts';
import { FIT } from '../loads.ts';
import type { Faults } from './faults.ts';
import type { Metric } from './metric.ts';
import type { Structure } from './structure.ts';
import { sum, sumWithoutLargest, Totals } from '../sums.ts';

/** Of a penalty: how far rounding may move the share of it that a client served in part pays. */
const SHARE_ERROR = 1e-14;

export interface Price {
  cost: number;
  opening: number;
  /** How much of the cost is uncertain, because distances and shares are. */
  slack: number;
}

export const UNPRICED: Price = { cost: Infinity, opening: Infinity, slack: 0 };

function checkLimits(
  { utilisation }: Fields,
  at: number,
  facility: number,
  load: number,
  model: EngineProblem,
  faults: Faults,
): void {
  const [capacity, minLoad] = [model.capacity[facility], model.minLoad[facility]];
  const carries = `Facility ${facility} has a load of ${load}, but`;
  if (load * FIT > capacity) faults.add(`${carries} its capacity is ${capacity}`);
  if (load < minLoad * FIT) faults.add(`${carries} its minLoad is ${minLoad}`);
  const path = `open[${at}].utilisation`;
  if (capacity < Infinity)
    faults.expectClose(path, utilisation, capacity > 0 ? load / capacity : 0);
  else if (utilisation !== undefined) faults.wrong(path, utilisation, 'missing');
}

function checkFacilities(
  claimed: Fields[],
  { open, pairs, amounts }: Structure,
  model: EngineProblem,
  faults: Faults,
): { opening: number; handling: number } {
  const loads = new Totals(model.status.length);
  const clients = new Int32Array(model.status.length);
  pairs.facilities.forEach((facility, at) => {
    loads.add(facility, amounts[at]);
    clients[facility]++;
  });
  const opening = open.map((facility, at) => {
    const load = loads.value(facility);
    const modules = Math.max(1, Math.ceil((load / model.moduleSize[facility]) * FIT));
    faults.expectClose(`open[${at}].clients`, claimed[at].clients, clients[facility]);
    faults.expectClose(`open[${at}].demand`, claimed[at].demand, load);
    faults.expectClose(`open[${at}].modules`, claimed[at].modules, modules);
    checkLimits(claimed[at], at, facility, load, model, faults);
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
  if (lengths.includes(Infinity)) return UNPRICED;
  const { demand, costPerDistance } = model;
  const { amounts, shortfalls, unserved } = structure;
  const haul = (length: number, at: number): number => amounts[at] * (costPerDistance * length);
  const transport = sum(lengths.map(haul));
  const haulSlack = sum(lengths.map((length, at) => haul(metric.error(length), at)));
  const penalties = unserved.map((client) => (demand[client] > 0 ? model.penalty[client] : 0));
  let shareSlack = 0;
  shortfalls.forEach((share, client) => {
    penalties.push(share * model.penalty[client]);
    shareSlack += SHARE_ERROR * model.penalty[client];
  });
  const slack = haulSlack + shareSlack;
  const penalty = sumWithoutLargest(penalties, model.outliers);
  const { opening, handling } = checkFacilities(plan.open as Fields[], structure, model, faults);
  const cost = opening + transport + handling + penalty;

  const breakdown = isRecord(plan.breakdown) ? plan.breakdown : {};
  faults.expectClose('cost', plan.cost, cost, slack);
  faults.expectClose('breakdown.opening', breakdown.opening, opening);
  faults.expectClose('breakdown.transport', breakdown.transport, transport, haulSlack);
  faults.expectClose('breakdown.handling', breakdown.handling, handling);
  faults.expectClose('breakdown.penalty', breakdown.penalty, penalty, shareSlack);
  return { cost, opening, slack };
}
