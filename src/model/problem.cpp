#include "model/problem.hpp"

namespace fl {

Problem withoutCosts(Problem problem) {
  problem.costPerDistance = 0;
  problem.openingCost.assign(problem.facilities(), 0);
  problem.unitCost = problem.openingCost;
  for (double& penalty : problem.penalty) penalty = penalty < kInfinity ? 0 : kInfinity;
  if (problem.budget == kInfinity) problem.moduleSize.assign(problem.facilities(), kInfinity);
  return problem;
}

Problem withDistanceAsCost(Problem problem) {
  return byDistanceAlone(withoutCosts(std::move(problem)));
}

}  // namespace fl
