#include "heuristics/local_search.hpp"

#include "heuristics/tabu_walk.hpp"

namespace fl {
namespace {

// Chances within a shake, tuned for the time to the optimum on matrices with large duality gaps.
constexpr double kFollowRelaxation = 0.6, kAddOrDrop = 0.7, kShakeAnother = 0.3;
// A walk accepts losses of about this share of the median one.
constexpr double kTemperature = 0.5;
// A walk starts afresh after this many shakes for each open site without a new best.
constexpr double kPatience = 30;
// Of the work, where shakes are not local; and of those walks, the share that try one site fewer.
constexpr double kTabuShare = 0.75, kTryFewer = 0.12;
// The work of a step, besides what it reads of the lists.
constexpr double kStepWork = 50;

}  // namespace

LocalSearch::LocalSearch(Neighbours& neighbours, const std::vector<int>& open, double ceiling,
                         std::uint32_t seed)
    : problem_(neighbours.problem()),
      clock_(neighbours.clock()),
      tables_(neighbours, open, ceiling),
      descent_(tables_),
      random_(seed) {
  descendFrom(open);
}

void LocalSearch::descendFrom(const std::vector<int>& open) {
  descent_.checkpoint();
  tables_.moveTo(open);
  descent_.fitCount();
  descent_.run();
  keepIfBest();
}

void LocalSearch::keepIfBest() {
  if (tables_.cost() >= bestCost_) return;
  bestCost_ = tables_.cost();
  best_ = tables_.open();
  // A ceiling far above the cost would drown the savings in its rounding errors.
  if (bestCost_ > 0 && 1000 * bestCost_ < tables_.ceiling()) tables_.setCeiling(2 * bestCost_);
}

// Often a site on which the plan and the relaxation disagree; otherwise any, near an open one.
int LocalSearch::chooseSite(const std::vector<double>& promise) {
  if (!promising_.empty() && random_.uniform() < kFollowRelaxation) {
    for (int attempt = 0; attempt < 50; ++attempt) {
      const int facility = random_.pick(promising_);
      const double disagreement = std::abs(promise[facility] - (tables_.isOpen(facility) ? 1 : 0));
      if (random_.uniform() < disagreement) return facility;
    }
  }
  if (tables_.open().empty() || random_.below(8) == 0) return random_.below(problem_.facilities());
  const int facility = random_.pick(tables_.open());
  return random_.below(3) == 0 ? facility : partnerOf(facility);
}

// A closed site near an open one, or the reverse; kNone if the first try finds none.
int LocalSearch::partnerOf(int facility) {
  const int client = tables_.clientNear(facility, random_.uniform());
  if (client == kNone) return kNone;
  const Row& row = tables_.neighbours()[client];
  const int size = std::min(row.size, tables_.reachOf(client) + 2);
  const int first = tables_.isOpen(facility) ? random_.below(size) : 0;
  for (int step = 0; step < size; ++step) {
    const int other = row.facility[(first + step) % size];
    if (tables_.isOpen(other) != tables_.isOpen(facility) && descent_.isFree(other)) return other;
  }
  return kNone;
}

void LocalSearch::shakeAt(int facility) {
  if (facility == kNone || !descent_.isFree(facility)) return;
  const bool closing = tables_.isOpen(facility);
  const bool alone = (closing ? descent_.mayClose() : descent_.mayOpen());
  if (alone && random_.uniform() < kAddOrDrop) {
    return descent_.force(closing ? Move{kNone, facility} : Move{facility, kNone});
  }
  const int partner = partnerOf(facility);
  if (partner == kNone) return;
  descent_.force(closing ? Move{partner, facility} : Move{facility, partner});
}

// Where a shake reaches few of the clients, the map is many small problems side by side: a loss
// accepted in one is not made up in another, and starting afresh throws away all that is solved.
bool LocalSearch::shakesAreLocal() const { return clientsShaken_ <= shakes_ * problem_.clients(); }

void LocalSearch::explore(double work, const std::vector<double>& promise) {
  const double walked = shakesAreLocal() ? 0 : kTabuShare * work;
  if (walked > 0) walkBySwaps(walked);
  shake(work - walked, promise);
}

void LocalSearch::walkBySwaps(double work) {
  TabuWalk walk(tables_, random_);
  const bool resumes = swapWalk_.size() == best_.size();
  const bool fewer = random_.uniform() < kTryFewer;
  tables_.moveTo(resumes ? swapWalk_ : best_);
  if (fewer) walk.closeOne();
  for (const double end = clock_.work() + work; clock_.work() < end; clock_.tick(kStepWork)) {
    walk.step();
    keepIfBest();
  }
  if (!fewer) swapWalk_ = tables_.open();
}

void LocalSearch::shake(double work, const std::vector<double>& promise) {
  promising_.clear();
  for (int facility = 0; facility < problem_.facilities(); ++facility) {
    if (promise[facility] > 0.01 && descent_.isFree(facility)) promising_.push_back(facility);
  }
  tables_.moveTo(shakesAreLocal() || walk_.empty() ? best_ : walk_);
  tables_.forgetDisturbed(0);

  for (const double end = clock_.work() + work; clock_.work() < end; clock_.tick(kStepWork)) {
    const double before = tables_.cost(), updated = tables_.clientsUpdated();
    descent_.checkpoint();
    const int facility = chooseSite(promise);
    shakeAt(facility);
    while (facility != kNone && random_.uniform() < kShakeAnother) shakeAt(partnerOf(facility));
    descent_.run();
    descent_.release();
    descent_.run();
    ++shakes_;
    clientsShaken_ += tables_.clientsUpdated() - updated;

    const double loss = tables_.cost() - before;
    if (loss > 0) {
      typicalLoss_ = typicalLoss_ == 0 ? loss : typicalLoss_ * (loss > typicalLoss_ ? 1.05 : 0.95);
      const double tolerated = kTemperature * typicalLoss_ * random_.exponential();
      if (shakesAreLocal() || loss > tolerated) descent_.rollBack();
    }
    keepIfBest();

    if (tables_.cost() < walkBest_) {
      walkBest_ = tables_.cost();
      shakesSinceWalkBest_ = 0;
    } else if (!shakesAreLocal() &&
               ++shakesSinceWalkBest_ > kPatience * (tables_.open().size() + 1)) {
      for (std::size_t left = 2 * tables_.open().size(); left > 0; --left) {
        shakeAt(random_.below(problem_.facilities()));
      }
      descent_.release();
      descent_.run();
      walkBest_ = kInfinity;
    }
  }
  walk_ = tables_.open();
}

}  // namespace fl
