#include "solve/objectives/coverage.hpp"

#include <utility>

#include "cover/level_cover.hpp"
#include "distance/assign.hpp"

namespace fl {
namespace {

class Coverage final : public ObjectiveMethods {
 public:
  Coverage(Scoreboard& board, Scheduler& scheduler)
      : board_(board),
        total_(board.task.problem.totalDemand()),
        leftOut_(forCoverage(board.task.problem), {0}, board.task),
        search_(leftOut_, {.initial = board.task.best.plan().open}),
        smallest_(total_) {
    for (const int j : clientsWithDemand(leftOut_.problem))
      smallest_ = std::min(smallest_, leftOut_.problem.demand[j]);
    leftOut_.best.offer(board.task.best.plan());
    scheduler.add({.phase = "search",
                   .weight = 1,
                   .isReady = [this] { return canRun_; },
                   .step = [this](double work) { run(work); },
                   .isComplete = true});
  }

 private:
  void run(double work) {
    const Incumbent& best = leftOut_.best;
    // The gap that was asked for is a share of the demand served, and this one's of the rest.
    leftOut_.best.target.gap =
        board_.wantedGap *
        std::min(1.0, board_.value() / total_ / (1 - board_.value() / total_ + tolerance::kSum));
    canRun_ = search_.run(work);
    if (!best.hasPlan()) return;
    if (best.cost() < std::exchange(offeredCost_, best.cost())) {
      Plan plan = withAmounts(leftOut_.problem, best.plan());
      served_ = valueOf(Goal::Coverage, leftOut_.problem, plan);
      board_.offer(std::move(plan));
    }
    // A client this small could be lost in the rounding of what is left out.
    const double hidden =
        smallest_ < tolerance::kWorthSlack * best.cost() ? tolerance::kSum * best.cost() : 0;
    board_.tighten(served_ + (best.cost() - best.lowerBound()) + hidden);
    const double certified = (total_ - best.certificate().bound) + tolerance::kLimit * total_;
    if (!board_.certificate || certified < board_.certificate->bound)
      board_.certify(leftOut_, certified);
  }

  Scoreboard& board_;
  double total_;
  Task leftOut_;
  Search search_;
  double smallest_, offeredCost_ = kInfinity, served_ = 0;
  bool canRun_ = true;
};

}  // namespace

std::unique_ptr<ObjectiveMethods> coverageMethods(Scoreboard& board, Scheduler& scheduler) {
  return std::make_unique<Coverage>(board, scheduler);
}

}  // namespace fl
