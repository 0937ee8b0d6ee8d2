#include "incumbent/cost_grain.hpp"

namespace fl {
namespace {

// The greatest common divisor, or NaN once any value is not a whole number.
class Divisor {
 public:
  void include(double value) {
    if (value == kInfinity || (divisor_ == 1 && std::floor(value) == value)) return;
    if (std::floor(value) != value) divisor_ = NAN;
    while (value > 0 && !std::isnan(divisor_)) {
      const double rest = std::fmod(divisor_, value);
      divisor_ = value;
      value = rest;
    }
  }
  double orZero() const { return divisor_ > 0 ? divisor_ : 0; }

 private:
  double divisor_ = 0;
};

}  // namespace

double costGrain(const Problem& problem, bool wholeDistances) {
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
