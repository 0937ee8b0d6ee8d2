import type { EngineProblem } from '../engine-types.ts';
import { isRecord } from '../input/checks.ts';
import { packProblem } from '../input/problem.ts';
import type { Plan, Problem, Solution, Verdict } from '../types.ts';
import { checkCertificate, checkClaims } from './claims.ts';
import { Faults } from './faults.ts';
import type { Metric } from './metric.ts';
import { networkMetric } from './network-metric.ts';
import { pointMetric } from './point-metrics.ts';
import { checkPrice, type Price } from './price.ts';
import { checkRoutes } from './routes.ts';
import { readStructure } from './structure.ts';
import { linkMetric, matrixMetric } from './table-metrics.ts';

const CLAIMS = ['status', 'lowerBound', 'gap', 'certificate'];

function metricOf({ geometry, demand, status }: EngineProblem): Metric {
  if (geometry.kind === 'matrix') return matrixMetric(geometry, status.length);
  if (geometry.kind === 'links') return linkMetric(geometry, demand.length, status.length);
  return geometry.kind === 'network' ? networkMetric(geometry) : pointMetric(geometry);
}

/**
 * Rechecks a solution without the WebAssembly engine: that the plan obeys the problem, that its
 * figures add up, and that the certificate proves its bound. What `lowerBound` claims beyond
 * `certifiedBound` rests on branching, and cannot be rechecked. A plan from `evaluate` will do too.
 *
 * Throws a `FacilityLocationError` if the problem is invalid. A bad solution never throws.
 */
export function verify(problem: Problem, solution: Solution | Plan): Verdict {
  const packed = packProblem(problem);
  const { model } = packed;
  const metric = metricOf(model);
  const faults = new Faults();
  const claimed: unknown = solution;
  const fields = isRecord(claimed) ? claimed : {};

  let price: Price = { cost: Infinity, slack: 0 };
  const structure = readStructure(fields, packed, faults);
  if (structure) {
    const lengths = checkRoutes(fields.distance, structure, model, metric, faults);
    price = checkPrice(fields, structure, lengths, model, metric, faults);
  }
  let certifiedBound = 0;
  if (CLAIMS.some((key) => key in fields)) {
    checkClaims(fields, model, faults);
    certifiedBound = checkCertificate(fields, structure?.open ?? [], price, model, metric, faults);
  }
  return { ok: faults.count === 0, cost: price.cost, certifiedBound, faults: faults.list() };
}
