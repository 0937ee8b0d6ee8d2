// Reads a certificate, and works out what it proves of a problem.
import type { EngineProblem } from '../engine-types.ts';
import { isRecord } from '../input/checks.ts';
import { FORBIDDEN } from '../input/facilities.ts';
import type { PackedProblem } from '../input/problem.ts';
import { type Bracket, lagrangianBound } from './bound.ts';
import type { Faults } from './faults.ts';
import { frameOf } from './lagrangian.ts';
import type { Metric } from './metric.ts';
import { atRulePrices } from './rule-prices.ts';

export const isAmount = (value: unknown): value is number =>
  Number.isFinite(value) && (value as number) >= 0;

/** Whether `values` has this length and no entry breaks a rule, which `ruleBroken` would word. */
function expectNumbers(
  path: string,
  values: unknown,
  length: number,
  faults: Faults,
  ruleBroken: (value: unknown, at: number) => string | false,
): values is number[] {
  if (!faults.expectList(path, values, length)) return false;
  const at = values.findIndex(ruleBroken);
  if (at >= 0) faults.wrong(`${path}[${at}]`, values[at], ruleBroken(values[at], at) as string);
  return at < 0;
}

const unlessNumber = (value: unknown): string | false => !Number.isFinite(value) && 'a number';
const unlessAmount = (value: unknown): string | false => !isAmount(value) && 'a number, 0 or more';

/** One for each client, and 0 for those with no demand. */
export function expectAmounts(
  path: string,
  values: unknown,
  demand: Float64Array,
  faults: Faults,
  signed = false,
): values is number[] {
  return expectNumbers(path, values, demand.length, faults, (value, client) =>
    demand[client] > 0 ? (signed ? unlessNumber : unlessAmount)(value) : value !== 0 && '0',
  );
}

/** The bound on the cost of `model`, a variation on the problem, as far as `goal` calls for. */
export type Prover = (
  model: EngineProblem,
  goal: number | undefined,
) => Bracket & { isEnough: boolean };

/** Undefined if it has no multipliers to go by. `open` is the plan's facilities. */
export function readCertificate(
  path: string,
  claimed: unknown,
  open: number[],
  { model: problem, levels }: PackedProblem,
  metric: Metric,
  faults: Faults,
): Prover | undefined {
  const certificate = isRecord(claimed) ? claimed : {};
  const { multipliers } = certificate;
  const { status } = problem;
  const signed = levels.length > 0 || problem.minLoad.some(Boolean);
  if (!expectAmounts(`${path}.multipliers`, multipliers, problem.demand, faults, signed)) return;
  const optional = (name: string, length: number, rule: Parameters<typeof expectNumbers>[4]) => {
    const values = certificate[name];
    if (values !== undefined && expectNumbers(`${path}.${name}`, values, length, faults, rule))
      return values;
    return undefined;
  };
  const hints = {
    open,
    siteGroups: optional('siteGroups', status.length, (group, site) =>
      status[site] === FORBIDDEN
        ? group !== -1 && '-1, since the facility is forbidden'
        : !(isAmount(group) && Number.isInteger(group)) && 'a whole number, 0 or more',
    ),
    loadPrices: optional('loadPrices', status.length, unlessNumber),
  };
  const given = optional('rulePrices', 1 + levels.length, unlessAmount) ?? [];
  const rulePrices = [given[0] ?? 0, ...levels.map(({ index }) => given[1 + index] ?? 0)];

  return (model, goal) => {
    const doubtOf = (distance: number): number =>
      distance < Infinity ? metric.error(distance) : 0;
    const boundIf = (side: number): Bracket => {
      const moved = (distance: number): number => distance + side * doubtOf(distance);
      const priced = atRulePrices(model, problem, multipliers, rulePrices, moved);
      const frame = frameOf(model, problem, multipliers, priced);
      return lagrangianBound(frame, priced.offers, metric, goal, hints);
    };
    const bracket = boundIf(1);
    // The solver's rounding may have put a pair at almost exactly a limit beyond it.
    const isInDoubt = [model.maxDistance, ...model.serviceWithin].some(doubtOf);
    const isShort = goal !== undefined && bracket.least < goal;
    return { ...bracket, isEnough: !isShort || (isInDoubt && boundIf(-1).least >= goal) };
  };
}
