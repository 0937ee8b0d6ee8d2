#include "solve/objectives/scoreboard.hpp"

#include <cassert>

#include "distance/assign.hpp"
#include "model/sum.hpp"

namespace fl {

double servedBy(const Problem& problem, const Plan& plan, int client) {
  if (plan.amounts.empty()) return plan.of(client).empty() ? 0 : problem.demand[client];
  const double served = std::accumulate(plan.amounts.begin() + plan.start[client],
                                        plan.amounts.begin() + plan.start[client + 1], 0.0);
  return served < problem.demand[client] * Problem::kFit ? served : problem.demand[client];
}

double valueOf(Goal::Objective objective, const Problem& problem, const Plan& plan) {
  if (objective == Goal::Facilities) return static_cast<double>(plan.open.size());
  if (objective == Goal::Coverage) {
    Sum served;
    for (int j = 0; j < problem.clients(); ++j) served.add(servedBy(problem, plan, j));
    return served.value();
  }
  double worst = 0;
  for (const Connection& connection : plan.connections)
    worst = std::max(worst, connection.distance);
  return worst;
}

Scoreboard::Scoreboard(Task& outer, Goal::Objective wanted, double gap)
    : task(outer),
      objective(wanted),
      wantedGap(gap),
      value_(valueOf(objective, task.problem, task.best.plan())),
      bound_(objective == Goal::Coverage ? std::max(value_, task.problem.totalDemand()) : 0) {
  if (objective == Goal::Facilities)
    tighten(std::max(task.problem.minFacilities, task.problem.count(Status::Required)));
  tighten(bound_);
}

bool Scoreboard::offer(Plan plan) {
  const Problem& problem = task.problem;
  closeIdleSites(problem, plan);
  const double value = valueOf(objective, problem, plan);
  const double rounding =
      objective == Goal::Coverage && problem.splitDemand ? tolerance::kSum * value : 0;
  if (isBetter(value_, value + rounding)) return false;
  orderConnections(problem, plan);
  const bool isGain = isBetter(value - rounding, value_);
  if (!(isGain ? task.best.replace(std::move(plan)) : task.best.offer(std::move(plan))))
    return false;
  value_ = value;
  tighten(bound_);
  return isGain;
}

void Scoreboard::tighten(double proven) {
  assert(objective == Goal::Coverage ? proven >= value_ * (1 - tolerance::kCount)
                                     : proven <= value_ * (1 + tolerance::kSum));
  if (isBetter(bound_, proven)) bound_ = proven;
  // Rounding hides a smaller difference between two sums of demand.
  if (objective == Goal::Coverage && bound_ * (1 - tolerance::kSum) <= value_) bound_ = value_;
}

Certificate& Scoreboard::certify(const Task& variation, double bound) {
  certificate = variation.best.certificate();
  for (int j = 0; j < variation.problem.clients(); ++j)
    certificate->dual[j] *= variation.problem.demand[j];
  certificate->bound = bound + 0.0;  // not -0
  return *certificate;
}

}  // namespace fl
