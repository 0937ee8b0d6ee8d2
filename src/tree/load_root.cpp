#include "tree/load_root.hpp"

#include <utility>

namespace fl {
namespace {

using Form = LoadRelaxation::Form;

// The rounds grow in length, counted in iterations.
constexpr double kFirstRound = 20, kRoundGrowth = 1.4, kLongestRound = 150, kLongestMemory = 30;
constexpr int kIterationsAtOnce = 3, kMostRoundsInStage = 11;
// The shares of the gap that a round closes when it counts as stalled, and as no longer rising. The
// gap is taken to be at most the last share of the bound, since the plan may be poor.
constexpr double kStall = 0.05, kStandstill = 0.01, kWidestGap = 0.02;
// Subgradient steps are kept if they close this share of the gap that the others left.
constexpr double kWorthSubgradients = 0.007;

}  // namespace

LoadRoot::LoadRoot(Task& task, Neighbours& neighbours, DualPoint start, std::vector<Stage> stages)
    : task_(task),
      neighbours_(neighbours),
      everything_{task.problem.status},
      stages_(std::move(stages)),
      steps_(stages_.front().steps) {
  startStage(std::move(start));
}

void LoadRoot::startStage(DualPoint start) {
  const auto [form, steps] = stages_[stage_];
  previous_ = std::exchange(relaxation_,
                            LoadRelaxation::make(task_.problem, std::move(start), form, steps));
  relaxation_->focus(neighbours_, everything_, task_.best.cost());
  boundBefore_ = relaxation_->bound();
  roundLength_ = kFirstRound;
  roundsInStage_ = 0;
}

double LoadRoot::gapTo(double cost) const {
  const double bound = relaxation_->highestBound();
  return std::min(cost - bound, kWidestGap * std::abs(bound));
}

bool LoadRoot::isRising() const {
  return !converged_ || lastRise_ > kStandstill * gapTo(task_.best.cutoff());
}

void LoadRoot::raise(double work) {
  Incumbent& best = task_.best;
  LoadRelaxation& relaxation = *relaxation_;
  const double end = task_.clock.work() + work;
  relaxation.aimAt(best.cost());
  do {
    relaxation.iterate(kIterationsAtOnce, best.cutoff(),
                       std::min(kLongestMemory, roundLength_ / 2));
    if (relaxation.foundPlan()) best.offer(relaxation.plan());
    iterationsDone_ += kIterationsAtOnce;
  } while (iterationsDone_ < roundLength_ && task_.clock.work() < end &&
           relaxation.bound() <= best.cutoff());

  const DualPoint& point = relaxation.point();
  if (stages_[stage_].form == Form::Certifiable && relaxation.bound() < kInfinity)
    best.offer(Certificate{point.dual, relaxation.bound(), {}, point.loadPrice, point.rulePrices});
  best.raiseBound(relaxation.highestBound());
  if (iterationsDone_ >= roundLength_ && !task_.isSettled()) endRound();
}

void LoadRoot::endRound() {
  const double bound = relaxation_->highestBound();
  lastRise_ = bound - std::exchange(boundBefore_, bound);
  roundLength_ = std::min(kLongestRound, roundLength_ * kRoundGrowth);
  iterationsDone_ = 0;
  ++rounds_;
  // The bound may dip before it rises, most of all from the plain problem's duals.
  const bool isDipping = relaxation_->latestBound() < bound - kWidestGap * std::abs(bound);
  const bool stalled = ++roundsInStage_ > 1 &&
                       !(isDipping && stages_[stage_].steps == Steps::PrimalDual) &&
                       !(lastRise_ > kStall * gapTo(task_.best.cost()));
  if (!converged_ && (stalled || roundsInStage_ >= kMostRoundsInStage)) endStage();
}

void LoadRoot::endStage() {
  if (stage_ + 1 < stages_.size()) {
    ++stage_;
    return startStage(relaxation_->point());
  }
  converged_ = true;
  if (previous_ == nullptr || stages_[stage_].steps == steps_) return;
  const double gain = relaxation_->highestBound() - previous_->highestBound();
  if (gain > kWorthSubgradients * gapTo(task_.best.cost()) || relaxation_->restsOnCapacities()) {
    steps_ = stages_[stage_].steps;
  } else {
    relaxation_ = std::move(previous_);
    --stage_;
    boundBefore_ = relaxation_->highestBound();
  }
}

}  // namespace fl
