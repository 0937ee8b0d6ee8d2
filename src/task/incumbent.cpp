#include "task/incumbent.hpp"

#include <cassert>
#include <utility>

#include "task/audit.hpp"
#include "task/cost_unit.hpp"

namespace fl {
namespace {

// The work of pricing a plan, for each client or facility.
constexpr double kPricingWork = 8;

}  // namespace

Incumbent::Incumbent(const Problem& problem, Target wanted, WorkClock& clock)
    : target(wanted),
      problem_(problem),
      clock_(clock),
      certificate_{std::vector<double>(problem.clients()), 0},
      splitsDemand_(problem.splitDemand && problem.isCoupled()) {}

bool Incumbent::offer(Plan plan) {
  if (!plan.amounts.empty() && !problem_.splitDemand) return false;
  clock_.count(kPricingWork * (problem_.clients() + problem_.facilities()));
  closeIdleSites(problem_, plan);
  const int count = static_cast<int>(plan.open.size());
  if (count < problem_.minFacilities || count > problem_.maxFacilities) return false;
  int required = problem_.count(Status::Required);
  for (const int facility : plan.open)
    required -= problem_.status[facility] == Status::Required ? 1 : 0;
  if (required > 0) return false;
  const Price priced = price(problem_, plan);
  if (!hasPlan()) nearMisses.note(priced);
  if (!priced.withinLimits() || !(priced.total() < cost_)) return false;
  assert(isWellFormed(problem_, plan));
  assert(!passes(bound_, priced.total()));
  cost_ = priced.total();
  plan_ = std::move(plan);
  if (onChange) onChange();
  return true;
}

bool Incumbent::replace(Plan plan) {
  const double cost = std::exchange(cost_, kInfinity);
  if (offer(std::move(plan))) return true;
  cost_ = cost;
  return false;
}

void Incumbent::offer(Certificate certificate) {
  const double bound = certificate.bound;
  if (bound > certificate_.bound) certificate_ = std::move(certificate);
  raiseBound(bound);
}

void Incumbent::raiseBound(double bound) {
  assert(!passes(bound, knownCost()));
  if (!(bound > bound_)) return;
  bound_ = bound;
  if (onChange) onChange();
}

void Incumbent::findCostUnit(bool wholeDistances) {
  costUnit_ = costUnit(problem_, wholeDistances);
}

// The relative gap below which rounding hides the difference between a cost and a bound.
double Incumbent::tolerance() const {
  const double rounding = 8 * roundingOf(problem_);
  const double hidden = std::max(rounding, splitsDemand_ ? tolerance::kSplitGap : 0);
  return costUnit_ > hidden * cost_ ? tolerance::kRounding : std::max(tolerance::kLimit, hidden);
}

bool Incumbent::passes(double bound, double cost) const {
  return bound > cost * (1 + std::max(tolerance::kLimit, tolerance()));
}

double Incumbent::cutoff() const {
  const double sufficient = target.sufficientCost >= 0 ? target.sufficientCost : kInfinity;
  if (!hasPlan()) return sufficient;
  // It lies just inside the gap, so that rounding cannot leave the result just outside.
  double cutoff = cost_ * (1 - std::max(gapShare * target.gap * (1 - 1e-6) - tolerance::kRounding,
                                        tolerance()));
  if (costUnit_ > 0) cutoff = std::min(cutoff, (std::ceil(cutoff / costUnit_) - 1) * costUnit_);
  return std::min(cutoff, sufficient);
}

bool Incumbent::meetsTarget() const {
  return bound_ > cutoff() || cost_ <= target.sufficientCost || cost_ == 0;
}

double Incumbent::lowerBound() const {
  double bound = bound_;
  if (costUnit_ > 0) bound = std::max(bound, std::ceil(bound / costUnit_) * costUnit_);
  assert(!passes(bound, knownCost()));
  return bound >= cost_ * (1 - tolerance()) ? cost_ : bound;
}

}  // namespace fl
