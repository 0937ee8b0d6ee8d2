// The cost of a layout when rules may be broken at a fine. It lets one local search go from a
// layout that breaks them to one that keeps them, and on to cheaper ones.
#pragma once

#include <memory>
#include <vector>

#include "load/split_plan.hpp"
#include "model/plan.hpp"

namespace fl {

struct PricedLayout {
  Layout layout;
  // The sites by which the facility counts and the groups are out.
  int miscount = 0;
  // The load that sites lack for their minimums.
  double underload = 0;
  // With split demand, and with the fines for all other broken rules.
  double cost = kInfinity;
  double spent = 0;
  bool keepsRules = false;
  std::vector<int> unserved = {};  // the clients that must be served and are not
  std::unique_ptr<SplitPlan> split = nullptr;

  bool isBetterThan(const PricedLayout& other) const;
};

class Fines {
 public:
  // The fines start far above what this plan pays for a unit of demand. It may break any rule.
  Fines(Neighbours& neighbours, const Plan& plan);
  Fines(const Fines&) = delete;

  // May stop early, with an infinite cost, once it is sure not to beat `rival`.
  PricedLayout price(Layout layout, const FlowPrices& guess, const PricedLayout* rival) const;
  // Makes the rules that this layout breaks weigh more, as in guided local search (Voudouris and
  // Tsang, 1999).
  void raiseFor(const PricedLayout& stuck);

  // The problem in which every client has a penalty.
  const Problem& problem() const { return fined_; }
  double meanRate() const { return meanRate_; }
  double forSpending(double spent) const {
    return budgetFine_ * std::max(0.0, spent * Problem::kFit - fined_.budget);
  }

 private:
  Neighbours& neighbours_;
  const Problem& real_;
  Problem fined_;
  double meanRate_, serviceFine_, budgetFine_;
};

// By how many sites these numbers of open ones break the limits. `inGroup` is by group.
int miscountOf(const Problem& problem, int count, const std::vector<int>& inGroup);

}  // namespace fl
