#include "distance/aggregator.hpp"

namespace fl {

std::unique_ptr<Aggregator> makeAggregator(const Problem& problem) {
  if (const auto* points = problem.geometryAs<Points>()) return aggregatorOf(problem, *points);
  if (const auto* network = problem.geometryAs<Network>()) return aggregatorOf(problem, *network);
  return aggregatorOf(problem, *problem.geometryAs<Matrix>());
}

}  // namespace fl
