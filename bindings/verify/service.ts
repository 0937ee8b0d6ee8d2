// Checks a plan's summary, its objective's value, and the rules on the whole plan.
import { type Fields, isRecord } from '../input/checks.ts';
import type { PackedProblem } from '../input/problem.ts';
import { brokenRules, describeBroken, summarise, type Trips } from '../service.ts';
import type { Faults } from './faults.ts';
import type { Metric } from './metric.ts';
import type { Structure } from './structure.ts';

export function checkService(
  plan: Fields,
  { open, pairs: { clients }, amounts }: Structure,
  lengths: Float64Array,
  opening: number,
  packed: PackedProblem,
  metric: Metric,
  faults: Faults,
): void {
  const { demand, splitDemand, objective } = packed.model;
  const tripsOf =
    (distances: Float64Array): Trips =>
    (visit) =>
      clients.forEach((client, at) => {
        const isBackup = !splitDemand && clients[at - 1] === client;
        if (demand[client] > 0) visit(isBackup ? 0 : amounts[at], distances[at]);
      });
  const atLeast = lengths.map((length) => length - metric.error(length));
  for (const broken of brokenRules(packed, open, opening, tripsOf(atLeast)))
    faults.add(describeBroken(broken));

  const summary = summarise(tripsOf(lengths), demand);
  const doubt = metric.error(summary.worstDistance);
  if (plan.summary !== undefined) {
    const claimed = isRecord(plan.summary) ? plan.summary : {};
    for (const [name, truth] of Object.entries(summary))
      faults.expectClose(
        `summary.${name}`,
        claimed[name],
        truth,
        name.endsWith('Distance') ? doubt : 0,
      );
  }
  if (!isRecord(plan.objective) || objective === 'cost') return;
  const value = {
    facilities: open.length,
    coverage: summary.servedDemand,
    worstDistance: summary.worstDistance,
  }[objective];
  faults.expectClose(
    'objective.value',
    plan.objective.value,
    value,
    objective === 'worstDistance' ? doubt : 0,
  );
}
