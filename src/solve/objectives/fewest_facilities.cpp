#include "solve/objectives/fewest_facilities.hpp"

#include <deque>
#include <utility>

#include "cover/fewest_sites.hpp"
#include "cover/level_cover.hpp"
#include "distance/assign.hpp"
#include "heuristics/seeding.hpp"
#include "solve/objectives/bisection.hpp"

namespace fl {
namespace {

// A plan with up to this many times the sites wanted is a good start for a probe.
constexpr double kNearCount = 1.1;
// Least cost with every site at 1 starts from the plan, once that has at most this many times the
// sites of a count that a probe left undecided.
constexpr double kWorthCounting = 2;
// Its first step is about this many passes over the pairs, or this much work.
constexpr double kCountingPasses = 100, kMostFirstStep = 8e8;

double wholeSites(double bound) { return std::ceil(bound - tolerance::kCount); }

class FewestFacilities final : public ObjectiveMethods {
 public:
  FewestFacilities(Scoreboard& board, Scheduler& scheduler)
      : board_(board),
        task_(board.task),
        problem_(task_.problem),
        bisection_(
            board, wholeNumbersUpTo(problem_.facilities()),
            [this](double count, double work) { return probe(static_cast<int>(count), work); }),
        levelMetWith_(problem_.serviceLevels.size(), kNoMost) {
    board.tighten(withNarrowedCounts(withWholeLoads(problem_)).minFacilities);
    int inGroups = 0;
    for (const CountRange& group : problem_.groups) inGroups += group.least;
    board.tighten(inGroups);
    if (!problem_.isLimited()) {
      scheduler.add({.phase = "search",
                     .weight = 1,
                     .isReady = [this] { return canRun_; },
                     .step = [this](double work) { canRun_ = reduceCover(kNone, work); },
                     .isComplete = true});
      return;
    }
    scheduler.add({.phase = "search",
                   .weight = 2,
                   .step = [this](double) { bisection_.step(); },
                   .isComplete = true});
    // Where modules count against a budget, a site cannot cost just 1.
    if (withoutCosts(problem_).hasModules()) return;
    scheduler.add(
        {.phase = "bound",
         .weight = 1,
         .isReady =
             [this] { return canRun_ && board_.value() <= kWorthCounting * highestUndecided_; },
         .step = [this](double work) { countSites(work); },
         .firstStep = std::min(kMostFirstStep, kCountingPasses * problem_.pairs())});
  }

 private:
  void takeBound(const Task& counting) {
    board_.tighten(wholeSites(counting.best.lowerBound()));
    const double certified = wholeSites(counting.best.certificate().bound);
    if (!board_.certificate || certified > board_.certificate->bound)
      board_.certify(counting, certified);
  }

  // The cover ignores loads and side rules, but its bound holds.
  bool reduceCover(int enough, double work) {
    if (!cover_) cover_.emplace(task_, nearest_.emplace(problem_, 2, &task_.clock));
    const auto take = [&] {
      takeBound(cover_->task());
      const int count = static_cast<int>(cover_->open().size());
      if (count < std::exchange(offeredCount_, count) && count < board_.value())
        board_.offer(assignToOpen(problem_, padded(problem_, cover_->open())));
    };
    take();
    const bool canRun = cover_->reduceTo(enough, work);
    take();
    return canRun;
  }

  // Least cost with every site at 1.
  void countSites(double work) {
    if (!counting_) {
      Problem counting = withoutCosts(problem_);
      counting.openingCost.assign(problem_.facilities(), 1);
      search_.emplace(counting_.emplace(std::move(counting), Target{}, task_),
                      SearchSetup{.initial = task_.best.plan().open});
    }
    Incumbent& counted = counting_->best;
    if (board_.value() < counted.cost()) counted.offer(task_.best.plan());
    canRun_ = search_->run(work);
    if (counted.cost() < board_.value()) board_.offer(withAmounts(problem_, counted.plan()));
    takeBound(*counting_);
  }

  Problem limitedTo(int count) const {
    Problem limited = problem_;
    limited.maxFacilities = count;
    return limited;
  }

  Verdict probeLevel(int count, int index, double work) {
    LevelCover cover(limitedTo(count), problem_.serviceLevels[index], task_);
    cover.search.run(work);
    if (cover.isMet()) {
      levelMetWith_[index] = count;
      const bool found =
          board_.offer(servedFrom(problem_, cover.task.best.plan().open, task_.clock));
      return found ? Verdict::Found : Verdict::Undecided;
    }
    if (cover.task.best.certificate().bound > cover.spare * (1 + tolerance::kCount) &&
        !problem_.hasBackups()) {
      // A price of 1 on the service level takes the place of the penalties.
      Certificate& certificate = board_.certify(cover.task, count + 1);
      for (int j = 0; j < problem_.clients(); ++j) certificate.dual[j] -= problem_.demand[j];
      certificate.rulePrices.service.resize(problem_.serviceLevels.size());
      certificate.rulePrices.service[index] = 1;
    }
    return cover.isRefuted() ? Verdict::Refuted : Verdict::Undecided;
  }

  // Each service level alone is far easier to decide than all rules together.
  Verdict probeLevels(int count, double work) {
    for (int index = 0; index < std::ssize(levelMetWith_); ++index) {
      if (count >= levelMetWith_[index]) continue;
      const Verdict verdict = probeLevel(count, index, work);
      if (verdict != Verdict::Undecided || count < levelMetWith_[index]) return verdict;
    }
    return Verdict::Undecided;
  }

  Verdict probe(int count, double work) {
    reduceCover(count, work);
    if (board_.bound() > count) return Verdict::Refuted;
    if (board_.value() <= count) return Verdict::Found;
    if (static_cast<int>(cover_->open().size()) > count) return Verdict::Undecided;
    const bool isNear = board_.value() <= kNearCount * count + 1;
    const bool levelsFirst = count <= highestUndecided_;
    Verdict verdict = levelsFirst ? probeLevels(count, work) : Verdict::Undecided;
    const auto isMet = [&](int sites) { return sites <= count; };
    const bool meetsEach = std::all_of(levelMetWith_.begin(), levelMetWith_.end(), isMet);
    if (verdict != Verdict::Undecided || (levelsFirst && !meetsEach && !isNear)) return verdict;
    verdict = probeWithRules(board_, limitedTo(count),
                             isNear ? std::optional(task_.best.plan().open) : std::nullopt, work);
    if (verdict != Verdict::Undecided || levelsFirst) return verdict;
    highestUndecided_ = count;
    return probeLevels(count, work);
  }

  Scoreboard& board_;
  Task& task_;
  const Problem& problem_;
  Bisection bisection_;
  std::vector<int> levelMetWith_;  // by service level: the fewest sites known to meet it alone
  int highestUndecided_ = kNone;
  std::optional<Neighbours> nearest_;
  std::optional<FewestSites> cover_;
  std::optional<Task> counting_;
  std::optional<Search> search_;
  int offeredCount_ = std::numeric_limits<int>::max();
  bool canRun_ = true;
};

}  // namespace

std::unique_ptr<ObjectiveMethods> fewestFacilitiesMethods(Scoreboard& board, Scheduler& scheduler) {
  return std::make_unique<FewestFacilities>(board, scheduler);
}

}  // namespace fl
