#include "modules/linearised.hpp"

#include "distance/assign.hpp"

namespace fl {

Problem linearised(Problem problem, double share) {
  for (int i = 0; i < problem.facilities(); ++i) {
    if (problem.moduleSize[i] == kInfinity) continue;
    const double perUnit = problem.openingCost[i] / problem.moduleSize[i] * Problem::kModuleFit;
    problem.unitCost[i] += share * perUnit;
    problem.openingCost[i] *= 1 - share;
    problem.moduleSize[i] = kInfinity;
  }
  return problem;
}

// On a plane, the number of open sites falls with their cost to the power 2/3.
double balancedShare(const Problem& problem, double openSites) {
  double load = 0, modulesPerUnit = 0;
  for (int j = 0; j < problem.clients(); ++j) load += problem.demand[j] * problem.connections[j];
  for (const double size : problem.moduleSize) modulesPerUnit += 1 / size / problem.facilities();
  const double ratio = openSites / (load * modulesPerUnit);
  return ratio < 1 ? 1 - ratio * std::sqrt(ratio) : 0;
}

void carryBack(const Incumbent& linear, Incumbent& incumbent) {
  if (!linear.hasPlan()) return;
  Plan plan = linear.plan();
  orderByRate(incumbent.problem(), plan);
  incumbent.offer(std::move(plan));
  incumbent.offer(linear.certificate());
}

}  // namespace fl
