// The parts of verify that it keeps for large problems, to be tried on small ones.
import { packProblem } from '../../bindings/input/problem.ts';
import { frameOf } from '../../bindings/verify/lagrangian.ts';
import { networkMetric } from '../../bindings/verify/network-metric.ts';
import { pointMetric } from '../../bindings/verify/point-metrics.ts';
import { atRulePrices } from '../../bindings/verify/rule-prices.ts';

/** The service levels, if any, must be listed nearest first. */
export function partsOf(problem, multipliers, rulePrices = [0]) {
  const { model } = packProblem(problem);
  const priced = atRulePrices(model, model, multipliers, rulePrices, (distance) => distance);
  return {
    metric: (problem.network ? networkMetric : pointMetric)(model.geometry),
    offers: priced.offers,
    frame: frameOf(model, model, multipliers, priced),
  };
}
