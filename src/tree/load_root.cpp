#include "tree/load_root.hpp"

#include <utility>

namespace fl {
namespace {

// The rounds grow in length, counted in subgradient steps.
constexpr double kFirstRound = 20, kRoundGrowth = 1.4, kLongestRound = 150, kLongestMemory = 30;
constexpr int kStepsAtOnce = 4, kLeastRounds = 3, kMostRoundsToStall = 11;
// The shares of the gap that a round closes when it counts as stalled, and as no longer rising. The
// gap is taken to be at most the last share of the bound, since the plan may be poor.
constexpr double kStall = 0.05, kStandstill = 0.01, kWidestGap = 0.02;

}  // namespace

LoadRoot::LoadRoot(Task& task, Neighbours& neighbours, DualPoint start, LoadRelaxation::Form form,
                   double expectedRise)
    : task_(task),
      form_(form),
      everything_{task.problem.status},
      relaxation_(task.problem, std::move(start), form),
      roundSteps_(kFirstRound) {
  relaxation_.expectRise(expectedRise);
  relaxation_.focus(neighbours, everything_, task.best.cost());
  boundBefore_ = relaxation_.bound();
}

double LoadRoot::gap() const {
  return std::min(task_.best.cutoff() - relaxation_.bound(),
                  kWidestGap * std::abs(relaxation_.bound()));
}

bool LoadRoot::isRising() const { return !stalled_ || lastRise_ > kStandstill * gap(); }

void LoadRoot::raise(double work) {
  Incumbent& best = task_.best;
  const double end = task_.clock.work() + work;
  relaxation_.aimAt(best.cost());
  do {
    relaxation_.iterate(kStepsAtOnce, best.cutoff(), std::min(kLongestMemory, roundSteps_ / 2));
    if (relaxation_.foundPlan()) best.offer(relaxation_.plan());
    stepsDone_ += kStepsAtOnce;
  } while (stepsDone_ < roundSteps_ && task_.clock.work() < end &&
           relaxation_.bound() <= best.cutoff());

  const DualPoint& point = relaxation_.point();
  if (form_ == LoadRelaxation::Form::Certifiable && relaxation_.bound() < kInfinity)
    best.offer(Certificate{point.dual, relaxation_.bound(), {}, point.loadPrice, point.rulePrices});
  best.raiseBound(relaxation_.bound());
  if (stepsDone_ >= roundSteps_) endRound();
}

void LoadRoot::endRound() {
  lastRise_ = relaxation_.bound() - std::exchange(boundBefore_, relaxation_.bound());
  const int leastRounds = form_ == LoadRelaxation::Form::Certifiable ? kLeastRounds : 1;
  ++rounds_;
  stalled_ |=
      rounds_ >= kMostRoundsToStall || (rounds_ >= leastRounds && !(lastRise_ > kStall * gap()));
  roundSteps_ = std::min(kLongestRound, roundSteps_ * kRoundGrowth);
  stepsDone_ = 0;
}

}  // namespace fl
