#include "heuristics/tabu_walk.hpp"

#include <array>

namespace fl {
namespace {

// Tuned on random covering problems of a hundred sites.
constexpr int kMostStepsClosed = 8, kMostStepsOpen = 5;

}  // namespace

TabuWalk::TabuWalk(MoveTables& tables, Random& random)
    : tables_(tables), problem_(tables.neighbours().problem()), random_(random) {
  for (const Status status : problem_.status) held_.push_back(status != Status::Candidate ? 1 : 0);
}

Move TabuWalk::bestSwap() {
  const int far = tables_.bestToOpen(held_).open;
  Move best{kNone, kNone, -kInfinity};
  for (const int facility : tables_.open()) {
    if (held_[facility]) continue;
    keepBetter(best, tables_.bestNear(facility, held_).swap);
    if (far == kNone) continue;
    keepBetter(best,
               {far, facility, tables_.savingByOpening(far) + tables_.savingByClosing(facility)});
  }
  return best;
}

void TabuWalk::step() {
  const Move swap = bestSwap();
  std::erase_if(holds_, [&](Hold& hold) {
    held_[hold.facility] = --hold.stepsLeft > 0 ? 1 : 0;
    return hold.stepsLeft == 0;
  });
  if (swap.open == kNone) return;
  tables_.toggle(std::array{swap.open, swap.close});
  hold(swap.open, 1 + random_.below(kMostStepsOpen));
  hold(swap.close, 1 + random_.below(kMostStepsClosed));
}

void TabuWalk::closeOne() {
  const int facility = tables_.bestToClose(held_).close;
  if (facility == kNone || static_cast<int>(tables_.open().size()) <= problem_.minFacilities)
    return;
  tables_.toggle(std::array{facility});
}

void TabuWalk::hold(int facility, int steps) {
  held_[facility] = 1;
  holds_.push_back({facility, steps});
}

}  // namespace fl
