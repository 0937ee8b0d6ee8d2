import type { EngineProblem } from '../engine-types.ts';
import { isRecord } from '../input/checks.ts';
import { packProblem } from '../input/problem.ts';
import type { Plan, Problem, Saved, Solution, Verdict } from '../types.ts';
import { readCertificate } from './certificate.ts';
import { checkClaims, checkCostBound, checkObjectiveBound } from './claims.ts';
import { checkFlowDistances, checkNodes } from './drawing.ts';
import { Faults } from './faults.ts';
import type { Metric } from './metric.ts';
import { networkMetric } from './network-metric.ts';
import { withPlaced } from './placed.ts';
import { pointMetric } from './point-metrics.ts';
import { checkPrice, UNPRICED } from './price.ts';
import { checkRoutes } from './routes.ts';
import { checkService } from './service.ts';
import { readStructure } from './structure.ts';
import { linkMetric, matrixMetric } from './table-metrics.ts';

const CLAIMS = ['status', 'lowerBound', 'gap', 'certificate', 'objective'];

function metricOf({ geometry, demand, status }: EngineProblem): Metric {
  if (geometry.kind === 'matrix') return matrixMetric(geometry, status.length);
  if (geometry.kind === 'links') return linkMetric(geometry, demand.length, status.length);
  return geometry.kind === 'network' ? networkMetric(geometry) : pointMetric(geometry);
}

/**
 * Rechecks a solution without the WebAssembly engine: that the plan obeys the problem, that its
 * figures add up, and that the certificates prove their bounds. What `lowerBound` and
 * `objective.bound` claim beyond those rests on branching, and cannot be rechecked. A plan from
 * `evaluate` will do too.
 *
 * Throws a `FacilityLocationError` if the problem is invalid. A bad solution never throws.
 */
export function verify(problem: Problem, solution: Saved<Solution> | Saved<Plan>): Verdict {
  const packed = packProblem(problem);
  const { model } = packed;
  if (model.objective === 'coverage')
    model.penalty = model.penalty.map((penalty) => (penalty < Infinity ? penalty : 0));
  const faults = new Faults();
  const claimed: unknown = solution;
  const fields = isRecord(claimed) ? claimed : {};
  const built = withPlaced(packed, fields, faults);
  const metric = metricOf(built.model);

  let price = UNPRICED;
  const structure = readStructure(fields, built, faults);
  if (structure) {
    const lengths = checkRoutes(fields.distance, structure, built.model, metric, faults);
    price = checkPrice(fields, structure, lengths, built.model, metric, faults);
    if (price !== UNPRICED) {
      checkService(fields, structure, lengths, price.opening, built, metric, faults);
      checkFlowDistances(fields, lengths, metric, faults);
      checkNodes(fields, structure.open, packed, faults);
    }
  }
  const bounds: Pick<Verdict, 'certifiedBound' | 'certifiedObjectiveBound'> = { certifiedBound: 0 };
  if (CLAIMS.some((key) => key in fields)) {
    checkClaims(fields, model, faults);
    const read = (path: string) =>
      readCertificate(path, fields[path], structure?.open ?? [], packed, metric, faults);
    const ofCost = read('certificate');
    if (ofCost) bounds.certifiedBound = checkCostBound(fields, ofCost, price.slack, model, faults);
    if (model.objective !== 'cost') {
      const prove =
        fields.objectiveCertificate === undefined ? undefined : read('objectiveCertificate');
      bounds.certifiedObjectiveBound = checkObjectiveBound(fields, prove, model, faults);
    }
  }
  return { ok: faults.count === 0, cost: price.cost, ...bounds, faults: faults.list() };
}
