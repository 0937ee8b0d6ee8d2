#include "solve/objectives/ties.hpp"

#include <utility>

#include "distance/assign.hpp"

namespace fl {
namespace {

// The share of all the work so far for which the objective must have stood still, and the least.
constexpr double kStillShare = 0.2, kLeastStill = 2e7;
// The last effort on a problem of up to this many pairs is a little work after the relaxation has
// converged. On a larger one it is until this gap, or this much work.
constexpr double kFewPairs = 4e6, kLittleWork = 2e7, kLargeGap = 0.02, kMostWork = 5e8;

// A step that runs on past this work, and these passes over the pairs, is given up.
constexpr double kCeilingWork = 2e8, kCeilingPasses = 200;

// It must serve just what the plan does.
Problem servingAsIn(Problem problem, const Plan& plan) {
  std::vector<double> served(problem.clients());
  for (int j = 0; j < problem.clients(); ++j) served[j] = servedBy(problem, plan, j);
  problem.demand = std::move(served);
  problem.penalty.assign(problem.clients(), kInfinity);
  problem.outliers = 0;
  return problem;
}

}  // namespace

bool Ties::isDue() {
  const double work = board_.task.clock.work();
  if (std::exchange(seenValue_, board_.value()) != board_.value()) seenAt_ = work;
  return work - seenAt_ > std::max(kLeastStill, kStillShare * work) &&
         (canRun_ || tiedValue_ != seenValue_);
}

void Ties::restart(Serving serving) {
  const Plan& plan = board_.task.best.plan();
  Problem problem = board_.task.problem;
  tiedValue_ = board_.value();
  if (board_.objective == Goal::Facilities) problem.maxFacilities = static_cast<int>(tiedValue_);
  if (board_.objective == Goal::WorstDistance) problem.maxDistance = tiedValue_;
  if (board_.objective == Goal::Coverage && serving == Serving::SameClients)
    problem = servingAsIn(std::move(problem), plan);
  if (board_.objective == Goal::Coverage && serving == Serving::AnyClients)
    problem.serviceLevels.push_back({kInfinity, tiedValue_});
  search_.reset();
  tied_.emplace(std::move(problem), Target{board_.wantedGap}, board_.task);
  tied_->best.offer(plan);
  search_.emplace(*tied_, SearchSetup{.initial = plan.open});
}

void Ties::runUntil(const std::function<bool()>& isEnough, double work) {
  const double before = tied_->best.cost();
  canRun_ = search_->runUntil(isEnough, work);
  if (tied_->best.cost() < before) board_.offer(withAmounts(tied_->problem, tied_->best.plan()));
  tiedValue_ = board_.value();
}

void Ties::run(double work) {
  if (tiedValue_ != board_.value()) restart(Serving::SameClients);
  runUntil([] { return false; }, work);
}

void Ties::finish() {
  Task& task = board_.task;
  const Problem& problem = task.problem;
  const double pairs =
      1.0 * problem.clients() * (problem.facilities() - problem.count(Status::Forbidden));
  const auto isOpen = [&] {
    return task.best.cost() > task.best.lowerBound() && !task.clock.expired();
  };
  const auto makeEffort = [&] {
    if (pairs > kFewPairs)
      return runUntil([&] { return tied_->best.gap() <= kLargeGap; }, kMostWork);
    runUntil([&] { return search_->hasConverged(); }, kMostWork / 10);
    runUntil([] { return false; }, kLittleWork);
  };
  if (!isOpen()) return;
  const WorkClock::Ceiling ceiling(task.clock, kCeilingWork + kCeilingPasses * pairs);
  if (tiedValue_ != board_.value()) restart(Serving::SameClients);
  makeEffort();
  // With many sites to choose from, other clients of just the same demand are hardly to be found.
  const bool hasChoice = board_.value() < problem.totalDemand() * Problem::kFit &&
                         pairs <= (problem.limitsLoads() ? kFewPairs : kFewPairs / 200);
  if (board_.objective != Goal::Coverage || !hasChoice || !isOpen()) return;
  restart(Serving::AnyClients);
  runUntil([] { return false; }, kLittleWork);
}

}  // namespace fl
