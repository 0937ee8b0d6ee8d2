// The best plan and the best bound so far. Plans are priced here from scratch, so that no method
// has to be trusted about its cost.
#pragma once

#include <functional>

#include "model/certificate.hpp"
#include "model/plan.hpp"
#include "model/work_clock.hpp"
#include "task/near_misses.hpp"

namespace fl {

// When a search has done enough.
struct Target {
  double gap = 0;
  // If finite, the only question is whether some plan costs this or less.
  double sufficientCost = -kInfinity;

  static Target anyPlan() { return {0, std::numeric_limits<double>::max()}; }
};

class Incumbent {
 public:
  Incumbent(const Problem& problem, Target wanted, WorkClock& clock);

  // Returns whether the plan is the new best. One that breaks a rule never is.
  bool offer(Plan plan);
  // The same for a plan that is better by some other measure than its cost.
  bool replace(Plan plan);
  void offer(Certificate certificate);
  // The bound must hold for every plan, the incumbent's own included.
  void raiseBound(double bound);
  // Lets bounds be rounded up to the next cost that a plan could have.
  void findCostUnit(bool wholeDistances);

  bool hasPlan() const { return cost_ < kInfinity; }
  const Plan& plan() const { return plan_; }
  double cost() const { return cost_; }
  double lowerBound() const;
  double gap() const { return cost_ > 0 ? 1 - lowerBound() / cost_ : 0; }
  const Certificate& certificate() const { return certificate_; }

  // Plans whose bound is above this need no search.
  double cutoff() const;
  bool meetsTarget() const;
  // The cost that no bound may pass: that of the plan, or of a test's witness.
  double knownCost() const { return std::min(cost_, witnessCost); }
  // Whether the bound is above the cost by more than rounding explains.
  bool passes(double bound, double cost) const;

  Target target;
  // The search aims at this share of the target's gap.
  double gapShare = 1;
  NearMisses nearMisses;
  double witnessCost = kInfinity;
  // Called after each new plan or higher bound.
  std::function<void()> onChange;

 private:
  double tolerance() const;

  const Problem& problem_;
  WorkClock& clock_;
  Plan plan_;
  double cost_ = kInfinity;
  Certificate certificate_;
  double bound_ = 0, costUnit_ = 0;
  bool splitsDemand_;
};

}  // namespace fl
