#include "task/cost_unit.hpp"

#include "model/divisor.hpp"

namespace fl {

double costUnit(const Problem& problem, bool wholeDistances) {
  if (problem.costPerDistance != 0 && !wholeDistances) return 0;
  const bool paysByAmount = problem.costPerDistance > 0 || problem.hasUnitCosts() ||
                            std::any_of(problem.penalty.begin(), problem.penalty.end(),
                                        [](double each) { return each > 0 && each < kInfinity; });
  if (problem.splitDemand && problem.isCoupled() && paysByAmount) return 0;
  Divisor divisor, demands;
  for (int client = 0; client < problem.clients(); ++client) {
    divisor.include(problem.demand[client] * problem.costPerDistance);
    divisor.include(problem.penalty[client]);
    demands.include(problem.demand[client]);
  }
  for (int facility = 0; facility < problem.facilities(); ++facility) {
    divisor.include(problem.openingCost[facility]);
    if (problem.unitCost[facility] == 0) continue;
    if (demands.orZero() == 0) return 0;
    divisor.include(problem.unitCost[facility] * demands.orZero());
  }
  return divisor.orZero();
}

}  // namespace fl
