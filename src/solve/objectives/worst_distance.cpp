#include "solve/objectives/worst_distance.hpp"

#include <utility>

#include "cover/fewest_sites.hpp"
#include "distance/assign.hpp"
#include "distance/subset.hpp"
#include "heuristics/seeding.hpp"
#include "model/failure.hpp"
#include "model/random.hpp"
#include "solve/objectives/bisection.hpp"

namespace fl {
namespace {

// Up to this many pairs, the search is over the distances that occur.
constexpr double kMostPairsRanked = 1e5;
// A search among fewer sites has this many drawn at random, and this many around the plan's.
constexpr int kSitesDrawn = 1000, kSitesAround = 500;
// It aims this share of the gap below the plan, and less after each of a few failures.
constexpr double kStride = 0.25, kWorkAmongFewer = 0.5;
constexpr int kFailuresPerCycle = 5;

// Ascending: the different distances in reach and 0, or the whole numbers where distances are such.
// There are none if that would be too many.
std::vector<double> possibleRadii(const Scoreboard& board) {
  const Problem& problem = board.task.problem;
  if (problem.pairs() > kMostPairsRanked) {
    const bool areFew =
        board.value() <= kMostPairsRanked && Neighbours(problem, 1).wholeDistances();
    return areFew ? wholeNumbersUpTo(static_cast<int>(board.value())) : std::vector<double>();
  }
  std::vector<double> values{0};
  const std::unique_ptr<Distances> distances = makeDistances(problem);
  std::vector<Connection> found;
  for (const int j : clientsWithDemand(problem)) {
    findInReach(*distances, j, problem.maxDistance, found);
    for (const Connection& each : found) values.push_back(each.distance);
  }
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

class WorstDistance final : public ObjectiveMethods {
 public:
  WorstDistance(Scoreboard& board, Scheduler& scheduler)
      : board_(board),
        task_(board.task),
        problem_(task_.problem),
        bisection_(board, possibleRadii(board),
                   [this](double radius, double work) { return probe(radius, work); }),
        random_(task_.seed) {
    scheduler.add({.phase = "search",
                   .weight = 1,
                   .step =
                       [this](double) {
                         // A radius of 0 shows how far the remotest client is from every site.
                         std::exchange(started_, true)
                             ? bisection_.step()
                             : static_cast<void>(probe(0, bisection_.work()));
                       },
                   .isComplete = true});
    if (problem_.isLimited() || problem_.facilities() <= 2 * kSitesDrawn) return;
    scheduler.add({.phase = "search",
                   .weight = 1,
                   .isReady = [this] { return bisection_.hasBeenUndecided(); },
                   .step = [this](double) { searchAmongFewer(); }});
  }

 private:
  Verdict probe(double radius, double work) {
    Problem within = problem_;
    within.maxDistance = radius;
    Neighbours nearest(within, 2, &task_.clock);
    try {
      requireReach(nearest);
    } catch (const OutOfReach& failure) {
      board_.tighten(std::min(failure.smallestMaxDistance, board_.value()));
      return Verdict::Refuted;
    }
    // The cover ignores loads and side rules, but its refusal holds.
    Task outer(within, {}, task_);
    FewestSites cover(outer, nearest, task_.best.plan().open);
    const int most =
        std::max(withNarrowedCounts(problem_).maxFacilities, problem_.count(Status::Required));
    Verdict verdict = probeByCover(within, cover, most, work);
    const bool isCovered = static_cast<int>(cover.open().size()) <= most;
    if (verdict == Verdict::Undecided && isCovered && problem_.isLimited())
      verdict = probeWithRules(board_, within, task_.best.plan().open, work);
    if (verdict == Verdict::Refuted && nearest.wholeDistances())
      board_.tighten(std::floor(radius) + 1);
    if (cover.task().best.certificate().bound > problem_.maxFacilities * (1 + tolerance::kCount))
      board_.certify(cover.task(), radius);
    return verdict;
  }

  Verdict probeByCover(const Problem& within, FewestSites& cover, int most, double work) {
    cover.reduceTo(most, work);
    if (cover.task().best.lowerBound() > most) return Verdict::Refuted;
    const bool found = static_cast<int>(cover.open().size()) <= most &&
                       board_.offer(assignToOpen(within, padded(within, cover.open())));
    return found ? Verdict::Found : Verdict::Undecided;
  }

  std::vector<int> drawSites() {
    const Plan& plan = task_.best.plan();
    std::vector<Keyed> closest(problem_.facilities(), {kInfinity, kNone});
    for (int j = 0; j < problem_.clients(); ++j) {
      for (const auto [i, distance] : plan.of(j)) closest[i] = std::min(closest[i], {distance, j});
    }
    std::vector<int> sites = withStatuses(problem_, plan.open), beside;
    for (const int i : plan.open) {
      if (closest[i].index != kNone) beside.push_back(closest[i].index);
    }
    const Problem centres = withClients(byDistanceAlone(problem_), beside);
    Neighbours around(centres, Neighbours::kUsualFirstCount, &task_.clock);
    const int each = static_cast<int>(kSitesAround / (1 + beside.size()));
    for (int at = 0; at < centres.clients(); ++at) {
      for (int rank = 0; rank < each && around.has(at, rank); ++rank)
        sites.push_back(around[at].facility[rank]);
    }
    for (int draw = 0; draw < kSitesDrawn; ++draw)
      sites.push_back(random_.below(problem_.facilities()));
    return sites;
  }

  // Rows are long where candidates are many, and the search on them slow. A few drawn at random and
  // those around the plan's sites prove nothing, but find plans far sooner.
  void searchAmongFewer() {
    Problem within = restrictedTo(problem_, drawSites());
    within.maxDistance =
        board_.value() - board_.gap() * kStride / (1 + failures_ % kFailuresPerCycle);
    Neighbours nearest(within, 2, &task_.clock);
    // Every other try starts afresh, since a shorter radius may take quite other sites.
    const auto initial =
        failures_++ % 2 == 0 ? std::optional(task_.best.plan().open) : std::nullopt;
    try {
      requireReach(nearest);
    } catch (const OutOfReach&) {
      return;
    }
    Task outer(within, {}, task_);
    FewestSites cover(outer, nearest, initial, random_.below(1 << 30));
    if (probeByCover(within, cover, problem_.maxFacilities, kWorkAmongFewer * bisection_.work()) ==
        Verdict::Found)
      failures_ = 0;
  }

  Scoreboard& board_;
  Task& task_;
  const Problem& problem_;
  Bisection bisection_;
  Random random_;
  int failures_ = 0;
  bool started_ = false;
};

}  // namespace

std::unique_ptr<ObjectiveMethods> worstDistanceMethods(Scoreboard& board, Scheduler& scheduler) {
  return std::make_unique<WorstDistance>(board, scheduler);
}

}  // namespace fl
