// The best plan and bound by an objective other than cost. The plan is kept by the task, whose own
// bound stays one on the cost of any plan.
#pragma once

#include <optional>

#include "solve/solve.hpp"
#include "task/task.hpp"

namespace fl {

double valueOf(Goal::Objective objective, const Problem& problem, const Plan& plan);
// The demand of this client that the plan serves.
double servedBy(const Problem& problem, const Plan& plan, int client);

class Scoreboard {
 public:
  // The task has a plan.
  Scoreboard(Task& outer, Goal::Objective wanted, double gap);

  // Takes a plan that keeps every rule if it is better, or as good and cheaper. It may come from a
  // variation with other costs. Returns whether the value has improved.
  bool offer(Plan plan);
  void tighten(double proven);
  // Keeps a variation's certificate, as evidence for this bound on the objective.
  Certificate& certify(const Task& variation, double bound);

  double value() const { return value_; }
  double bound() const { return isBetter(value_, bound_) ? value_ : bound_; }
  double gap() const { return std::abs(value_ - bound()); }
  bool meetsTarget() const { return gap() <= wantedGap * std::max(value_, bound()); }

  Task& task;
  const Goal::Objective objective;
  const double wantedGap;
  // Its multipliers are for whole clients.
  std::optional<Certificate> certificate;

 private:
  bool isBetter(double a, double b) const { return objective == Goal::Coverage ? a > b : a < b; }

  double value_, bound_;
};

// The methods for one objective.
class ObjectiveMethods {
 public:
  virtual ~ObjectiveMethods() = default;
};

}  // namespace fl
