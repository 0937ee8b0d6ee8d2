// Checks what a plan adds for drawing it. A plan saved by an earlier release has neither field.
import { type Fields, isRecord } from '../input/checks.ts';
import { nodesOf } from '../input/network.ts';
import type { PackedProblem } from '../input/problem.ts';
import type { Faults } from './faults.ts';
import type { Metric } from './metric.ts';

export function checkFlowDistances(
  { flows, flowDistances }: Fields,
  lengths: Float64Array,
  metric: Metric,
  faults: Faults,
): void {
  if (flowDistances === undefined) return;
  if (flows === undefined) return faults.wrong('flowDistances', flowDistances, 'missing');
  if (!faults.expectList('flowDistances', flowDistances, lengths.length)) return;
  lengths.forEach((length, at) =>
    faults.expectClose(`flowDistances[${at}]`, flowDistances[at], length, metric.error(length)),
  );
}

export function checkNodes(
  { nodes }: Fields,
  open: number[],
  { stands }: PackedProblem,
  faults: Faults,
): void {
  if (nodes === undefined) return;
  if (!stands) return faults.wrong('nodes', nodes, 'missing');
  for (const [list, ids] of Object.entries(nodesOf(stands, open))) {
    const claimed = isRecord(nodes) ? nodes[list] : undefined;
    if (!faults.expectList(`nodes.${list}`, claimed, ids.length)) continue;
    const at = ids.findIndex((id, index) => id !== claimed[index]);
    if (at >= 0) faults.wrong(`nodes.${list}[${at}]`, claimed[at], String(ids[at]));
  }
}
