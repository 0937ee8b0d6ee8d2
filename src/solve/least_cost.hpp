// The search for the cheapest plan, which every objective comes down to.
#pragma once

#include "exact/subproblem.hpp"
#include "solve/solve.hpp"

namespace fl {

// Goes on until the incumbent is finished. Leaves it with a plan, or throws a failure.
void solveForLeastCost(Incumbent& incumbent, Solution& solution);
// The same for a variation, of which only the incumbent matters.
void solveForLeastCost(Incumbent& incumbent);

// A budget that buys as many sites whichever they are is only a count.
Problem withBudgetAsCount(Problem problem);

// The whole solve of a variation on the outer problem, with failures as answers.
class Attempt {
 public:
  // With this for a gap, any plan will do.
  static constexpr double kAnyPlan = 2;

  Attempt(Problem problem, Incumbent& outer, double timeShare, double gap,
          std::optional<std::vector<int>> initial = std::nullopt,
          Subproblem::Watcher watcher = nullptr);

  const Incumbent& result() { return subproblem_.incumbent(); }
  bool found() { return result().hasPlan(); }
  // Proven to have no plan.
  bool impossible() const { return impossible_; }
  // With an amount on each connection if demand may be split.
  Plan plan();

 private:
  Problem problem_;
  Subproblem subproblem_;
  bool impossible_ = false;
};

// Runs the work, and says whether it threw a failure: nothing if not, and otherwise whether that
// proves that there is no plan.
std::optional<bool> failureOf(const std::function<void()>& work);

}  // namespace fl
